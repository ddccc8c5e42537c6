/* Applies the operator to the whole mesh, a sequence of stages at a time. */
#ifndef DGPML_SPACE_STAGES_H
#define DGPML_SPACE_STAGES_H

#include "space/forcing.h"
#include "space/points.h"

/* to = STATE + step (L from + sources). */
typedef struct {
    double step;
    state_buffer from, to;
    bool from_zero;               /* leaves out the term STATE */
    bool local;                   /* leaves out the fluxes */
    const double *sample_weights; /* of the spread forcing */
} operator_stage;

typedef struct {
    int count;
    const operator_stage *stages; /* each reads what the one before it wrote */
    const point_set *sources;
    const double *source_values; /* [source][stage] */
    const spread_forcing *forcing;
    const point_set *receivers; /* may be NULL */
    double *readings;           /* [tap][the first stage's input, then each stage's output] */
} stage_sequence;

/* Collective. Returns false if the last stage left a value on any rank that is not finite, or if
 * the network failed. */
bool dgpml_run_stages(space *s, const stage_sequence *sequence);

#endif
