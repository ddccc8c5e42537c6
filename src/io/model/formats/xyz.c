/* Text with a point of the grid and its value in each row, in any order. */
#include "base/error.h"
#include "base/memory.h"
#include "base/text/phrase.h"
#include "io/model/arrays/catalogue.h"
#include "io/model/arrays/coordinates.h"
#include "io/model/format.h"
#include "io/table/table.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PROBE_BYTES = 512 };

typedef struct {
    const char *path;
    dgpml_table *table;
    size_t rows, columns;
    double *numbers, *sorted; /* the table, and room for a column */
    bool *seen;               /* for each point of the grid */
    size_t column_of[3], value_column;
    stored_array grid;
} point_list;

static const char *heading_of(const point_list *p, size_t column) {
    const char *heading = dgpml_table_heading(p->table, column);
    return heading ? heading : "";
}

/* What follows the first word, as in "x (km)", "x_km" or "vp [km/s]". */
static void unit_of(const char *heading, char symbol[TEXT_SIZE]) {
    const char *bracket = strpbrk(heading, "([");
    const char *start = bracket ? bracket : heading + strcspn(heading, " _/");
    start += strspn(start, " _/([");
    snprintf(symbol, TEXT_SIZE, "%.*s", (int)strcspn(start, ")]"), start);
}

/* The axes are the first columns in their usual order, with which a lone heading must agree. */
static dgpml_status take_first_columns(point_list *p, int named) {
    const int last = p->grid.rank - 1;
    const axis_role lone = p->grid.axes[0].role;
    const size_t column = p->column_of[0];
    if (named && column != (size_t)(is_vertical(lone) ? last : lone == AXIS_Y))
        return FAIL(DGPML_ERR_FORMAT,
                    "only the heading '%s' of %s names an axis; head the others x, y and z too",
                    heading_of(p, column), p->path);
    for (int a = 0; a <= last; a++) {
        p->column_of[a] = (size_t)a;
        p->grid.axes[a].role = a == last ? AXIS_Z : a ? AXIS_Y : AXIS_X;
    }
    if (is_vertical(lone))
        p->grid.axes[last].role = lone;
    return DGPML_OK;
}

static dgpml_status find_axes(const dgpml_model_options *o, point_list *p) {
    int named = 0;
    for (size_t c = 0; c < p->columns; c++) {
        const axis_role role = dgpml_io_role_of(heading_of(p, c));
        if (role && named == 3)
            return FAIL(DGPML_ERR_FORMAT, "%s has more than three columns of coordinates", p->path);
        if (role) {
            p->column_of[named] = c;
            p->grid.axes[named++] = (stored_axis){.role = role, .named = true};
        }
    }
    p->grid.rank = named >= 2 ? named : o->dim ? o->dim : p->columns == 3 ? 2 : 3;
    if (p->columns <= (size_t)p->grid.rank || (named < 2 && !o->dim && p->columns > 4))
        return FAIL(DGPML_ERR_FORMAT,
                    "%s has %s; a model as text has the columns x, z and value, or x, y, "
                    "z and value",
                    p->path, dgpml_counted(p->columns, "column").text);
    return named < 2 ? take_first_columns(p, named) : DGPML_OK;
}

/* A column of values is named by the first word of its heading, or else by its number. */
static dgpml_status find_values(const char *name, point_list *p) {
    catalogue list = {.path = p->path};
    dgpml_status status = DGPML_OK;
    for (size_t c = 0; c < p->columns && status == DGPML_OK; c++) {
        if (c == p->column_of[0] || c == p->column_of[1] ||
            (p->grid.rank == 3 && c == p->column_of[2]))
            continue;
        listed_array column = {.rank = p->grid.rank, .handle = c};
        for (int a = 0; a < column.rank; a++)
            column.shape[a] = p->grid.axes[a].count;
        const char *heading = heading_of(p, c);
        if (heading[0])
            snprintf(column.name, NAME_SIZE, "%.*s", (int)strcspn(heading, " (["), heading);
        else
            snprintf(column.name, NAME_SIZE, "%zu", c + 1);
        status = dgpml_io_list_array(&list, &column);
    }
    const listed_array *picked = list.arrays;
    if (status == DGPML_OK && (name || list.count != 1))
        status = dgpml_io_pick_array(&list, name, &picked);
    if (status == DGPML_OK)
        p->value_column = picked->handle;
    free(list.arrays);
    return status;
}

