/* Takes the samples of the recordings. */
#include "solver/parts/recorder.h"

#include "time/leapfrog.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Times this close count as one: 3 * 0.1 exceeds 0.3, and a host may have summed its steps. */
static double slack(const seismograms *rec, double t) {
    return 1e-9 * rec->interval + 4 * DBL_EPSILON * fabs(t);
}

double dgpml_samples_until(const seismograms *rec, double t) {
    return fmax(floor((t - rec->start + slack(rec, t)) / rec->interval) + 1, 0);
}

static double sample_time(const seismograms *rec, size_t sample) {
    return rec->start + (double)sample * rec->interval;
}

dgpml_status dgpml_samples_reserve(seismograms *rec, double samples) {
    if (samples <= (double)rec->capacity)
        return DGPML_OK;
    const size_t row_bytes = (columns_of(rec) ? columns_of(rec) : 1) * sizeof *rec->values;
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
        const double samples = dgpml_samples_until(rec, t);
        TRY(dgpml_samples_reserve(rec, samples));
        if (due && samples > (double)rec->samples)
            *due = true;
    }
    return DGPML_OK;
}

static void weigh_stages(const time_scheme *scheme, const seismograms *rec, size_t sample,
                         double t0, double t1, double *weight) {
    const double theta = fmin(fmax((sample_time(rec, sample) - t0) / (t1 - t0), 0), 1);
    if (is_leapfrog(scheme))
        dgpml_leapfrog_weights(theta, rec->of_velocity, weight);
    else
        dgpml_scheme_dense_weights(scheme, theta, weight);
}

void dgpml_recorder_list_needs(const recorder *r, const time_scheme *scheme, double t0, double t1,
                               uint64_t *wanted) {
    wanted[0] = wanted[1] = is_leapfrog(scheme) ? 1 : UINT64_MAX;
    for (const seismograms *rec = r->recordings;
         is_leapfrog(scheme) && rec < r->recordings + r->count; rec++) {
        for (size_t sample = rec->samples; (double)sample < dgpml_samples_until(rec, t1);
             sample++) {
            double weight[MAX_STAGES + 1];
            weigh_stages(scheme, rec, sample, t0, t1, weight);
            for (int m = 0; m <= scheme->stages; m++)
                wanted[rec->of_velocity] |= (uint64_t)(weight[m] != 0) << m;
        }
    }
}

void dgpml_recorder_take_step(recorder *r, const time_scheme *scheme, double t0, double t1) {
    const size_t columns = (size_t)scheme->stages + 1;
    for (size_t i = 0; i < r->count; i++) {
        seismograms *rec = &r->recordings[i];
        for (const size_t end = (size_t)dgpml_samples_until(rec, t1); rec->samples < end;
             rec->samples++) {
            double weight[MAX_STAGES + 1];
            weigh_stages(scheme, rec, rec->samples, t0, t1, weight);
            double *row = sample_row(rec, rec->samples);
            for (size_t k = rec->first_tap; k < rec->end_tap; k++) {
                /* The weights sum to 1. Differences keep their own rounding from mattering. */
                const double *reading = r->readings + k * columns;
                double change = 0;
                for (size_t m = 1; m < columns; m++)
                    change += weight[m] != 0 ? weight[m] * (reading[m] - reading[0]) : 0;
                row[k - rec->first_tap] = reading[0] + change;
            }
        }
    }
}

void dgpml_recorder_sample(const recorder *r, const seismograms *rec, const field_store *fields,
                           size_t sample) {
    for (size_t k = rec->first_tap; k < rec->end_tap; k++)
        sample_row(rec, sample)[k - rec->first_tap] = dgpml_tap_value(fields, &r->points.taps[k]);
}

void dgpml_recorder_gather(const recorder *r, const rank_block *block, const seismograms *rec,
                           size_t sample, double *values, size_t stride) {
    point_parts parts;
    memset(parts.of, 0, run_length(0, rec->receivers) * sizeof *parts.of);
    const double *row = sample_row(rec, sample);
    size_t k = rec->first_tap;
    for (size_t done = 0; done < rec->receivers; done += POINTS_AT_ONCE) {
        const size_t first = rec->first_point + done, count = run_length(done, rec->receivers);
        for (; k < rec->end_tap && r->points.taps[k].point < first + count; k++)
            parts.of[r->points.taps[k].point - first][r->points.taps[k].part] = *row++;
        dgpml_taps_sum(block, count, &parts, values ? values + done * stride : NULL, stride);
    }
}

void dgpml_recorder_follow(recorder *r, const field_store *fields, double t) {
    for (size_t i = 0; i < r->count; i++) {
        seismograms *rec = &r->recordings[i];
        if (rec->samples == 1 || dgpml_samples_until(rec, t) == 0)
            rec->start = t;
        const size_t samples = (size_t)dgpml_samples_until(rec, t);
        for (size_t k = rec->samples * columns_of(rec); k < samples * columns_of(rec); k++)
            rec->values[k] = NAN;
        rec->samples = samples;
        if (t - sample_time(rec, samples - 1) <= slack(rec, t))
            dgpml_recorder_sample(r, rec, fields, samples - 1);
    }
}

void dgpml_recorder_rewind(recorder *r, double t) {
    for (size_t i = 0; i < r->count; i++) {
        seismograms *rec = &r->recordings[i];
        rec->samples =
            t > rec->start ? (size_t)fmin(dgpml_samples_until(rec, t), (double)rec->samples) : 1;
    }
}

void dgpml_recorder_hold(recorder *r, const field_store *fields) {
    for (size_t k = 0; k < r->points.tap_count; k++)
        r->readings[k] = dgpml_tap_value(fields, &r->points.taps[k]);
}

void dgpml_recorder_correct(recorder *r, const field_store *fields, double t0, double t1) {
    for (size_t i = 0; i < r->count; i++) {
        const seismograms *rec = &r->recordings[i];
        for (size_t k = rec->first_tap; k < rec->end_tap; k++) {
            const point_tap *tap = &r->points.taps[k];
            const double drift = (dgpml_tap_value(fields, tap) - r->readings[k]) / (t1 - t0);
            for (size_t sample = (size_t)dgpml_samples_until(rec, t0); sample < rec->samples;
                 sample++)
                sample_row(rec, sample)[k - rec->first_tap] +=
                    drift * (sample_time(rec, sample) - t0);
        }
    }
}

void dgpml_recorder_clear(recorder *r) {
    for (size_t i = 0; i < r->count; i++)
        free(r->recordings[i].values);
    free(r->recordings);
    free(r->readings);
    dgpml_tap_set_clear(&r->points);
    *r = (recorder){0};
}
