/* Traces in NPY: one array, or the gathers in a folder of dgpml-shot. */
#include "base/memory.h"
#include "io/model/formats/npy_header.h"
#include "io/observed/recording.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static phrase shape_phrase(int rank, const size_t *shape) {
    phrase p = {""};
    for (int i = 0; i < rank; i++)
        p = dgpml_phrase("%s%s%zu", p.text, i ? ", " : "", shape[i]);
    return dgpml_phrase("(%s)", p.text);
}

/* `wanted` is shots, rows and samples, or 1, all traces and samples where the shots differ. */
static dgpml_status refuse_shape(const char *path, const npy_header *h, const expectation *e,
                                 const size_t wanted[3]) {
    const size_t last = h->rank ? h->shape[h->rank - 1] : 0;
    const size_t rows = h->rank > 1 ? h->shape[h->rank - 2] : 1;
    const int skipped = wanted[0] == 1;
    phrase hint = {""};
    if (h->rank > 1 && rows == wanted[2] && last != wanted[2])
        hint = dgpml_phrase("; time must be the last axis");
    else if (last != wanted[2])
        hint = dgpml_phrase("; NPY states no times, so `sample_interval` (%g) and `duration` must "
                            "be those of the data",
                            e->times.interval);
    else if (rows < wanted[1])
        hint = dgpml_phrase("; trace %zu is missing", rows + 1);
    else if (rows > wanted[1] && h->rank > 2 - skipped)
        hint = dgpml_phrase("; trace %zu has no receiver", wanted[1] + 1);
    else if (e->fields > 1)
        hint = dgpml_phrase("; each field takes a file of its own, parted by commas");
    return FAIL(DGPML_ERR_FORMAT, "%s has the shape %s, but the survey's %s are %s%s", path,
                shape_phrase(h->rank, h->shape).text,
                skipped ? "traces and samples" : "shots, receivers and samples",
                shape_phrase(3 - skipped, wanted + skipped).text, hint.text);
}

static dgpml_status fit_shape(const char *path, const npy_header *h, const expectation *e,
                              size_t first, size_t shots, trace_array *array) {
    const size_t traces = e->first[first + shots] - e->first[first];
    size_t wanted[] = {shots, rows_of(e, first), e->times.samples}, has[] = {1, 1, 0};
    for (size_t shot = first; shot < first + shots; shot++)
        if (rows_of(e, shot) != rows_of(e, first)) {
            wanted[0] = 1;
            wanted[1] = traces;
        }
    for (int i = 0; h->rank <= 3 && i < h->rank; i++)
        has[3 - h->rank + i] = h->shape[i];
    array->groups = has[0];
    array->rows = has[1];
    if (has[2] == wanted[2] &&
        ((has[0] == wanted[0] && has[1] == wanted[1]) || (has[0] == 1 && has[1] == traces)))
        return DGPML_OK;
    return refuse_shape(path, h, e, wanted);
}

dgpml_status dgpml_io_describe_trace_array(const input_file *file, const expectation *e,
                                           size_t first, size_t shots, trace_array *array) {
    unsigned char start[LONGEST_NPY_HEADER];
    const size_t count = file->bytes < sizeof start ? (size_t)file->bytes : sizeof start;
    npy_header header;
    TRY(dgpml_io_read_at(file, 0, count, start));
    TRY(dgpml_io_parse_npy(file->path, start, count, &header));
    *array = (trace_array){.offset = header.bytes, .column_major = header.fortran_order};
    TRY(dgpml_io_read_npy_type(file->path, &header, &array->stored));
    TRY(fit_shape(file->path, &header, e, first, shots, array));
    const uint64_t needed = array->offset + (uint64_t)array->groups * array->rows *
                                                e->times.samples *
                                                dgpml_io_encoding_size(array->stored.encoding);
    if (needed != file->bytes)
        return FAIL(DGPML_ERR_FORMAT, "%s has %ju bytes, but its header needs %ju", file->path,
                    (uintmax_t)file->bytes, (uintmax_t)needed);
    return DGPML_OK;
}

/* A line is what lies close together in the file: a trace, or in Fortran's order one sample of all
 * the rows. */
