/* Which fields a stage steps. */
#ifndef DGPML_EQUATIONS_STAGE_PART_H
#define DGPML_EQUATIONS_STAGE_PART_H

#include <stdbool.h>

/* The halves of the leapfrog are a kick of the velocity, and a drift of all else. */
typedef enum { ALL_FIELDS, KICK, DRIFT } stage_part;

static inline bool steps(stage_part part, bool like_velocity) {
    return part == ALL_FIELDS || (part == KICK) == like_velocity;
}

/* A trace is pressure p -+ velocity Z u. A flux takes its mean from the field with the weight 1,
 * and its penalty from the other, whose weight is the flux's dissipation. */
typedef struct {
    double pressure, velocity;
} trace_weights;

static inline trace_weights weights_read_by(stage_part part, double dissipation) {
    return (trace_weights){part == DRIFT ? dissipation : 1, part == KICK ? dissipation : 1};
}

#endif
