/* Fortran's unformatted sequential files: records between two markers of their length. A model is
 * one record, or a run of equal ones that are its lines or planes. */
#include "base/error.h"
#include "base/memory.h"
#include "base/text/phrase.h"
#include "io/model/format.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A record, or one of the parts into which a compiler cuts a record beyond 2 GB. */
typedef struct {
    uint64_t in_file, in_data; /* where it starts, with and without all markers */
    uint64_t bytes;
    bool continued;
} part;

typedef struct {
    part *parts;
    size_t count, capacity;
    size_t width; /* of a marker */
    bool big_endian;
} record_file;

static dgpml_status read_marker(const input_file *file, const record_file *r, uint64_t offset,
                                part *p) {
    unsigned char bytes[8];
    TRY(dgpml_io_read_at(file, offset, r->width, bytes));
    p->bytes = unsigned_from(bytes, r->width, r->big_endian);
    p->continued = r->width == 4 && p->bytes > INT32_MAX;
    if (p->continued)
        p->bytes = ((uint64_t)1 << 32) - p->bytes;
    return DGPML_OK;
}

static dgpml_status walk(const input_file *file, record_file *r) {
    r->count = 0;
    for (uint64_t at = 0, data = 0; at < file->bytes || r->count == 0;) {
        part head = {.in_file = at + r->width, .in_data = data}, tail = {.bytes = UINT64_MAX};
        TRY(read_marker(file, r, at, &head));
        if (head.bytes < file->bytes - at && (head.bytes > 0 || at > 0))
            TRY(read_marker(file, r, head.in_file + head.bytes, &tail));
        if (tail.bytes != head.bytes || head.bytes == UINT64_MAX)
            return DGPML_ERR_FORMAT;
        part *grown = dgpml_grow(r->parts, &r->capacity, r->count + 1, sizeof *grown);
        if (!grown)
            return DGPML_ERR_MEMORY;
        r->parts = grown;
        grown[r->count++] = head;
        at += head.bytes + 2 * r->width;
        data += head.bytes;
    }
    return DGPML_OK;
}

static dgpml_status find_records(const input_file *file, record_file *r) {
    size_t most = 0;
    for (int form = 0; form < 4; form++) {
        r->width = form < 2 ? 4 : 8;
        r->big_endian = form % 2;
        const dgpml_status status = walk(file, r);
        if (status != DGPML_ERR_FORMAT)
            return status;
        most = r->count > most ? r->count : most;
    }
    return FAIL(DGPML_ERR_FORMAT,
                "%s is cut short, or is not made of Fortran's records: only %zu are whole",
                file->path, most);
}

static dgpml_status read_bytes(const dgpml_model *model, uint64_t offset, size_t count,
                               void *bytes) {
    const record_file *r = model->source.state;
    size_t low = 0;
    for (size_t high = r->count; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        *(r->parts[middle].in_data <= offset ? &low : &high) = middle;
    }
    size_t done = 0;
    for (const part *p = &r->parts[low]; done < count; p++) {
        const uint64_t skipped = offset + done - p->in_data, left = p->bytes - skipped;
        const size_t taken = left < count - done ? (size_t)left : count - done;
        TRY(dgpml_io_read_at(&model->file, p->in_file + skipped, taken, (char *)bytes + done));
        done += taken;
    }
    return DGPML_OK;
}

static void release(void *state) {
    free(((record_file *)state)->parts);
    free(state);
}

/* Records of one length that follow each other. */
typedef struct {
    uint64_t start, length;
    size_t first, count; /* records count from 1 */
} record_run;

/* Gives the run that follows `run`, from part `*next` on. */
static bool next_run(const record_file *r, size_t *next, record_run *run) {
    *run = (record_run){.first = run->first + run->count};
    while (*next < r->count) {
        size_t last = *next;
        while (r->parts[last].continued && last + 1 < r->count)
            last++;
        const uint64_t start = r->parts[*next].in_data;
        const uint64_t length = r->parts[last].in_data + r->parts[last].bytes - start;
        if (run->count > 0 && length != run->length)
            break;
        if (run->count++ == 0)
            run->start = start;
        run->length = length;
        *next = last + 1;
    }
    return run->count > 0;
}

