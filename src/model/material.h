/* The material handle. */
#ifndef DGPML_MODEL_MATERIAL_H
#define DGPML_MODEL_MATERIAL_H

#include "base/check.h"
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

typedef struct {
    double density, speed;
} medium;

static inline double impedance_of(medium m) {
    return m.density * m.speed;
}

static inline double bulk_modulus_of(medium m) {
    return m.density * m.speed * m.speed;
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
