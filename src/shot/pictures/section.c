/* A vertical section of the wave field and the model through the shot's focus. */
#include "shot/pictures/section.h"

#include "shot/console/message.h"
#include "shot/ranks/team.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_WIDTH = 1100, MOST_HEIGHT = 640, LEAST_SIDE = 160, ROWS_AT_ONCE = 32 };

/* The index of the shot's sample that lies nearest along an axis. */
static size_t sample_index(const shot *s, int axis, double x) {
    const double inside = fmin(fmax(x, s->low[axis]), s->low[axis] + s->extent[axis]);
    return (size_t)lround(fmax(inside, 0) / s->owner->earth.spacing[axis]);
}

double section_map_value(const shot *s, const double *map, const double *x) {
    const model *earth = &s->owner->earth;
    size_t index = 0;
    for (int axis = 0; axis < earth->dim; axis++)
        index = index * earth->shape[axis] + sample_index(s, axis, x[axis]);
    return map[index];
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
    if (!read_samples(earth, &earth->speed, first, (size_t[]){1, 1, 1}, speed))
        return false;
    *speed = fmin(fmax(*speed, earth->speed.least), earth->speed.most);
    return true;
}

void section_locate(const shot *s, const section *cut, int column, int row, double *x) {
    const int depth = s->owner->earth.dim - 1;
    x[1] = cut->y;
    x[0] = s->low[0] + (column + 0.5) / cut->width * s->extent[0];
    x[depth] = s->low[depth] + (row + 0.5) / cut->height * s->extent[depth];
}

/* The first row whose nearest sample lies under the top of the nearest column. */
static int first_row_in_ground(const shot *s, const section *cut, int column) {
    const model *earth = &s->owner->earth;
    const int depth = earth->dim - 1;
    double x[3];
    if (!earth->top.count)
        return 0;
    section_locate(s, cut, column, 0, x);
    x[0] = (double)sample_index(s, 0, x[0]) * earth->spacing[0];
    const double ground = earth_top_over(earth, x) + earth->spacing[depth];
    return (int)fmin(fmax(ceil((ground - s->low[depth]) / s->extent[depth] * cut->height), 0),
                     cut->height - 1);
}

void section_locate_in_ground(const shot *s, const section *cut, int column, int row, double *x) {
    const int first = first_row_in_ground(s, cut, column);
    section_locate(s, cut, column, row > first ? row : first, x);
}

/* The least depth at which each column may be probed. */
static bool find_mesh_tops(const shot *s, const section *cut, double *tops) {
    const int depth = s->owner->earth.dim - 1;
    for (int column = 0; column < cut->width; column++) {
        double x[3];
        section_locate(s, cut, column, 0, x);
        x[depth] = -1e60;
        if (!passed(dgpml_solver_bend_points(s->owner->solver, 1, x)))
            return false;
        tops[column] = x[depth];
    }
    return true;
}

static bool probe_field(const shot *s, section *cut) {
    const int dim = s->owner->earth.dim, total = cut->width * cut->height;
    const int most = ROWS_AT_ONCE * cut->width;
    double *places = allocate((size_t)most * (size_t)dim, sizeof *places, "picture");
    double tops[MOST_WIDTH];
    bool ok = places && find_mesh_tops(s, cut, tops) && team_ready();
    for (int first = 0; ok && first < total; first += most) {
        const int count = total - first < most ? total - first : most;
        for (int i = 0; i < count; i++) {
            double *x = places + i * dim;
            section_locate(s, cut, i % cut->width, (first + i) / cut->width, x);
            x[dim - 1] = fmax(x[dim - 1], tops[i % cut->width]);
        }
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
    section_locate(s, cut, index, index, x);
    for (int axis = 0; axis < earth->dim; axis++)
        first[axis] = axis == line->axis ? 0 : sample_index(s, axis, x[axis]);
    count[line->axis] = sample_index(s, line->axis, INFINITY) + 1;
    if (memcmp(first, line->first, sizeof first) != 0 &&
        !read_samples(earth, p, first, count, line->samples))
        return false;
    memcpy(line->first, first, sizeof first);
    for (int i = 0; i < (is_row ? cut->width : cut->height); i++) {
        section_locate(s, cut, i, i, x);
        const double value = line->samples[sample_index(s, line->axis, x[line->axis])];
        cut->medium[is_row ? index * cut->width + i : i * cut->width + index] =
            fmin(fmax((value - p->least) / (p->most - p->least), 0), 1);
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

/* Samples of air would show as steps under a smooth top, and values above it are not to set the
 * colours' scale. */
static void clear_air(const shot *s, section *cut) {
    const model *earth = &s->owner->earth;
    for (int column = 0; column < cut->width; column++) {
        const int first = first_row_in_ground(s, cut, column);
        for (int row = 0; row < first; row++) {
            double x[3];
            section_locate(s, cut, column, row, x);
            cut->medium[row * cut->width + column] = cut->medium[first * cut->width + column];
            if (x[earth->dim - 1] < earth_top_over(earth, x))
                cut->values[row * cut->width + column] = 0;
        }
    }
}

section section_through(const shot *s, const double *x) {
    const double length = s->extent[0], bottom = s->extent[s->owner->earth.dim - 1];
    const double scale = fmin(MOST_WIDTH / length, MOST_HEIGHT / bottom);
    return (section){.width = (int)fmax(round(scale * length), LEAST_SIDE),
                     .height = (int)fmax(round(scale * bottom), LEAST_SIDE),
                     .y = x[1]};
}

bool section_capture(const shot *s, section *cut) {
    const model *earth = &s->owner->earth;
    *cut = section_through(s, s->focus);
    /* Pressure does not show shear waves. */
    cut->field =
        is_elastic(earth) ? (dgpml_field)(DGPML_VELOCITY_X + earth->dim - 1) : DGPML_PRESSURE;
    cut->values =
        allocate((size_t)cut->width * (size_t)cut->height, sizeof *cut->values, "picture");
    if (!cut->values || !probe_field(s, cut) || !read_medium(s, cut))
        return false;
    clear_air(s, cut);
    return true;
}

void section_free(section *cut) {
    free(cut->values);
    free(cut->medium);
}
