/* Reads the directory at the end of a ZIP archive, and has zlib inflate its members. */
#include "io/model/formats/npz/zip.h"

#include "base/error.h"
#include "base/memory.h"

#include <string.h>

#if HAVE_ZLIB
#include <zlib.h>
#endif

/* The fixed sizes of the records. */
enum { END = 22, LOCATOR = 20, END_64 = 56, ENTRY = 46, LOCAL_HEADER = 30 };
enum { STORED = 0, DEFLATED = 8, LONGEST_COMMENT = 4096, PIECE = 1 << 14, BEST_DEFLATION = 1032 };

static uint64_t field(const unsigned char *record, size_t offset, size_t width) {
    return unsigned_from(record + offset, width, false);
}

static dgpml_status damaged(const input_file *file) {
    return FAIL(DGPML_ERR_FORMAT, "%s is cut short or damaged as a ZIP archive", file->path);
}

static dgpml_status read_record(const input_file *file, uint64_t offset, const char *signature,
                                size_t size, unsigned char *record) {
    if (offset > file->bytes || size > file->bytes - offset)
        return damaged(file);
    TRY(dgpml_io_read_at(file, offset, size, record));
    return memcmp(record, signature, 4) == 0 ? DGPML_OK : damaged(file);
}

static dgpml_status find_directory(const input_file *file, uint64_t *offset, uint64_t *entries) {
    unsigned char tail[LOCATOR + END + LONGEST_COMMENT], large[END_64];
    const size_t length = file->bytes < sizeof tail ? (size_t)file->bytes : sizeof tail;
    TRY(dgpml_io_read_at(file, file->bytes - length, length, tail));
    for (size_t back = END; back <= length; back++) {
        const unsigned char *end = tail + length - back;
        if (memcmp(end, "PK\5\6", 4) != 0)
            continue;
        *entries = field(end, 10, 2);
        *offset = field(end, 16, 4);
        if (length - back >= LOCATOR && memcmp(end - LOCATOR, "PK\6\7", 4) == 0) {
            TRY(read_record(file, field(end - LOCATOR, 8, 8), "PK\6\6", END_64, large));
            *entries = field(large, 32, 8);
            *offset = field(large, 48, 8);
        }
        return DGPML_OK;
    }
    return damaged(file);
}

/* The numbers that overflow their fields follow in the extra field of kind 1. */
static dgpml_status widen(const input_file *file, uint64_t at, uint64_t end, zip_member *m) {
    uint64_t *const numbers[] = {&m->whole, &m->bytes, &m->offset};
    unsigned char bytes[8];
    for (; at + 4 <= end; at += 4 + field(bytes, 2, 2)) {
        TRY(dgpml_io_read_at(file, at, 4, bytes));
        if (field(bytes, 0, 2) != 1)
            continue;
        at += 4;
        for (int i = 0; i < 3; i++)
            if (*numbers[i] == UINT32_MAX) {
                TRY(dgpml_io_read_at(file, at, 8, bytes));
                *numbers[i] = field(bytes, 0, 8);
                at += 8;
            }
        break;
    }
    return DGPML_OK;
}

static dgpml_status read_entry(const input_file *file, uint64_t *at, zip_member *m) {
    unsigned char entry[ENTRY], local[LOCAL_HEADER];
    TRY(read_record(file, *at, "PK\1\2", ENTRY, entry));
    const uint64_t method = field(entry, 10, 2), named = field(entry, 28, 2);
    const uint64_t extra = *at + ENTRY + named, comment = extra + field(entry, 30, 2);
    *m = (zip_member){.offset = field(entry, 42, 4),
                      .bytes = field(entry, 20, 4),
                      .whole = field(entry, 24, 4),
                      .checksum = (uint32_t)field(entry, 16, 4),
                      .deflated = method == DEFLATED};
    TRY(dgpml_io_read_at(file, *at + ENTRY,
                         named < sizeof m->name ? (size_t)named : sizeof m->name - 1, m->name));
    if ((field(entry, 8, 2) & 1) || (method != STORED && method != DEFLATED))
        return FAIL(DGPML_ERR_UNSUPPORTED, "%s in %s is encrypted, or neither stored nor deflated",
                    m->name, file->path);
    TRY(widen(file, extra, comment, m));
    *at = comment + field(entry, 32, 2);
    TRY(read_record(file, m->offset, "PK\3\4", LOCAL_HEADER, local));
    m->offset += LOCAL_HEADER + field(local, 26, 2) + field(local, 28, 2);
    const bool fits = m->offset <= file->bytes && m->bytes <= file->bytes - m->offset &&
                      (m->deflated ? m->whole / BEST_DEFLATION <= m->bytes : m->whole == m->bytes);
    return fits ? DGPML_OK : damaged(file);
}

dgpml_status dgpml_io_list_zip(const input_file *file, zip_member **members, size_t *count) {
    uint64_t at, entries;
    TRY(find_directory(file, &at, &entries));
    if (entries > file->bytes / ENTRY)
        return damaged(file);
    *count = (size_t)entries;
    *members = dgpml_allocate(*count + 1, sizeof **members);
    if (!*members)
        return DGPML_ERR_MEMORY;
    for (size_t i = 0; i < *count; i++)
        TRY(read_entry(file, &at, &(*members)[i]));
    return DGPML_OK;
}

#if HAVE_ZLIB
static dgpml_status pump(const input_file *file, const zip_member *m, z_stream *stream,
                         unsigned char piece[PIECE], size_t count, unsigned char *bytes) {
    uint64_t taken = 0;
    for (size_t done = 0; done < count; done = (size_t)(stream->next_out - bytes)) {
        if (stream->avail_in == 0) {
            stream->next_in = piece;
            stream->avail_in = m->bytes - taken < PIECE ? (uInt)(m->bytes - taken) : PIECE;
            TRY(dgpml_io_read_at(file, m->offset + taken, stream->avail_in, piece));
            taken += stream->avail_in;
        }
        stream->next_out = bytes + done;
        stream->avail_out = count - done < INT32_MAX ? (uInt)(count - done) : INT32_MAX;
        const int outcome = inflate(stream, Z_NO_FLUSH);
        if (outcome != Z_OK && (outcome != Z_STREAM_END || stream->next_out != bytes + count))
            return damaged(file);
    }
    return count < m->whole || crc32_z(0, bytes, count) == m->checksum ? DGPML_OK : damaged(file);
}
#endif

dgpml_status dgpml_io_unzip(const input_file *file, const zip_member *member, size_t count,
                            unsigned char *bytes) {
    if (!member->deflated)
        return dgpml_io_read_at(file, member->offset, count, bytes);
#if HAVE_ZLIB
    unsigned char piece[PIECE];
    z_stream stream = {0};
    if (inflateInit2(&stream, -MAX_WBITS) != Z_OK)
        return FAIL(DGPML_ERR_MEMORY, "out of memory inflating %s", file->path);
    const dgpml_status status = pump(file, member, &stream, piece, count, bytes);
    inflateEnd(&stream);
    return status;
#else
    return FAIL(DGPML_ERR_UNSUPPORTED,
                "cannot read %s: this build of dgpml has no zlib, which a compressed npz needs",
                file->path);
#endif
}
