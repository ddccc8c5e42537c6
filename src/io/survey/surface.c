/* One surface, from any of the forms in which users have it to a list of points. */
#include "io/survey/surface.h"

#include "base/memory.h"
#include "io/model/format.h"
#include "io/model/map.h"
#include "io/survey/array.h"
#include "io/table/table.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* Numbers without headings: depths [ix][iy] on a lattice, or a point a row. */
typedef struct {
    const char *name;
    size_t rows, columns;
    const double *values;
    const double *origin, *spacing; /* of a lattice of their own; else NULL */
} matrix;

static dgpml_status extend(surface_points *list, size_t dim, size_t count, double **added) {
    double *points = dgpml_allocate(list->count + count, dim * sizeof *points);
    if (!points)
        return DGPML_ERR_MEMORY;
    if (list->count)
        memcpy(points, list->points, list->count * dim * sizeof *points);
    free(list->points);
    list->points = points;
    *added = points + list->count * dim;
    list->count += count;
    return DGPML_OK;
}

static bool fits_columns_of(const dgpml_grid *grid, size_t rows, size_t columns) {
    return rows == grid->shape[0] && columns == (grid->dim == 3 ? grid->shape[1] : 1);
}

static dgpml_status refuse_shape(const dgpml_grid *grid, const matrix *m) {
    const phrase lattice = grid->dim == 3
                               ? dgpml_phrase("%zu x %zu", grid->shape[0], grid->shape[1])
                               : dgpml_phrase("%zu", grid->shape[0]);
    return FAIL(DGPML_ERR_FORMAT,
                "%s has %zu x %zu numbers; it needs rows of %s and depth, or a depth for each of "
                "the model's %s columns",
                m->name, m->rows, m->columns, grid->dim == 3 ? "x, y" : "x", lattice.text);
}

static dgpml_status add_matrix(const dgpml_grid *grid, const matrix *m, surface_points *list) {
    const size_t dim = (size_t)grid->dim, count = m->rows * m->columns;
    const bool is_lattice = m->origin || fits_columns_of(grid, m->rows, m->columns);
    const double *origin = m->origin ? m->origin : grid->origin;
    const double *spacing = m->origin ? m->spacing : grid->spacing;
    double *points;
    if (!is_lattice && m->columns != dim)
        return refuse_shape(grid, m);
    for (size_t i = 0; i < count; i++)
        if (!isfinite(m->values[i]))
            return FAIL(DGPML_ERR_FORMAT, "%s has %g at index (%zu, %zu); a surface has no gaps",
                        m->name, m->values[i], i / m->columns, i % m->columns);
    TRY(extend(list, dim, is_lattice ? count : m->rows, &points));
    if (!is_lattice)
        memcpy(points, m->values, count * sizeof *points);
    for (size_t i = 0; is_lattice && i < count; i++, points += dim) {
        const size_t index[2] = {i / m->columns, i % m->columns};
        for (size_t axis = 0; axis + 1 < dim && axis < 2; axis++)
            points[axis] = origin[axis] + (double)index[axis] * spacing[axis];
        points[dim - 1] = m->values[i] + 0.0; /* without the sign of a negated 0 */
    }
    return DGPML_OK;
}

dgpml_status dgpml_io_take_surface(const dgpml_inputs *in, const dgpml_array *array,
                                   surface_points *list) {
    double *values = dgpml_allocate(array->shape[0], array->shape[1] * sizeof *values);
    if (!values)
        return DGPML_ERR_MEMORY;
    dgpml_io_array_read(array, (size_t[3]){0}, array->shape, DGPML_LAST_AXIS_FASTEST, 1, values);
    const matrix m = {"the array", array->shape[0], array->shape[1], .values = values};
    const dgpml_status status = add_matrix(&in->grid, &m, list);
    free(values);
    return status;
}

static dgpml_status add_table(const dgpml_grid *grid, dgpml_table *t, surface_points *list) {
    const size_t dim = (size_t)grid->dim;
    double *points;
    if (t->columns != dim && fits_columns_of(grid, t->rows, t->columns)) {
        TRY(dgpml_io_table_to_depths(t));
        return add_matrix(grid, &(matrix){t->path, t->rows, t->columns, .values = t->values}, list);
    }
    TRY(dgpml_io_head_surface(t));
    TRY(extend(list, dim, t->rows, &points));
    return dgpml_table_get_points(t, grid->dim, t->rows * dim, points);
}

