/* Arrays in the host's memory, read where they lie. */
#ifndef DGPML_IO_SURVEY_ARRAY_H
#define DGPML_IO_SURVEY_ARRAY_H

#include <dgpml/io/inputs.h>
#include <dgpml/io/table.h>

/* Checks the host's struct, and copies it with three axes and a definite byte order. With
 * `least_dim` 1, a list is taken as one column. */
dgpml_status dgpml_io_array_accept(const dgpml_array *given, int least_dim, dgpml_array *array);

/* The order in which windows are quickest to read. */
dgpml_axis_order dgpml_io_array_order(const dgpml_array *array);

/* Reads a window as dgpml_model_read() does. */
void dgpml_io_array_read(const dgpml_array *array, const size_t *first, const size_t *count,
                         dgpml_axis_order order, double scale, double *values);

/* Copies an array of two axes. The host destroys the table, also after a failure. */
dgpml_status dgpml_io_array_to_table(const dgpml_array *array, dgpml_table **out);

#endif
