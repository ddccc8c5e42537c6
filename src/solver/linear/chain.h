/* The chain rule between the samples of a gridded material and the elements of a linear run. */
#ifndef DGPML_SOLVER_LINEAR_CHAIN_H
#define DGPML_SOLVER_LINEAR_CHAIN_H

/* `material` is the one that `solver` was created from, pins included. Both calls are collective,
 * and each is the transpose of the other. They refuse any rule but DGPML_SAMPLE_EFFECTIVE. */

#include "solver/linear/linear.h"

/* The losses are as the material holds them: 1 / Q, or the absorption as its host gave it. */
enum { CHAIN_DENSITY, CHAIN_SPEED, CHAIN_SHEAR_SPEED, CHAIN_LOSS, CHAIN_SHEAR_LOSS, CHAIN_ARRAYS };

/* Each of the CHAIN_ARRAYS is NULL, on all ranks alike, or has the whole shape and the order of its
 * grid: the material's for the first three, and its loss's for the others. Only a property that has
 * a grid or windows may have an array. A fluid sample has no derivative in the shear speed, and an
 * element without any loss has none in the losses. */

/* Adds the gradient that dgpml_linear_backward() left in `run`. Every rank gets all of it, with the
 * same bits on any number of ranks. */
dgpml_status dgpml_chain_add_gradient(const dgpml_solver *solver, const dgpml_material *material,
                                      const linear_run *run, double *const *gradient);

/* Prepares dgpml_linear_born(), for `change` times `*scale`. That is a power of two which brings
 * the perturbation to about the size of the coefficients: divide the recordings by it. */
dgpml_status dgpml_chain_set_perturbation(const dgpml_solver *solver,
                                          const dgpml_material *material,
                                          const double *const *change, linear_run *run,
                                          double *scale);

#endif
