/** @file
 * Isotropic elastic waves, in solids and in the fluids next to them:
 *
 *     rho dv/dt = div sigma + f,      d sigma/dt = lambda (div v) I + mu (grad v + grad v^T).
 *
 * A solver that is given one of these materials solves them, in 2D as plane strain (P-SV). Its
 * fields are the velocity, the stress and the pressure, which is minus the mean of the `dim` normal
 * stresses. A reflection coefficient of -1 is a free side, +1 a clamped one, and 0 absorbs.
 *
 * `speed` is that of P waves. `shear_speed` is 0 in a fluid, and otherwise less than sqrt(3) / 2
 * of it. Elements without shear run the acoustic kernel. They slide along solid ones, exactly so
 * where the two meet on a face. The materials are otherwise those of dgpml/material.h.
 *
 * Refused with DGPML_ERR_UNSUPPORTED are Radau nodes, the BLAS kernel, a stabilization other than 1
 * and exterior fields. */
#ifndef DGPML_ELASTIC_H
#define DGPML_ELASTIC_H

#include <dgpml/solver.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A dgpml_material_fn that also gives the speed of shear waves. */
typedef int (*dgpml_elastic_fn)(const double *x, const double *centre, double *density,
                                double *speed, double *shear_speed, void *user);

/** A dgpml_window_fn that also gives the speed of shear waves. */
typedef int (*dgpml_elastic_window_fn)(const size_t *first, const size_t *count, void *density,
                                       void *speed, void *shear_speed, void *user);

/** Creates an elastic medium that is the same everywhere. */
DGPML_API dgpml_status dgpml_material_create_elastic_uniform(double density, double speed,
                                                             double shear_speed,
                                                             dgpml_material **out);

/** Creates an elastic medium from a function, like dgpml_material_create_function(). */
DGPML_API dgpml_status dgpml_material_create_elastic_function(dgpml_elastic_fn fn, void *user,
                                                              dgpml_material **out);

/** Creates an elastic medium from arrays, like dgpml_material_create_grid(). `density` may be NULL.
 * The rules that average give Backus's medium, which is anisotropic in fine layers. */
DGPML_API dgpml_status dgpml_material_create_elastic_grid(const dgpml_grid *grid,
                                                          const void *density, const void *speed,
                                                          const void *shear_speed,
                                                          dgpml_material **out);

/** Creates an elastic medium that is never held whole, like dgpml_material_create_windowed(). */
DGPML_API dgpml_status dgpml_material_create_elastic_windowed(const dgpml_grid *grid,
                                                              dgpml_elastic_window_fn fn,
                                                              void *user, dgpml_material **out);

/** Adds a moment tensor whose rate is `moment` g(t): d sigma/dt loses `moment` g(t) delta(x - `x`).
 * `moment` holds Mxx, Myy, Mxy in 2D, and Mxx, Myy, Mzz, Mxy, Mxz, Myz in 3D. The identity is an
 * explosion. A fluid takes only its multiples, and so does an acoustic solver. */
DGPML_API dgpml_status dgpml_solver_add_moment(dgpml_solver *solver, const double *x,
                                               const dgpml_wavelet *wavelet, const double *moment);

#ifdef __cplusplus
}
#endif

#endif
