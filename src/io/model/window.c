/* Reads a window of a model, in runs along the axis that is fastest in the file. */
#include "io/model/layout.h"

#include "base/check.h"
#include "base/memory.h"
#include "base/reals.h"
#include "base/text/phrase.h"
#include "io/plain.h"

#include <math.h>
#include <stdlib.h>

/* Reading over a gap of a page costs less than another system call. */
enum { BUFFER_BYTES = 1 << 18, LARGEST_GAP = 4096 };

/* A library is asked for about so many values at once. */
enum { BOX_VALUES = 1 << 23 };

typedef struct {
    size_t first, count; /* as stored */
    uint64_t in_file;    /* bytes between samples */
    size_t in_array;     /* values between samples; it wraps round for a reversed axis */
    int index;           /* of a stored array */
} window_axis;

typedef struct {
    const dgpml_model *model;
    uint64_t offset;
    size_t start;        /* where the first stored sample goes */
    window_axis axes[3]; /* the fastest in the file first */
    dgpml_precision precision;
    void *values;
} window;

static dgpml_status lay_out(window *w, const size_t *first, const size_t *count,
                            dgpml_axis_order order) {
    const dgpml_model *model = w->model;
    const int dim = model->info.dim;
    w->offset = model->offset;
    w->axes[2] = (window_axis){.count = 1};
    size_t values = 1;
    for (int rank = 0; rank < dim; rank++) {
        const int a = axis_at(order, dim, rank);
        const size_t extent = model->info.shape[a];
        if (first[a] > extent || count[a] > extent - first[a])
            return FAIL(
                DGPML_ERR_ARGUMENT, "the window takes %s from index %zu on axis %d; %s has %zu",
                dgpml_counted(count[a], "sample").text, first[a], a, model->file.path, extent);
        window_axis *axis = &w->axes[rank];
        *axis = (window_axis){first[a], count[a], model->stride[a], values, model->index[a]};
        if (model->reversed[a]) {
            axis->first = extent - first[a] - count[a];
            axis->in_array = 0 - values;
            w->start += (count[a] - 1) * values;
        }
        w->offset += axis->first * axis->in_file;
        values *= count[a];
    }
    for (int i = 1; i < dim; i++)
        for (int k = i; k > 0 && w->axes[k].in_file < w->axes[k - 1].in_file; k--) {
            const window_axis faster = w->axes[k];
            w->axes[k] = w->axes[k - 1];
            w->axes[k - 1] = faster;
        }
    return DGPML_OK;
}

static void store(const window *w, size_t index, double stored) {
    const dgpml_model *m = w->model;
    double value = m->packed ? stored * m->factor + m->shift : stored;
    for (int i = 0; i < m->gap_count; i++)
        if (stored == m->gaps[i])
            value = NAN;
    real_set(w->precision, w->values, w->start + index, m->scale * value);
}

static dgpml_status read_bytes(const dgpml_model *model, uint64_t offset, size_t count,
                               void *bytes) {
    return model->source.read_bytes ? model->source.read_bytes(model, offset, count, bytes)
                                    : dgpml_io_read_at(&model->file, offset, count, bytes);
}

static void convert_run(const window *w, const unsigned char *bytes, size_t index) {
    const window_axis *run = &w->axes[0];
    for (size_t i = 0; i < run->count; i++)
        store(w, index + i * run->in_array,
              dgpml_io_decode(&w->model->info, bytes + i * run->in_file));
}

static dgpml_status read_runs(const window *w, size_t run_bytes, size_t runs_at_once,
                              unsigned char *buffer) {
    const window_axis *row = &w->axes[1], *plane = &w->axes[2];
    for (size_t k = 0; k < plane->count; k++)
        for (size_t j = 0; j < row->count; j += runs_at_once) {
            const size_t runs = row->count - j < runs_at_once ? row->count - j : runs_at_once;
            TRY(read_bytes(w->model, w->offset + k * plane->in_file + j * row->in_file,
                           (size_t)((runs - 1) * row->in_file) + run_bytes, buffer));
            for (size_t r = 0; r < runs; r++)
                convert_run(w, buffer + r * row->in_file,
                            k * plane->in_array + (j + r) * row->in_array);
        }
    return DGPML_OK;
}

/* Reads the window's `layers` from `layer` on, along the axis that is slowest in the file. */
static dgpml_status read_box(const window *w, size_t layer, size_t layers, double *box) {
    const int slowest = w->model->info.dim - 1;
    size_t first[MOST_AXES] = {0}, count[MOST_AXES], extent[3] = {1, 1, 1};
    for (int i = 0; i < MOST_AXES; i++)
        count[i] = 1;
    for (int rank = 0; rank <= slowest; rank++) {
        const window_axis *axis = &w->axes[rank];
        first[axis->index] = axis->first + (rank == slowest ? layer : 0);
        count[axis->index] = extent[rank] = rank == slowest ? layers : axis->count;
    }
    TRY(w->model->source.read_box(w->model, first, count, box));
    const size_t skipped = layer * w->axes[slowest].in_array;
    for (size_t k = 0; k < extent[2]; k++)
        for (size_t j = 0; j < extent[1]; j++)
            for (size_t i = 0; i < extent[0]; i++)
                store(w,
                      skipped + k * w->axes[2].in_array + j * w->axes[1].in_array +
                          i * w->axes[0].in_array,
                      *box++);
    return DGPML_OK;
}

static dgpml_status read_boxes(const window *w) {
    const int slowest = w->model->info.dim - 1;
    const size_t all = w->axes[slowest].count;
    const size_t each = w->axes[0].count * (slowest == 2 ? w->axes[1].count : 1);
    const size_t at_once = BOX_VALUES / each + 1 < all ? BOX_VALUES / each + 1 : all;
    double *box = dgpml_allocate(at_once * each, sizeof *box);
    dgpml_status status = box ? DGPML_OK : DGPML_ERR_MEMORY;
    for (size_t layer = 0; layer < all && status == DGPML_OK; layer += at_once)
        status = read_box(w, layer, all - layer < at_once ? all - layer : at_once, box);
    free(box);
    return status;
}

static dgpml_status read_window(const window *w) {
    const window_axis *row = &w->axes[1];
    if (w->axes[0].count == 0 || row->count == 0 || w->axes[2].count == 0)
        return DGPML_OK;
    if (w->model->source.read_box)
        return read_boxes(w);
    const size_t run_bytes = (size_t)(w->axes[0].count * w->axes[0].in_file);
    size_t runs = row->in_file <= run_bytes + LARGEST_GAP ? BUFFER_BYTES / row->in_file + 1 : 1;
    if (runs > row->count)
        runs = row->count;
    unsigned char *buffer = dgpml_allocate((size_t)((runs - 1) * row->in_file) + run_bytes, 1);
    if (!buffer)
        return DGPML_ERR_MEMORY;
    const dgpml_status status = read_runs(w, run_bytes, runs, buffer);
    free(buffer);
    return status;
}

dgpml_status dgpml_model_read(const dgpml_model *model, const size_t *first, const size_t *count,
                              dgpml_axis_order order, dgpml_precision precision, void *values) {
    REQUIRE(model);
    REQUIRE(first);
    REQUIRE(count);
    REQUIRE(values);
    TRY(dgpml_check_range("order", (int)order, DGPML_FIRST_AXIS_FASTEST, DGPML_LAST_AXIS_FASTEST));
    TRY(dgpml_check_precision(precision));
    window w = {.model = model, .precision = precision, .values = values};
    TRY(lay_out(&w, first, count, order));
    RETURN_PLAINLY(read_window(&w));
}