static int ascending(const void *left, const void *right) {
    const double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

/* Coordinates that differ only in their last digits are the same line of the grid. */
static dgpml_status measure_axis(point_list *p, int a) {
    double *x = p->sorted, widest = 0;
    for (size_t row = 0; row < p->rows; row++)
        if (!isfinite(x[row] = p->numbers[row * p->columns + p->column_of[a]]))
            return FAIL_AT(p->path, p->table->lines[row],
                           "the coordinate %g is not a finite number", x[row]);
    qsort(x, p->rows, sizeof *x, ascending);
    for (size_t row = 1; row < p->rows; row++)
        widest = fmax(widest, x[row] - x[row - 1]);
    size_t count = 1;
    for (size_t row = 1; row < p->rows; row++)
        if (x[row] - x[count - 1] > 1e-4 * widest)
            x[count++] = x[row];
    p->grid.axes[a].count = count;
    char name[32];
    snprintf(name, sizeof name, "in column %zu", p->column_of[a] + 1);
    return dgpml_io_fit_axis(p->path, name, x, &p->grid.axes[a]);
}

static dgpml_status check_full(const point_list *p) {
    size_t shape[3] = {1, 1, 1};
    for (int a = 0; a < p->grid.rank; a++)
        shape[a] = p->grid.axes[a].count;
    const double points = (double)shape[0] * (double)shape[1] * (double)shape[2];
    if (points > (double)p->rows)
        return FAIL(DGPML_ERR_FORMAT,
                    "the coordinates of %s make a grid of %s, but it has only %zu rows; points "
                    "are missing",
                    p->path, dgpml_io_shape_text(p->grid.rank, shape).text, p->rows);
    return DGPML_OK;
}

/* There are no fewer rows than points, so if none is repeated, none is missing. */
static dgpml_status scatter(const point_list *p, double *values) {
    for (size_t row = 0; row < p->rows; row++) {
        const double *numbers = p->numbers + row * p->columns;
        size_t index = 0;
        for (int a = 0; a < p->grid.rank; a++) {
            const stored_axis *axis = &p->grid.axes[a];
            const double place = round((numbers[p->column_of[a]] - axis->start) / axis->step);
            index = index * axis->count + (size_t)fmin(fmax(place, 0), (double)(axis->count - 1));
        }
        if (p->seen[index])
            return FAIL(DGPML_ERR_FORMAT, "line %zu of %s repeats an earlier point",
                        dgpml_table_line(p->table, row), p->path);
        p->seen[index] = true;
        values[index] = numbers[p->value_column];
    }
    return DGPML_OK;
}

static dgpml_status apply_units(point_list *p, dgpml_model *model) {
    char symbol[TEXT_SIZE];
    for (int a = 0; a < p->grid.rank; a++) {
        const char *heading = heading_of(p, p->column_of[a]);
        unit_of(heading, symbol);
        const dgpml_status status = dgpml_io_to_metres(p->path, heading, symbol, &p->grid.axes[a]);
        /* Outside brackets, a word that is no unit is part of the name, as in "x_utm". */
        if (status != DGPML_OK && strpbrk(heading, "(["))
            return status;
    }
    unit_of(heading_of(p, p->value_column), symbol);
    model->scale = dgpml_io_factor_to_si(symbol);
    return DGPML_OK;
}

static dgpml_status describe(const dgpml_model_options *o, point_list *p, dgpml_model *model) {
    TRY(dgpml_io_read_table_with_gaps(p->path, &p->table));
    TRY(dgpml_table_size(p->table, &p->rows, &p->columns));
    TRY(find_axes(o, p));
    p->numbers = dgpml_allocate(p->rows * p->columns, sizeof(double));
    p->sorted = dgpml_allocate(p->rows, sizeof(double));
    p->seen = dgpml_allocate(p->rows, sizeof *p->seen);
    if (!p->numbers || !p->sorted || !p->seen)
        return DGPML_ERR_MEMORY;
    dgpml_io_hold_in_memory(model, p->sorted);
    TRY(dgpml_table_get_values(p->table, p->rows * p->columns, p->numbers));
    for (int a = 0; a < p->grid.rank; a++)
        TRY(measure_axis(p, a));
    TRY(check_full(p));
    TRY(find_values(model->name, p));
    TRY(scatter(p, p->sorted));
    TRY(apply_units(p, model));
    model->info.encoding = DGPML_FLOAT64;
    model->info.byte_order = host_byte_order();
    TRY(dgpml_io_orient(o, &p->grid, model));
    return dgpml_io_place(&p->grid, model);
}

dgpml_status dgpml_io_describe_xyz(const dgpml_model_options *options, dgpml_model *model) {
    point_list points = {.path = model->file.path};
    const dgpml_status status = describe(options, &points, model);
    dgpml_table_destroy(points.table);
    free(points.numbers);
    free(points.seen);
    if (!model->source.state)
        free(points.sorted);
    return status;
}

dgpml_status dgpml_io_guess_xyz(const dgpml_model_options *options, const input_file *file,
                                bool *likely) {
    (void)options;
    char start[PROBE_BYTES];
    const size_t length = file->bytes < sizeof start ? (size_t)file->bytes : sizeof start;
    TRY(dgpml_io_read_at(file, 0, length, start));
    bool lines = false, binary = false;
    for (size_t i = 0; i < length; i++) {
        const bool line_end = start[i] == '\n' || start[i] == '\r';
        lines |= line_end;
        binary |= is_control(start[i]) && !line_end && start[i] != '\t' && start[i] != '\x1a';
    }
    *likely = (lines && !binary) || dgpml_io_starts_with(file, "\xff\xfe") ||
              dgpml_io_starts_with(file, "\xfe\xff");
    return DGPML_OK;
}
