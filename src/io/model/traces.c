/* Finds the byte order, the encoding, the length and the number of the traces of SEG-Y or SU. */
#include "io/model/traces.h"

#include "base/error.h"
#include "io/segy.h"

#include <string.h>

enum { FILE_HEADERS = SEGY_TEXT_HEADER_SIZE + SEGY_BINARY_HEADER_SIZE, LAST_FORMAT_CODE = 16 };

/* The offset of revision 2's count of additional trace headers, which libsegyio does not know. */
enum { EXTRA_HEADERS = 3506 };

static void set_byte_order(trace_file *t, dgpml_byte_order order) {
    t->byte_order = order;
    segy_set_format(t->segy,
                    SEGY_IEEE_FLOAT_4_BYTE | (order == DGPML_BIG_ENDIAN ? SEGY_MSB : SEGY_LSB));
}

static int32_t field_of(int (*get)(const char *, int, int32_t *), const char *header, int field) {
    int32_t value = 0;
    get(header, field, &value);
    return value;
}

dgpml_status dgpml_io_read_trace_header(const trace_file *traces, int index, trace_header *header) {
    char bytes[SEGY_TRACE_HEADER_SIZE];
    if (segy_traceheader(traces->segy, index, bytes, traces->first, traces->bytes))
        return FAIL(DGPML_ERR_FORMAT, "%s ends within the header of trace %d", traces->file->path,
                    index + 1);
    *header = (trace_header){{field_of(segy_get_field, bytes, SEGY_TR_INLINE),
                              field_of(segy_get_field, bytes, SEGY_TR_CROSSLINE)},
                             (uint16_t)field_of(segy_get_field, bytes, SEGY_TR_SAMPLE_COUNT),
                             (uint16_t)field_of(segy_get_field, bytes, SEGY_TR_SAMPLE_INTER)};
    return DGPML_OK;
}

/* The first trace's header fills in what a file's own does not say. */
static dgpml_status count_traces(trace_file *t) {
    const char *path = t->file->path;
    trace_header first, last;
    TRY(dgpml_io_read_trace_header(t, 0, &first));
    t->samples = t->samples ? t->samples : first.samples;
    t->interval = t->interval ? t->interval : first.interval;
    if (t->samples == 0)
        return FAIL(DGPML_ERR_FORMAT, "the headers of %s give its traces no samples", path);
    t->bytes = t->samples * (int)dgpml_io_encoding_size(t->encoding);
    const uint64_t each = SEGY_TRACE_HEADER_SIZE + (uint64_t)t->bytes;
    const uint64_t count = (t->file->bytes - (uint64_t)t->first + each - 1) / each;
    const uint64_t needed = (uint64_t)t->first + count * each;
    if (needed != t->file->bytes)
        return FAIL(DGPML_ERR_FORMAT,
                    "%s has %ju bytes, but %ju traces of %d samples of %s need %ju; it is cut "
                    "short, or its traces differ in length",
                    path, (uintmax_t)t->file->bytes, (uintmax_t)count, t->samples,
                    dgpml_encoding_name(t->encoding), (uintmax_t)needed);
    if (count > INT32_MAX)
        return FAIL(DGPML_ERR_LIMIT, "%s has %ju traces; at most %d are read", path,
                    (uintmax_t)count, INT32_MAX);
    t->count = (int)count;
    TRY(dgpml_io_read_trace_header(t, t->count - 1, &last));
    if (first.samples != 0 && last.samples != first.samples)
        return FAIL(DGPML_ERR_FORMAT, "the traces of %s differ in length: %d and %d samples", path,
                    first.samples, last.samples);
    return DGPML_OK;
}

/* libsegyio gives the text as if it were EBCDIC, but it may as well be ASCII. */
static bool holds_end_stanza(const char *text) {
    char packed[SEGY_TEXT_HEADER_SIZE + 1];
    size_t used = 0;
    for (size_t i = 0; i < SEGY_TEXT_HEADER_SIZE; i++)
        if (text[i] != ' ' && text[i] != '\0')
            packed[used++] = lower_case(text[i]);
    packed[used] = '\0';
    return strstr(packed, "((seg:endtext))") != NULL;
}

static dgpml_status count_extended_headers(const trace_file *t, int *count) {
    for (*count = 1; *count <= INT16_MAX; ++*count) {
        const uint64_t end = FILE_HEADERS + (uint64_t)*count * SEGY_TEXT_HEADER_SIZE;
        char as_ascii[SEGY_TEXT_HEADER_SIZE], as_ebcdic[SEGY_TEXT_HEADER_SIZE + 1] = "";
        if (end > t->file->bytes || segy_read_ext_textheader(t->segy, *count - 1, as_ebcdic))
            break;
        TRY(dgpml_io_read_at(t->file, end - sizeof as_ascii, sizeof as_ascii, as_ascii));
        if (holds_end_stanza(as_ascii) || holds_end_stanza(as_ebcdic))
            return DGPML_OK;
    }
    return FAIL(DGPML_ERR_FORMAT, "no EndText stanza closes the extended text headers of %s",
                t->file->path);
}