/* How many records of `length` make the model; 0 unless each is a line, a plane or the whole. */
static size_t records_needed(const dgpml_model *model, uint64_t length) {
    const uint64_t all = dgpml_io_sample_bytes(&model->info);
    for (int a = 0; a < model->info.dim && length > 0; a++)
        if (length == model->stride[a] * model->info.shape[a])
            return (size_t)(all / length);
    return 0;
}

static dgpml_status refuse(const record_file *r, const dgpml_model *model, size_t matches) {
    char text[320] = "";
    record_run run = {.first = 1};
    for (size_t next = 0, used = 0; used < sizeof text && next_run(r, &next, &run);)
        used += (size_t)snprintf(text + used, sizeof text - used, "%s%zu of %s from %zu on",
                                 used ? ", " : "", run.count,
                                 dgpml_counted((uintmax_t)run.length, "byte").text, run.first);
    const dgpml_model_info *info = &model->info;
    if (matches > 1)
        return FAIL(DGPML_ERR_ARGUMENT,
                    "%s has several arrays; pick one as FILE:N by its first record. Records: %s",
                    model->file.path, text);
    return FAIL(DGPML_ERR_FORMAT,
                "%s samples of %s need %ju bytes, which fits no Fortran records of %s%s%s; are "
                "the shape and the type right? Records: %s",
                dgpml_io_shape_text(info->dim, info->shape).text,
                dgpml_encoding_name(info->encoding), (uintmax_t)dgpml_io_sample_bytes(info),
                model->file.path, model->name ? ":" : "", model->name ? model->name : "", text);
}

static dgpml_status pick(const record_file *r, dgpml_model *model) {
    char *end = NULL;
    const size_t wanted = model->name ? strtoul(model->name, &end, 10) : 0;
    if (end && (*end || wanted == 0))
        return FAIL(DGPML_ERR_ARGUMENT,
                    "the records of %s have numbers from 1 on, not the name '%s'", model->file.path,
                    model->name);
    size_t matches = 0;
    record_run run = {.first = 1};
    for (size_t next = 0; next_run(r, &next, &run);) {
        const size_t needed = records_needed(model, run.length);
        const size_t skipped = wanted ? wanted - run.first : 0;
        if (needed == 0 || skipped >= run.count || run.count - skipped < needed ||
            (!wanted && run.count % needed))
            continue;
        model->offset = run.start + skipped * run.length;
        matches += wanted ? 1 : run.count / needed;
    }
    return matches == 1 ? DGPML_OK : refuse(r, model, matches);
}

dgpml_status dgpml_io_describe_fortran(const dgpml_model_options *options, dgpml_model *model) {
    record_file *r = dgpml_allocate(1, sizeof *r);
    if (!r)
        return DGPML_ERR_MEMORY;
    model->source = (sample_source){r, .read_bytes = read_bytes, .release = release};
    TRY(find_records(&model->file, r));
    if (!options->shape[0] || !options->order)
        return FAIL(DGPML_ERR_ARGUMENT, "%s is made of Fortran's records, so it needs its %s",
                    model->file.path, options->shape[0] ? "axis order" : "shape");
    dgpml_model_info *info = &model->info;
    info->dim = options->dim;
    info->order = options->order;
    info->byte_order = r->big_endian ? DGPML_BIG_ENDIAN : DGPML_LITTLE_ENDIAN;
    info->encoding = options->encoding ? options->encoding : DGPML_FLOAT32;
    memcpy(info->shape, options->shape, sizeof info->shape);
    TRY(dgpml_io_pack(model));
    return pick(r, model);
}

dgpml_status dgpml_io_guess_fortran(const dgpml_model_options *options, const input_file *file,
                                    bool *likely) {
    (void)options;
    record_file r = {0};
    const dgpml_status status = find_records(file, &r);
    free(r.parts);
    *likely = status == DGPML_OK;
    return status;
}
