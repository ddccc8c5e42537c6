/* The grid of the earth, and its place on the host's map. */
#include "base/text/parse.h"
#include "survey/earth/loss.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

static dgpml_status set_shape(int dim, const double *shape, const char *name, model *earth) {
    double samples = 1;
    earth->dim = dim;
    earth->shape[2] = 1;
    for (int axis = 0; axis < dim && axis < 3; axis++) {
        if (!is_whole(shape[axis], 2, 1e9))
            return FAIL(DGPML_ERR_ARGUMENT,
                        "`%s`: an axis has %g sample%s; it needs a whole number from 2 to 1e9",
                        name, shape[axis], shape[axis] == 1 ? "" : "s");
        earth->shape[axis] = (size_t)shape[axis];
        samples *= shape[axis];
    }
    if (samples > (double)(SIZE_MAX / 16))
        return FAIL(DGPML_ERR_LIMIT, "`%s`: more samples than any disk holds", name);
    return DGPML_OK;
}

static dgpml_status find_shape(const number_list *stated, const dgpml_grid *grid, model *earth) {
    if (!grid && !stated->count)
        return FAIL(DGPML_ERR_ARGUMENT, "`shape`: missing; give `shape` NX,NZ");
    if (!grid)
        return set_shape(stated->count, stated->at, "shape", earth);
    const double shape[] = {(double)grid->shape[0], (double)grid->shape[1], (double)grid->shape[2]};
    for (int axis = 0; axis < stated->count && axis < 3; axis++)
        if (stated->count != grid->dim || stated->at[axis] != shape[axis])
            return FAIL(DGPML_ERR_ARGUMENT, "`shape`: the material has %s samples",
                        dgpml_point_phrase(grid->dim, shape).text);
    return set_shape(grid->dim, shape, "speed", earth);
}

static dgpml_status place_grid(const dgpml_survey *opt, const dgpml_grid *grid, model *earth) {
    const number_list *spacing = &opt->spacing, *origin = &opt->origin;
    if (!spacing->count && !grid)
        return FAIL(DGPML_ERR_ARGUMENT, "`spacing`: missing; give `spacing` D|DX,DZ");
    if (spacing->count > 1 && spacing->count != earth->dim)
        return FAIL(DGPML_ERR_ARGUMENT,
                    "`spacing`: %d numbers for a %dD model; give one, or one for each axis",
                    spacing->count, earth->dim);
    if (origin->count && origin->count != earth->dim)
        return FAIL(DGPML_ERR_ARGUMENT, "`origin`: it has %s, but the model is %dD",
                    dgpml_counted((uintmax_t)origin->count, "coordinate").text, earth->dim);
    for (int axis = 0; axis < earth->dim; axis++) {
        earth->spacing[axis] =
            spacing->count ? spacing->at[spacing->count == 1 ? 0 : axis] : grid->spacing[axis];
        earth->origin[axis] = origin->count ? origin->at[axis] : grid ? grid->origin[axis] : 0;
        earth->extent[axis] = (double)(earth->shape[axis] - 1) * earth->spacing[axis];
        TRY(dgpml_check_range("`spacing`", earth->spacing[axis], 1e-60, 1e60));
        if (fabs(earth->origin[axis]) > 1e11 * earth->spacing[axis])
            return FAIL(DGPML_ERR_ARGUMENT,
                        "`origin`: at %g, samples %g apart are lost in rounding",
                        earth->origin[axis], earth->spacing[axis]);
    }
    return DGPML_OK;
}

dgpml_status dgpml_earth_check_equation(const dgpml_material *material) {
    if (!is_mechanical(material))
        return FAIL(DGPML_ERR_UNSUPPORTED, "%s do not combine with a survey",
                    material->physics->name);
    return DGPML_OK;
}

dgpml_status dgpml_earth_describe(const dgpml_survey *opt, const dgpml_material *material,
                                  model *earth) {
    *earth = (model){0};
    dgpml_earth_disown(earth);
    TRY(dgpml_earth_check_equation(material));
    if (material->kind == MATERIAL_FUNCTION)
        return FAIL(DGPML_ERR_UNSUPPORTED, "a survey needs a gridded, windowed or uniform "
                                           "material, not one from a function");
    TRY(dgpml_loss_check_grid(material));
    const dgpml_grid *grid =
        material->kind == MATERIAL_UNIFORM ? loss_grid(material) : &material->grid;
    TRY(find_shape(&opt->shape, grid, earth));
    return place_grid(opt, grid, earth);
}

void dgpml_earth_free(model *earth) {
    for (int axis = 0; axis < 3; axis++) {
        free(earth->speed.least_along[axis]);
        free(earth->density.least_along[axis]);
        free(earth->slowest.least_along[axis]);
        free(earth->fluids_along[axis]);
    }
    free(earth->speed.level_by_depth);
    free(earth->density.level_by_depth);
    free(earth->slowest.level_by_depth);
}

void dgpml_earth_disown(model *earth) {
    earth->speed = (property){.name = "speed"};
    earth->density = (property){.name = "density"};
    earth->slowest = (property){.name = "shear_speed"};
    earth->shear = (property){0};
    memset(earth->fluids_along, 0, sizeof earth->fluids_along);
    earth->has_shores = false;
}

void dgpml_earth_forget(model *earth) {
    dgpml_earth_free(earth);
    dgpml_earth_disown(earth);
}

/* The difference is rounded to the decimals that both numbers hold. 5000600.3 - 5000000.1 is then
 * the very double 600.2, and a survey gives the same bits wherever it lies on the map. */
double dgpml_from_map(const model *earth, int axis, double x) {
    const double origin = earth->origin[axis], extent = earth->extent[axis];
    if (origin == 0)
        return x;
    const double noise = 2 * DBL_EPSILON * fmax(fabs(x), fabs(origin));
    double scale = 1;
    while (10 * scale * noise <= 1 && scale < 1e22)
        scale *= 10;
    const double local = round((x - origin) * scale) / scale;
    return fabs(local - extent) * scale < 1 ? fmin(local, extent) : local + 0.0;
}

double dgpml_to_map(const model *earth, int axis, double x) {
    return earth->origin[axis] == 0 ? x : earth->origin[axis] + x;
}

phrase dgpml_place_phrase(const model *earth, const double *x) {
    double mapped[3] = {0};
    for (int axis = 0; axis < earth->dim; axis++)
        mapped[axis] = dgpml_to_map(earth, axis, x[axis]);
    return dgpml_point_phrase(earth->dim, mapped);
}

bool dgpml_lies_between_samples(const model *earth, double depth) {
    const double place = depth / earth->spacing[earth->dim - 1];
    return depth > 0 && depth < earth->extent[earth->dim - 1] &&
           fabs(place - floor(place) - 0.5) <= 1e-3;
}
