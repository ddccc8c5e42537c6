/** @file
 * The function table, through which a host replaces parts of a solver. */
#ifndef DGPML_OPS_H
#define DGPML_OPS_H

#include <dgpml/solver.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The implementations behind five calls. Each entry takes the arguments of its public call, which
 * has checked the solver and the times, and the `user` of dgpml_solver_set_ops(). Its status is
 * passed on. It may use the solver and call the default entries. Its own public call gives
 * DGPML_ERR_STATE. */
typedef struct dgpml_ops {
    size_t size; /**< `sizeof(dgpml_ops)`. */

    /** Moves the state on by exactly `dt`, for instance with dgpml_solver_get_state(),
     * dgpml_solver_rhs() and dgpml_solver_set_state(). It may not step or advance through the
     * public calls, or change the recordings. The default does not use the table's `rhs`.
     *
     * Samples that fall within a host's step come from the built-in integrator run over the same
     * interval, corrected to end at the host's result. That step then costs about twice as much. */
    dgpml_status (*step)(dgpml_solver *solver, double dt, void *user);

    /** The default goes through the table's `stable_step` and `step`, and adds the progress
     * callback and the watch for growth. */
    dgpml_status (*advance)(dgpml_solver *solver, double t_end, void *user);

    /** Recordings do not go through this entry. */
    dgpml_status (*probe)(const dgpml_solver *solver, dgpml_field field, size_t count,
                          const double *points, double *values, void *user);

    /** The operator with its sources. */
    dgpml_status (*rhs)(dgpml_solver *solver, double t, size_t count, const double *q,
                        double *dq_dt, void *user);

    /** The default `advance` asks before every step. */
    dgpml_status (*stable_step)(const dgpml_solver *solver, double *dt, void *user);
} dgpml_ops;

/** Fills `ops`, whose `size` must be set, with the default entries. They ignore `user`. */
DGPML_API dgpml_status dgpml_ops_get_default(dgpml_ops *ops);

/** Installs a copy of `ops`. A NULL entry, or a NULL table, stands for the default. `user` must
 * live until the table is replaced or the solver is destroyed. */
DGPML_API dgpml_status dgpml_solver_set_ops(dgpml_solver *solver, const dgpml_ops *ops, void *user);

#ifdef __cplusplus
}
#endif

#endif