/* A format code is small in only one of the byte orders. */
static dgpml_status read_binary_header(trace_file *t, char *header) {
    static const dgpml_encoding encodings[LAST_FORMAT_CODE + 1] = {
        [1] = DGPML_IBM_FLOAT32, [2] = DGPML_INT32,   [3] = DGPML_INT16, [5] = DGPML_FLOAT32,
        [6] = DGPML_FLOAT64,     [8] = DGPML_INT8,    [9] = DGPML_INT64, [10] = DGPML_UINT32,
        [11] = DGPML_UINT16,     [12] = DGPML_UINT64, [16] = DGPML_UINT8};
    const char *path = t->file->path;
    int code = 0;
    for (int order = DGPML_LITTLE_ENDIAN; order <= DGPML_BIG_ENDIAN; order++) {
        set_byte_order(t, (dgpml_byte_order)order);
        if (segy_binheader(t->segy, header))
            return FAIL(DGPML_ERR_FORMAT, "%s has %ju bytes, but SEG-Y's headers alone need %d",
                        path, (uintmax_t)t->file->bytes, FILE_HEADERS);
        code = segy_format(header);
        if (code < 1 || code > LAST_FORMAT_CODE)
            continue;
        t->encoding = encodings[code];
        if (t->encoding)
            return DGPML_OK;
        return FAIL(DGPML_ERR_UNSUPPORTED, "%s has SEG-Y's format code %d (%s), which is not read",
                    path, code,
                    code == 4                 ? "fixed point with gain"
                    : code == 7 || code == 15 ? "3-byte integers"
                                              : "unassigned");
    }
    return FAIL(DGPML_ERR_FORMAT, "%s is no SEG-Y: its format code is %d", path, code);
}

static dgpml_status check_no_extra_headers(const trace_file *t) {
    unsigned char revision[2], extra[4];
    TRY(dgpml_io_read_at(t->file, SEGY_BIN_SEGY_REVISION - 1, sizeof revision, revision));
    TRY(dgpml_io_read_at(t->file, EXTRA_HEADERS, sizeof extra, extra));
    if (revision[0] == 2 && unsigned_from(extra, sizeof extra, true) != 0)
        return FAIL(DGPML_ERR_UNSUPPORTED,
                    "%s has the additional trace headers of SEG-Y revision 2, which are not read",
                    t->file->path);
    return DGPML_OK;
}

static dgpml_status survey_segy(trace_file *t) {
    char header[SEGY_BINARY_HEADER_SIZE];
    TRY(read_binary_header(t, header));
    TRY(check_no_extra_headers(t));
    t->samples = (uint16_t)segy_samples(header);
    t->interval = (uint16_t)field_of(segy_get_bfield, header, SEGY_BIN_INTERVAL);
    int extended = (int16_t)field_of(segy_get_bfield, header, SEGY_BIN_EXT_HEADERS);
    if (extended < 0)
        TRY(count_extended_headers(t, &extended));
    t->first = FILE_HEADERS + (long)extended * SEGY_TEXT_HEADER_SIZE;
    return count_traces(t);
}

static dgpml_status survey_su_as(dgpml_byte_order order, trace_file *t) {
    *t = (trace_file){.segy = t->segy, .file = t->file, .encoding = DGPML_FLOAT32};
    set_byte_order(t, order);
    return count_traces(t);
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

/* A raw model that is constant in places can pass for SU by its size. But a true header leaves most
 * of its fields empty, and no positive numbers make 16 zero bytes in a row. */
static bool looks_like_su(const trace_file *t) {
    static const char empty[16];
    char header[SEGY_TRACE_HEADER_SIZE];
    if (t->count < 2 || dgpml_io_read_at(t->file, 0, sizeof header, header) != DGPML_OK)
        return false;
    for (size_t i = 0; i + sizeof empty <= sizeof header; i++)
        if (memcmp(header + i, empty, sizeof empty) == 0)
            return true;
    return false;
}

dgpml_status dgpml_io_describe_traces(dgpml_format format, const dgpml_model_options *options,
                                      dgpml_model *model, bool *recognised) {
    *recognised = false;
    trace_file t = {.segy = segy_open(model->file.path, "rb"), .file = &model->file};
    if (!t.segy)
        return FAIL_IO("read", model->file.path);
    dgpml_status status =
        format == DGPML_FORMAT_SEGY ? survey_segy(&t) : survey_su(options->byte_order, &t);
    if (status == DGPML_OK) {
        *recognised = format == DGPML_FORMAT_SEGY || looks_like_su(&t);
        model->info = (dgpml_model_info){.format = format,
                                         .order = DGPML_LAST_AXIS_FASTEST,
                                         .byte_order = t.byte_order,
                                         .encoding = t.encoding,
                                         .interval = t.interval};
        model->offset = (uint64_t)t.first + SEGY_TRACE_HEADER_SIZE;
        status = dgpml_io_arrange_traces(&t, options, model);
    }
    segy_close(t.segy);
    return status;
}
