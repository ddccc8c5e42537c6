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
    return dgpml_earth_read(part->whole, shifted, count, density, speed, shear) != DGPML_OK;
}

static int read_fluid_part(const size_t *first, const size_t *count, void *density, void *speed,
                           void *user) {
    const earth_part *part = user;
    double *shear = NULL;
    if (is_elastic(part->whole) &&
        !(shear = dgpml_allocate(count[0] * count[1] * count[2], sizeof *shear)))
        return 1;
    const int code = read_part(first, count, density, speed, shear, user);
    free(shear);
    return code;
}

void dgpml_earth_part(const model *earth, const dgpml_material *whole, const sample_box *box,
                      dgpml_sampling sampling, bool solid, earth_part *part) {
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
    if (!cut && solid == is_elastic(whole))
        return;
    grid->precision = DGPML_DOUBLE;
    part->material = (dgpml_material){.kind = MATERIAL_WINDOWED,
                                      .physics = solid ? &dgpml_elastic : &dgpml_acoustic,
                                      .uniform[PROPERTY_DENSITY] = whole->uniform[PROPERTY_DENSITY],
                                      .window_fn = solid ? NULL : read_fluid_part,
                                      .triple_window_fn = solid ? read_part : NULL,
                                      .user = part,
                                      .grid = *grid};
}
