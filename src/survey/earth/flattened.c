/* The earth as its relief shows it. */
#include "survey/earth/earth.h"
#include "survey/relief/strata.h"

model dgpml_earth_flattened(const model *earth) {
    const relief *r = earth->relief;
    const int v = earth->dim - 1;
    model flat = *earth;
    dgpml_earth_disown(&flat);
    flat.flattened = true;
    flat.origin[v] = 0;
    flat.spacing[v] = r->flat_spacing;
    const double depth = fmax(earth->extent[v], r->anchor) - r->at[0].flat;
    flat.shape[v] = (size_t)ceil(depth / r->flat_spacing - 1e-9) + 1;
    flat.extent[v] = (double)(flat.shape[v] - 1) * r->flat_spacing;
    return flat;
}

dgpml_status dgpml_earth_sample(const model *earth, const dgpml_material *material,
                                const size_t *first, const size_t *count, double *density,
                                double *speed, double *shear) {
    if (!earth->relief || material->kind == MATERIAL_UNIFORM)
        return dgpml_earth_read(material, first, count, density, speed, shear);
    const strata sorted = {earth->relief, material, .flattened = earth->flattened};
    return dgpml_strata_read(&sorted, first, count, density, speed, shear);
}
