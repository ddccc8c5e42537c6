/** @file
 * Tables of numbers in text files: receiver lists, source lists and wavelets. */
#ifndef DGPML_IO_TABLE_H
#define DGPML_IO_TABLE_H

#include <dgpml/wavelet.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Rows of finite numbers, perhaps with a name for each row and a heading for each column. It never
 * changes, so threads may share it. Its texts are UTF-8 and last as long as it does. Rows and
 * columns count from 0, and the names are no column. */
typedef struct dgpml_table dgpml_table;

/** Reads a table of at least one row, as people and spreadsheets save it: UTF-8, UTF-16 or UTF-32;
 * any line ends; fields parted by commas, semicolons, tabs or spaces, perhaps quoted; decimal
 * commas; exponents with D; titles, a header, comments and blank lines. One column may hold names.
 * What is ambiguous gives DGPML_ERR_FORMAT with the line and the cause. */
DGPML_API dgpml_status dgpml_table_read(const char *path, dgpml_table **out);

/** Gives the numbers of rows and of columns. */
DGPML_API dgpml_status dgpml_table_size(const dgpml_table *table, size_t *rows, size_t *columns);

/** Copies the numbers, as written, to `values[row][column]`. `count` must be rows * columns. */
DGPML_API dgpml_status dgpml_table_get_values(const dgpml_table *table, size_t count,
                                              double *values);

/** The heading of a column as written; NULL without a header, or if there is no such column. */
DGPML_API const char *dgpml_table_heading(const dgpml_table *table, size_t column);

/** The name of a row; NULL if the table has no names or no such row. */
DGPML_API const char *dgpml_table_name(const dgpml_table *table, size_t row);

/** The line of the file, counted from 1, that holds a row; 0 if there is no such row. */
DGPML_API size_t dgpml_table_line(const dgpml_table *table, size_t row);

/** Copies one point a row to `points[row][axis]`. `count` must be rows * dim.
 *
 * The headings x, y and z or depth choose the columns, in any order and among any others; in 2D the
 * second axis is y, z or depth. Without them the table must have `dim` columns. A heading with the
 * unit km, cm, mm or ft is converted to metres. */
DGPML_API dgpml_status dgpml_table_get_points(const dgpml_table *table, int dim, size_t count,
                                              double *points);

/** Gives the table as `count` = rows >= 2 evenly spaced samples. One column holds values that are
 * `given_interval` apart from time 0 on. Two hold times, which may be rounded, and values;
 * `given_interval` is then 0 or must agree. The heading t or time marks the times, and with the
 * unit ms or us they are converted to seconds.
 *
 * One column that seems to start with the interval or the number of its samples gives
 * DGPML_ERR_FORMAT, unless it has the heading value or amplitude. */
DGPML_API dgpml_status dgpml_table_get_samples(const dgpml_table *table, double given_interval,
                                               size_t count, double *values, double *start,
                                               double *interval);

/** Creates a sampled wavelet from the result of dgpml_table_get_samples(). */
DGPML_API dgpml_status dgpml_table_create_wavelet(const dgpml_table *table, double given_interval,
                                                  dgpml_wavelet **out);

/** Frees the table. NULL is fine. */
DGPML_API void dgpml_table_destroy(dgpml_table *table);

#ifdef __cplusplus
}
#endif

#endif
