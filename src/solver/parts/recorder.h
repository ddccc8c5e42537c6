/* A solver's recordings. */
#ifndef DGPML_SOLVER_PARTS_RECORDER_H
#define DGPML_SOLVER_PARTS_RECORDER_H

#include "space/fields/taps.h"
#include "time/scheme.h"

typedef struct {
    size_t first_point, receivers; /* its part of the recorder's points */
    size_t first_tap, end_tap;
    bool of_velocity;
    double start, interval;
    size_t samples, capacity;
    double *values; /* [sample][tap of this rank] */
} seismograms;

static inline size_t columns_of(const seismograms *rec) {
    return rec->end_tap - rec->first_tap;
}

static inline double *sample_row(const seismograms *rec, size_t sample) {
    return rec->values + sample * columns_of(rec);
}

/* The number of samples up to time t, which may be too large for an integer. */
double dgpml_samples_until(const seismograms *rec, double t);

dgpml_status dgpml_samples_reserve(seismograms *rec, double samples);

typedef struct {
    tap_set points;
    seismograms *recordings;
    size_t count, capacity;
    double *readings; /* [tap][stage value] of the step at hand */
    size_t reading_capacity;
} recorder;

void dgpml_recorder_clear(recorder *r);

/* Collective. One sample of all receivers, `stride` apart in `values`, which may be NULL. */
void dgpml_recorder_gather(const recorder *r, const rank_block *block, const seismograms *rec,
                           size_t sample, double *values, size_t stride);

/* Makes room for the samples up to time t, so that nothing can fail once the state has changed.
 * `due`, unless NULL, tells whether there are any. */
dgpml_status dgpml_recorder_reserve(recorder *r, double t, bool *due);

/* Marks the stage values that the samples of the step from t0 to t1 need, as in stage_sequence. */
void dgpml_recorder_list_needs(const recorder *r, const time_scheme *scheme, double t0, double t1,
                               uint64_t *wanted);

/* Takes the samples of the step from t0 to t1 from `readings`. */
void dgpml_recorder_take_step(recorder *r, const time_scheme *scheme, double t0, double t1);

/* Takes a sample from the present state. */
void dgpml_recorder_sample(const recorder *r, const seismograms *rec, const field_store *fields,
                           size_t sample);

/* Follows a state that the host has replaced, and which is now at time t. */
void dgpml_recorder_follow(recorder *r, const field_store *fields, double t);

/* Drops the samples after time t, except each recording's first. */
void dgpml_recorder_rewind(recorder *r, double t);

/* For samples from a rehearsal of the step from t0 to t1: notes where the rehearsal ended, and
 * later spreads the real step's difference from that over them. */
void dgpml_recorder_hold(recorder *r, const field_store *fields);
void dgpml_recorder_correct(recorder *r, const field_store *fields, double t0, double t1);

#endif
