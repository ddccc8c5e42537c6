/* A table as a list of points. */
#include "io/table/table.h"

#include "base/check.h"
#include "base/text/phrase.h"
#include "io/plain.h"

static const size_t NONE = SIZE_MAX;

/* Gives the columns headed x, y and z, and in 2D the second axis in place of y. */
static dgpml_status find_headed_axes(const dgpml_table *t, int dim, size_t *axes) {
    for (size_t c = 0; c < t->columns; c++) {
        const meaning m = t->column[c].heading.meaning;
        if (m < MEANS_X || m > MEANS_Z)
            continue;
        size_t *axis = &axes[dim == 2 && m == MEANS_Z ? 1 : m - MEANS_X];
        if (*axis != NONE)
            return FAIL_AT(t->path, t->header_line,
                           "both '%.40s' and '%.40s' could be the same axis of a %dD point",
                           t->column[*axis].text, t->column[c].text, dim);
        *axis = c;
    }
    return DGPML_OK;
}

/* Without a heading for each axis, the columns are taken in order unless something speaks against
 * it. */
static dgpml_status take_in_order(const dgpml_table *t, int dim, size_t *axes) {
    const char *wanted = dim == 2 ? "x and z" : "x, y and z";
    if (t->columns != (size_t)dim)
        return FAIL_AT(t->path, t->lines[0],
                       "the table has %s of numbers, and a %dD point takes %d; a header can "
                       "mark them as %s",
                       dgpml_counted(t->columns, "column").text, dim, dim, wanted);
    if (t->doubtful_line)
        return FAIL_AT(t->path, t->doubtful_line,
                       "this names the axes in another order; give a header of just %s", wanted);
    for (size_t a = 0; a < t->columns; a++) {
        if (t->column[a].heading.meaning != MEANS_NOTHING_KNOWN && axes[a] != a)
            return FAIL_AT(t->path, t->header_line,
                           "'%.40s' is no coordinate in this place; head the columns %s, where z "
                           "is depth",
                           t->column[a].text, wanted);
        axes[a] = a;
    }
    return DGPML_OK;
}

static dgpml_status copy_points(const dgpml_table *t, size_t dim, const size_t *axes,
                                double *points) {
    for (size_t a = 0; a < dim; a++) {
        TRY(dgpml_io_check_unit(t, axes[a], false));
        for (size_t row = 0; row < t->rows; row++)
            if (!isfinite(converted(t, row, axes[a])))
                return FAIL_AT(t->path, t->lines[row], "%s", "a coordinate overflows in metres");
    }
    for (size_t row = 0; row < t->rows; row++)
        for (size_t a = 0; a < dim; a++)
            points[row * dim + a] = converted(t, row, axes[a]);
    return DGPML_OK;
}

dgpml_status dgpml_table_get_points(const dgpml_table *table, int dim, size_t count,
                                    double *points) {
    REQUIRE(table);
    REQUIRE(points);
    TRY(dgpml_check_dim(dim));
    TRY(dgpml_check_count("the list of points", count, table->rows * (size_t)dim));
    size_t axes[3] = {NONE, NONE, NONE};
    TRY(find_headed_axes(table, dim, axes));
    if (axes[0] == NONE || axes[1] == NONE || axes[dim - 1] == NONE)
        TRY(take_in_order(table, dim, axes));
    RETURN_PLAINLY(copy_points(table, (size_t)dim, axes, points));
}
