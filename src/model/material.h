/* The material handle, and its values at an element's nodes. */
#ifndef DGPML_MODEL_MATERIAL_H
#define DGPML_MODEL_MATERIAL_H

#include "base/check.h"
#include "model/mesh.h"

#include <dgpml/material.h>

typedef enum { MATERIAL_UNIFORM, MATERIAL_FUNCTION, MATERIAL_GRID } material_kind;

struct dgpml_material {
    material_kind kind;
    double density, speed; /* where they are uniform */
    dgpml_material_fn fn;
    void *user;
    dgpml_grid grid; /* a 2D grid has one sample along z */
    size_t stride[3];
    void *grid_density, *grid_speed;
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

/* The number of doubles of work space that sampling needs. */
size_t dgpml_material_work_size(const dgpml_material *material, const nodal_line *line);

/* Fills `nodes` for one element, or only its first entry if `varying` comes back false. */
dgpml_status dgpml_material_sample(const dgpml_material *material, const nodal_line *line,
                                   const element_box *box, double *work, medium *nodes,
                                   bool *varying);

#endif
