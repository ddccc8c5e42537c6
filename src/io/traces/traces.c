/* Finds the length and the number of the traces of SEG-Y or SU. A layout counts only if it fits
 * both the file's size and the headers that it expects. */
#include "io/traces/traces.h"

#include "base/error.h"
#include "base/text/phrase.h"
#include "io/encoding.h"

#include <limits.h>
#include <string.h>

enum { SPOT_CHECKS = 1 << 12, HEADER = SEGY_TRACE_HEADER_SIZE };

/* Offsets in the first extension that revision 2 may put behind a trace's header. */
enum { EXTENSION_SAMPLES = 136, EXTENSION_HEADERS = 156, EXTENSION_NAME = 232 };

/* What a trace says of itself; 0 where it says nothing. */
typedef struct {
    uint32_t samples;
    int interval, extra_headers;
} trace_claim;

static dgpml_status refuse_cut_header(const trace_file *t, int index) {
    return FAIL(DGPML_ERR_FORMAT, "%s ends within the header of trace %d", t->file->path,
                index + 1);
}

static uint64_t offset_of(const trace_file *t, int index) {
    return t->first + (uint64_t)index * t->stride;
}

dgpml_status dgpml_io_read_trace_header(const trace_file *traces, int index, trace_header *header) {
    if (segy_traceheader(traces->segy, index, header->bytes, (long)traces->first,
                         (int)(traces->stride - HEADER)))
        return refuse_cut_header(traces, index);
    return DGPML_OK;
}

int32_t dgpml_io_trace_field(const trace_header *header, int position) {
    int32_t value = 0;
    segy_get_field(header->bytes, position, &value);
    return value;
}

static bool is_first_extension(const unsigned char *header) {
    return memcmp(header + EXTENSION_NAME, "SEG00001", 8) == 0 ||
           memcmp(header + EXTENSION_NAME, "\xe2\xc5\xc7\xf0\xf0\xf0\xf0\xf1", 8) == 0;
}

static dgpml_status read_claim(const trace_file *t, int index, trace_claim *claim) {
    unsigned char bytes[2 * HEADER] = {0};
    const unsigned char *extension = bytes + HEADER;
    const size_t count = t->headers > HEADER ? sizeof bytes : HEADER;
    const bool big = t->byte_order == DGPML_BIG_ENDIAN;
    if (offset_of(t, index) + count > t->file->bytes)
        return refuse_cut_header(t, index);
    TRY(dgpml_io_read_at(t->file, offset_of(t, index), count, bytes));
    *claim =
        (trace_claim){.samples = (uint32_t)unsigned_from(bytes + SEGY_TR_SAMPLE_COUNT - 1, 2, big),
                      .interval = (int)unsigned_from(bytes + SEGY_TR_SAMPLE_INTER - 1, 2, big)};
    if (is_first_extension(extension)) {
        const uint32_t samples = (uint32_t)unsigned_from(extension + EXTENSION_SAMPLES, 4, big);
        claim->samples = samples ? samples : claim->samples;
        claim->extra_headers = (int)unsigned_from(extension + EXTENSION_HEADERS, 2, big);
    }
    return DGPML_OK;
}

/* The bytes behind the last trace. */
static dgpml_status measure_trailer(const trace_file *t, const file_header *h, uint64_t *bytes) {
    const uint64_t room = t->file->bytes - t->first, record = SEGY_TEXT_HEADER_SIZE;
    if (h->trailers >= 0) {
        *bytes = (uint64_t)h->trailers * record;
        if (*bytes < room)
            return DGPML_OK;
        return FAIL(DGPML_ERR_FORMAT, "%s has no room for traces before its %s", t->file->path,
                    dgpml_counted((uintmax_t)h->trailers, "trailer record").text);
    }
    if (h->traces == 0)
        return FAIL(DGPML_ERR_UNSUPPORTED,
                    "%s states neither its number of traces (byte 3513) nor of trailer records "
                    "(byte 3529), so the end of its traces is unknown",
                    t->file->path);
    *bytes = h->traces <= room / t->stride ? (room - h->traces * t->stride) / record * record : 0;
    return DGPML_OK;
}

static dgpml_status count_traces(trace_file *t, const file_header *h) {
    const char *path = t->file->path;
    uint64_t trailer;
    TRY(measure_trailer(t, h, &trailer));
    const uint64_t count = (t->file->bytes - t->first - trailer + t->stride - 1) / t->stride;
    const uint64_t needed = t->first + count * t->stride + trailer;
    if (needed != t->file->bytes)
        return FAIL(DGPML_ERR_FORMAT,
                    "%s has %s, but %s of %s of %s need%s %ju; it is cut "
                    "short, or its traces differ in length",
                    path, dgpml_counted((uintmax_t)t->file->bytes, "byte").text,
                    dgpml_counted((uintmax_t)count, "trace").text,
                    dgpml_counted((uintmax_t)t->samples, "sample").text,
                    dgpml_encoding_name(t->encoding), count == 1 ? "s" : "", (uintmax_t)needed);
    if (h->traces != 0 && h->traces != count)
        return FAIL(DGPML_ERR_FORMAT, "%s has room for %s, but states %ju at byte 3513", path,
                    dgpml_counted((uintmax_t)count, "trace").text, (uintmax_t)h->traces);
    if (count > INT32_MAX)
        return FAIL(DGPML_ERR_LIMIT, "%s has %ju traces; at most %d are read", path,
                    (uintmax_t)count, INT32_MAX);
    t->count = (int)count;
    return DGPML_OK;
}

/* All traces must claim what the first does, be that right or wrong. One may claim nothing where
 * the file vouches for its length. */
