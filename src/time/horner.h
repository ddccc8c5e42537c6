/* A time integrator as a list of stages. For a linear operator each but the leapfrog is a
 * polynomial, evaluated by Horner's rule. */
#ifndef DGPML_TIME_HORNER_H
#define DGPML_TIME_HORNER_H

#include "equations/stage_part.h"

#include <dgpml/solver.h>
#include <stdbool.h>

enum { MAX_ORDER = 16, MAX_STAGES = 32, MAX_SAMPLES = 8, LEAPFROG_SUBSTEPS = 15 };

/* With z = dt L, a stage computes y <- q + fraction (z y + dt f), starting from y = q. One that
 * commits stores its result as the new q, so a scheme can be a product of polynomials. */
typedef struct {
    double fraction;
    bool commits;
    bool local; /* L without its fluxes */
    /* For a half of the leapfrog, in steps: see kernel_stage, and when it takes its sources. */
    stage_part part;
    double implicit, time;
    double penalty; /* a factor of the flux's dissipation */
} scheme_stage;

typedef struct {
    dgpml_integrator integrator;
    int order;
    int stages;
    scheme_stage stage[MAX_STAGES];

    /* The value after m stages is sum_k polynomial[m][k] z^k q. With the source's derivatives as
     * extra unknowns, stage m therefore takes f = sum_k polynomial[m][k] dt^k g^(k)(t). */
    double polynomial[MAX_STAGES + 1][MAX_STAGES + 1];

    /* Or it takes f = sum_i sample_weight[m][i] g(t + sample_time[i] dt). */
    int samples;
    double sample_time[MAX_SAMPLES];
    double sample_weight[MAX_STAGES][MAX_SAMPLES];

    /* Whether the stages are the polynomials above, in the whole operator and with the source's
     * exact derivatives. Only then do they also tell the solution within the step. */
    bool is_series;

    /* The solution at t + theta dt is sum_m sum_k dense[k][m] theta^k (the value after m stages).
     */
    double dense[MAX_ORDER + 1][MAX_STAGES + 1];
} time_scheme;

static inline bool is_leapfrog(const time_scheme *scheme) {
    return scheme->integrator == DGPML_LEAPFROG;
}

#endif
