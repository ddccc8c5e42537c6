/* What the rest of the library knows of an equation. The folders of src/equations fill these in. */
#ifndef DGPML_MODEL_EQUATION_H
#define DGPML_MODEL_EQUATION_H

/* An equation is dq/dt = -C (sum of derivatives), with a symmetric matrix C of coefficients that
 * has no negative eigenvalue. Its energy is q . C^-1 q / 2. Along each axis the fields form pairs,
 * and each of a pair takes the derivative of the other, as pressure and velocity do in acoustics.
 * So every pair is an acoustic wave in one dimension, with that wave's impedance, flux and layer
 * terms, and the energy argument holds pair by pair. */

#include <dgpml/material.h>
#include <stdbool.h>

enum {
    MAX_PROPERTIES = 3,
    MAX_FIELDS = 9,
    MAX_COUPLED = 3,
    MAX_PAIRS = 3,
    MAX_COEFFICIENTS = MAX_FIELDS + MAX_COUPLED,
    PUBLIC_FIELDS = DGPML_MAGNETIC_Z + 1
};

/* `first` is like the pressure, and `sign` times `second` like the velocity along the axis. */
typedef struct {
    int first, second, sign;
} wave_pair;

/* A dgpml_field as a sum of stored fields. Without terms it is zero. */
typedef struct {
    int terms;
    int field[MAX_COUPLED];
    double weight[MAX_COUPLED];
} field_recipe;

typedef struct wave_equation {
    int dim;
    int fields;        /* without the layer's variables */
    int like_pressure; /* so many come first; the others are like the velocity */
    int coupled;       /* C is diagonal but for a block of so many, which come first */
    int pairs;         /* along each axis. The first meets the one wave of a fluid next door. */
    wave_pair pair[3][MAX_PAIRS];
    bool conducts; /* the fields like the pressure lose C times a conductivity times themselves */
    bool acoustic; /* a node holds a `medium` and not coefficients */
    /* How much stiffer the discrete operator can be than that of acoustics at the fastest speed,
     * for all integrators but the leapfrog. */
    double stiffness;
    /* NULL, unless this one has kernels and layer variables of its own. Then it is the same
     * equation for the paired kernels, which take the layers that those lack. */
    const struct wave_equation *paired_twin;
    field_recipe recipe[PUBLIC_FIELDS];
} wave_equation;

static inline bool is_tailored(const wave_equation *e) {
    return e->paired_twin != NULL;
}

/* A node's coefficients are the diagonal of C, the couplings, and then any conductivity. */
static inline int coefficient_of(const wave_equation *e, int row, int column) {
    return row == column ? row : e->fields + row + column - 1;
}

static inline int conductivity_of(const wave_equation *e) {
    return e->fields + e->coupled * (e->coupled - 1) / 2;
}

static inline int coefficient_count(const wave_equation *e) {
    return conductivity_of(e) + e->conducts;
}

/* An equation in either dimension, and what its materials are made of. */
typedef struct wave_physics {
    dgpml_equation id;
    const char *name;           /* as in "... does not combine with elastic waves" */
    unsigned public_fields;     /* one bit for each dgpml_field of 3D */
    const wave_equation *in[2]; /* 2D and 3D */
    /* Two properties are positive. A third may be 0. */
    int properties;
    const char *property[MAX_PROPERTIES];
    /* May be NULL. What the third property must be, if it is not that beside the other two. */
    const char *(*conflict)(const double *properties);
    /* Only for losses, whose properties may all be 0 or left out: what a value must be, if it is
     * not that, and whether a value is inverted as it comes in. */
    const char *(*optional_fault)(double value);
    bool inverts;
    /* NULL for acoustics. */
    void (*coefficients)(const wave_equation *e, const double *properties, double *coefficients);
    /* May be NULL. What holds in elements whose third property is 0 throughout. */
    const struct wave_physics *fluid;
} wave_physics;

static inline const wave_equation *equation_in(const wave_physics *p, int dim) {
    return p->in[dim - 2];
}

#endif
