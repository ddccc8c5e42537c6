/* A box of the earth's samples, as the material of a solver. */
#include "survey/earth/part.h"

#include "base/float_scope.h"

static int read_part(const size_t *first, const size_t *count, void *density, void *speed,
                     void *user) {
    OWN_FLOAT_MODE;
    const earth_part *part = user;
    const size_t shifted[] = {part->first[0] + first[0], part->first[1] + first[1],
                              part->first[2] + first[2]};
    return dgpml_earth_read(part->whole, shifted, count, density, speed) != DGPML_OK;
}

void dgpml_earth_part(const model *earth, const dgpml_material *whole, const sample_box *box,
                      dgpml_sampling sampling, earth_part *part) {
    *part = (earth_part){*whole, whole, {box->first[0], box->first[1], box->first[2]}};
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
    if (!cut)
        return;
    grid->precision = DGPML_DOUBLE;
    part->material = (dgpml_material){.kind = MATERIAL_WINDOWED,
                                      .physics = whole->physics,
                                      .uniform[PROPERTY_DENSITY] = whole->uniform[PROPERTY_DENSITY],
                                      .window_fn = read_part,
                                      .user = part,
                                      .grid = *grid};
}
