/* Writes a shot gather as SEG-Y revision 1. libsegyio packs the headers and the samples, but does
 * not write them, as it needs a file that it can open by name and seek in. */
#include "io/output/segy.h"

#include "base/check.h"
#include "base/memory.h"
#include "io/output/segy_geometry.h"

#include <dgpml/version.h>
#include <float.h>
#include <segyio/segy.h>
#include <stdlib.h>
#include <string.h>

enum { CARDS = 40, CARD_WIDTH = 80 };

typedef struct {
    int position;
    int32_t value;
} header_field;

/* In code page 037; what is not printable ASCII becomes a question mark. */
static char to_ebcdic(char c) {
    static const char from_space_on[] =
        "\x40\x5a\x7f\x7b\x5b\x6c\x50\x7d\x4d\x5d\x5c\x4e\x6b\x60\x4b\x61"
        "\xf0\xf1\xf2\xf3\xf4\xf5\xf6\xf7\xf8\xf9\x7a\x5e\x4c\x7e\x6e\x6f"
        "\x7c\xc1\xc2\xc3\xc4\xc5\xc6\xc7\xc8\xc9\xd1\xd2\xd3\xd4\xd5\xd6"
        "\xd7\xd8\xd9\xe2\xe3\xe4\xe5\xe6\xe7\xe8\xe9\xba\xe0\xbb\xb0\x6d"
        "\x79\x81\x82\x83\x84\x85\x86\x87\x88\x89\x91\x92\x93\x94\x95\x96"
        "\x97\x98\x99\xa2\xa3\xa4\xa5\xa6\xa7\xa8\xa9\xc0\x4f\xd0\xa1";
    return from_space_on[(is_control(c) || (unsigned char)c > '~' ? '?' : c) - ' '];
}

static int32_t microseconds_of(const dgpml_gather *gather) {
    return (int32_t)round(gather->interval * 1e6);
}

static dgpml_status put_text_header(output_file *file, const dgpml_gather *gather,
                                    const given_headers *given) {
    static const char origin[] = "Synthetic shot gather from dgpml " DGPML_VERSION_STRING;
    const char *const cards[CARDS] = {
        gather->title,
        origin,
        "Source x, y at bytes 73, 77; receiver x, y at 81, 85; their scalar at 71",
        "Source depth at 49; receiver elevation (minus depth) at 41; scalar at 69",
        given ? "Trace headers and the unit of length are those of the survey's file"
              : "Lengths in metres; the offset at 37 is rounded to whole metres",
        gather->surface_depth != 0
            ? "The source's depth counts from the surface, whose elevation is at 45"
            : NULL,
        [CARDS - 2] = "SEG Y REV1",
        "END TEXTUAL HEADER"};
    char text[SEGY_TEXT_HEADER_SIZE + 1];
    for (int i = 0; i < CARDS; i++)
        snprintf(text + i * CARD_WIDTH, CARD_WIDTH + 1, "C%2d %-76.76s", i + 1,
                 cards[i] ? cards[i] : "");
    for (char *c = text; *c; c++)
        *c = to_ebcdic(*c);
    return dgpml_io_put(file, SEGY_TEXT_HEADER_SIZE, text);
}

