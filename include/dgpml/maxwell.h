/** @file
 * Maxwell's equations:
 *
 *     epsilon dE/dt = curl H - sigma E - J,      mu dH/dt = -curl E.
 *
 * A solver that is given one of these materials solves them. Its fields are the three components of
 * E and of H, in 2D too, where nothing depends on z and both polarisations run side by side. The
 * reflection coefficient is that of the tangential E: -1 is a perfect conductor, +1 a magnetic
 * wall, and 0 absorbs.
 *
 * The permittivity epsilon and the permeability mu are absolute, and lie between 1e-60 and 1e60.
 * The conductivity sigma may be 0. The materials are otherwise those of dgpml/material.h.
 *
 * Refused with DGPML_ERR_UNSUPPORTED are Radau nodes, the BLAS kernel, a stabilization other than
 * 1, exterior fields and surveys. */
#ifndef DGPML_MAXWELL_H
#define DGPML_MAXWELL_H

#include <dgpml/solver.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Gives the medium at node `x` of the element centred at `centre`, as a dgpml_material_fn does. */
typedef int (*dgpml_maxwell_fn)(const double *x, const double *centre, double *permittivity,
                                double *permeability, double *conductivity, void *user);

/** Creates an electromagnetic medium that is the same everywhere. */
DGPML_API dgpml_status dgpml_material_create_maxwell_uniform(double permittivity,
                                                             double permeability,
                                                             double conductivity,
                                                             dgpml_material **out);

/** Creates an electromagnetic medium from a function, like dgpml_material_create_function(). */
DGPML_API dgpml_status dgpml_material_create_maxwell_function(dgpml_maxwell_fn fn, void *user,
                                                              dgpml_material **out);

/** Creates an electromagnetic medium from arrays, like dgpml_material_create_grid(). `conductivity`
 * may be NULL. */
DGPML_API dgpml_status dgpml_material_create_maxwell_grid(const dgpml_grid *grid,
                                                          const void *permittivity,
                                                          const void *permeability,
                                                          const void *conductivity,
                                                          dgpml_material **out);

/** Adds a Hertzian dipole, J = `current` g(t) delta(x - `x`). `current` has three components, in 2D
 * too, and is a current times a length. For a magnetic dipole, dgpml_solver_add_field_source()
 * drives H. */
DGPML_API dgpml_status dgpml_solver_add_dipole(dgpml_solver *solver, const double *x,
                                               const dgpml_wavelet *wavelet, const double *current);

#ifdef __cplusplus
}
#endif

#endif
