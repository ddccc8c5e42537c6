/* The material handle. */
#ifndef DGPML_MODEL_MATERIAL_H
#define DGPML_MODEL_MATERIAL_H

#include "base/check.h"
#include "base/reals.h"
#include "model/mesh.h"

#include <dgpml/material.h>

typedef enum {
    MATERIAL_UNIFORM,
    MATERIAL_FUNCTION,
    MATERIAL_GRID,
    MATERIAL_WINDOWED
} material_kind;

/* The samples of a grid from index `first` on. */
typedef struct {
    size_t first[3], count[3], stride[3];
    void *density, *speed; /* without the first, the material's own density holds */
} grid_window;

struct dgpml_material {
    material_kind kind;
    double density, speed; /* where they are uniform */
    dgpml_material_fn fn;
    dgpml_window_fn window_fn;
    void *user;
    dgpml_grid grid;   /* a 2D grid has one sample along z */
    grid_window whole; /* of MATERIAL_GRID */
};

/* Along x. Fine structure can give the other axes other densities, but leaves one bulk modulus. */
typedef struct {
    double density, speed;
    float density_ratio[2]; /* of y and of z, over that of x; 0 means 1 */
} medium;

static inline bool is_isotropic(medium m) {
    return m.density_ratio[0] == 0 && m.density_ratio[1] == 0;
}

/* The isotropic medium that a wave along `axis` meets. */
static inline medium medium_along(medium m, int axis) {
    const double ratio = axis > 0 ? (double)m.density_ratio[axis - 1] : 0;
    return ratio == 0 ? (medium){.density = m.density, .speed = m.speed}
                      : (medium){.density = m.density * ratio, .speed = m.speed / sqrt(ratio)};
}

static inline double impedance_of(medium m) {
    return m.density * m.speed;
}

static inline double bulk_modulus_of(medium m) {
    return m.density * m.speed * m.speed;
}

static inline medium window_medium(const dgpml_material *material, const grid_window *window,
                                   size_t offset) {
    const dgpml_precision precision = material->grid.precision;
    return (medium){.density = window->density ? real_get(precision, window->density, offset)
                                               : material->density,
                    .speed = real_get(precision, window->speed, offset)};
}

/* Keeps the bulk modulus and its reciprocal far inside the range of a double. */
#define MEDIUM_RANGE "it must be positive and finite, from 1e-60 to 1e60"
static inline bool is_medium_value(double value) {
    return is_within(value, 1e-60, 1e60);
}

/* Sets the strides of a window whose `count` stands, and returns its number of samples. */
size_t dgpml_window_lay_out(const dgpml_grid *grid, grid_window *window);

/* Refuses the first of the window's `values` that is no medium's. */
dgpml_status dgpml_window_check(const dgpml_grid *grid, const grid_window *window, const char *name,
                                const void *values);

#endif
