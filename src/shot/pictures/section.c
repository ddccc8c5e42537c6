/* A vertical section of the wave field and the model through the source. */
#include "shot/pictures/section.h"

#include "shot/console/message.h"
#include "shot/ranks/team.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_WIDTH = 1100, MOST_HEIGHT = 640, LEAST_SIDE = 160, ROWS_AT_ONCE = 32 };

void locate_on_model(const model *earth, const numbers *points, size_t index, double *x) {
    for (int axis = 0; axis < earth->dim; axis++)
        x[axis] = points->at[index * (size_t)earth->dim + (size_t)axis] - earth->origin[axis];
}

static size_t sample_index(const shot *s, int axis, double x) {
    const double inside = fmin(fmax(x, s->low[axis]), s->low[axis] + s->extent[axis]);
    return (size_t)lround(inside / s->owner->earth.spacing[axis]);
}

/* Reads a line of samples. A formula's model is 2D. */
static bool read_samples(const model *earth, const property *p, const size_t *first,
                         const size_t *count, double *values) {
    if (p->file)
        return succeeded(
            dgpml_model_read(p->file, first, count, p->info.order, DGPML_DOUBLE, values),
            "picture");
    for (size_t i = 0; i < count[0] * count[1] * count[2]; i++) {
        const size_t ix = first[0] + i / count[1], iz = first[1] + i % count[1];
        values[i] = p->formula
                        ? p->formula((double)ix * earth->spacing[0], (double)iz * earth->spacing[1])
                        : p->least;
    }
    return true;
}

bool speed_near(const shot *s, const double *x, double *speed) {
    const model *earth = &s->owner->earth;
    size_t first[3] = {0};
    for (int axis = 0; axis < earth->dim; axis++)
        first[axis] = sample_index(s, axis, x[axis]);
    return read_samples(earth, &earth->speed, first, (size_t[]){1, 1, 1}, speed);
}

static void locate(const shot *s, const section *cut, int column, int row, double *x) {
    const int depth = s->owner->earth.dim - 1;
    locate_on_model(&s->owner->earth, &s->sources, 0, x);
    x[0] = s->low[0] + (column + 0.5) / cut->width * s->extent[0];
    x[depth] = s->low[depth] + (row + 0.5) / cut->height * s->extent[depth];
}

static bool probe_field(const shot *s, section *cut) {
    const int dim = s->owner->earth.dim, total = cut->width * cut->height;
    const int most = ROWS_AT_ONCE * cut->width;
    double *places = allocate((size_t)most * (size_t)dim, sizeof *places, "picture");
    bool ok = places && team_ready();
    for (int first = 0; ok && first < total; first += most) {
        const int count = total - first < most ? total - first : most;
        for (int i = 0; i < count; i++)
            locate(s, cut, (first + i) % cut->width, (first + i) / cut->width, places + i * dim);
        ok = succeeded(dgpml_solver_probe(s->owner->solver, cut->field, (size_t)count, places,
                                          cut->values + first),
                       "picture");
    }
    free(places);
    return ok;
}

/* A row of the section or a column, whichever lies along the files' fastest axis. */
typedef struct {
    int axis;
    size_t first[3]; /* the index of its first sample */
    double *samples;
} model_line;

/* Neighbouring lines of the section often show the same samples, which are then read once. */
static bool fill_line(const shot *s, const property *p, int index, model_line *line, section *cut) {
    const model *earth = &s->owner->earth;
    const bool is_row = line->axis == 0;
    size_t count[3] = {1, 1, 1}, first[3] = {0};
    double x[3];
    locate(s, cut, index, index, x);
    for (int axis = 0; axis < earth->dim; axis++)
        first[axis] = axis == line->axis ? 0 : sample_index(s, axis, x[axis]);
    count[line->axis] = sample_index(s, line->axis, INFINITY) + 1;
    if (memcmp(first, line->first, sizeof first) != 0 &&
        !read_samples(earth, p, first, count, line->samples))
        return false;
    memcpy(line->first, first, sizeof first);
    for (int i = 0; i < (is_row ? cut->width : cut->height); i++) {
        locate(s, cut, i, i, x);
        const double value = line->samples[sample_index(s, line->axis, x[line->axis])];
        cut->medium[is_row ? index * cut->width + i : i * cut->width + index] =
            (value - p->least) / (p->most - p->least);
    }
    return true;
}

static bool varies(const property *p) {
    return p->most > p->least;
}

/* Each rank reads a share of the lines, and leaves the others at 0. */
static bool read_medium(const shot *s, section *cut) {
    const model *earth = &s->owner->earth;
    const property *p = varies(&earth->shear_speed) ? &earth->shear_speed
                        : varies(&earth->speed)     ? &earth->speed
                                                    : &earth->density;
    const bool rows = p->info.order == DGPML_FIRST_AXIS_FASTEST;
    const size_t cells = (size_t)cut->width * (size_t)cut->height;
    cut->medium = allocate(cells, sizeof *cut->medium, "picture");
    if (!cut->medium || !varies(p))
        return cut->medium != NULL;
    model_line line = {.axis = rows ? 0 : earth->dim - 1, .first = {SIZE_MAX}};
    line.samples =
        allocate(sample_index(s, line.axis, INFINITY) + 1, sizeof *line.samples, "picture");
    const size_t lines = (size_t)(rows ? cut->height : cut->width);
    bool ok = line.samples;
    for (size_t i = team_share(lines, team_rank()); ok && i < team_share(lines, team_rank() + 1);
         i++)
        ok = fill_line(s, p, (int)i, &line, cut);
    free(line.samples);
    return ok && team_largest(cells, cut->medium);
}

bool section_capture(const shot *s, section *cut) {
    const model *earth = &s->owner->earth;
    const double length = s->extent[0], bottom = s->extent[earth->dim - 1];
    const double scale = fmin(MOST_WIDTH / length, MOST_HEIGHT / bottom);
    /* Pressure does not show shear waves. */
    cut->field =
        is_elastic(earth) ? (dgpml_field)(DGPML_VELOCITY_X + earth->dim - 1) : DGPML_PRESSURE;
    cut->width = (int)fmax(round(scale * length), LEAST_SIDE);
    cut->height = (int)fmax(round(scale * bottom), LEAST_SIDE);
    cut->values =
        allocate((size_t)cut->width * (size_t)cut->height, sizeof *cut->values, "picture");
    return cut->values && probe_field(s, cut) && read_medium(s, cut);
}

void section_free(section *cut) {
    free(cut->values);
    free(cut->medium);
}
