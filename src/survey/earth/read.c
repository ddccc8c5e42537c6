/* The samples of a material of any kind but a function, as doubles. */
#include "survey/earth/read.h"

#include "base/error.h"
#include "base/reals.h"

#include <string.h>

static void copy_window(const dgpml_material *material, const grid_window *part, const void *from,
                        double *to) {
    const size_t *first = part->first, *stride = material->whole.stride;
    for (size_t i = 0; i < part->count[0]; i++)
        for (size_t j = 0; j < part->count[1]; j++)
            for (size_t k = 0; k < part->count[2]; k++)
                to[i * part->stride[0] + j * part->stride[1] + k * part->stride[2]] =
                    real_get(material->grid.precision, from,
                             (first[0] + i) * stride[0] + (first[1] + j) * stride[1] +
                                 (first[2] + k) * stride[2]);
}

/* Turns floats at the start of the array into doubles, from the back. */
static void widen(size_t count, double *values) {
    while (count-- > 0) {
        float value;
        memcpy(&value, (char *)values + count * sizeof value, sizeof value);
        values[count] = value;
    }
}

static dgpml_status ask_host(const dgpml_material *material, const grid_window *part, size_t count,
                             double *density, double *speed, double *shear) {
    const bool single = material->grid.precision == DGPML_SINGLE;
    const float uniform = (float)material->uniform[PROPERTY_DENSITY];
    for (size_t i = 0; single && i < count; i++)
        memcpy((char *)density + i * sizeof uniform, &uniform, sizeof uniform);
    TRY(dgpml_window_call(material, part->first, part->count, density, speed, shear));
    if (single) {
        widen(count, density);
        widen(count, speed);
    }
    if (single && shear && is_elastic(material))
        widen(count, shear);
    return DGPML_OK;
}

dgpml_status dgpml_earth_read(const dgpml_material *material, const size_t *first,
                              const size_t *count, double *density, double *speed, double *shear) {
    grid_window part = {.first = {first[0], first[1], first[2]},
                        .count = {count[0], count[1], count[2]}};
    const size_t samples = dgpml_window_lay_out(&material->grid, &part);
    for (size_t i = 0; i < samples; i++) {
        density[i] = material->uniform[PROPERTY_DENSITY];
        speed[i] = material->uniform[PROPERTY_SPEED];
    }
    for (size_t i = 0; shear && i < samples; i++)
        shear[i] = material->uniform[PROPERTY_SHEAR_SPEED];
    if (material->kind == MATERIAL_WINDOWED)
        return ask_host(material, &part, samples, density, speed, shear);
    if (material->whole.values[PROPERTY_SPEED])
        copy_window(material, &part, material->whole.values[PROPERTY_SPEED], speed);
    if (material->whole.values[PROPERTY_DENSITY])
        copy_window(material, &part, material->whole.values[PROPERTY_DENSITY], density);
    if (shear && material->whole.values[PROPERTY_SHEAR_SPEED])
        copy_window(material, &part, material->whole.values[PROPERTY_SHEAR_SPEED], shear);
    return DGPML_OK;
}
