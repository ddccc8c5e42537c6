/* A box of the earth's samples, as the material of a solver. */
#include "survey/earth/part.h"

#include "base/float_scope.h"
#include "base/memory.h"

#include <stdlib.h>

static int read_part(const size_t *first, const size_t *count, void *density, void *speed,
                     void *shear, void *user) {
    OWN_FLOAT_MODE;
    const earth_part *part = user;
    const size_t shifted[] = {part->first[0] + first[0], part->first[1] + first[1],
                              part->first[2] + first[2]};
    return (int)dgpml_earth_read(part->whole, shifted, count, density, speed, shear);
}

static int read_fluid_part(const size_t *first, const size_t *count, void *density, void *speed,
                           void *user) {
    const earth_part *part = user;
    double *shear = NULL;
    if (is_elastic(part->whole) &&
        !(shear = dgpml_allocate(count[0] * count[1] * count[2], sizeof *shear)))
        return DGPML_ERR_MEMORY;
    const int code = read_part(first, count, density, speed, shear, user);
    free(shear);
    return code;
}

static int read_loss_part(const size_t *first, const size_t *count, void *of_p, void *of_s,
                          void *user) {
    OWN_FLOAT_MODE;
    const earth_part *part = user;
    const dgpml_material *values = part->whole->loss->values;
    const size_t shifted[] = {part->first[0] + first[0], part->first[1] + first[1],
                              part->first[2] + first[2]};
    if (values->kind == MATERIAL_WINDOWED)
        return (int)dgpml_window_call(values, shifted, count, of_p, of_s, NULL);
    return (int)dgpml_loss_read(values, values->grid.order, shifted, count, of_p, of_s);
}

void dgpml_earth_part_loss(const model *earth, const sample_box *box, dgpml_sampling sampling,
                           const double *uniform, earth_part *part) {
    const struct material_loss *given = part->whole->loss;
    if (!given || !has_loss(&earth->loss))
        return;
    part->material.loss = dgpml_loss_lend(&earth->relaxation,
                                          uniform ? uniform : given->values->uniform, &part->loss);
    if (uniform || !loss_grid(part->whole))
        return;
    dgpml_material *values = &part->loss.values;
    *values = (dgpml_material){values->physics, MATERIAL_WINDOWED,   .window_fn = read_loss_part,
                               .user = part,    .own_windows = true, .grid = given->values->grid};
    /* A host's windows pass through as they are. */
    if (given->values->kind == MATERIAL_WINDOWED)
        values->physics = given->values->physics;
    else
        values->grid.precision = DGPML_DOUBLE;
    values->grid.sampling = sampling;
    for (int axis = 0; axis < earth->dim; axis++) {
        values->grid.shape[axis] = box->last[axis] - box->first[axis] + 1;
        values->grid.spacing[axis] = earth->spacing[axis];
        values->grid.origin[axis] = (double)box->first[axis] * earth->spacing[axis];
    }
}

void dgpml_earth_part(const model *earth, const dgpml_material *whole, const sample_box *box,
                      dgpml_sampling sampling, bool solid, earth_part *part) {
    *part = (earth_part){*whole, whole, .first = {box->first[0], box->first[1], box->first[2]}};
    part->material.loss = NULL;
    if (whole->kind == MATERIAL_UNIFORM)
        return;
    dgpml_grid *grid = &part->material.grid;
    bool cut = false;
    grid->sampling = sampling;
    for (int axis = 0; axis < earth->dim; axis++) {
        grid->shape[axis] = box->last[axis] - box->first[axis] + 1;
        grid->spacing[axis] = earth->spacing[axis];
        grid->origin[axis] = (double)box->first[axis] * earth->spacing[axis];
        cut = cut || grid->shape[axis] < earth->shape[axis];
    }
    if (!cut && solid == is_elastic(whole))
        return;
    grid->precision = DGPML_DOUBLE;
    part->material = (dgpml_material){.kind = MATERIAL_WINDOWED,
                                      .physics = solid ? &dgpml_elastic : &dgpml_acoustic,
                                      .uniform[PROPERTY_DENSITY] = whole->uniform[PROPERTY_DENSITY],
                                      .window_fn = solid ? NULL : read_fluid_part,
                                      .triple_window_fn = solid ? read_part : NULL,
                                      .user = part,
                                      .own_windows = true,
                                      .grid = *grid};
}
