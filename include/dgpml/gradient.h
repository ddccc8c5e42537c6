/** @file
 * The derivatives of a survey's gathers: the gradient of a misfit, and Born modelling.
 *
 * They need a plan of a survey with the option `gradient`. Such a plan holds the mesh, the step,
 * the layers and the relaxation rates fixed, so that its gathers are smooth in the material. A
 * material that has outgrown it gives DGPML_ERR_LIMIT. docs/gradients.md has the method. */
#ifndef DGPML_GRADIENT_H
#define DGPML_GRADIENT_H

#include <dgpml/survey.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A gradient or a perturbation, in the host's units. Zero it, then set `size`. Any array may be
 * NULL, and is then not wanted, or zero.
 *
 * The arrays of the material are `[x][y][z]` on the plan's grid, with depth fastest. That holds for
 * a uniform property too: the derivative with respect to its one value is their sum. */
typedef struct dgpml_parameters {
    size_t size;         /**< `sizeof(dgpml_parameters)`. */
    size_t count;        /**< Of each array of the material: the product of the plan's "shape". */
    double *speed;       /**< Of P waves. */
    double *density;     /**< At fixed speeds. */
    double *shear_speed; /**< Of an elastic material. A fluid stays one: there it counts as 0. */
    double *loss;        /**< Of a lossy material: Q or the absorption, as it was given. */
    double *shear_loss;  /**< Likewise. */
    /** The plan's "wavelet_count": that of the option `wavelet`, or else of a trace's samples. */
    size_t wavelet_count;
    /** For the values of that option, or else the Ricker wavelet's at the times of a trace. */
    double *wavelet;
    /** If 1, a gradient is added to the arrays. Runs of consecutive shots then give the bits of
     * one. */
    int accumulate;
    int reserved; /**< Must be 0. */
} dgpml_parameters;

/** Gets the `traces[field][receiver][sample]` of a shot, and gives their `misfit` and its
 * `derivative` with respect to each of them. Both start as 0. Returns 0 to go on. */
typedef int (*dgpml_misfit_fn)(size_t shot, size_t count, const double *traces, double *misfit,
                               double *derivative, void *user);

/** Runs `shots` shots from `first` on, and gives the sum of their misfits in `misfit` and its
 * gradient in the arrays of `gradient`. No bit depends on the threads or on the option `memory`.
 *
 * `fn` is called once for each shot, in their order, with the traces that dgpml_plan_shoot() gives.
 * If it fails, the status is DGPML_ERR_CALLBACK. `progress` may be NULL. Both get `user`, and are
 * called from the caller's thread. A run that ends early leaves the arrays undefined. */
DGPML_API dgpml_status dgpml_plan_gradient(const dgpml_plan *plan, const dgpml_material *material,
                                           size_t first, size_t shots, dgpml_misfit_fn fn,
                                           double *misfit, const dgpml_parameters *gradient,
                                           dgpml_plan_progress_fn progress, void *user);

/** Gives the change of the `gathers` of dgpml_plan_shoot() to first order in a `perturbation`,
 * whose arrays are only read. With the option `exact_gradient`, dgpml_plan_gradient() is its
 * transpose to rounding. `progress` may be NULL. */
DGPML_API dgpml_status dgpml_plan_born(const dgpml_plan *plan, const dgpml_material *material,
                                       const dgpml_parameters *perturbation, size_t first,
                                       size_t shots, size_t count, double *gathers,
                                       dgpml_plan_progress_fn progress, void *user);

/** Creates a plan that holds all the same fixed, but fires the wavelet `values`, which are as in
 * dgpml_parameters. Its gathers are linear in them; their band should be that of the plan's own.
 * `plan` must outlive it. */
DGPML_API dgpml_status dgpml_plan_create_for_wavelet(const dgpml_plan *plan, size_t count,
                                                     const double *values, dgpml_plan **out);

/** The misfit of least squares, for a dgpml_misfit_fn to call: half the sample interval times the
 * sum of (`traces` - `observed`)^2. `count` must be the shot's "gather_size".
 *
 * An observed trace that is all NaN or all 0 is dead, and adds nothing; `dead_traces` counts those.
 * Any other value that is not finite is refused with its trace. `derivative` may be NULL.
 * `dead_traces` may be NULL. */
DGPML_API dgpml_status dgpml_plan_least_squares(const dgpml_plan *plan, size_t shot, size_t count,
                                                const double *traces, const double *observed,
                                                double *misfit, double *derivative,
                                                size_t *dead_traces);

#ifdef __cplusplus
}
#endif

#endif
