/* Reads SEG-Y's binary header. The fields are taken from its bytes, as the versions of libsegyio
 * differ in which of them they know and in how wide they take them to be. */
#include "io/traces/file_header.h"

#include "base/error.h"
#include "base/text/phrase.h"

#include <string.h>

enum { RECORD = SEGY_TEXT_HEADER_SIZE, FILE_HEADERS = RECORD + SEGY_BINARY_HEADER_SIZE };
enum { LAST_FORMAT_CODE = 16 };

/* Positions in the file, counted from 1 as in the standard. */
enum {
    INTERVAL = 3217,
    SAMPLES = 3221,
    FORMAT_CODE = 3225,
    UNIT_OF_LENGTH = 3255,
    EXTENDED_SAMPLES = 3269,
    EXTENDED_INTERVAL = 3273,
    BYTE_ORDER_WORD = 3297,
    REVISION = 3501,
    FIXED_LENGTH = 3503,
    TEXT_RECORDS = 3505,
    EXTRA_HEADERS = 3507,
    TRACES = 3513,
    FIRST_TRACE = 3521,
    TRAILERS = 3529
};

typedef struct {
    const input_file *file;
    segy_file *segy;
    unsigned char bytes[FILE_HEADERS];
    bool big_endian;
    int revision; /* ten times its number */
} reader;

static uint64_t field(const reader *r, int position, size_t width) {
    return unsigned_from(r->bytes + position - 1, width, r->big_endian);
}

/* A format code is small in only one of the byte orders. */
static dgpml_status find_byte_order(reader *r) {
    r->big_endian = r->bytes[FORMAT_CODE - 1] == 0;
    const uint64_t code = field(r, FORMAT_CODE, 2);
    if (code < 1 || code > LAST_FORMAT_CODE)
        return FAIL(DGPML_ERR_FORMAT, "%s is no SEG-Y: its format code is %d", r->file->path,
                    (int)code);
    const uint64_t word = field(r, BYTE_ORDER_WORD, 4);
    if (word == 0x02010403 || word == 0x03040102)
        return FAIL(DGPML_ERR_UNSUPPORTED, "%s has its bytes swapped in pairs, which is not read",
                    r->file->path);
    if (word == 0x04030201)
        return FAIL(DGPML_ERR_FORMAT,
                    "the format code of %s is %s-endian, against the byte order at byte %d",
                    r->file->path, r->big_endian ? "big" : "little", BYTE_ORDER_WORD);
    return DGPML_OK;
}

static dgpml_status find_encoding(const reader *r, dgpml_encoding *encoding) {
    static const dgpml_encoding encodings[LAST_FORMAT_CODE + 1] = {
        [1] = DGPML_IBM_FLOAT32, [2] = DGPML_INT32,   [3] = DGPML_INT16, [5] = DGPML_FLOAT32,
        [6] = DGPML_FLOAT64,     [8] = DGPML_INT8,    [9] = DGPML_INT64, [10] = DGPML_UINT32,
        [11] = DGPML_UINT16,     [12] = DGPML_UINT64, [16] = DGPML_UINT8};
    const int code = (int)field(r, FORMAT_CODE, 2);
    *encoding = encodings[code];
    if (*encoding)
        return DGPML_OK;
    return FAIL(DGPML_ERR_UNSUPPORTED, "%s has SEG-Y's format code %d (%s), which is not read",
                r->file->path, code,
                code == 4                 ? "fixed point with gain"
                : code == 7 || code == 15 ? "3-byte integers"
                                          : "unassigned");
}

/* Writers put the major and the minor number in either order. Anything but 1.0, 2.0 and 2.x is
 * taken as left over in bytes that revision 0 does not assign. */
static int revision_of(const reader *r) {
    const int a = r->bytes[REVISION - 1], b = r->bytes[REVISION];
    if (a == 2 && b < 10)
        return 20 + b;
    if (b == 2 && a < 2)
        return 20 + a;
    return a + b == 1 ? 10 : 0;
}

/* The bits are judged as an integer, as comparing a NaN could trap in the host. */
static double extended_interval(const reader *r, double otherwise) {
    const uint64_t bits = field(r, EXTENDED_INTERVAL, 8), two_to_the_30 = 0x41d0000000000000;
    double interval;
    memcpy(&interval, &bits, sizeof interval);
    return bits > 0 && bits <= two_to_the_30 ? interval : otherwise;
}

static void read_revision_2(const reader *r, file_header *h) {
    h->interval = extended_interval(r, h->interval);
    h->traces = field(r, TRACES, 8);
    h->first = field(r, FIRST_TRACE, 8);
    h->trailers = (int32_t)field(r, TRAILERS, 4);
    /* The count has four bytes in 2.0. In 2.1 the last two of them are the survey's type. */
    h->extra_headers = (int)field(r, EXTRA_HEADERS, 2);
    if (h->extra_headers == 0 && r->revision == 20 && r->big_endian)
        h->extra_headers = (int)field(r, EXTRA_HEADERS + 2, 2);
}

