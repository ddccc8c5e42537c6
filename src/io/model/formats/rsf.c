/* The headers of Madagascar and SEPlib: KEY=VALUE words among a history, of which the last counts.
 * The samples are in the file that `in` names, or follow the header. */
#include "base/error.h"
#include "base/memory.h"
#include "io/model/arrays/coordinates.h"
#include "io/model/format.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LONGEST_HEADER = 1 << 20, PAGE = 4096, RSF_AXES = 9, WORD_SIZE = 64 };

static const char END_OF_HEADER[] = "\f\f\004", BLANKS[] = " \t\r\n\f";

/* Copies the last value of `key`, without its quotes, and tells whether there is one. */
static bool find(const char *text, const char *key, size_t size, char *value) {
    bool found = false;
    value[0] = '\0';
    if (strncmp(text, "\xef\xbb\xbf", 3) == 0)
        text += 3;
    while (*(text += strspn(text, BLANKS))) {
        const char *word = text;
        text += *word == '#' ? strcspn(text, "\r\n") : strcspn(text, "= \t\r\n\f");
        if (*text != '=')
            continue;
        const bool wanted = (size_t)(text - word) == strlen(key) && !memcmp(word, key, strlen(key));
        const char quote[] = {*++text, '\r', '\n', '\0'};
        const bool quoted = *quote == '"' || *quote == '\'';
        text += quoted;
        const size_t length = strcspn(text, quoted ? quote : BLANKS);
        if (wanted)
            snprintf(value, size, "%.*s", (int)length, text);
        found |= wanted;
        text += length + (quoted && text[length]);
    }
    return found;
}

static bool find_of_axis(const char *text, const char *stem, int axis, char value[WORD_SIZE]) {
    char key[WORD_SIZE];
    snprintf(key, sizeof key, "%s%d", stem, axis + 1);
    return find(text, key, WORD_SIZE, value);
}

static dgpml_status read_number(const char *path, const char *text, const char *stem, int axis,
                                bool *stated, double *number) {
    char value[WORD_SIZE], *end;
    *stated = find_of_axis(text, stem, axis, value);
    *number = strtod(value, &end);
    if (*stated && (end == value || *end || !isfinite(*number)))
        return FAIL(DGPML_ERR_FORMAT, "%s has %s%d=%s, which is no number", path, stem, axis + 1,
                    value);
    return DGPML_OK;
}

static dgpml_status read_counts(const char *path, const char *text, stored_array *array) {
    for (int i = 0; i < RSF_AXES; i++) {
        bool stated;
        double count;
        TRY(read_number(path, text, "n", i, &stated, &count));
        if (!stated && i == 0)
            return FAIL(DGPML_ERR_FORMAT, "%s is no RSF or SEP header: it has no n1=", path);
        count = stated ? count : 1;
        if (count < 1 || count > INT32_MAX || count != floor(count) || (i >= 3 && count > 1))
            return FAIL(DGPML_ERR_FORMAT,
                        "%s has n%d=%g; a model has 2 or 3 axes with a positive number of samples",
                        path, i + 1, count);
        if (i < 3)
            array->axes[i].count = (size_t)count;
        if (count > 1)
            array->rank = i + 1;
    }
    return DGPML_OK;
}

/* Unless labels say otherwise, the axes are depth, x and y. */
static void complete_roles(stored_array *array) {
    stored_axis *axes = array->axes;
    int vertical = -1;
    for (int i = 0; i < array->rank; i++)
        if (is_vertical(axes[i].role))
            vertical = i;
    if (vertical < 0 && !axes[0].role)
        axes[vertical = 0].role = AXIS_Z;
    if (vertical < 0 || array->rank < 3)
        return;
    stored_axis *first = &axes[vertical == 0], *second = &axes[vertical == 2 ? 1 : 2];
    if (!first->role && !second->role)
        first->role = AXIS_X;
}

static dgpml_status read_axes(const dgpml_model_options *o, const char *path, const char *text,
                              stored_array *array) {
    *array = (stored_array){.column_major = true};
    TRY(read_counts(path, text, array));
    if (array->rank < 2 || o->dim == 3)
        array->rank = o->dim == 3 ? 3 : 2;
    for (int i = 0; i < array->rank; i++) {
        stored_axis *axis = &array->axes[i];
        char label[WORD_SIZE], unit[WORD_SIZE];
        find_of_axis(text, "label", i, label);
        find_of_axis(text, "unit", i, unit);
        axis->role = dgpml_io_role_of(label);
        TRY(read_number(path, text, "d", i, &axis->has_step, &axis->step));
        TRY(read_number(path, text, "o", i, &axis->has_start, &axis->start));
        axis->has_start |= axis->has_step;
        TRY(dgpml_io_to_metres(path, (char[]){(char)('1' + i), '\0'}, unit, axis));
    }
    complete_roles(array);
    return DGPML_OK;
}

