/* Reads the header of NumPy's format, versions 1 to 3: a Python dict of three entries. */
#include "base/error.h"
#include "io/model/format.h"

#include <stdio.h>
#include <string.h>

/* NumPy itself reads no longer header. */
enum { MAGIC_LENGTH = 6, LONGEST_HEADER = 10000, LONGEST_WORD = 16 };

typedef struct {
    char descr[LONGEST_WORD];
    bool fortran_order;
    int rank;
    size_t shape[3];
} npy_header;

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
        if (header->rank < 3)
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

static dgpml_status read_header(dgpml_model *model, npy_header *header) {
    const input_file *file = &model->file;
    if (!dgpml_io_starts_with(file, "\x93NUMPY"))
        return FAIL(DGPML_ERR_FORMAT, "%s does not start as an NPY file does", file->path);
    unsigned char lead[6];
    TRY(dgpml_io_read_at(file, MAGIC_LENGTH, sizeof lead, lead));
    if (lead[0] < 1 || lead[0] > 3)
        return FAIL(DGPML_ERR_UNSUPPORTED, "%s is NPY of version %d; versions 1 to 3 are read",
                    file->path, lead[0]);
    const size_t width = lead[0] == 1 ? 2 : 4, start = MAGIC_LENGTH + 2 + width;
    const size_t length = (size_t)unsigned_from(lead + 2, width, false);
    char text[LONGEST_HEADER + 1] = "";
    if (length <= LONGEST_HEADER)
        TRY(dgpml_io_read_at(file, start, length, text));
    if (!parse(text, header))
        return FAIL(DGPML_ERR_FORMAT, "the NPY header of %s is damaged, or of an array of records",
                    file->path);
    model->offset = start + length;
    return DGPML_OK;
}

static dgpml_status read_type(const char *descr, dgpml_model *model) {
    static const char *const codes[] = {"",   "f4", "f8", "",   "i1", "i2",
                                        "i4", "i8", "u1", "u2", "u4", "u8"};
    for (int e = DGPML_FLOAT32; descr[0] && descr[1] && e <= DGPML_UINT64; e++) {
        const bool one_byte = dgpml_io_encoding_size((dgpml_encoding)e) == 1;
        if (strcmp(descr + 1, codes[e]) == 0 && strchr(one_byte ? "<>|" : "<>", descr[0])) {
            model->info.encoding = (dgpml_encoding)e;
            model->info.byte_order = descr[0] == '>' ? DGPML_BIG_ENDIAN : DGPML_LITTLE_ENDIAN;
            return DGPML_OK;
        }
    }
    return FAIL(DGPML_ERR_UNSUPPORTED,
                "%s holds the NumPy type '%s'; save it as float32, float64 or integers",
                model->file.path, descr);
}

static dgpml_status read_axes(const dgpml_model_options *o, const npy_header *header,
                              dgpml_model *model) {
    const int dim = header->rank;
    size_t reversed[3] = {0};
    for (int a = 0; a < dim; a++)
        reversed[a] = header->shape[dim - 1 - a];
    const bool fits = same_shape(dim, o->shape, header->shape);
    const bool fits_reversed = same_shape(dim, o->shape, reversed);
    if (!o->order && (!o->shape[0] || (fits && fits_reversed)))
        return FAIL(DGPML_ERR_ARGUMENT,
                    "%s holds an array of %s, and does not say whether its first index is x or "
                    "depth; state the axis order",
                    model->file.path, dgpml_io_shape_text(dim, header->shape).text);
    const bool depth_first = o->order ? o->order == DGPML_FIRST_AXIS_FASTEST : fits_reversed;
    model->info.dim = dim;
    memcpy(model->info.shape, depth_first ? reversed : header->shape, sizeof reversed);
    model->info.order =
        depth_first != header->fortran_order ? DGPML_FIRST_AXIS_FASTEST : DGPML_LAST_AXIS_FASTEST;
    return DGPML_OK;
}

dgpml_status dgpml_io_describe_npy(const dgpml_model_options *options, dgpml_model *model) {
    npy_header header = {.rank = 0};
    TRY(read_header(model, &header));
    TRY(read_type(header.descr, model));
    if (header.rank != 2 && header.rank != 3)
        return FAIL(DGPML_ERR_FORMAT, "%s holds a %d-dimensional array; a model has 2 or 3 axes",
                    model->file.path, header.rank);
    for (int a = 0; a < header.rank; a++)
        if (header.shape[a] == 0)
            return FAIL(DGPML_ERR_FORMAT, "%s holds an empty array", model->file.path);
    TRY(read_axes(options, &header, model));
    return dgpml_io_pack(model);
}
