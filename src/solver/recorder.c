/* Records seismograms. */
#include "solver/solver.h"

#include <dgpml/recorder.h>
#include <float.h>
#include <stdlib.h>
#include <string.h>

/* Times this close count as one: 3 * 0.1 exceeds 0.3, and a host may have summed its steps. */
static double slack(const seismograms *rec, double t) {
    return 1e-9 * rec->interval + 4 * DBL_EPSILON * fabs(t);
}

/* The number of samples up to time t, which may be too large for an integer. */
static double samples_until(const seismograms *rec, double t) {
    return fmax(floor((t - rec->start + slack(rec, t)) / rec->interval) + 1, 0);
}

static double sample_time(const seismograms *rec, size_t sample) {
    return rec->start + (double)sample * rec->interval;
}

static double *sample_row(const seismograms *rec, size_t sample) {
    return rec->values + sample * rec->receivers;
}

static dgpml_status reserve(seismograms *rec, double samples) {
    if (samples <= (double)rec->capacity)
        return DGPML_OK;
    const size_t row_bytes = rec->receivers * sizeof *rec->values;
    TRY(dgpml_check_memory("a recording", samples * (double)row_bytes));
    double *values = dgpml_grow(rec->values, &rec->capacity, (size_t)samples, row_bytes);
    if (!values)
        return DGPML_ERR_MEMORY;
    rec->values = values;
    return DGPML_OK;
}

dgpml_status dgpml_recorder_reserve(recorder *r, double t, bool *due) {
    for (size_t i = 0; i < r->count; i++) {
        seismograms *rec = &r->recordings[i];
        /* Without steps, a recording that has only its first sample starts anew. */
        if (!due && rec->samples == 1)
            continue;
        const double samples = samples_until(rec, t);
        TRY(reserve(rec, samples));
        if (due && samples > (double)rec->samples)
            *due = true;
    }
    return DGPML_OK;
}

void dgpml_recorder_take_step(recorder *r, const time_scheme *scheme, double t0, double t1) {
    const size_t columns = (size_t)scheme->stages + 1;
    for (size_t i = 0; i < r->count; i++) {
        seismograms *rec = &r->recordings[i];
        for (const size_t end = (size_t)samples_until(rec, t1); rec->samples < end;
             rec->samples++) {
            double weight[MAX_STAGES + 1];
            const double theta = (sample_time(rec, rec->samples) - t0) / (t1 - t0);
            dgpml_scheme_dense_weights(scheme, fmin(fmax(theta, 0), 1), weight);
            double *row = memset(sample_row(rec, rec->samples), 0, rec->receivers * sizeof *row);
            for (size_t k = rec->first_tap; k < rec->end_tap; k++) {
                /* The weights sum to 1. Differences keep their own rounding from mattering. */
                const double *reading = r->readings + k * columns;
                double change = 0;
                for (size_t m = 1; m < columns; m++)
                    change += weight[m] * (reading[m] - reading[0]);
                row[r->points.taps[k].point - rec->first_point] += reading[0] + change;
            }
        }
    }
}

static void sample_state(const recorder *r, const seismograms *rec, const space *s, size_t sample) {
    double *row = memset(sample_row(rec, sample), 0, rec->receivers * sizeof *row);
    for (size_t k = rec->first_tap; k < rec->end_tap; k++)
        row[r->points.taps[k].point - rec->first_point] += dgpml_tap_value(s, &r->points.taps[k]);
}

void dgpml_recorder_follow(recorder *r, const space *s, double t) {
    for (size_t i = 0; i < r->count; i++) {
        seismograms *rec = &r->recordings[i];
        if (rec->samples == 1 || samples_until(rec, t) == 0)
            rec->start = t;
        const size_t samples = (size_t)samples_until(rec, t);
        for (size_t k = rec->samples * rec->receivers; k < samples * rec->receivers; k++)
            rec->values[k] = NAN;
        rec->samples = samples;
        if (t - sample_time(rec, samples - 1) <= slack(rec, t))
            sample_state(r, rec, s, samples - 1);
    }
}

void dgpml_recorder_rewind(recorder *r, double t) {
    for (size_t i = 0; i < r->count; i++) {
        seismograms *rec = &r->recordings[i];
        rec->samples =
            t > rec->start ? (size_t)fmin(samples_until(rec, t), (double)rec->samples) : 1;
    }
}

void dgpml_recorder_hold(recorder *r, const space *s) {
    for (size_t k = 0; k < r->points.tap_count; k++)
        r->readings[k] = dgpml_tap_value(s, &r->points.taps[k]);
}

