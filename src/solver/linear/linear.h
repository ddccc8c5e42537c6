/* The derivative of a solver's recordings with respect to its coefficients, and the transpose. */
#ifndef DGPML_SOLVER_LINEAR_LINEAR_H
#define DGPML_SOLVER_LINEAR_LINEAR_H

/* It runs the solver's point sources from rest, with the leapfrog, in `substeps` equal substeps.
 * Substep k kicks the velocity at the time k h, and then drifts the pressure at (k + 1/2) h. The
 * receivers are those of all the solver's recordings, in their order, and are read at the times k
 * h. The impedances of the fluxes and the damping of the layers count as fixed: see material_pins.
 *
 * All calls but the two for an element are collective, and give every rank all receivers. The
 * solver's progress function hears the share that is done, out of 1. Afterwards the solver is at
 * rest, and its recordings are untouched. */

#include <dgpml/solver.h>
#include <stdbool.h>

typedef struct {
    size_t substeps;
    double substep;       /* h, which has to be stable */
    size_t record_stride; /* receivers are read at the substeps that this divides */
    /* The same for the products of the two fields. With 1 the transpose is exact. Otherwise their
     * rate must exceed the sum of the highest frequencies in the two. */
    size_t sample_stride;
    double frequency; /* at which the layers' share of those products is to be most accurate */
    double memory;    /* bytes beside the solver's own, on each rank */
} linear_settings;

static inline size_t recorded_substeps(const linear_settings *s) {
    return (s->substeps + s->record_stride - 1) / s->record_stride;
}

typedef struct linear_run linear_run;

/* For a solver whose material had `pins.observed` set, whose walls all have r = 1 or -1, and whose
 * points touch no layer. It must outlive the run. */
dgpml_status dgpml_linear_create(dgpml_solver *solver, const linear_settings *settings,
                                 linear_run **out);
void dgpml_linear_destroy(linear_run *run);

/* Fills [receiver][recorded substep]. With `keeping` it prepares for one dgpml_linear_backward().
 */
dgpml_status dgpml_linear_forward(linear_run *run, bool keeping, double *recordings);

/* Gives the elements the gradient of the sum of `weights`, [receiver][substep], times what the
 * receivers would read at every substep. `source_gradient` may be NULL. It gets the gradient with
 * respect to the value, amplitude included, that each of the solver's source components has in each
 * substep, at that component's own time, as [component][substep]. */
dgpml_status dgpml_linear_backward(linear_run *run, const double *weights, double *source_gradient);

/* Fills [receiver][recorded substep] with the change that the elements' perturbations make. In
 * single precision those should be of about the size of the coefficients. */
dgpml_status dgpml_linear_born(linear_run *run, double *recordings);

/* An element's gradient or perturbation, in the host's units. `coefficients` is [node][coefficient]
 * as model/equation.h lists them for that element's equation, and unrelaxed. If the element
 * relaxes, `weights` is [node][mechanism][share] as in space/medium/relaxing.h. `element` counts in
 * the rank's block. Both are for every node, also in a uniform element. */
void dgpml_linear_get_gradient(const linear_run *run, size_t element, double *coefficients,
                               double *weights);
void dgpml_linear_set_perturbation(linear_run *run, size_t element, const double *coefficients,
                                   const double *weights);

/* What a run holds, and how many times on average it takes each substep of the forward field. */
double dgpml_linear_bytes(const linear_run *run);
double dgpml_linear_repeats(const linear_run *run);

/* The least `memory` that would do. */
double dgpml_linear_least_bytes(const linear_run *run);

#endif