dgpml_status dgpml_io_read_trace_array(const input_file *file, const trace_array *array,
                                       size_t first, size_t rows, size_t samples, double *values) {
    const bool across = array->column_major;
    const size_t size = dgpml_io_encoding_size(array->stored.encoding);
    const size_t lines = across ? samples : rows, length = across ? rows : samples;
    const size_t step = across ? array->groups : 1, span = ((length - 1) * step + 1) * size;
    const uint64_t stride = across ? (uint64_t)array->groups * array->rows : samples;
    const uint64_t corner = across ? first / array->rows + (uint64_t)(first % array->rows) * step
                                   : (uint64_t)first * samples;
    unsigned char *bytes = dgpml_allocate(span, 1);
    dgpml_status status = bytes ? DGPML_OK : DGPML_ERR_MEMORY;
    for (size_t line = 0; status == DGPML_OK && line < lines; line++) {
        status =
            dgpml_io_read_at(file, array->offset + (corner + line * stride) * size, span, bytes);
        for (size_t i = 0; status == DGPML_OK && i < length; i++)
            values[across ? i * samples + line : line * samples + i] =
                dgpml_io_decode(&array->stored, bytes + i * step * size);
    }
    free(bytes);
    return status;
}

static dgpml_status name_gather(const recording *r, const char *inner, const char *name,
                                char **path) {
    const size_t room = strlen(r->path) + strlen(inner) + strlen(name) + 3;
    if (!(*path = dgpml_allocate(room, 1)))
        return DGPML_ERR_MEMORY;
    snprintf(*path, room, "%s/%s%s%s", r->path, inner, *inner ? "/" : "", name);
    return DGPML_OK;
}

/* The number in "shot_0012" or "shot_0012_name"; 0 for any other name. */
static size_t number_of_folder(const char *name) {
    char *end;
    if (strncmp(name, "shot_", 5) != 0 || !is_digit(name[5]))
        return 0;
    const unsigned long number = strtoul(name + 5, &end, 10);
    return !*end || *end == '_' ? number : 0;
}

static dgpml_status list_folders(const expectation *e, DIR *entries, const char *name,
                                 recording *r) {
    for (const struct dirent *entry; (entry = readdir(entries)) != NULL;) {
        const size_t number = number_of_folder(entry->d_name);
        if (number > e->shots)
            return FAIL(DGPML_ERR_FORMAT, "%s has the folder %s, but the survey has %s", r->path,
                        entry->d_name, dgpml_counted(e->shots, "shot").text);
        if (number && r->files[number - 1])
            return FAIL(DGPML_ERR_FORMAT, "%s has two folders for shot %zu", r->path, number);
        if (number)
            TRY(name_gather(r, entry->d_name, name, &r->files[number - 1]));
    }
    if (e->shots == 1 && !r->files[0])
        return name_gather(r, "", name, r->files);
    return DGPML_OK;
}

/* Without `values` it only checks the file. */
dgpml_status dgpml_io_read_listed_gather(const expectation *e, const recording *r, size_t shot,
                                         double *values) {
    input_file file;
    trace_array array;
    TRY(dgpml_io_open_input(r->files[shot], &file));
    dgpml_status status = dgpml_io_describe_trace_array(&file, e, shot, 1, &array);
    if (status == DGPML_OK && values)
        status =
            dgpml_io_read_trace_array(&file, &array, 0, rows_of(e, shot), e->times.samples, values);
    dgpml_io_close_input(&file);
    return status;
}

dgpml_status dgpml_io_list_gathers(const expectation *e, int field, recording *r) {
    static const char *const names[] = {"gather.npy", "gather_vx.npy", "gather_vy.npy",
                                        "gather_vz.npy"};
    if (!(r->files = (char **)dgpml_allocate(e->shots, sizeof *r->files)))
        return DGPML_ERR_MEMORY;
    DIR *entries = opendir(r->path);
    if (!entries)
        return FAIL_IO("read", r->path);
    const dgpml_status status = list_folders(e, entries, names[field == e->dim ? 3 : field], r);
    closedir(entries);
    TRY(status);
    for (size_t shot = 0; shot < e->shots; shot++) {
        if (!r->files[shot])
            return FAIL(DGPML_ERR_FORMAT, "%s has no folder shot_%04zu, and the survey has %s",
                        r->path, shot + 1, dgpml_counted(e->shots, "shot").text);
        TRY(dgpml_io_read_listed_gather(e, r, shot, NULL));
    }
    return DGPML_OK;
}
