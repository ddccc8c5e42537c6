/* NumPy's archive of arrays. A stored one is read by windows, and a deflated one whole. */
#include "base/error.h"
#include "base/memory.h"
#include "base/text/phrase.h"
#include "io/model/arrays/conventions.h"
#include "io/model/format.h"
#include "io/model/formats/npy_header.h"
#include "io/model/formats/npz/zip.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const input_file *file;
    zip_member *members;
    size_t count;
} archive;

static dgpml_status read_header(const archive *zip, const zip_member *m, npy_header *header,
                                dgpml_model_info *type, bool *real) {
    unsigned char start[LONGEST_NPY_HEADER];
    const size_t count = m->whole < sizeof start ? (size_t)m->whole : sizeof start;
    TRY(dgpml_io_unzip(zip->file, m, count, start));
    *real = dgpml_io_parse_npy(m->name, start, count, header) == DGPML_OK &&
            dgpml_io_read_npy_type(m->name, header, type) == DGPML_OK && header->rank <= MOST_AXES;
    if (!*real)
        return DGPML_OK;
    uint64_t bytes = dgpml_io_encoding_size(type->encoding);
    bool overflows = false;
    for (int i = 0; i < header->rank; i++)
        overflows |= __builtin_mul_overflow(bytes, header->shape[i], &bytes);
    if (overflows || bytes != m->whole - header->bytes)
        return FAIL(DGPML_ERR_FORMAT, "%s in %s has %s, which does not fit its shape", m->name,
                    zip->file->path, dgpml_counted(m->whole, "byte").text);
    return DGPML_OK;
}

/* The content is to be released with free(), after a failure too. */
static dgpml_status unpack(const archive *zip, const zip_member *m, unsigned char **content) {
    TRY(dgpml_check_memory(m->name, (double)m->whole));
    *content = dgpml_allocate((size_t)m->whole, 1);
    return *content ? dgpml_io_unzip(zip->file, m, (size_t)m->whole, *content) : DGPML_ERR_MEMORY;
}

static dgpml_status read_vector(void *file, const listed_array *array, double *values) {
    const archive *zip = file;
    const zip_member *m = &zip->members[array->handle];
    npy_header header;
    dgpml_model_info type = {0};
    bool real;
    TRY(read_header(zip, m, &header, &type, &real));
    unsigned char *content = NULL;
    const dgpml_status status = unpack(zip, m, &content);
    const size_t size = dgpml_io_encoding_size(type.encoding);
    for (size_t i = 0; status == DGPML_OK && real && i < dgpml_io_vector_length(array); i++)
        values[i] = dgpml_io_decode(&type, content + header.bytes + i * size);
    free(content);
    return status;
}

static dgpml_status list_arrays(archive *zip, catalogue *list) {
    TRY(dgpml_io_list_zip(zip->file, &zip->members, &zip->count));
    for (size_t k = 0; k < zip->count; k++) {
        const char *name = zip->members[k].name, *ending = strrchr(name, '.');
        npy_header header;
        dgpml_model_info type;
        bool real = false;
        if (ending && strcmp(ending, ".npy") == 0)
            TRY(read_header(zip, &zip->members[k], &header, &type, &real));
        if (!real)
            continue;
        listed_array array = {.rank = header.rank, .handle = k};
        snprintf(array.name, sizeof array.name, "%.*s", (int)(ending - name), name);
        memcpy(array.shape, header.shape, sizeof array.shape);
        TRY(dgpml_io_list_array(list, &array));
    }
    return DGPML_OK;
}

static dgpml_status describe(const dgpml_model_options *o, archive *zip, catalogue *list,
                             dgpml_model *model) {
    TRY(list_arrays(zip, list));
    const listed_array *array;
    TRY(dgpml_io_pick_array(list, model->name, &array));
    const zip_member *m = &zip->members[array->handle];
    npy_header header = {.rank = 0};
    bool real;
    TRY(read_header(zip, m, &header, &model->info, &real));
    list->column_major = header.fortran_order;
    TRY(dgpml_io_adopt_array(o, list, array, model));
    model->offset = header.bytes + (m->deflated ? 0 : m->offset);
    if (!m->deflated)
        return DGPML_OK;
    unsigned char *content = NULL;
    const dgpml_status status = unpack(zip, m, &content);
    dgpml_io_hold_in_memory(model, content);
    return status;
}

dgpml_status dgpml_io_describe_npz(const dgpml_model_options *options, dgpml_model *model) {
    archive zip = {.file = &model->file};
    catalogue list = {.path = model->file.path, .file = &zip, .read = read_vector};
    const dgpml_status status = describe(options, &zip, &list, model);
    free(list.arrays);
    free(zip.members);
    return status;
}