static bool holds_end_stanza(const char *text) {
    char packed[RECORD + 1];
    size_t used = 0;
    for (size_t i = 0; i < RECORD; i++)
        if (text[i] != ' ' && text[i] != '\0')
            packed[used++] = lower_case(text[i]);
    packed[used] = '\0';
    return strstr(packed, "((seg:endtext))") != NULL;
}

/* libsegyio gives the text as if it were EBCDIC, but it may as well be ASCII. */
static dgpml_status find_end_stanza(const reader *r, int *records) {
    for (*records = 1; *records <= INT16_MAX; ++*records) {
        const uint64_t end = FILE_HEADERS + (uint64_t)*records * RECORD;
        char as_ascii[RECORD], as_ebcdic[RECORD + 1] = "";
        if (end > r->file->bytes || segy_read_ext_textheader(r->segy, *records - 1, as_ebcdic))
            break;
        TRY(dgpml_io_read_at(r->file, end - RECORD, RECORD, as_ascii));
        if (holds_end_stanza(as_ascii) || holds_end_stanza(as_ebcdic))
            return DGPML_OK;
    }
    return FAIL(DGPML_ERR_FORMAT, "no EndText stanza closes the extended text headers of %s",
                r->file->path);
}

static bool is_blank(const char *bytes, size_t count) {
    return count == 0 || (bytes[0] == 0 && memcmp(bytes, bytes + 1, count - 1) == 0);
}

/* A trace's header has zero bytes among its others, and text has them only as padding. A stanza,
 * which opens with two brackets in ASCII or EBCDIC, may hold anything. */
static bool is_text(const char record[RECORD]) {
    const size_t length = strnlen(record, SEGY_TRACE_HEADER_SIZE);
    if (length < 4)
        return is_blank(record, RECORD);
    return is_blank(record + length, SEGY_TRACE_HEADER_SIZE - length) ||
           memcmp(record, "((", 2) == 0 || memcmp(record, "\x4d\x4d", 2) == 0;
}

/* Files of revision 0 have leftovers in place of this count, but some have true extended headers.
 * What follows the binary header decides. From revision 1 on, only a plain trace overrules it. */
static dgpml_status count_text_records(const reader *r, uint32_t samples, int *records) {
    *records = (int16_t)field(r, TEXT_RECORDS, 2);
    if (*records == 0)
        return DGPML_OK;
    char next[RECORD] = {0};
    const uint64_t left = r->file->bytes - FILE_HEADERS;
    TRY(dgpml_io_read_at(r->file, FILE_HEADERS, left < RECORD ? (size_t)left : RECORD, next));
    const uint64_t as_trace =
        unsigned_from((unsigned char *)next + SEGY_TR_SAMPLE_COUNT - 1, 2, r->big_endian);
    if (!is_text(next) && (r->revision == 0 || (samples > 0 && as_trace == samples)))
        *records = 0;
    return *records < 0 ? find_end_stanza(r, records) : DGPML_OK;
}

static dgpml_status find_first_trace(const reader *r, file_header *h) {
    if (h->first == 0) {
        int records;
        TRY(count_text_records(r, h->samples, &records));
        h->first = FILE_HEADERS + (uint64_t)records * RECORD;
    } else if (h->first < FILE_HEADERS || h->first >= r->file->bytes) {
        return FAIL(DGPML_ERR_FORMAT,
                    "%s puts its first trace at offset %ju, outside the range from %d to its size",
                    r->file->path, (uintmax_t)h->first, FILE_HEADERS);
    }
    return DGPML_OK;
}

dgpml_status dgpml_io_read_file_header(const input_file *file, segy_file *segy,
                                       file_header *header) {
    if (file->bytes < FILE_HEADERS)
        return FAIL(DGPML_ERR_FORMAT, "%s has %s, but SEG-Y's headers alone need %d", file->path,
                    dgpml_counted((uintmax_t)file->bytes, "byte").text, FILE_HEADERS);
    reader r = {.file = file, .segy = segy};
    TRY(dgpml_io_read_at(file, 0, sizeof r.bytes, r.bytes));
    TRY(find_byte_order(&r));
    r.revision = revision_of(&r);
    *header = (file_header){.byte_order = r.big_endian ? DGPML_BIG_ENDIAN : DGPML_LITTLE_ENDIAN,
                            .samples = (uint32_t)field(&r, SAMPLES, 2),
                            .interval = (double)field(&r, INTERVAL, 2),
                            .fixed_length = r.revision > 0 && field(&r, FIXED_LENGTH, 2) == 1,
                            .feet = field(&r, UNIT_OF_LENGTH, 2) == 2};
    TRY(find_encoding(&r, &header->encoding));
    /* Some writers use the extended count without claiming revision 2. */
    const int32_t extended = (int32_t)field(&r, EXTENDED_SAMPLES, 4);
    if (extended > 0 && (r.revision >= 20 || header->samples == 0))
        header->samples = (uint32_t)extended;
    if (r.revision >= 20)
        read_revision_2(&r, header);
    return find_first_trace(&r, header);
}
