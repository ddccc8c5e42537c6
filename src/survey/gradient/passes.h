/* The runs of one shot of a plan for gradients. They call nothing of the host's. All but Born's are
 * collective over the ranks that share the shot. */
#ifndef DGPML_SURVEY_GRADIENT_PASSES_H
#define DGPML_SURVEY_GRADIENT_PASSES_H

#include "survey/gradient/held.h"
#include "survey/run/crew.h"
#include "survey/run/timeline.h"

/* The arrays of a dgpml_parameters: the CHAIN_ARRAYS, and then this one. */
enum { WAVELET_ARRAY = CHAIN_ARRAYS, PARAMETER_ARRAYS };

typedef struct {
    const dgpml_plan *plan;
    transport team; /* lent */
    int threads;
    double memory, overhead;          /* for a shot, and what its linear run cannot have of that */
    double *arrays[PARAMETER_ARRAYS]; /* the host's gradient or perturbation */
} pass_terms;

typedef struct {
    shot_plan plan;
    const held_material *material;
    dgpml_solver *solver; /* one that is left from another shot is used again */
    timeline time;
    linear_run *run;
    double *gradient[PARAMETER_ARRAYS]; /* on the material's window, in the host's units */
} linear_shot;

/* With `keeping` it prepares for dgpml_pass_backward(). */
dgpml_status dgpml_pass_forward(const pass_terms *terms, linear_shot *shot, lane *l, bool keeping,
                                double *traces);

/* Fills `shot->gradient` from the `derivative` of a misfit with respect to the traces. */
dgpml_status dgpml_pass_backward(const pass_terms *terms, linear_shot *shot, lane *l,
                                 const double *derivative);

dgpml_status dgpml_pass_born(const pass_terms *terms, linear_shot *shot, lane *l, double *traces);

/* Frees all but the solver. */
void dgpml_pass_clear(linear_shot *shot);

#endif
