/* The samples of an open model, for this program and as a material of the library. */
#include "shot/planner/model.h"

#include "shot/console/message.h"

#include <math.h>

bool property_is_constant(const property *p) {
    return !p->file && !p->formula;
}

bool model_is_uniform(const model *earth) {
    return earth->speed.least == earth->speed.most && earth->density.least == earth->density.most;
}

double model_longest_side(const model *earth) {
    return fmax(earth->extent[0], fmax(earth->extent[1], earth->extent[2]));
}

size_t model_index(const model *earth, int axis, double x) {
    return (size_t)lround(fmin(fmax(x, 0), earth->extent[axis]) / earth->spacing[axis]);
}

bool model_read(const model *earth, const property *p, const size_t *first, const size_t *count,
                double *values) {
    if (p->file)
        return succeeded(
            dgpml_model_read(p->file, first, count, earth->order, DGPML_DOUBLE, values), p->flag);
    /* A formula's model is 2D, with depth fastest. */
    for (size_t i = 0; i < count[0] * count[1] * count[2]; i++) {
        const size_t ix = first[0] + i / count[1], iz = first[1] + i % count[1];
        values[i] = p->formula
                        ? p->formula((double)ix * earth->spacing[0], (double)iz * earth->spacing[1])
                        : p->least;
    }
    return true;
}

bool model_value(const model *earth, const property *p, const double *x, double *value) {
    size_t first[3] = {0};
    for (int axis = 0; axis < earth->dim; axis++)
        first[axis] = model_index(earth, axis, x[axis]);
    return model_read(earth, p, first, (size_t[]){1, 1, 1}, value);
}

static int read_window(const size_t *first, const size_t *count, void *density, void *speed,
                       void *user) {
    const model *earth = user;
    return !model_read(earth, &earth->speed, first, count, speed) ||
           !model_read(earth, &earth->density, first, count, density);
}

bool model_create_material(model *earth, dgpml_sampling sampling, dgpml_material **out) {
    const char *subject = "--speed, --density or --spacing";
    if (model_is_uniform(earth))
        return succeeded(
            dgpml_material_create_uniform(earth->density.least, earth->speed.least, out), subject);
    dgpml_grid grid = {.size = sizeof grid,
                       .dim = earth->dim,
                       .order = earth->order,
                       .precision = DGPML_DOUBLE,
                       .sampling = sampling};
    for (int axis = 0; axis < earth->dim; axis++) {
        grid.shape[axis] = earth->shape[axis];
        grid.spacing[axis] = earth->spacing[axis];
    }
    return succeeded(dgpml_material_create_windowed(&grid, read_window, earth, out), subject);
}
