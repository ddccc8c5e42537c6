/* Turns the integers of trace headers into metres and seconds. */
#include "io/geometry/headers.h"

#include "base/error.h"
#include "base/memory.h"
#include "io/traces/traces.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* SU shares only so many of a header's bytes with SEG-Y. */
enum { COMMON_BYTES = 180 };

static const double FOOT = 0.3048;

/* A negative scalar divides, and 0 stands for 1. */
static double scaled(const trace_header *h, double value, int scalar_position) {
    const int scalar = dgpml_io_trace_field(h, scalar_position);
    return scalar < 0 ? value / -scalar : scalar > 0 ? value * scalar : value;
}

/* Time breaks, upholes, sweeps, gun signatures and the signals of a vibrator. */
static bool is_auxiliary(const trace_header *h) {
    const int kind = dgpml_io_trace_field(h, SEGY_TR_TRACE_ID);
    return (kind >= 4 && kind <= 10) || (kind >= 18 && kind <= 22);
}

/* Revision 0 leaves the scalar of times unassigned, so only a power of ten counts. */
static double delay_of(const trace_header *h) {
    const double delay = dgpml_io_trace_field(h, SEGY_TR_DELAY_REC_TIME);
    for (int power = 10; power <= 10000; power *= 10)
        if (abs(dgpml_io_trace_field(h, SEGY_TR_SCALAR_TRACE_HEADER)) == power)
            return scaled(h, delay, SEGY_TR_SCALAR_TRACE_HEADER) / 1e3;
    return delay / 1e3;
}

static survey_trace trace_of(const trace_header *h, int index, double unit) {
    static const int sources[] = {SEGY_TR_SOURCE_X, SEGY_TR_SOURCE_Y};
    static const int receivers[] = {SEGY_TR_GROUP_X, SEGY_TR_GROUP_Y};
    const int across = SEGY_TR_SOURCE_GROUP_SCALAR, down = SEGY_TR_ELEV_SCALAR;
    const int kind = dgpml_io_trace_field(h, SEGY_TR_TRACE_ID);
    survey_trace t = {.start = delay_of(h),
                      .record = dgpml_io_trace_field(h, SEGY_TR_FIELD_RECORD),
                      .index = index,
                      .dead = kind == 2 || kind == 3}; /* the latter is a dummy */
    for (int a = 0; a < 2; a++) {
        t.source[a] = unit * scaled(h, dgpml_io_trace_field(h, sources[a]), across);
        t.receiver[a] = unit * scaled(h, dgpml_io_trace_field(h, receivers[a]), across);
    }
    const double surface = dgpml_io_trace_field(h, SEGY_TR_SOURCE_SURF_ELEV);
    t.source[2] = unit * scaled(h, dgpml_io_trace_field(h, SEGY_TR_SOURCE_DEPTH) - surface, down);
    t.receiver[2] = unit * scaled(h, 0.0 - dgpml_io_trace_field(h, SEGY_TR_RECV_GROUP_ELEV), down);
    return t;
}

static dgpml_status check_units(const trace_file *file, const trace_header *h, int index) {
    const int units = dgpml_io_trace_field(h, SEGY_TR_COORD_UNITS);
    if (units >= 2 && units <= 4)
        return FAIL(DGPML_ERR_UNSUPPORTED,
                    "trace %d of %s has its coordinates in %s (byte 89); project them to metres",
                    index + 1, file->file->path, units == 2 ? "seconds of arc" : "degrees");
    return DGPML_OK;
}

/* Zero is a position too, so only the offsets can tell that coordinates were never filled in. */
static dgpml_status check_filled(const char *path, const dgpml_geometry *g, double unit) {
    bool sources = false, receivers = false, contradicted = false;
    for (const survey_trace *t = g->traces; t < g->traces + g->info.traces; t++) {
        trace_header h;
        memcpy(h.bytes, g->headers[t->index], sizeof h.bytes);
        const double offset = fabs((double)dgpml_io_trace_field(&h, SEGY_TR_OFFSET));
        const double apart =
            hypot(t->receiver[0] - t->source[0], t->receiver[1] - t->source[1]) / unit;
        const double scaled_offset = scaled(&h, offset, SEGY_TR_SOURCE_GROUP_SCALAR);
        sources |= t->source[0] != 0 || t->source[1] != 0;
        receivers |= t->receiver[0] != 0 || t->receiver[1] != 0;
        contradicted |=
            offset != 0 && fmin(fabs(offset - apart), fabs(scaled_offset - apart)) > 2 + apart / 10;
    }
    if (contradicted && !(sources && receivers))
        return FAIL(DGPML_ERR_FORMAT, "%s has offsets, but no coordinates of its %s", path,
                    receivers ? "sources (bytes 73 and 77)" : "receivers (bytes 81 and 85)");
    for (const survey_trace *t = g->traces; t < g->traces + g->info.traces; t++)
        if (sources || receivers || t->source[2] != 0 || t->receiver[2] != 0)
            return DGPML_OK;
    return FAIL(DGPML_ERR_FORMAT, "the trace headers of %s hold no positions", path);
}