static dgpml_status check_lengths(const trace_file *t, const file_header *h, uint32_t claimed) {
    const bool vouched = h->fixed_length && claimed == h->samples;
    const int step = t->count > CHECKED_IN_FULL ? t->count / SPOT_CHECKS : 1;
    for (int index = (t->count - 1) % step;; index += step) {
        trace_claim claim;
        TRY(read_claim(t, index, &claim));
        if (claimed != 0 && claim.samples != claimed && !(vouched && claim.samples == 0))
            return FAIL(DGPML_ERR_FORMAT,
                        "the traces of %s differ in length: the first states %s, and "
                        "trace %d states %ju",
                        t->file->path, dgpml_counted((uintmax_t)claimed, "sample").text, index + 1,
                        (uintmax_t)claim.samples);
        if (claim.extra_headers != 0 && claim.extra_headers != h->extra_headers)
            return FAIL(DGPML_ERR_UNSUPPORTED,
                        "trace %d of %s has %s, not %d; all must have as many", index + 1,
                        t->file->path,
                        dgpml_counted((uintmax_t)claim.extra_headers, "additional header").text,
                        h->extra_headers);
        if (index == t->count - 1)
            return DGPML_OK;
    }
}

static dgpml_status try_length(trace_file *t, const file_header *h, uint32_t samples,
                               uint32_t claimed) {
    t->stride = t->headers + (uint64_t)samples * dgpml_io_encoding_size(t->encoding);
    if (t->stride > INT_MAX)
        return FAIL(DGPML_ERR_LIMIT, "a trace of %s has %ju samples; at most 2 GB are read",
                    t->file->path, (uintmax_t)samples);
    t->samples = (int)samples;
    TRY(count_traces(t, h));
    return check_lengths(t, h, claimed);
}

/* Either the file's count of samples or the traces' may be the wrong one. If both fit, the longer
 * traces would have the headers of the shorter among their samples. */
static dgpml_status settle_length(trace_file *t, const file_header *h, uint32_t claimed) {
    const uint32_t shorter = claimed < h->samples ? claimed : h->samples;
    const uint32_t longer = claimed < h->samples ? h->samples : claimed;
    if (longer == 0)
        return FAIL(DGPML_ERR_FORMAT, "the headers of %s give its traces no samples",
                    t->file->path);
    if (shorter == 0 || shorter == longer)
        return try_length(t, h, longer, claimed);
    if (try_length(t, h, shorter, claimed) == DGPML_OK ||
        try_length(t, h, longer, claimed) == DGPML_OK)
        return DGPML_OK;
    const dgpml_status status = try_length(t, h, h->samples, claimed);
    if (status == DGPML_ERR_FORMAT)
        dgpml_set_message("%s. Neither the binary header's %s nor the first trace's %ju "
                          "fit",
                          dgpml_last_error(), dgpml_counted((uintmax_t)h->samples, "sample").text,
                          (uintmax_t)claimed);
    return status;
}

static dgpml_status find_traces(trace_file *t, const file_header *h) {
    *t = (trace_file){.segy = t->segy,
                      .file = t->file,
                      .byte_order = h->byte_order,
                      .encoding = h->encoding,
                      .feet = h->feet,
                      .first = h->first,
                      .headers = HEADER * (1 + (uint64_t)h->extra_headers)};
    segy_set_format(t->segy, SEGY_IEEE_FLOAT_4_BYTE |
                                 (h->byte_order == DGPML_BIG_ENDIAN ? SEGY_MSB : SEGY_LSB));
    trace_claim first;
    TRY(read_claim(t, 0, &first));
    t->interval = h->interval > 0 ? h->interval : first.interval;
    return settle_length(t, h, first.samples);
}

static dgpml_status survey_segy(trace_file *t) {
    file_header header;
    TRY(dgpml_io_read_file_header(t->file, t->segy, &header));
    return find_traces(t, &header);
}

static dgpml_status survey_su_as(dgpml_byte_order order, trace_file *t) {
    return find_traces(t, &(file_header){.byte_order = order, .encoding = DGPML_FLOAT32});
}

/* SU does not mark its byte order, but the traces' length seldom fits the file in both. */
static dgpml_status survey_su(dgpml_byte_order stated, trace_file *t) {
    if (stated)
        return survey_su_as(stated, t);
    const bool big = survey_su_as(DGPML_BIG_ENDIAN, t) == DGPML_OK;
    const int samples_if_big = t->samples;
    const dgpml_status little = survey_su_as(DGPML_LITTLE_ENDIAN, t);
    if (big && little == DGPML_OK)
        return FAIL(DGPML_ERR_ARGUMENT, "%s reads as SU in either byte order; state which it has",
                    t->file->path);
    /* If neither fits, the shorter traces make the likelier message. */
    if (big || (little != DGPML_OK && samples_if_big < t->samples))
        return survey_su_as(DGPML_BIG_ENDIAN, t);
    return little;
}

dgpml_status dgpml_io_open_traces(const input_file *file, dgpml_format format,
                                  dgpml_byte_order su_order, trace_file *traces) {
    *traces = (trace_file){.segy = segy_open(file->path, "rb"), .file = file};
    if (!traces->segy)
        return FAIL_IO("read", file->path);
    const dgpml_status status =
        format == DGPML_FORMAT_SEGY ? survey_segy(traces) : survey_su(su_order, traces);
    if (status != DGPML_OK)
        dgpml_io_close_traces(traces);
    return status;
}

void dgpml_io_close_traces(trace_file *traces) {
    segy_close(traces->segy);
    traces->segy = NULL;
}
