/* Arranges traces as a section or a volume, by their inline and crossline numbers or as stated. */
#include "base/error.h"
#include "base/text/phrase.h"
#include "io/model/format.h"
#include "io/traces/traces.h"

#include <math.h>
#include <string.h>

typedef struct {
    int32_t line[2]; /* inline and crossline */
} grid_place;

static dgpml_status read_place(const trace_file *t, int index, grid_place *place) {
    trace_header header;
    TRY(dgpml_io_read_trace_header(t, index, &header));
    *place = (grid_place){{dgpml_io_trace_field(&header, SEGY_TR_INLINE),
                           dgpml_io_trace_field(&header, SEGY_TR_CROSSLINE)}};
    return DGPML_OK;
}

/* Traces follow one another along the axis `along` (0 is x), `length` of them to a line. */
typedef struct {
    int along, length;
} arrangement;

/* The first line lasts while one number stays and the other changes. It is the whole file if the
 * headers make no lines. */
static dgpml_status measure_first_line(const trace_file *t, arrangement *lines) {
    *lines = (arrangement){.length = t->count};
    grid_place first, next;
    if (t->count < 3)
        return DGPML_OK;
    TRY(read_place(t, 0, &first));
    TRY(read_place(t, 1, &next));
    if ((first.line[0] == next.line[0]) == (first.line[1] == next.line[1]))
        return DGPML_OK;
    lines->along = first.line[0] == next.line[0];
    const int across = 1 - lines->along;
    for (lines->length = 2; lines->length < t->count; lines->length++) {
        TRY(read_place(t, lines->length, &next));
        if (next.line[across] != first.line[across])
            break;
    }
    return DGPML_OK;
}

/* Gives the first trace that is off an even grid, or -1. In a large volume all headers would mean
 * most of the file, for each rank. There only the ends of the later lines are read, which a
 * missing, repeated or reversed trace shifts. */
static dgpml_status find_stray(const trace_file *t, arrangement lines, int *stray) {
    const int along = lines.along, across = 1 - along;
    grid_place first, second, next_line, here;
    TRY(read_place(t, 0, &first));
    TRY(read_place(t, 1, &second));
    TRY(read_place(t, lines.length, &next_line));
    const int64_t step = (int64_t)second.line[along] - first.line[along];
    const int64_t gap = (int64_t)next_line.line[across] - first.line[across];
    for (*stray = 0; *stray < t->count; ++*stray) {
        const int line = *stray / lines.length, place = *stray % lines.length;
        if (t->count > CHECKED_IN_FULL && line > 0 && place > 0 && place < lines.length - 1)
            continue;
        TRY(read_place(t, *stray, &here));
        if (here.line[along] != first.line[along] + place * step ||
            here.line[across] != first.line[across] + line * gap)
            return DGPML_OK;
    }
    *stray = t->count % lines.length ? t->count - 1 : -1;
    return DGPML_OK;
}

static void set_layout(const trace_file *t, int dim, arrangement lines, dgpml_model *model) {
    model->info.dim = dim;
    model->info.shape[lines.along] = (size_t)lines.length;
    model->stride[lines.along] = t->stride;
    if (dim == 3) {
        model->info.shape[1 - lines.along] = (size_t)(t->count / lines.length);
        model->stride[1 - lines.along] = t->stride * (uint64_t)lines.length;
    }
    model->info.shape[dim - 1] = (size_t)t->samples;
    model->stride[dim - 1] = dgpml_io_encoding_size(t->encoding);
}

static dgpml_status arrange_as_stated(const trace_file *t, const dgpml_model_options *o,
                                      dgpml_model *model) {
    const size_t count = (size_t)t->count;
    if (count % o->shape[0] != 0 || count / o->shape[0] != o->shape[1])
        return FAIL(DGPML_ERR_FORMAT, "%s has %s, not the stated %zu x %zu", t->file->path,
                    dgpml_counted(count, "trace").text, o->shape[0], o->shape[1]);
    const int along = o->order != DGPML_FIRST_AXIS_FASTEST;
    set_layout(t, 3, (arrangement){along, (int)o->shape[along]}, model);
    return DGPML_OK;
}

static dgpml_status arrange(const trace_file *traces, const dgpml_model_options *options,
                            dgpml_model *model) {
    const arrangement section = {.length = traces->count};
    arrangement lines = section;
    if (options->dim != 2)
        TRY(measure_first_line(traces, &lines));
    if (lines.length < traces->count) {
        int stray;
        TRY(find_stray(traces, lines, &stray));
        if (stray >= 0)
            return FAIL(DGPML_ERR_FORMAT,
                        "the inline and crossline numbers of %s leave an even, full grid at trace "
                        "%d; sort and fill it, or state that it is 2D",
                        traces->file->path, stray + 1);
        set_layout(traces, 3, lines, model);
    } else if (options->dim != 3) {
        set_layout(traces, 2, section, model);
    } else if (options->shape[0]) {
        return arrange_as_stated(traces, options, model);
    } else {
        return FAIL(DGPML_ERR_ARGUMENT,
                    "%s has %s, in no grid of inlines and crosslines; state the shape",
                    traces->file->path, dgpml_counted((uintmax_t)traces->count, "trace").text);
    }
    return DGPML_OK;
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

/* The samples are left to the common reader, which serves threads at once and knows more encodings
 * than libsegyio. */
static dgpml_status describe(dgpml_format format, const dgpml_model_options *options,
                             dgpml_model *model) {
    trace_file t;
    TRY(dgpml_io_open_traces(&model->file, format, options->byte_order, &t));
    model->info = (dgpml_model_info){.format = format,
                                     .order = DGPML_LAST_AXIS_FASTEST,
                                     .byte_order = t.byte_order,
                                     .encoding = t.encoding,
                                     .interval = (int)lround(t.interval)};
    model->offset = t.first + t.headers;
    const dgpml_status status = arrange(&t, options, model);
    dgpml_io_close_traces(&t);
    return status;
}

static dgpml_status guess(dgpml_format format, const dgpml_model_options *options,
                          const input_file *file, bool *likely) {
    trace_file t;
    TRY(dgpml_io_open_traces(file, format, options->byte_order, &t));
    *likely = format == DGPML_FORMAT_SEGY || looks_like_su(&t);
    dgpml_io_close_traces(&t);
    return DGPML_OK;
}

dgpml_status dgpml_io_describe_segy(const dgpml_model_options *options, dgpml_model *model) {
    return describe(DGPML_FORMAT_SEGY, options, model);
}

dgpml_status dgpml_io_guess_segy(const dgpml_model_options *options, const input_file *file,
                                 bool *likely) {
    return guess(DGPML_FORMAT_SEGY, options, file, likely);
}

dgpml_status dgpml_io_describe_su(const dgpml_model_options *options, dgpml_model *model) {
    return describe(DGPML_FORMAT_SU, options, model);
}

dgpml_status dgpml_io_guess_su(const dgpml_model_options *options, const input_file *file,
                               bool *likely) {
    return guess(DGPML_FORMAT_SU, options, file, likely);
}
