/* A convex region of the complex plane that holds the operator's eigenvalues. */
#ifndef DGPML_SPACE_MEDIUM_EIGENVALUES_H
#define DGPML_SPACE_MEDIUM_EIGENVALUES_H

#include "model/material.h"
#include "model/wall/admittance.h"

enum { BOUND_DIRECTIONS = 32 };

/* The region where x cos(angle) + |y| sin(angle) <= support, for each of a fixed set of angles from
 * 0 to pi. In this form a union is a maximum, and a sum of regions is a sum. */
typedef struct {
    double support[BOUND_DIRECTIONS];
    double leapfrog_stiffness; /* 2 / dt of its longest stable substep */
} eigenvalue_bound;

typedef struct {
    double x, y;
} complex_point;

/* Those of uniform meshes of one, two and three dimensions whose elements take unit time to cross.
 */
typedef struct {
    const nodal_line *line;
    eigenvalue_bound of[3];
} unit_bounds;

void dgpml_unit_bounds(const nodal_line *line, int dim, double dissipation, unit_bounds *unit);

/* Widens the bound for one element, given the fastest decay at its nodes, and for each axis how
 * much faster waves cross it than they would its box. */
void dgpml_eigenvalues_include(eigenvalue_bound *bound, const unit_bounds *unit,
                               const element_box *box, const double *haste, element_medium m,
                               double damping);

/* Widens the bound for a wall on elements whose own bound is `inside`. */
void dgpml_eigenvalues_include_wall(eigenvalue_bound *bound, const eigenvalue_bound *inside,
                                    const wall_admittance *wall);

/* The corners of the region's upper half, from the origin round to the negative real axis. */
enum { BOUND_CORNERS = BOUND_DIRECTIONS + 1 };
void dgpml_eigenvalues_outline(const eigenvalue_bound *bound, complex_point *corners);

/* How far the region reaches along the negative real axis. */
static inline double eigenvalue_extent(const eigenvalue_bound *bound) {
    return bound->support[BOUND_DIRECTIONS - 1];
}

#endif
