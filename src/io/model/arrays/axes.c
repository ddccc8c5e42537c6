/* Decides which index of an array is which axis, and which way each runs. */
#include "io/model/arrays/axes.h"

#include "base/error.h"
#include "base/text/phrase.h"

#include <math.h>
#include <string.h>

axis_role dgpml_io_role_of(const char *name) {
    static const char *const names[] = {[AXIS_X] =
                                            " x nx xs easting east distance lateral lon longitude ",
                                        [AXIS_Y] = " y ny ys northing north lat latitude ",
                                        [AXIS_Z] = " z nz zs ",
                                        [AXIS_DEPTH] = " depth depths ",
                                        [AXIS_ELEVATION] = " elevation elev height altitude "};
    char word[16] = " ";
    size_t length = 1;
    for (; is_letter(*name) && length < sizeof word - 2; name++)
        word[length++] = lower_case(*name);
    word[length] = ' ';
    for (int role = AXIS_X; role <= AXIS_ELEVATION; role++)
        if (strstr(names[role], word))
            return (axis_role)role;
    return AXIS_UNKNOWN;
}

/* The indices that the model keeps, and once they are sorted, the index of each of its axes. */
typedef struct {
    int dim, index[MOST_AXES];
} kept_axes;

static dgpml_status keep_axes(const dgpml_model_options *o, const stored_array *array,
                              const char *path, kept_axes *kept) {
    *kept = (kept_axes){0};
    int left = array->rank;
    for (int i = 0; i < array->rank; i++) {
        const stored_axis *axis = &array->axes[i];
        if (axis->count == 0)
            return FAIL(DGPML_ERR_FORMAT, "%s holds an empty array", path);
        const int wanted = axis->named && o->dim != 3 ? 2 : 3;
        if (axis->count == 1 && left > wanted && !is_vertical(axis->role))
            left--;
        else
            kept->index[kept->dim++] = i;
    }
    if (kept->dim != 2 && kept->dim != 3)
        return FAIL(DGPML_ERR_FORMAT, "%s holds a %d-dimensional array; a model has 2 or 3 axes",
                    path, array->rank);
    return DGPML_OK;
}

static void swap(int *a, int *b) {
    const int was = *a;
    *a = *b;
    *b = was;
}

/* Where depth is among the kept axes, or -1. In a section, it is whatever is not x. */
static int find_depth(const stored_array *array, const kept_axes *kept) {
    for (int k = 0; k < kept->dim; k++)
        if (is_vertical(array->axes[kept->index[k]].role))
            return k;
    for (int k = 0; k < 2 && kept->dim == 2; k++)
        if (array->axes[kept->index[k]].role == AXIS_X)
            return 1 - k;
    return -1;
}

static dgpml_status depth_as_stated(const dgpml_model_options *o, const stored_array *array,
                                    const kept_axes *kept, const char *path, int *depth) {
    const int dim = kept->dim;
    size_t shape[3] = {0}, reversed[3] = {0};
    for (int k = 0; k < dim; k++)
        shape[k] = reversed[dim - 1 - k] = array->axes[kept->index[k]].count;
    const bool fits = same_shape(dim, o->shape, shape);
    const bool fits_reversed = same_shape(dim, o->shape, reversed);
    if (!o->order && (!o->shape[0] || (fits && fits_reversed)))
        return FAIL(DGPML_ERR_ARGUMENT,
                    "%s holds an array of %s, and does not say whether its first index is x or "
                    "depth; state the axis order",
                    path, dgpml_io_shape_text(dim, shape).text);
    *depth = (o->order ? o->order == DGPML_FIRST_AXIS_FASTEST : fits_reversed) ? 0 : dim - 1;
    return DGPML_OK;
}