static dgpml_status put_binary_header(output_file *file, const dgpml_gather *gather,
                                      const given_headers *given) {
    const header_field fields[] = {
        {SEGY_BIN_TRACES, gather->receivers <= INT16_MAX ? (int32_t)gather->receivers : 0},
        {SEGY_BIN_INTERVAL, microseconds_of(gather)},
        {SEGY_BIN_SAMPLES, (int32_t)gather->samples},
        {SEGY_BIN_FORMAT, SEGY_IEEE_FLOAT_4_BYTE},
        {SEGY_BIN_ENSEMBLE_FOLD, 1},
        {SEGY_BIN_SORTING_CODE, 1}, /* as recorded */
        {SEGY_BIN_MEASUREMENT_SYSTEM, given && given->feet ? 2 : 1},
        {SEGY_BIN_TRACE_FLAG, 1}, /* of fixed length */
    };
    char header[SEGY_BINARY_HEADER_SIZE] = {0};
    for (size_t i = 0; i < sizeof fields / sizeof *fields; i++)
        segy_set_bfield(header, fields[i].position, fields[i].value);
    /* The major number is one byte. libsegyio takes the field as one or two, by its version. */
    header[SEGY_BIN_SEGY_REVISION - 1 - SEGY_TEXT_HEADER_SIZE] = 1;
    return dgpml_io_put(file, sizeof header, header);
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
    const int32_t ground = scaled(-gather->surface_depth, down);
    const header_field fields[] = {
        {SEGY_TR_SEQ_LINE, trace + 1},
        {SEGY_TR_SEQ_FILE, trace + 1},
        {SEGY_TR_FIELD_RECORD, shot},
        {SEGY_TR_NUMBER_ORIG_FIELD, trace + 1},
        {SEGY_TR_ENERGY_SOURCE_POINT, shot},
        {SEGY_TR_TRACE_ID, 1}, /* seismic data */
        {SEGY_TR_OFFSET, scaled(dgpml_io_offset(gather, receiver), 1)},
        {SEGY_TR_RECV_GROUP_ELEV, scaled(-receiver[dim - 1], down)},
        {SEGY_TR_SOURCE_SURF_ELEV, ground},
        {SEGY_TR_SOURCE_DEPTH, scaled(source[dim - 1], down) + ground},
        {SEGY_TR_ELEV_SCALAR, scalar_of(down)},
        {SEGY_TR_SOURCE_GROUP_SCALAR, scalar_of(across)},
        {SEGY_TR_SOURCE_X, scaled(source[0], across)},
        {SEGY_TR_SOURCE_Y, dim == 3 ? scaled(source[1], across) : 0},
        {SEGY_TR_GROUP_X, scaled(receiver[0], across)},
        {SEGY_TR_GROUP_Y, dim == 3 ? scaled(receiver[1], across) : 0},
        {SEGY_TR_COORD_UNITS, 1}, /* lengths */
        {SEGY_TR_DELAY_REC_TIME, scaled(gather->start * 1e3, geometry->time_divisor)},
        {SEGY_TR_SCALAR_TRACE_HEADER, scalar_of(geometry->time_divisor)},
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

static dgpml_status put_all(output_file *file, const dgpml_gather *gather,
                            const given_headers *given, const double *values, float *trace) {
    segy_geometry geometry = {0};
    if (!given)
        TRY(dgpml_io_fit_segy(gather, &geometry));
    TRY(put_text_header(file, gather, given));
    TRY(put_binary_header(file, gather, given));
    for (int r = 0; r < (int)gather->receivers; r++) {
        char header[SEGY_TRACE_HEADER_SIZE] = {0};
        if (given)
            memcpy(header, given->of_receiver[r], sizeof header);
        else
            fill_trace_header(gather, &geometry, r, header);
        segy_set_field(header, SEGY_TR_SAMPLE_COUNT, (int32_t)gather->samples);
        segy_set_field(header, SEGY_TR_SAMPLE_INTER, microseconds_of(gather));
        TRY(fill_trace(gather->samples, values + (size_t)r * gather->samples, r, trace));
        TRY(dgpml_io_put(file, sizeof header, header));
        TRY(dgpml_io_put(file, gather->samples * sizeof *trace, trace));
    }
    return DGPML_OK;
}

dgpml_status dgpml_io_put_segy(output_file *file, const dgpml_gather *gather,
                               const given_headers *given, const double *values) {
    float *trace = dgpml_allocate(gather->samples, sizeof *trace);
    const dgpml_status status =
        trace ? put_all(file, gather, given, values, trace) : DGPML_ERR_MEMORY;
    free(trace);
    return status;
}

dgpml_status dgpml_io_check_segy(const dgpml_gather *gather) {
    segy_geometry geometry;
    return dgpml_io_fit_segy(gather, &geometry);
}

dgpml_status dgpml_io_check_segy_samples(const dgpml_gather *gather) {
    return dgpml_io_fit_segy_samples(gather);
}
