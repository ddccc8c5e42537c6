/* The public calls that add receivers and read their recordings. */
#include "solver/solver.h"

#include <dgpml/recorder.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>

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

static dgpml_status prepare(dgpml_solver *solver, dgpml_field field, size_t count,
                            const double *points, seismograms *rec) {
    TRY(dgpml_check_field(solver, field));
    rec->of_velocity = class_of_public(solver->space.layout.equation, field) == LIKE_VELOCITY;
    REQUIRE(points);
    if (count == 0)
        return FAIL(DGPML_ERR_ARGUMENT, "count is 0; a recording needs at least one receiver");
    TRY(dgpml_check_positive("interval", rec->interval));
    TRY(dgpml_check_range("interval", rec->interval, fmax(1e-120, 1e-12 * fabs(solver->time)),
                          DBL_MAX));
    TRY(dgpml_check_inside(&solver->space.block, count, points));
    recorder *r = &solver->recorder;
    const size_t taps = dgpml_tap_count(&solver->space.block, count, points);
    TRY(make_room(r, taps));
    TRY(dgpml_tap_set_reserve(&solver->space.layout, &r->points, taps));
    rec->first_point = r->points.points;
    rec->first_tap = r->points.tap_count;
    rec->end_tap = rec->first_tap + taps;
    return dgpml_samples_reserve(rec, 1);
}

dgpml_status dgpml_solver_add_receivers(dgpml_solver *solver, dgpml_field field, size_t count,
                                        const double *points, double interval, size_t *recording) {
    OWN_FLOAT_MODE;
    TRY(dgpml_check_between_steps(solver));
    seismograms rec = {
        .receivers = count, .start = solver->time, .interval = interval, .samples = 1};
    dgpml_status status =
        recording ? prepare(solver, field, count, points, &rec) : PRESENT(recording);
    const size_t coordinates = status == DGPML_OK ? count * (size_t)solver->space.block.dim : 0;
    status =
        agree(team_of(solver), status,
              with_array(team_of(solver), THIS_CALL_WITH(field, interval), coordinates, points));
    if (status != DGPML_OK) {
        free(rec.values);
        return status;
    }
    recorder *r = &solver->recorder;
    dgpml_tap_set_add(&solver->space.layout, &r->points, (point_role){field, false}, count, points);
    dgpml_recorder_sample(r, &rec, &solver->space.fields, 0);
    r->recordings[r->count] = rec;
    *recording = r->count++;
    return DGPML_OK;
}

dgpml_status dgpml_solver_clear_receivers(dgpml_solver *solver) {
    TRY(dgpml_check_between_steps(solver));
    TRY(agree(team_of(solver), DGPML_OK, THIS_CALL));
    dgpml_recorder_clear(&solver->recorder);
    return DGPML_OK;
}

static dgpml_status find_recording(const dgpml_solver *solver, size_t recording,
                                   const seismograms **rec) {
    REQUIRE(solver);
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

static dgpml_status check_copy(const dgpml_solver *solver, size_t recording, size_t count,
                               const double *values) {
    const seismograms *rec;
    TRY(find_recording(solver, recording, &rec));
    if (team_of(solver)->rank == 0)
        REQUIRE(values);
    return dgpml_check_count("the recording", count, rec->receivers * rec->samples);
}

dgpml_status dgpml_solver_get_recording(const dgpml_solver *solver, size_t recording, size_t count,
                                        double *values) {
    OWN_FLOAT_MODE;
    REQUIRE(solver);
    TRY(agree(team_of(solver), check_copy(solver, recording, count, values),
              THIS_CALL_WITH((double)recording)));
    const seismograms *rec = &solver->recorder.recordings[recording];
    for (size_t sample = 0; sample < rec->samples; sample++)
        dgpml_recorder_gather(&solver->recorder, &solver->space.block, rec, sample,
                              values ? values + sample : NULL, rec->samples);
    return DGPML_OK;
}
