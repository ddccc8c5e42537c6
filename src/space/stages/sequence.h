/* What a step asks of the operator. */
#ifndef DGPML_SPACE_STAGES_SEQUENCE_H
#define DGPML_SPACE_STAGES_SEQUENCE_H

#include "space/fields/forcing.h"
#include "space/fields/taps.h"
#include "space/stages/observer.h"

/* to = STATE + step (L from + sources). A half of the leapfrog works on STATE alone. */
typedef struct {
    double step;
    double implicit; /* the part of the step over which a half damps the new values */
    double penalty;  /* its factor of the flux's dissipation */
    stage_part part;
    state_buffer from, to;
    bool from_zero;               /* leaves out the term STATE */
    bool local;                   /* leaves out the fluxes */
    const double *sample_weights; /* of the spread forcing */
} operator_stage;

typedef struct {
    int count;
    const operator_stage *stages; /* each reads what the one before it wrote */
    const tap_set *sources;
    const double *source_values; /* [source][stage] */
    bool joins_sources;          /* as dgpml_taps_join() does, which changes the rounding */
    const spread_forcing *forcing;
    const tap_set *receivers; /* may be NULL */
    double *readings;         /* [tap][the first stage's input, then each stage's output] */
    uint64_t wanted[2]; /* one bit for each of those that is read: of a pressure, of a velocity */
    stage_observer observer;
} stage_sequence;

#endif
