/* The mean medium round a point. */
#include "base/error.h"
#include "base/memory.h"
#include "survey/earth/earth.h"

#include <stdlib.h>

/* The integral of a tent over the point, from there to `x`. */
static double tent_to(const surroundings *around, int axis, double x) {
    const double within = fmin(fmax(x, around->low[axis]), around->high[axis]);
    const double away = fmin(fmax((within - around->x[axis]) / around->reach[axis], -1), 1);
    return away * (2 - fabs(away));
}

/* The outermost cells have no end. */
static double weight_of(const model *earth, const surroundings *around, const size_t *at) {
    double weight = 1;
    for (int axis = 0; axis < earth->dim && axis < 3; axis++) {
        const double middle = (double)at[axis], spacing = earth->spacing[axis];
        const bool last = at[axis] + 1 == earth->shape[axis];
        weight *= tent_to(around, axis, last ? INFINITY : (middle + 0.5) * spacing) -
                  tent_to(around, axis, at[axis] ? (middle - 0.5) * spacing : -INFINITY);
    }
    return weight;
}

/* The density lies between its means across and along layers. All is summed over that of the first
 * sample, so that equal samples give their own value. */
static mean_medium average(const model *earth, const surroundings *around, const grid_window *part,
                           const double *density, const double *speed, const double *shear) {
    double total = 0, heavy = 0, light = 0, soft = 0, fast = 0, slow = 0;
    double solid = 0, stiff = 0, pliant = 0, fluid = 0;
    for (size_t i = 0; i < part->count[0]; i++) {
        for (size_t j = 0; j < part->count[1]; j++) {
            for (size_t k = 0; k < part->count[2]; k++) {
                const size_t at[] = {part->first[0] + i, part->first[1] + j, part->first[2] + k};
                const size_t n = i * part->stride[0] + j * part->stride[1] + k * part->stride[2];
                const double weight = weight_of(earth, around, at);
                const double rho = density[n] / density[0], c = speed[n] / speed[0];
                total += weight;
                heavy += weight * rho;
                light += weight / rho;
                fast += weight * c;
                slow += weight / c;
                soft += weight / (rho * c * c);
                fluid += shear[n] > 0 ? 0 : weight;
                solid += shear[n] > 0 ? weight : 0;
                stiff += weight * shear[n];
                pliant += shear[n] > 0 ? weight / shear[n] : 0;
            }
        }
    }
    const double rho = sqrt(heavy / light);
    return (mean_medium){
        {.density = density[0] * rho, .speed = speed[0] * sqrt(total / (soft * rho))},
        sqrt(fmax(heavy * light / (total * total) - 1, 0)),
        sqrt(fmax(fast * slow / (total * total) - 1, 0)),
        solid > 0 ? solid / pliant : 0,
        solid > 0 ? sqrt(fmax(stiff * pliant / (solid * solid) - 1, 0)) : 0,
        fluid / total};
}

static dgpml_status mean_on_grid(const model *earth, const dgpml_material *material,
                                 const surroundings *around, mean_medium *found) {
    *found = (mean_medium){.mean = {.density = material->uniform[PROPERTY_DENSITY],
                                    .speed = material->uniform[PROPERTY_SPEED]},
                           .shear = material->uniform[PROPERTY_SHEAR_SPEED],
                           .fluid = material->uniform[PROPERTY_SHEAR_SPEED] == 0};
    if (material->kind == MATERIAL_UNIFORM)
        return DGPML_OK;
    grid_window part = {.count = {1, 1, 1}};
    for (int axis = 0; axis < earth->dim; axis++) {
        const double x = around->x[axis], reach = around->reach[axis];
        part.first[axis] = nearest_sample(earth, axis, fmax(x - reach, around->low[axis]));
        part.count[axis] =
            nearest_sample(earth, axis, fmin(x + reach, around->high[axis])) - part.first[axis] + 1;
    }
    const size_t samples = dgpml_window_lay_out(&material->grid, &part);
    double *values = dgpml_allocate(samples, 3 * sizeof *values);
    if (!values)
        return DGPML_ERR_MEMORY;
    const dgpml_status status = dgpml_earth_sample(earth, material, part.first, part.count, values,
                                                   values + samples, values + 2 * samples);
    if (status == DGPML_OK)
        *found = average(earth, around, &part, values, values + samples, values + 2 * samples);
    free(values);
    return status;
}

dgpml_status dgpml_earth_mean(const model *earth, const dgpml_material *material,
                              const surroundings *around, mean_medium *found) {
    if (!earth->relief)
        return mean_on_grid(earth, material, around, found);
    const int v = earth->dim - 1;
    const model flat = dgpml_earth_flattened(earth);
    surroundings from_top = *around;
    from_top.x[v] -= earth->relief->at[0].flat;
    from_top.low[v] -= earth->relief->at[0].flat;
    from_top.high[v] -= earth->relief->at[0].flat;
    return mean_on_grid(&flat, material, &from_top, found);
}

dgpml_status dgpml_earth_at(const model *earth, const dgpml_material *material, const double *x,
                            mean_medium *found) {
    const model grid = earth->relief ? dgpml_earth_flattened(earth) : *earth;
    surroundings cell = {.x = {0}};
    for (int axis = 0; axis < earth->dim; axis++) {
        const double place = earth->relief && axis == earth->dim - 1
                                 ? dgpml_flattened_depth(earth->relief, x)
                                 : x[axis];
        cell.x[axis] = (double)nearest_sample(&grid, axis, place) * grid.spacing[axis];
        cell.reach[axis] = grid.spacing[axis] / 4;
        cell.low[axis] = -INFINITY;
        cell.high[axis] = INFINITY;
    }
    return mean_on_grid(&grid, material, &cell, found);
}
