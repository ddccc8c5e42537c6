/* Arrays in the host's memory, read where they lie. */
#include "io/survey/array.h"

#include "base/check.h"
#include "base/memory.h"
#include "base/text/phrase.h"
#include "io/encoding.h"
#include "io/table/table.h"

#include <float.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static dgpml_byte_order own_byte_order(void) {
    const uint16_t one = 1;
    return *(const unsigned char *)&one ? DGPML_LITTLE_ENDIAN : DGPML_BIG_ENDIAN;
}

dgpml_status dgpml_io_array_accept(const dgpml_array *given, int least_dim, dgpml_array *array) {
    TRY(dgpml_read_struct("dgpml_array", given,
                          offsetof(dgpml_array, stride) + sizeof array->stride, sizeof *array,
                          array));
    REQUIRE(array->values);
    if (array->dim != least_dim)
        TRY(dgpml_check_dim(array->dim));
    TRY(dgpml_check_range("encoding", array->encoding, DGPML_FLOAT32, DGPML_UINT64));
    TRY(dgpml_check_range("byte_order", array->byte_order, 0, DGPML_BIG_ENDIAN));
    TRY(dgpml_check_range("reserved", array->reserved, 0, 0));
    for (int axis = 0; axis < array->dim; axis++)
        if (array->shape[axis] < 2 || array->shape[axis] > 1000000000)
            return FAIL(DGPML_ERR_ARGUMENT, "axis %d has %s; it needs from 2 to 1e9", axis,
                        dgpml_counted(array->shape[axis], "sample").text);
    for (int axis = array->dim; axis < 3; axis++) {
        array->shape[axis] = 1;
        array->stride[axis] = 0;
    }
    array->dim = array->dim == 3 ? 3 : 2;
    if (array->byte_order == DGPML_BYTE_ORDER_AUTO)
        array->byte_order = own_byte_order();
    return DGPML_OK;
}

dgpml_axis_order dgpml_io_array_order(const dgpml_array *array) {
    return fabs((double)array->stride[0]) < fabs((double)array->stride[array->dim - 1])
               ? DGPML_FIRST_AXIS_FASTEST
               : DGPML_LAST_AXIS_FASTEST;
}

static void read_line(const dgpml_array *array, const unsigned char *bytes, ptrdiff_t stride,
                      size_t count, double scale, double *values) {
    const dgpml_model_info stored = {.encoding = array->encoding, .byte_order = array->byte_order};
    for (size_t i = 0; i < count; i++)
        values[i] = scale * dgpml_io_decode(&stored, bytes + (ptrdiff_t)i * stride);
}

void dgpml_io_array_read(const dgpml_array *array, const size_t *first, const size_t *count,
                         dgpml_axis_order order, double scale, double *values) {
    const int last = array->dim - 1, fast = order == DGPML_FIRST_AXIS_FASTEST ? 0 : last;
    const int slow = last - fast, between = array->dim == 3 ? 1 : 2;
    const unsigned char *corner = array->values;
    for (int axis = 0; axis <= last; axis++)
        corner += (ptrdiff_t)first[axis] * array->stride[axis];
    for (size_t i = 0; i < count[slow]; i++)
        for (size_t j = 0; j < count[between]; j++, values += count[fast])
            read_line(array,
                      corner + (ptrdiff_t)i * array->stride[slow] +
                          (ptrdiff_t)j * array->stride[between],
                      array->stride[fast], count[fast], scale, values);
}

dgpml_status dgpml_io_array_to_table(const dgpml_array *array, dgpml_table **out) {
    static const char name[] = "the array";
    dgpml_table *t = *out = dgpml_allocate(1, sizeof *t);
    if (!t)
        return DGPML_ERR_MEMORY;
    t->rows = array->shape[0];
    t->columns = array->shape[1];
    if (!(t->path = dgpml_allocate(sizeof name, 1)) ||
        !(t->column = dgpml_allocate(t->columns, sizeof *t->column)) ||
        !(t->lines = dgpml_allocate(t->rows, sizeof *t->lines)) ||
        !(t->values = dgpml_allocate(t->rows, t->columns * sizeof *t->values)))
        return DGPML_ERR_MEMORY;
    memcpy(t->path, name, sizeof name);
    for (size_t column = 0; column < t->columns; column++)
        t->column[column].digits = DBL_DIG;
    for (size_t row = 0; row < t->rows; row++)
        t->lines[row] = row + 1;
    dgpml_io_array_read(array, (size_t[3]){0}, array->shape, DGPML_LAST_AXIS_FASTEST, 1, t->values);
    for (size_t i = 0; i < t->rows * t->columns; i++)
        if (!isfinite(t->values[i]))
            return FAIL(DGPML_ERR_ARGUMENT, "%g at index (%zu, %zu); values must be finite",
                        t->values[i], i / t->columns, i % t->columns);
    return DGPML_OK;
}
