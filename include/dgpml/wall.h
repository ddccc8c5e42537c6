/** @file
 * Walls whose impedance depends on frequency, for acoustic solvers.
 *
 * A wall reacts locally: at each point, the pressure is its impedance times the velocity into it.
 * Impedances are in units of rho c of the fluid at the wall, and frequencies in cycles per time.
 * Waves go as exp(+i 2 pi f t), so a mass has a positive reactance and a spring a negative one. In
 * a lossy fluid, c is the speed at infinite frequency.
 *
 * A table is fitted by at most 12 masses and springs with resistances. None can give back more than
 * it took, so energy cannot grow. */
#ifndef DGPML_WALL_H
#define DGPML_WALL_H

#include <dgpml/solver.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A fitted wall. It never changes, so threads may share it. */
typedef struct dgpml_wall dgpml_wall;

/** The sound for which an absorption coefficient holds. */
typedef enum dgpml_incidence {
    DGPML_NORMAL_INCIDENCE, /**< Head on, as in an impedance tube. */
    /** From all directions alike, as in a reverberation room. No wall that reacts locally absorbs
     * more than 0.951 of that. */
    DGPML_RANDOM_INCIDENCE
} dgpml_incidence;

/** What the fit came to. Set `size` before asking for it. */
typedef struct dgpml_wall_info {
    size_t size;   /**< `sizeof(dgpml_wall_info)`. */
    size_t states; /**< Variables at each point of the wall; 0 if it is a plain resistance. */
    double error;  /**< The largest in the table, as `tolerance` measures it. */
} dgpml_wall_info;

/** Fits a wall to impedances at `count` rising `frequencies`, which span at most six decades. No
 * `resistance` may be negative. `reactance` may be NULL, which means 0.
 *
 * `tolerance`, from 1e-6 to 1, bounds the relative error of the admittance at these
 * frequencies, and with it the error of the reflection coefficient at any angle; 0 means 0.01. A
 * table that cannot be fitted so well is refused, with the error that was reached. Frequencies
 * beyond those that the mesh resolves shorten the step, so leave them out. */
DGPML_API dgpml_status dgpml_wall_create_impedance(size_t count, const double *frequencies,
                                                   const double *resistance,
                                                   const double *reactance, double tolerance,
                                                   dgpml_wall **out);

/** The same for the shares of energy that are absorbed, from 0 to 1. `tolerance` is relative to
 * each, or to 0.01 if that is more. They leave the phase open: the fit starts from a rigid wall,
 * and keeps the admittance as nearly real as causality and the fewest states allow. */
DGPML_API dgpml_status dgpml_wall_create_absorption(size_t count, const double *frequencies,
                                                    const double *absorption,
                                                    dgpml_incidence incidence, double tolerance,
                                                    dgpml_wall **out);

/** Frees the wall. NULL is fine. */
DGPML_API void dgpml_wall_destroy(dgpml_wall *wall);

/** Fills the first `info->size` bytes of `info`. */
DGPML_API dgpml_status dgpml_wall_get_info(const dgpml_wall *wall, dgpml_wall_info *info);

/** Gives the fitted wall's reflection coefficient of pressure, for a plane wave of a positive
 * `frequency` at `angle` radians from the normal, from 0 to pi / 2. */
DGPML_API dgpml_status dgpml_wall_reflection(const dgpml_wall *wall, double frequency, double angle,
                                             double *real_part, double *imaginary_part);

/** Puts a copy of `wall`, at rest, on `sides`. A later wall or reflection coefficient replaces it.
 * Either call may change the stable step and the length of the state vector. That ends with the
 * states of the walls, in units of pressure: side by side, element by element, point by point.
 * Their energy counts in dgpml_solver_energy().
 *
 * Other equations are refused (DGPML_ERR_UNSUPPORTED). So is a wall with states together with
 * DGPML_LEAPFROG, or with an exterior field or a layer on the same side. It may run into the layers
 * of other sides. */
DGPML_API dgpml_status dgpml_solver_set_wall(dgpml_solver *solver, unsigned sides,
                                             const dgpml_wall *wall);

/** The same at those points of `sides` where `fn` gives a finite value other than 0. The others
 * keep what they have, so one call after another lays doors and windows on a wall. `user` need
 * only outlive the call. */
DGPML_API dgpml_status dgpml_solver_set_wall_where(dgpml_solver *solver, unsigned sides,
                                                   const dgpml_wall *wall, dgpml_point_fn fn,
                                                   void *user);

#ifdef __cplusplus
}
#endif

#endif