static dgpml_status sort_axes(const dgpml_model_options *o, const stored_array *array,
                              const char *path, kept_axes *kept) {
    int depth = find_depth(array, kept), *index = kept->index;
    if (depth < 0)
        TRY(depth_as_stated(o, array, kept, path, &depth));
    swap(&index[depth], &index[kept->dim - 1]);
    const axis_role first = array->axes[index[0]].role, second = array->axes[index[1]].role;
    if (is_vertical(first) || (kept->dim == 3 && is_vertical(second)) || (first && first == second))
        return FAIL(DGPML_ERR_FORMAT, "two axes of %s are named for the same direction", path);
    if (kept->dim == 3 && depth == 1 && !first && !second)
        return FAIL(DGPML_ERR_FORMAT, "%s does not say which of its outer axes is x and which y",
                    path);
    if (kept->dim == 3 && (first == AXIS_Y || second == AXIS_X))
        swap(&index[0], &index[1]);
    return DGPML_OK;
}

dgpml_status dgpml_io_orient(const dgpml_model_options *options, const stored_array *array,
                             dgpml_model *model) {
    kept_axes kept;
    TRY(keep_axes(options, array, model->file.path, &kept));
    TRY(sort_axes(options, array, model->file.path, &kept));
    dgpml_model_info *info = &model->info;
    info->dim = kept.dim;
    model->rank = array->rank;
    for (int a = 0; a < kept.dim; a++) {
        info->shape[a] = array->axes[kept.index[a]].count;
        model->index[a] = kept.index[a];
    }
    const bool depth_first = kept.index[kept.dim - 1] < kept.index[0];
    info->order =
        depth_first != array->column_major ? DGPML_FIRST_AXIS_FASTEST : DGPML_LAST_AXIS_FASTEST;
    uint64_t bytes = dgpml_io_encoding_size(info->encoding);
    for (int rank = 0; rank < array->rank; rank++) {
        const int i = array->column_major ? rank : array->rank - 1 - rank;
        for (int a = 0; a < kept.dim; a++)
            if (kept.index[a] == i)
                model->stride[a] = bytes;
        if (__builtin_mul_overflow(bytes, array->axes[i].count, &bytes) || bytes > INT64_MAX)
            return FAIL(DGPML_ERR_FORMAT, "%s has %s, but %s samples need more than 2^63",
                        model->file.path, dgpml_counted((uintmax_t)model->file.bytes, "byte").text,
                        dgpml_io_shape_text(info->dim, info->shape).text);
    }
    return DGPML_OK;
}

/* A z that falls, or is never positive, is as likely an elevation as a depth. */
static dgpml_status turn_downwards(const char *path, stored_axis *axis) {
    const double end = axis->start + axis->step * (double)(axis->count - 1);
    if (axis->role == AXIS_ELEVATION) {
        axis->start = 0 - axis->start;
        axis->step = -axis->step;
    } else if (axis->role != AXIS_DEPTH && axis->has_step &&
               (axis->step < 0 || (axis->start < 0 && end < axis->step / 2))) {
        return FAIL(DGPML_ERR_FORMAT,
                    "the vertical axis of %s runs from %g to %g, and may point up or down; name it "
                    "depth or elevation",
                    path, axis->start, end);
    }
    return DGPML_OK;
}

dgpml_status dgpml_io_place(const stored_array *array, dgpml_model *model) {
    dgpml_model_info *info = &model->info;
    info->has_spacing = info->has_origin = 1;
    for (int a = 0; a < info->dim; a++) {
        stored_axis axis = array->axes[model->index[a]];
        const double length = axis.step * (double)(axis.count - 1);
        if (!isfinite(axis.start + length) || (axis.has_step && axis.step == 0))
            return FAIL(DGPML_ERR_FORMAT, "%s states an origin of %g and a spacing of %g",
                        model->file.path, axis.start, axis.step);
        if (a == info->dim - 1 && !model->is_map)
            TRY(turn_downwards(model->file.path, &axis));
        model->reversed[a] = axis.step < 0;
        info->spacing[a] = fabs(axis.step);
        info->origin[a] = axis.start - (model->reversed[a] ? fabs(length) : 0);
        info->has_spacing &= axis.has_step;
        info->has_origin &= axis.has_start;
    }
    if (!info->has_spacing)
        memset(info->spacing, 0, sizeof info->spacing);
    if (!info->has_origin)
        memset(info->origin, 0, sizeof info->origin);
    return DGPML_OK;
}
