/* Finds the line on which a 2D survey lies. */
#include "io/geometry/line.h"

#include "base/error.h"

#include <math.h>
#include <string.h>

/* A point this share of the longest offset off the line changes that offset by 0.02% at most. */
static const double STRAIGHTNESS = 0.01;

/* Sources and receivers take turns. */
static const double *point_at(const dgpml_geometry *g, size_t i) {
    return i % 2 ? g->traces[i / 2].receiver : g->traces[i / 2].source;
}

typedef struct {
    double least, most;
} interval;

static interval span_along(const dgpml_geometry *g, double x, double y) {
    interval span = {INFINITY, -INFINITY};
    for (size_t i = 0; i < 2 * g->info.traces; i++) {
        const double along = x * point_at(g, i)[0] + y * point_at(g, i)[1];
        span = (interval){fmin(span.least, along), fmax(span.most, along)};
    }
    return span;
}

static double longest_offset(const dgpml_geometry *g) {
    double longest = 0;
    for (const survey_trace *t = g->traces; t < g->traces + g->info.traces; t++)
        longest =
            fmax(longest, hypot(t->receiver[0] - t->source[0], t->receiver[1] - t->source[1]));
    return longest;
}

/* The angle of the points' principal axis, within a right angle of the map's x. */
static double principal_angle(const dgpml_geometry *g) {
    const size_t count = 2 * g->info.traces;
    double mean[2] = {0}, xx = 0, xy = 0, yy = 0;
    for (size_t i = 0; i < count; i++)
        for (int a = 0; a < 2; a++)
            mean[a] += point_at(g, i)[a] / (double)count;
    for (size_t i = 0; i < count; i++) {
        const double x = point_at(g, i)[0] - mean[0], y = point_at(g, i)[1] - mean[1];
        xx += x * x;
        xy += x * y;
        yy += y * y;
    }
    return atan2(2 * xy, xx - yy) / 2;
}

/* Lays the line through the middle of the points, and returns how far the farthest is from it. */
static double lay_line(dgpml_geometry *g, double x, double y, bool from_its_end) {
    const interval across = span_along(g, -y, x);
    const double middle = (across.least + across.most) / 2;
    const double start = from_its_end ? span_along(g, x, y).least : 0;
    memcpy(g->info.line_direction, (double[]){x, y}, sizeof g->info.line_direction);
    g->info.line_origin[0] = start * x - middle * y;
    g->info.line_origin[1] = start * y + middle * x;
    return across.most - middle;
}

dgpml_status dgpml_io_find_line(const char *path, int dim, dgpml_geometry *geometry) {
    dgpml_geometry_info *info = &geometry->info;
    const double allowed = STRAIGHTNESS * longest_offset(geometry);
    info->dim = 2;
    if (dim != 3) {
        if (lay_line(geometry, 1, 0, false) <= allowed ||
            lay_line(geometry, 0, 1, false) <= allowed)
            return DGPML_OK;
        const double angle = principal_angle(geometry);
        const double off = lay_line(geometry, cos(angle), sin(angle), true);
        if (off <= allowed + geometry->coarsest / sqrt(2))
            return DGPML_OK;
        if (dim == 2)
            return FAIL(DGPML_ERR_UNSUPPORTED,
                        "the sources and receivers of %s lie up to %.4g m off a straight line, "
                        "where 2D allows %.4g m; it is a crooked line or a 3D survey",
                        path, off, allowed);
    }
    info->dim = 3;
    memset(info->line_origin, 0, sizeof info->line_origin);
    memset(info->line_direction, 0, sizeof info->line_direction);
    return DGPML_OK;
}

void dgpml_io_project(const dgpml_geometry_info *info, const double on_map[3], double *point) {
    if (info->dim == 3) {
        memcpy(point, on_map, 3 * sizeof *point);
        return;
    }
    point[0] = (on_map[0] - info->line_origin[0]) * info->line_direction[0] +
               (on_map[1] - info->line_origin[1]) * info->line_direction[1];
    point[1] = on_map[2];
}
