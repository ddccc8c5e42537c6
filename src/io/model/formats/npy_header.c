/* Reads the header of NumPy's format, versions 1 to 3: a Python dict of three entries. */
#include "io/model/formats/npy_header.h"

#include "base/error.h"

#include <stdio.h>
#include <string.h>

enum { MAGIC_LENGTH = 6, LEAD_LENGTH = 12 };

/* Each of these moves the cursor past blanks and, if it is there, what it names. */
static bool take(const char **cursor, const char *token) {
    *cursor += strspn(*cursor, " \t\r\n");
    if (strncmp(*cursor, token, strlen(token)) != 0)
        return false;
    *cursor += strlen(token);
    return true;
}

static bool take_string(const char **cursor, char *word) {
    if (!take(cursor, "'") && !take(cursor, "\""))
        return false;
    const char *end = strchr(*cursor, (*cursor)[-1]);
    if (!end || end - *cursor >= LONGEST_WORD)
        return false;
    snprintf(word, LONGEST_WORD, "%.*s", (int)(end - *cursor), *cursor);
    *cursor = end + 1;
    return true;
}

static bool take_extent(const char **cursor, size_t *extent) {
    if (!is_digit(**cursor))
        return false;
    for (*extent = 0; is_digit(**cursor); ++*cursor)
        if (__builtin_mul_overflow(*extent, 10, extent) ||
            __builtin_add_overflow(*extent, **cursor - '0', extent))
            return false;
    take(cursor, "L"); /* Python 2's long integers */
    return true;
}

static bool take_shape(const char **cursor, npy_header *header) {
    if (!take(cursor, "("))
        return false;
    for (header->rank = 0; !take(cursor, ")");) {
        size_t extent;
        if (!take_extent(cursor, &extent))
            return false;
        if (header->rank < MOST_AXES)
            header->shape[header->rank] = extent;
        header->rank++;
        if (!take(cursor, ","))
            return take(cursor, ")");
    }
    return true;
}

/* Returns the entry's bit, or 0. */
static unsigned take_entry(const char **cursor, npy_header *header) {
    char key[LONGEST_WORD];
    if (!take_string(cursor, key) || !take(cursor, ":"))
        return 0;
    if (strcmp(key, "descr") == 0)
        return take_string(cursor, header->descr) ? 1 : 0;
    if (strcmp(key, "shape") == 0)
        return take_shape(cursor, header) ? 2 : 0;
    if (strcmp(key, "fortran_order") != 0)
        return 0;
    header->fortran_order = take(cursor, "True");
    return header->fortran_order || take(cursor, "False") ? 4 : 0;
}

static bool parse(const char *cursor, npy_header *header) {
    if (!take(&cursor, "{"))
        return false;
    for (unsigned seen = 0; seen != 7; take(&cursor, ",")) {
        const unsigned entry = take_entry(&cursor, header);
        if (!entry || (seen & entry))
            return false;
        seen |= entry;
    }
    return take(&cursor, "}");
}

dgpml_status dgpml_io_parse_npy(const char *path, const unsigned char *start, size_t count,
                                npy_header *header) {
    *header = (npy_header){.rank = 0};
    if (count < MAGIC_LENGTH || memcmp(start, "\x93NUMPY", MAGIC_LENGTH) != 0)
        return FAIL(DGPML_ERR_FORMAT, "%s does not start as an NPY file does", path);
    if (count < LEAD_LENGTH)
        return FAIL(DGPML_ERR_FORMAT, "%s is cut short within its header", path);
    const int version = start[MAGIC_LENGTH];
    if (version < 1 || version > 3)
        return FAIL(DGPML_ERR_UNSUPPORTED, "%s is NPY of version %d; versions 1 to 3 are read",
                    path, version);
    const size_t width = version == 1 ? 2 : 4, lead = MAGIC_LENGTH + 2 + width;
    const size_t length = (size_t)unsigned_from(start + MAGIC_LENGTH + 2, width, false);
    char text[LONGEST_NPY_HEADER] = "";
    if (length <= count - lead)
        memcpy(text, start + lead, length);
    else if (length <= LONGEST_NPY_HEADER - lead)
        return FAIL(DGPML_ERR_FORMAT, "%s is cut short within its header", path);
    if (!parse(text, header))
        return FAIL(DGPML_ERR_FORMAT, "the NPY header of %s is damaged, or of an array of records",
                    path);
    header->bytes = lead + length;
    return DGPML_OK;
}

dgpml_status dgpml_io_read_npy_type(const char *path, const npy_header *header,
                                    dgpml_model_info *info) {
    const char *descr = header->descr;
    static const char *const codes[] = {"",   "f4", "f8", "",   "i1", "i2",
                                        "i4", "i8", "u1", "u2", "u4", "u8"};
    for (int e = DGPML_FLOAT32; descr[0] && descr[1] && e <= DGPML_UINT64; e++) {
        const bool one_byte = dgpml_io_encoding_size((dgpml_encoding)e) == 1;
        if (strcmp(descr + 1, codes[e]) == 0 && strchr(one_byte ? "<>|" : "<>", descr[0])) {
            info->encoding = (dgpml_encoding)e;
            info->byte_order = descr[0] == '>' ? DGPML_BIG_ENDIAN : DGPML_LITTLE_ENDIAN;
            return DGPML_OK;
        }
    }
    return FAIL(DGPML_ERR_UNSUPPORTED,
                "%s holds the NumPy type '%s'; save it as float32, float64 or integers", path,
                descr);
}