static dgpml_status read_type(const dgpml_model_options *o, const char *text, dgpml_model *model) {
    static const struct {
        const char *name;
        dgpml_encoding encoding;
    } types[] = {{"float", DGPML_FLOAT32}, {"double", DGPML_FLOAT64}, {"int", DGPML_INT32},
                 {"short", DGPML_INT16},   {"long", DGPML_INT64},     {"char", DGPML_INT8},
                 {"uchar", DGPML_UINT8},   {"byte", DGPML_UINT8}};
    dgpml_model_info *info = &model->info;
    char format[WORD_SIZE], size[WORD_SIZE];
    const bool stated = find(text, "data_format", sizeof format, format);
    if (!stated)
        snprintf(format, sizeof format, "%s",
                 info->format == DGPML_FORMAT_SEP ? "xdr_float" : "native_float");
    const bool xdr = strncmp(format, "xdr_", 4) == 0, native = strncmp(format, "native_", 7) == 0;
    info->byte_order = xdr ? DGPML_BIG_ENDIAN : DGPML_LITTLE_ENDIAN;
    if (o->byte_order && (native || !stated))
        info->byte_order = o->byte_order;
    for (size_t i = 0; i < sizeof types / sizeof *types && (xdr || native); i++)
        if (strcmp(strchr(format, '_') + 1, types[i].name) == 0)
            info->encoding = types[i].encoding;
    if (!info->encoding)
        return FAIL(DGPML_ERR_UNSUPPORTED,
                    "%s has data_format=%s; real numbers in native or xdr form are read",
                    model->file.path, format);
    if (find(text, "esize", sizeof size, size) &&
        strtoul(size, NULL, 10) != dgpml_io_encoding_size(info->encoding))
        return FAIL(DGPML_ERR_UNSUPPORTED, "%s has esize=%s, which is not the size of %s",
                    model->file.path, size, format);
    return DGPML_OK;
}

/* Headers travel without the folder of their samples, so these are also sought beside them. */
static dgpml_status open_samples(const char *name, dgpml_model *model) {
    const char *header = model->file.path;
    const int folder = (int)(dgpml_io_base_name(header) - header);
    const char *const tails[] = {name, name, dgpml_io_base_name(name)};
    for (int i = name[0] == '/'; i < 3; i++) {
        char path[2 * PATH_MAX];
        snprintf(path, sizeof path, "%.*s%s", i == 1 ? 0 : folder, header, tails[i]);
        if (access(path, F_OK) != 0)
            continue;
        input_file samples;
        TRY(dgpml_io_open_input(path, &samples));
        dgpml_io_close_input(&model->file);
        model->file = samples;
        return DGPML_OK;
    }
    return FAIL(DGPML_ERR_IO, "the samples of %s are missing: there is no %.400s", header, name);
}

static dgpml_status describe(const dgpml_model_options *o, char *text, dgpml_model *model) {
    char *end = strstr(text, END_OF_HEADER), name[PATH_MAX];
    if (end)
        *end = '\0';
    stored_array array;
    TRY(read_axes(o, model->file.path, text, &array));
    TRY(read_type(o, text, model));
    TRY(dgpml_io_orient(o, &array, model));
    TRY(dgpml_io_place(&array, model));
    find(text, "unit", sizeof name, name);
    model->scale = dgpml_io_factor_to_si(name);
    find(text, "in", sizeof name, name);
    if (end)
        model->offset = (uint64_t)(end - text) + strlen(END_OF_HEADER);
    else if (name[0] && strcmp(name, "stdin") != 0)
        TRY(open_samples(name, model));
    else
        return FAIL(DGPML_ERR_FORMAT,
                    "%s neither holds samples nor names their file with in=", model->file.path);
    return dgpml_io_check_size(model);
}

/* Stops at the page where the text ends, so that a file of samples is not read for a guess. */
static dgpml_status read_header(const input_file *file, char **text) {
    const size_t length = file->bytes < LONGEST_HEADER ? (size_t)file->bytes : LONGEST_HEADER;
    *text = dgpml_allocate(length + 1, 1);
    if (!*text)
        return DGPML_ERR_MEMORY;
    for (size_t done = 0; done < length; done += PAGE) {
        const size_t count = length - done < PAGE ? length - done : PAGE;
        TRY(dgpml_io_read_at(file, done, count, *text + done));
        if (memchr(*text + done, '\0', count))
            break;
    }
    return DGPML_OK;
}

dgpml_status dgpml_io_describe_rsf(const dgpml_model_options *options, dgpml_model *model) {
    char *text;
    dgpml_status status = read_header(&model->file, &text);
    if (status == DGPML_OK)
        status = describe(options, text, model);
    free(text);
    return status;
}

dgpml_status dgpml_io_guess_rsf(const dgpml_model_options *options, const input_file *file,
                                bool *likely) {
    (void)options;
    char *text, value[WORD_SIZE];
    const dgpml_status status = read_header(file, &text);
    *likely = status == DGPML_OK && find(text, "n1", sizeof value, value) &&
              find(text, "in", sizeof value, value);
    free(text);
    return status;
}
