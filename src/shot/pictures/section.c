/* A vertical section of the wave field and the model through the source. */
#include "shot/pictures/section.h"

#include "shot/console/message.h"
#include "shot/ranks/team.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_WIDTH = 1100, MOST_HEIGHT = 640, LEAST_SIDE = 160, ROWS_AT_ONCE = 32 };

static void locate(const shot *s, const section *cut, int column, int row, double *x) {
    const model *earth = &s->owner->earth;
    x[0] = (column + 0.5) / cut->width * earth->extent[0];
    x[1] = s->source[1];
    x[earth->dim - 1] = (row + 0.5) / cut->height * earth->extent[earth->dim - 1];
}

static bool probe_pressure(const shot *s, section *cut) {
    const int dim = s->owner->earth.dim, total = cut->width * cut->height;
    const int most = ROWS_AT_ONCE * cut->width;
    double *places = allocate((size_t)most * (size_t)dim, sizeof *places, "picture");
    bool ok = places && team_ready();
    for (int first = 0; ok && first < total; first += most) {
        const int count = total - first < most ? total - first : most;
        for (int i = 0; i < count; i++)
            locate(s, cut, (first + i) % cut->width, (first + i) / cut->width, places + i * dim);
        ok = succeeded(dgpml_solver_probe(s->owner->solver, DGPML_PRESSURE, (size_t)count, places,
                                          cut->pressure + first),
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
        first[axis] = axis == line->axis ? 0 : model_index(earth, axis, x[axis]);
    count[line->axis] = earth->shape[line->axis];
    if (memcmp(first, line->first, sizeof first) != 0 &&
        !model_read(earth, p, first, count, line->samples))
        return false;
    memcpy(line->first, first, sizeof first);
    for (int i = 0; i < (is_row ? cut->width : cut->height); i++) {
        locate(s, cut, i, i, x);
        const double value = line->samples[model_index(earth, line->axis, x[line->axis])];
        cut->medium[is_row ? index * cut->width + i : i * cut->width + index] =
            (value - p->least) / (p->most - p->least);
    }
    return true;
}

/* Each rank reads a share of the lines, and leaves the others at 0. */
static bool read_medium(const shot *s, section *cut) {
    const model *earth = &s->owner->earth;
    const property *p = earth->speed.most > earth->speed.least ? &earth->speed : &earth->density;
    const bool rows = earth->order == DGPML_FIRST_AXIS_FASTEST;
    const size_t cells = (size_t)cut->width * (size_t)cut->height;
    cut->medium = allocate(cells, sizeof *cut->medium, "picture");
    if (!cut->medium || model_is_uniform(earth))
        return cut->medium != NULL;
    model_line line = {.axis = rows ? 0 : earth->dim - 1, .first = {SIZE_MAX}};
    line.samples = allocate(earth->shape[line.axis], sizeof *line.samples, "picture");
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
    const double length = earth->extent[0], bottom = earth->extent[earth->dim - 1];
    const double scale = fmin(MOST_WIDTH / length, MOST_HEIGHT / bottom);
    cut->width = (int)fmax(round(scale * length), LEAST_SIDE);
    cut->height = (int)fmax(round(scale * bottom), LEAST_SIDE);
    cut->pressure =
        allocate((size_t)cut->width * (size_t)cut->height, sizeof *cut->pressure, "picture");
    return cut->pressure && probe_pressure(s, cut) && read_medium(s, cut);
}

void section_free(section *cut) {
    free(cut->pressure);
    free(cut->medium);
}
