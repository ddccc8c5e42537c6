/* Saves and loads checkpoints. docs/restart.md states the format. */
#include "solver/checkpoint/fingerprint.h"
#include "solver/checkpoint/maps_stream.h"
#include "solver/checkpoint/state_stream.h"
#include "solver/checkpoint/wall_stream.h"
#include "space/fields/scale.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { FORMAT_VERSION = 1 };
static const char MAGIC[8] = "DGPMLCKP";

enum {
    VALUE_BYTES,
    TIME,
    UNITS,
    FINGERPRINT = UNITS + 3,
    HEADER_WORDS = FINGERPRINT + FINGERPRINT_WORDS
};

static void write_recording(byte_stream *stream, const dgpml_solver *solver, const seismograms *rec,
                            double *row) {
    uint64_t head[] = {word_of(rec->start), rec->samples};
    dgpml_stream_transfer(stream, 2, sizeof *head, head);
    for (size_t sample = 0; sample < rec->samples && stream->status == DGPML_OK; sample++) {
        dgpml_recorder_gather(&solver->recorder, &solver->space.block, rec, sample, row, 1);
        dgpml_stream_transfer(stream, rec->receivers, sizeof *row, row);
    }
}

static dgpml_status check_saving(const dgpml_solver *solver, dgpml_write_fn fn, const double *row) {
    if (!fn)
        return FAIL(DGPML_ERR_ARGUMENT, "fn is NULL");
    if (solver->overflowed)
        return FAIL(DGPML_ERR_UNSTABLE, "the state has overflowed, so it makes no checkpoint");
    if (solver->in_host_step)
        return FAIL(DGPML_ERR_STATE, "a checkpoint cannot be taken in the middle of a step");
    return row ? DGPML_OK : DGPML_ERR_MEMORY;
}

static void write_checkpoint(byte_stream *stream, const dgpml_solver *solver, double *row) {
    char magic[sizeof MAGIC];
    uint64_t version = FORMAT_VERSION;
    dgpml_stream_transfer(stream, sizeof magic, 1, memcpy(magic, MAGIC, sizeof magic));
    dgpml_stream_transfer(stream, 1, sizeof version, &version);

    const state_coding coding = dgpml_state_coding(&solver->space.fields);
    uint64_t header[HEADER_WORDS] = {real_size(coding.precision), word_of(solver->time)};
    memcpy(header + UNITS, coding.unit, sizeof coding.unit);
    dgpml_fingerprint_take(solver, header + FINGERPRINT);
    dgpml_stream_transfer(stream, HEADER_WORDS, sizeof *header, header);
    dgpml_stream_seal(stream);

    dgpml_stream_state(stream, &solver->space.fields, &solver->space.medium.layers, &coding);
    dgpml_stream_walls(stream, &solver->space.fields);
    for (size_t i = 0; i < solver->recorder.count; i++)
        write_recording(stream, solver, &solver->recorder.recordings[i], row);
    dgpml_stream_write_maps(stream, solver->maps);
    dgpml_stream_seal(stream);
}

dgpml_status dgpml_solver_save(const dgpml_solver *solver, dgpml_write_fn fn, void *user) {
    OWN_FLOAT_MODE;
    REQUIRE(solver);
    byte_stream stream;
    dgpml_stream_open(&stream, &solver->space.block.team, fn, NULL, user);
    double *row = dgpml_allocate(solver->recorder.points.points, sizeof *row);
    stream.status = agree(stream.team, check_saving(solver, fn, row), THIS_CALL);
    dgpml_solver_lend(solver);
    if (stream.status == DGPML_OK)
        write_checkpoint(&stream, solver, row);
    dgpml_solver_take_back(solver);
    free(row);
    return stream.status;
}

static dgpml_status refuse_content(const char *what) {
    return FAIL(DGPML_ERR_FORMAT, "the checkpoint is damaged: %s", what);
}

/* Every rank reads the same header, so all come to the same end. */
static dgpml_status read_header(byte_stream *stream, const dgpml_solver *solver, double *time,
                                state_coding *coding) {
    uint64_t magic, version, header[HEADER_WORDS];
    dgpml_stream_transfer(stream, sizeof magic, 1, &magic);
    TRY(stream->status);
    if (memcmp(&magic, MAGIC, sizeof MAGIC) != 0)
        return FAIL(DGPML_ERR_FORMAT, "this is no checkpoint: it does not start with DGPMLCKP");
    dgpml_stream_transfer(stream, 1, sizeof version, &version);
    TRY(stream->status);
    if (version != FORMAT_VERSION)
        return FAIL(version ? DGPML_ERR_UNSUPPORTED : DGPML_ERR_FORMAT,
                    "the checkpoint has format %" PRIu64 "; this release reads up to format %d",
                    version, FORMAT_VERSION);
    dgpml_stream_transfer(stream, HEADER_WORDS, sizeof *header, header);
    dgpml_stream_seal(stream);
    TRY(stream->status);

    *time = double_of(header[TIME]);
    coding->precision = header[VALUE_BYTES] == sizeof(float) ? DGPML_SINGLE : DGPML_DOUBLE;
    memcpy(coding->unit, header + UNITS, sizeof coding->unit);
    bool valid = isfinite(*time) && header[VALUE_BYTES] == real_size(coding->precision);
    for (int i = 0; i < 3; i++)
        valid &= isnormal(coding->unit[i]) && coding->unit[i] > 0;
    return valid ? dgpml_fingerprint_check(solver, header + FINGERPRINT)
                 : refuse_content("its time or its units are impossible");
}