static dgpml_status note_positions(dgpml_status status, dgpml_geometry *g) {
    g->has_positions = g->has_positions && status == DGPML_OK;
    return g->may_lack_positions ? DGPML_OK : status;
}

static dgpml_status read_all(const trace_file *file, dgpml_geometry *g) {
    const char *path = file->file->path;
    if (file->interval <= 0)
        return FAIL(DGPML_ERR_FORMAT, "the headers of %s state no sample interval", path);
    g->samples = (size_t)file->samples;
    g->interval = file->interval / 1e6;
    g->feet = file->feet;
    g->stored = (dgpml_model_info){.encoding = file->encoding, .byte_order = file->byte_order};
    g->first_sample = file->first + file->headers;
    g->stride = file->stride;
    g->has_positions = true;
    const size_t count = (size_t)file->count;
    TRY(dgpml_check_memory("the trace headers",
                           (double)count * (sizeof *g->headers + sizeof *g->traces)));
    g->headers = dgpml_allocate(count, sizeof *g->headers);
    g->traces = dgpml_allocate(count, sizeof *g->traces);
    if (!g->headers || !g->traces)
        return DGPML_ERR_MEMORY;
    const double unit = g->feet ? FOOT : 1;
    for (int index = 0; index < file->count; index++) {
        trace_header h;
        TRY(dgpml_io_read_trace_header(file, index, &h));
        if (is_auxiliary(&h))
            continue;
        if (g->info.format == DGPML_FORMAT_SU)
            memset(h.bytes + COMMON_BYTES, 0, sizeof h.bytes - COMMON_BYTES);
        TRY(note_positions(check_units(file, &h, index), g));
        memcpy(g->headers[index], h.bytes, sizeof h.bytes);
        g->traces[g->info.traces++] = trace_of(&h, index, unit);
        g->coarsest = fmax(g->coarsest, scaled(&h, unit, SEGY_TR_SOURCE_GROUP_SCALAR));
    }
    if (g->info.traces == 0)
        return FAIL(DGPML_ERR_FORMAT, "%s has only auxiliary traces (byte 29)", path);
    return note_positions(check_filled(path, g, unit), g);
}

static dgpml_status open_either(const input_file *file, dgpml_byte_order su_order,
                                dgpml_format *format, trace_file *traces) {
    if (*format == DGPML_FORMAT_SEGY || *format == DGPML_FORMAT_SU)
        return dgpml_io_open_traces(file, *format, su_order, traces);
    char earlier[MESSAGE_SIZE], reason[MESSAGE_SIZE];
    snprintf(earlier, sizeof earlier, "%s", dgpml_last_error());
    *format = DGPML_FORMAT_SEGY;
    const dgpml_status status = dgpml_io_open_traces(file, *format, su_order, traces);
    if (status != DGPML_ERR_FORMAT)
        return status;
    snprintf(reason, sizeof reason, "%s", dgpml_last_error());
    *format = DGPML_FORMAT_SU;
    if (dgpml_io_open_traces(file, *format, su_order, traces) != DGPML_OK)
        return FAIL(status, "%s. Nor does it read as SU", reason);
    dgpml_set_last_error(earlier);
    return DGPML_OK;
}

dgpml_status dgpml_io_read_headers(const input_file *file, const dgpml_geometry_options *options,
                                   dgpml_geometry *geometry) {
    geometry->info.format = options->format ? options->format : dgpml_io_format_of_name(file->path);
    trace_file traces;
    TRY(open_either(file, options->byte_order, &geometry->info.format, &traces));
    const dgpml_status status = read_all(&traces, geometry);
    dgpml_io_close_traces(&traces);
    return status;
}