void dgpml_recorder_correct(recorder *r, const space *s, double t0, double t1) {
    for (size_t i = 0; i < r->count; i++) {
        const seismograms *rec = &r->recordings[i];
        for (size_t k = rec->first_tap; k < rec->end_tap; k++) {
            const point_tap *tap = &r->points.taps[k];
            const double drift = (dgpml_tap_value(s, tap) - r->readings[k]) / (t1 - t0);
            for (size_t sample = (size_t)samples_until(rec, t0); sample < rec->samples; sample++)
                sample_row(rec, sample)[tap->point - rec->first_point] +=
                    drift * (sample_time(rec, sample) - t0);
        }
    }
}

dgpml_status dgpml_solver_clear_receivers(dgpml_solver *solver) {
    TRY(dgpml_check_between_steps(solver));
    dgpml_recorder_clear(&solver->recorder);
    return DGPML_OK;
}

void dgpml_recorder_clear(recorder *r) {
    for (size_t i = 0; i < r->count; i++)
        free(r->recordings[i].values);
    free(r->recordings);
    free(r->readings);
    dgpml_point_set_clear(&r->points);
    *r = (recorder){0};
}

static dgpml_status make_room(recorder *r, size_t taps) {
    seismograms *recordings =
        dgpml_grow(r->recordings, &r->capacity, r->count + 1, sizeof *recordings);
    if (!recordings)
        return DGPML_ERR_MEMORY;
    r->recordings = recordings;
    double *readings = dgpml_grow(r->readings, &r->reading_capacity, r->points.tap_count + taps,
                                  (MAX_STAGES + 1) * sizeof *readings);
    if (!readings)
        return DGPML_ERR_MEMORY;
    r->readings = readings;
    return DGPML_OK;
}

dgpml_status dgpml_solver_add_receivers(dgpml_solver *solver, dgpml_field field, size_t count,
                                        const double *points, double interval, size_t *recording) {
    TRY(dgpml_check_between_steps(solver));
    TRY(dgpml_check_field(solver, field));
    REQUIRE(points);
    REQUIRE(recording);
    if (count == 0)
        return FAIL(DGPML_ERR_ARGUMENT, "count is 0; a recording needs at least one receiver");
    TRY(dgpml_check_positive("interval", interval));
    TRY(dgpml_check_range("interval", interval, fmax(1e-120, 1e-12 * fabs(solver->time)), DBL_MAX));
    TRY(dgpml_points_check(&solver->space, count, points));
    recorder *r = &solver->recorder;
    TRY(make_room(r, dgpml_points_tap_count(&solver->space, count, points)));

    seismograms rec = {.first_point = r->points.points,
                       .receivers = count,
                       .first_tap = r->points.tap_count,
                       .start = solver->time,
                       .interval = interval,
                       .samples = 1};
    TRY(reserve(&rec, 1));
    const dgpml_status status =
        dgpml_point_set_add(&solver->space, &r->points, (int)field, count, points);
    if (status != DGPML_OK) {
        free(rec.values);
        return status;
    }
    rec.end_tap = r->points.tap_count;
    sample_state(r, &rec, &solver->space, 0);
    r->recordings[r->count] = rec;
    *recording = r->count++;
    return DGPML_OK;
}

static dgpml_status find_recording(const dgpml_solver *solver, size_t recording,
                                   const seismograms **rec) {
    if (!solver)
        return FAIL(DGPML_ERR_ARGUMENT, "solver is NULL");
    if (recording >= solver->recorder.count)
        return FAIL(DGPML_ERR_ARGUMENT, "recording is %zu; the solver has %zu recordings",
                    recording, solver->recorder.count);
    *rec = &solver->recorder.recordings[recording];
    return DGPML_OK;
}

dgpml_status dgpml_solver_recording_size(const dgpml_solver *solver, size_t recording,
                                         size_t *receivers, size_t *samples) {
    const seismograms *rec;
    TRY(find_recording(solver, recording, &rec));
    REQUIRE(receivers);
    REQUIRE(samples);
    *receivers = rec->receivers;
    *samples = rec->samples;
    return DGPML_OK;
}

dgpml_status dgpml_solver_get_recording(const dgpml_solver *solver, size_t recording, size_t count,
                                        double *values) {
    const seismograms *rec;
    TRY(find_recording(solver, recording, &rec));
    REQUIRE(values);
    TRY(dgpml_check_count("the recording", count, rec->receivers * rec->samples));
    for (size_t receiver = 0; receiver < rec->receivers; receiver++)
        for (size_t sample = 0; sample < rec->samples; sample++)
            *values++ = sample_row(rec, sample)[receiver];
    return DGPML_OK;
}
