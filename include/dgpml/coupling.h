/** @file
 * What a host code feeds into a solver and takes out of it: whole fields, source terms, boundary
 * data and progress.
 *
 * A function that is installed here is called from the thread that steps the solver, and its `user`
 * must live until it is replaced or the solver is destroyed. A NULL function removes it. Its times
 * lie within the step at hand, in any order, and may repeat. If it fails, the step is not taken. */
#ifndef DGPML_COUPLING_H
#define DGPML_COUPLING_H

#include <dgpml/solver.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Gives a source term at time `t` and node `x` (three coordinates). Returns 0 to go on. */
typedef int (*dgpml_source_fn)(double t, const double *x, double *value, void *user);

/** Gives the field outside the mesh at time `t` and boundary point `x`. `x` and `velocity` have
 * three components, and the outputs start as zero. Returns 0 to go on. */
typedef int (*dgpml_exterior_fn)(double t, const double *x, double *pressure, double *velocity,
                                 void *user);

/** Hears that a step has reached `t` on the way to `t_end`. Returns 0 to go on. */
typedef int (*dgpml_progress_fn)(const dgpml_solver *solver, double t, double t_end, void *user);

/** Copies the `dim` coordinates and the quadrature weight of every node; either array may be NULL.
 * `count` must be the number of nodes. They are in the order of a field of the state vector (see
 * dgpml_solver_state_size()). */
DGPML_API dgpml_status dgpml_solver_get_nodes(const dgpml_solver *solver, size_t count,
                                              double *points, double *weights);

/** Calls dgpml_mesh_bend_points() for the solver's mesh. */
DGPML_API dgpml_status dgpml_solver_bend_points(const dgpml_solver *solver, size_t count,
                                                double *points);

/** Copies out the values of a field at those nodes. */
DGPML_API dgpml_status dgpml_solver_get_values(const dgpml_solver *solver, dgpml_field field,
                                               size_t count, double *values);

/** Replaces the values of a field at those nodes with finite ones. */
DGPML_API dgpml_status dgpml_solver_set_values(dgpml_solver *solver, dgpml_field field,
                                               size_t count, const double *values);

/** Sets the reflection coefficient on `sides` to a function of position, with values from -1 to 1.
 * It is called once for each boundary point, so `user` need only outlive this call. */
DGPML_API dgpml_status dgpml_solver_set_reflection_function(dgpml_solver *solver, unsigned sides,
                                                            dgpml_point_fn fn, void *user);

/** Sets a distributed term on the right of the equation of `field`: a rate of injected volume per
 * volume for the pressure, a force per volume for a velocity. It is evaluated at every node up to
 * 8 times a step, which costs more than the step. */
DGPML_API dgpml_status dgpml_solver_set_source_term(dgpml_solver *solver, dgpml_field field,
                                                    dgpml_source_fn fn, void *user);

/** Sets the field beyond `sides`. The boundary condition then holds for the difference from it:
 * r = 0 lets its incoming waves in, r = -1 imposes its pressure, and r = +1 its normal velocity. A
 * layer on such a side damps what comes in. */
DGPML_API dgpml_status dgpml_solver_set_exterior(dgpml_solver *solver, unsigned sides,
                                                 dgpml_exterior_fn fn, void *user);

/** Sets a function that dgpml_solver_advance() calls after each step. If it returns non-zero, the
 * call returns DGPML_STOPPED. Advancing to the same `t_end` again resumes the run bit for bit. */
DGPML_API dgpml_status dgpml_solver_set_progress(dgpml_solver *solver, dgpml_progress_fn fn,
                                                 void *user);

#ifdef __cplusplus
}
#endif

#endif
