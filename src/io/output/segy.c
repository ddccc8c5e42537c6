/* Writes a shot gather as SEG-Y revision 1, through libsegyio. */
#include "io/segy.h"

#include "base/check.h"
#include "base/memory.h"
#include "io/output/segy_geometry.h"

#include <dgpml/version.h>
#include <float.h>
#include <segyio/segy.h>
#include <stdlib.h>

enum { CARDS = 40, CARD_WIDTH = 80, FIRST_TRACE = SEGY_TEXT_HEADER_SIZE + SEGY_BINARY_HEADER_SIZE };

typedef struct {
    int position;
    int32_t value;
} header_field;

static int write_text_header(segy_file *segy, const dgpml_gather *gather) {
    static const char origin[] = "Synthetic shot gather from dgpml " DGPML_VERSION_STRING;
    const char *const cards[CARDS] = {
        gather->title,
        origin,
        "Source x, y at bytes 73, 77; receiver x, y at 81, 85; their scalar at 71",
        "Source depth at 49; receiver elevation (minus depth) at 41; scalar at 69",
        "Lengths in metres; the offset at 37 is rounded to whole metres",
        [CARDS - 2] = "SEG Y REV1",
        "END TEXTUAL HEADER"};
    char text[SEGY_TEXT_HEADER_SIZE + 1];
    for (int i = 0; i < CARDS; i++)
        snprintf(text + i * CARD_WIDTH, CARD_WIDTH + 1, "C%2d %-76.76s", i + 1,
                 cards[i] ? cards[i] : "");
    for (char *c = text; *c; c++)
        if (is_control(*c) || (unsigned char)*c > '~')
            *c = '?';
    return segy_write_textheader(segy, 0, text);
}

static int write_binary_header(segy_file *segy, const dgpml_gather *gather,
                               const segy_geometry *geometry) {
    const header_field fields[] = {
        {SEGY_BIN_TRACES, gather->receivers <= INT16_MAX ? (int32_t)gather->receivers : 0},
        {SEGY_BIN_INTERVAL, geometry->microseconds},
        {SEGY_BIN_SAMPLES, (int32_t)gather->samples},
        {SEGY_BIN_FORMAT, SEGY_IEEE_FLOAT_4_BYTE},
        {SEGY_BIN_ENSEMBLE_FOLD, 1},
        {SEGY_BIN_SORTING_CODE, 1},       /* as recorded */
        {SEGY_BIN_MEASUREMENT_SYSTEM, 1}, /* metres */
        {SEGY_BIN_SEGY_REVISION, 0x0100},
        {SEGY_BIN_TRACE_FLAG, 1}, /* of fixed length */
    };
    char header[SEGY_BINARY_HEADER_SIZE] = {0};
    for (size_t i = 0; i < sizeof fields / sizeof *fields; i++)
        segy_set_bfield(header, fields[i].position, fields[i].value);
    return segy_write_binheader(segy, header);
}

static int32_t scaled(double value, int divisor) {
    return (int32_t)round(value * divisor);
}

/* A negative scalar divides. */
static int32_t scalar_of(int divisor) {
    return divisor == 1 ? 1 : -divisor;
}

static void fill_trace_header(const dgpml_gather *gather, const segy_geometry *geometry, int trace,
                              char *header) {
    const int dim = gather->dim, shot = gather->shot ? gather->shot : 1;
    const int across = geometry->horizontal_divisor, down = geometry->depth_divisor;
    const double *source = gather->source, *receiver = gather->points + (size_t)trace * (size_t)dim;
    const header_field fields[] = {
        {SEGY_TR_SEQ_LINE, trace + 1},
        {SEGY_TR_SEQ_FILE, trace + 1},
        {SEGY_TR_FIELD_RECORD, shot},
        {SEGY_TR_NUMBER_ORIG_FIELD, trace + 1},
        {SEGY_TR_ENERGY_SOURCE_POINT, shot},
        {SEGY_TR_TRACE_ID, 1}, /* seismic data */
        {SEGY_TR_OFFSET, scaled(dgpml_io_offset(gather, receiver), 1)},
        {SEGY_TR_RECV_GROUP_ELEV, scaled(-receiver[dim - 1], down)},
        {SEGY_TR_SOURCE_DEPTH, scaled(source[dim - 1], down)},
        {SEGY_TR_ELEV_SCALAR, scalar_of(down)},
        {SEGY_TR_SOURCE_GROUP_SCALAR, scalar_of(across)},
        {SEGY_TR_SOURCE_X, scaled(source[0], across)},
        {SEGY_TR_SOURCE_Y, dim == 3 ? scaled(source[1], across) : 0},
        {SEGY_TR_GROUP_X, scaled(receiver[0], across)},
        {SEGY_TR_GROUP_Y, dim == 3 ? scaled(receiver[1], across) : 0},
        {SEGY_TR_COORD_UNITS, 1}, /* lengths */
        {SEGY_TR_DELAY_REC_TIME, scaled(gather->start * 1e3, geometry->time_divisor)},
        {SEGY_TR_SCALAR_TRACE_HEADER, scalar_of(geometry->time_divisor)},
        {SEGY_TR_SAMPLE_COUNT, (int32_t)gather->samples},
        {SEGY_TR_SAMPLE_INTER, geometry->microseconds},
    };
    for (size_t i = 0; i < sizeof fields / sizeof *fields; i++)
        segy_set_field(header, fields[i].position, fields[i].value);
}

static dgpml_status fill_trace(size_t samples, const double *values, int receiver, float *trace) {
    for (size_t s = 0; s < samples; s++) {
        if (isfinite(values[s]) && fabs(values[s]) > FLT_MAX)
            return FAIL(DGPML_ERR_LIMIT,
                        "sample %zu of receiver %d is %g; SEG-Y holds up to 3.4e38", s, receiver,
                        values[s]);
        trace[s] = (float)values[s];
    }
    segy_from_native(SEGY_IEEE_FLOAT_4_BYTE, (long long)samples, trace);
    return DGPML_OK;
}

static dgpml_status write_all(segy_file *segy, const char *path, const dgpml_gather *gather,
                              const double *values, float *trace) {
    segy_geometry geometry;
    TRY(dgpml_io_fit_segy(gather, &geometry));
    if (write_text_header(segy, gather) || write_binary_header(segy, gather, &geometry))
        return FAIL_IO("write", path);
    const int bytes = segy_trace_bsize((int)gather->samples);
    for (int r = 0; r < (int)gather->receivers; r++) {
        char header[SEGY_TRACE_HEADER_SIZE] = {0};
        fill_trace_header(gather, &geometry, r, header);
        TRY(fill_trace(gather->samples, values + (size_t)r * gather->samples, r, trace));
        if (segy_write_traceheader(segy, r, header, FIRST_TRACE, bytes) ||
            segy_writetrace(segy, r, trace, FIRST_TRACE, bytes))
            return FAIL_IO("write", path);
    }
    return segy_flush(segy, false) ? FAIL_IO("write", path) : DGPML_OK;
}

dgpml_status dgpml_io_put_segy(output_file *file, const dgpml_gather *gather,
                               const double *values) {
    segy_file *segy = segy_open(file->working, "r+b");
    if (!segy)
        return FAIL_IO("write", file->path);
    float *trace = dgpml_allocate(gather->samples, sizeof *trace);
    const dgpml_status status =
        trace ? write_all(segy, file->path, gather, values, trace) : DGPML_ERR_MEMORY;
    free(trace);
    segy_close(segy);
    return status;
}
