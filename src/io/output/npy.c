/* Writes arrays in version 1.0 of NumPy's format. */
#include "io/output/output.h"

#include "base/check.h"
#include "base/reals.h"

enum { MOST_AXES = 32, PREFIX = 10, ALIGNMENT = 64 };

dgpml_status dgpml_io_put_npy_header(output_file *file, int rank, const size_t *shape,
                                     dgpml_precision precision) {
    char text[2 * ALIGNMENT + 24 * MOST_AXES];
    int used = snprintf(text, sizeof text, "{'descr': '%cf%zu', 'fortran_order': False, 'shape': (",
                        host_is_big_endian() ? '>' : '<', real_size(precision));
    for (int a = 0; a < rank; a++)
        used += snprintf(text + used, sizeof text - (size_t)used, "%zu, ", shape[a]);
    used += snprintf(text + used, sizeof text - (size_t)used, "), }");

    const int length = (PREFIX + used + ALIGNMENT) / ALIGNMENT * ALIGNMENT - PREFIX;
    const unsigned char prefix[PREFIX] = {
        0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, (unsigned char)length, (unsigned char)(length >> 8)};
    TRY(dgpml_io_put(file, PREFIX, prefix));
    return dgpml_io_print(file, "%-*s\n", length - 1, text);
}

dgpml_status dgpml_npy_write(const char *path, int rank, const size_t *shape,
                             dgpml_precision precision, const void *values) {
    REQUIRE(path);
    TRY(dgpml_check_range("rank", rank, 0, MOST_AXES));
    TRY(dgpml_check_precision(precision));
    if (rank > 0)
        REQUIRE(shape);
    size_t bytes = real_size(precision);
    for (int a = 0; a < rank; a++)
        if (__builtin_mul_overflow(bytes, shape[a], &bytes))
            return FAIL(DGPML_ERR_LIMIT, "shape[%d] is %zu; the array is larger than any memory", a,
                        shape[a]);
    if (bytes > 0)
        REQUIRE(values);

    output_file file;
    TRY(dgpml_io_open_output(path, bytes, &file));
    const dgpml_status status = dgpml_io_put_npy_header(&file, rank, shape, precision);
    return dgpml_io_close_output(&file, status ? status : dgpml_io_put(&file, bytes, values));
}