/* A file that states no more than the model's own lattice moves with the model on the map. */
static bool has_own_lattice(const dgpml_grid *grid, const dgpml_model_info *info) {
    if (grid->dim == 2 || !info->has_spacing)
        return false;
    bool other = !fits_columns_of(grid, info->shape[0], info->shape[1]);
    for (int axis = 0; axis < 2; axis++)
        other = other || fabs(info->spacing[axis] / grid->spacing[axis] - 1) > 1e-5 ||
                (info->origin[axis] != 0 && grid->origin[axis] != 0 &&
                 fabs(info->origin[axis] - grid->origin[axis]) > 1e-3 * grid->spacing[axis]);
    return other;
}

static dgpml_status add_map(const dgpml_grid *grid, const dgpml_model *map, surface_points *list) {
    const dgpml_model_info *info = &map->info;
    double *values = dgpml_allocate(info->shape[0], info->shape[1] * sizeof *values);
    if (!values)
        return DGPML_ERR_MEMORY;
    matrix m = {map->file.path, info->shape[0], info->shape[1], values, .spacing = info->spacing};
    if (has_own_lattice(grid, info))
        m.origin = info->has_origin ? info->origin : grid->origin;
    dgpml_status status = dgpml_model_read(map, (size_t[3]){0}, info->shape,
                                           DGPML_LAST_AXIS_FASTEST, DGPML_DOUBLE, values);
    if (status == DGPML_OK)
        status = add_matrix(grid, &m, list);
    free(values);
    return status;
}

/* First as the model's files are described, and then by what the file says of itself. */
static dgpml_status open_map(const dgpml_inputs *in, const char *path, dgpml_model **map) {
    const dgpml_grid *grid = &in->grid;
    const dgpml_axis_order order = in->choice[FASTEST_AXIS] && grid->dim == 3
                                       ? (dgpml_axis_order)in->choice[FASTEST_AXIS]
                                       : DGPML_LAST_AXIS_FASTEST;
    const dgpml_model_options bare = {.size = sizeof bare, .dim = 2, .order = order};
    dgpml_model_options stated = bare;
    stated.byte_order = (dgpml_byte_order)in->choice[BYTE_ORDER_WORD];
    stated.encoding = (dgpml_encoding)in->choice[ENCODING];
    stated.shape[0] = grid->shape[0];
    stated.shape[1] = grid->dim == 3 ? grid->shape[1] : 1;
    const dgpml_status status = dgpml_io_open_map(path, &stated, map);
    if (status == DGPML_OK || status == DGPML_ERR_MEMORY)
        return status;
    char reason[MESSAGE_SIZE];
    snprintf(reason, sizeof reason, "%s", dgpml_last_error());
    const dgpml_status second = dgpml_io_open_map(path, &bare, map);
    if (second == DGPML_OK || second == DGPML_ERR_MEMORY)
        return second;
    return FAIL(status, "%s", reason);
}

/* Text comes first, since a short table may have just the size of a raw file. A pipe is text too.
 */
static dgpml_status is_table(const char *path, bool *result) {
    const dgpml_model_options none = {.size = sizeof none};
    input_file file = {0};
    struct stat facts;
    bool text = false, header = false;
    *result = dgpml_io_format_of_name(path) == DGPML_FORMAT_CSV ||
              (stat(path, &facts) == 0 && S_ISFIFO(facts.st_mode));
    if (*result)
        return DGPML_OK;
    dgpml_status status = dgpml_io_open_input(path, &file);
    if (status == DGPML_OK)
        status = dgpml_io_guess_xyz(&none, &file, &text);
    if (status == DGPML_OK && text)
        status = dgpml_io_guess_rsf(&none, &file, &header);
    dgpml_io_close_input(&file);
    *result = text && !header;
    return status == DGPML_ERR_MEMORY ? status : DGPML_OK;
}

dgpml_status dgpml_io_read_surface(const dgpml_inputs *in, const char *path, surface_points *list) {
    dgpml_table *table = NULL;
    dgpml_model *map = NULL;
    bool tabular;
    /* What is tried in vain is no failure of this call. */
    char earlier[MESSAGE_SIZE];
    snprintf(earlier, sizeof earlier, "%s", dgpml_last_error());
    TRY(is_table(path, &tabular));
    dgpml_status status = tabular ? dgpml_table_read(path, &table) : open_map(in, path, &map);
    if (status == DGPML_OK)
        status = tabular ? add_table(&in->grid, table, list) : add_map(&in->grid, map, list);
    if (status == DGPML_OK)
        dgpml_set_last_error(earlier);
    dgpml_table_destroy(table);
    dgpml_model_destroy(map);
    return status;
}
