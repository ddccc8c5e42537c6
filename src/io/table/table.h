/* A table in memory, and the steps that fill it. */
#ifndef DGPML_IO_TABLE_TABLE_H
#define DGPML_IO_TABLE_TABLE_H

#include "io/table/headings.h"

#include <dgpml/io/table.h>

typedef struct {
    size_t field;     /* its place in a line */
    const char *text; /* of its heading, or NULL */
    heading_parts heading;
    int digits; /* the most significant digits that any of its numbers is written with */
} table_column;

/* A unit that a title names, though it is not clear for which columns. */
typedef struct {
    const unit *unit; /* or NULL */
    size_t line;
} stray_unit;

struct dgpml_table {
    char *path;
    char *texts; /* the headings and names, one after another */
    size_t rows, columns;
    table_column *column;
    double *values;
    const char **names;   /* or NULL */
    size_t *lines;        /* of each row */
    size_t header_line;   /* or 0 */
    size_t doubtful_line; /* a title that seems to give the axes another order, or 0 */
    size_t upward_line;   /* a title that speaks of elevations, or 0 */
    stray_unit strays[2]; /* of length and of time */
    char delimiter;
    bool has_gaps; /* NaN and infinity pass */
};

/* Like dgpml_table_read(), but the words NaN and Inf are numbers. */
dgpml_status dgpml_io_read_table_with_gaps(const char *path, dgpml_table **out);

/* Where in a file's lines the table stands. */
typedef struct {
    const char *path;
    const text_line *lines;
    size_t line_count;
    char delimiter;
    size_t first_row; /* an index of `lines`; all that follow are rows or comments */
    size_t width;     /* the number of fields of a row */
    size_t header_line, doubtful_line, upward_line;
    stray_unit strays[2];
    field_list header, units; /* either may be empty */
    field_list row;           /* the first */
    field_list work;
} table_layout;

/* Fills in a layout of which the path and the lines are set. */
dgpml_status dgpml_io_find_layout(table_layout *layout);

/* Refuses the file with its name and a line. */
#define FAIL_AT(path, line, format, ...)                                                           \
    FAIL(DGPML_ERR_FORMAT, "%s, line %zu: " format, path, line, __VA_ARGS__)

/* Sets the columns of a table and counts its rows. Gives the field that holds names, or SIZE_MAX.
 */
dgpml_status dgpml_io_choose_columns(table_layout *layout, dgpml_table *table, size_t *name_field);

/* Lets the headings of a surface pass for those of points. An elevation becomes a depth. */
dgpml_status dgpml_io_head_surface(dgpml_table *table);

/* Turns every column into depths in metres. */
dgpml_status dgpml_io_table_to_depths(dgpml_table *table);

/* A number in metres or seconds, if its heading has a unit. */
static inline double converted(const dgpml_table *table, size_t row, size_t column) {
    const unit *u = table->column[column].heading.unit;
    const double value = table->values[row * table->columns + column];
    return u ? value * u->factor / u->divisor : value;
}

/* Refuses a column whose unit is unknown or in doubt, or is not one of time or of length as asked.
 */
dgpml_status dgpml_io_check_unit(const dgpml_table *table, size_t column, bool of_time);

#endif