/* A receiver's sample goes to the first of its taps. Memory is taken only as the samples arrive. */
static dgpml_status read_recording(byte_stream *stream, const tap_set *points, double time,
                                   double *row, seismograms *rec) {
    uint64_t head[2];
    dgpml_stream_transfer(stream, 2, sizeof *head, head);
    TRY(stream->status);
    rec->start = double_of(head[0]);
    if (!isfinite(rec->start) || head[1] == 0 ||
        !(fabs((double)head[1] - dgpml_samples_until(rec, time)) <= 1))
        return refuse_content("a recording does not end at its time");
    for (; rec->samples < head[1]; rec->samples++) {
        dgpml_stream_transfer(stream, rec->receivers, sizeof *row, row);
        TRY(stream->status);
        TRY(agree(stream->team, dgpml_samples_reserve(rec, (double)rec->samples + 1), THIS_CALL));
        for (size_t k = 0; k < columns_of(rec); k++) {
            const point_tap *tap = &points->taps[rec->first_tap + k];
            sample_row(rec, rec->samples)[k] = tap->part ? 0 : row[tap->point - rec->first_point];
        }
    }
    return DGPML_OK;
}

/* A state in double precision may lie beyond what single precision holds of the same unit. */
static dgpml_status check_largest(const field_store *fields, const state_coding *coding,
                                  double largest) {
    if (!isfinite(largest))
        return refuse_content("its state is not finite");
    const double least = coding->precision == DGPML_DOUBLE && largest > 0 ? 1e-28 : 0;
    if (fields->layout->precision == DGPML_SINGLE && !is_within(largest, least, FLT_MAX))
        return FAIL(DGPML_ERR_LIMIT,
                    "the checkpoint's field, of about %.0e, needs a solver in double precision",
                    largest * fields->unit.pressure);
    return DGPML_OK;
}

/* Reads into WORK and `loaded`, so that the solver changes only once all has proved sound. */
static dgpml_status read_checkpoint(byte_stream *stream, dgpml_solver *solver, field_store *fields,
                                    double *time, double *row, seismograms *loaded,
                                    peak_maps **maps) {
    state_coding coding;
    TRY(read_header(stream, solver, time, &coding));
    solver->space.fields.traces_match_state = false;
    if (fields->layout->precision == DGPML_SINGLE)
        fields->unit.pressure = dgpml_scale_unit_for(coding.unit[0]);
    double largest = dgpml_stream_state(stream, fields, &solver->space.medium.layers, &coding);
    const double in_walls = dgpml_stream_walls(stream, fields);
    largest = in_walls > largest || isnan(in_walls) ? in_walls : largest;
    fields->unit.in_use = largest > 0;
    for (size_t i = 0; i < solver->recorder.count; i++) {
        loaded[i] = solver->recorder.recordings[i];
        loaded[i].values = NULL;
        loaded[i].samples = loaded[i].capacity = 0;
        TRY(read_recording(stream, &solver->recorder.points, *time, row, &loaded[i]));
    }
    dgpml_stream_read_maps(stream, &solver->space.block, solver->maps, maps);
    dgpml_stream_seal(stream);
    TRY(stream->status);
    return check_largest(fields, &coding, largest);
}

static void adopt(dgpml_solver *solver, stored_units unit, double time, seismograms *loaded) {
    const aligned_block state = solver->space.fields.state[WORK];
    solver->space.fields.state[WORK] = solver->space.fields.state[STATE];
    solver->space.fields.state[STATE] = state;
    double **walls = solver->space.fields.walls.state, *loaded_walls = walls[WORK];
    walls[WORK] = walls[STATE];
    walls[STATE] = loaded_walls;
    for (size_t i = 0; i < solver->recorder.count; i++) {
        const seismograms old = solver->recorder.recordings[i];
        solver->recorder.recordings[i] = loaded[i];
        loaded[i] = old;
    }
    solver->space.fields.unit = unit;
    solver->time = time;
    solver->overflowed = false;
    dgpml_growth_restart(&solver->growth);
}

dgpml_status dgpml_solver_load(dgpml_solver *solver, dgpml_read_fn fn, void *user) {
    OWN_FLOAT_MODE;
    TRY(dgpml_check_between_steps(solver));
    byte_stream stream;
    dgpml_stream_open(&stream, &solver->space.block.team, NULL, fn, user);
    double *row = dgpml_allocate(solver->recorder.points.points, sizeof *row), time = 0;
    seismograms *loaded = dgpml_allocate(solver->recorder.count, sizeof *loaded);
    dgpml_status status = row && loaded ? DGPML_OK : DGPML_ERR_MEMORY;
    if (!fn)
        status = FAIL(DGPML_ERR_ARGUMENT, "fn is NULL");
    status = agree(stream.team, status, THIS_CALL);
    field_store incoming = solver->space.fields; /* the same buffers, under the checkpoint's unit */
    peak_maps *maps = NULL;
    dgpml_solver_lend(solver);
    if (status == DGPML_OK)
        status = read_checkpoint(&stream, solver, &incoming, &time, row, loaded, &maps);
    dgpml_solver_take_back(solver);
    if (status == DGPML_OK)
        adopt(solver, incoming.unit, time, loaded);
    if (status == DGPML_OK && maps)
        dgpml_maps_exchange(solver->maps, maps);
    dgpml_maps_destroy(maps);
    for (size_t i = 0; loaded && i < solver->recorder.count; i++)
        free(loaded[i].values);
    free(loaded);
    free(row);
    return status;
}
