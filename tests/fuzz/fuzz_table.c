/* Any bytes as a text table: a refusal, or finite numbers on rising lines. */
#include "harness.h"

static void expect_finite(const double *values, size_t count) {
    for (size_t i = 0; i < count; i++)
        EXPECT(isfinite(values[i]));
}

static void check_texts(const dgpml_table *table, size_t rows, size_t columns, size_t size) {
    for (size_t row = 0; row < rows; row++) {
        const char *name = dgpml_table_name(table, row);
        EXPECT(!name || !strchr(name, '\n'));
        EXPECT(dgpml_table_line(table, row) > (row ? dgpml_table_line(table, row - 1) : 0));
        EXPECT(dgpml_table_line(table, row) <= size);
    }
    for (size_t column = 0; column < columns; column++) {
        const char *heading = dgpml_table_heading(table, column);
        EXPECT(!heading || !strchr(heading, '\n'));
    }
}

static void check_numbers(const dgpml_table *table, size_t rows, size_t columns) {
    double *values = calloc(rows * (columns + 3), sizeof *values), start, interval;
    EXPECT(dgpml_table_get_values(table, rows * columns, values) == DGPML_OK);
    expect_finite(values, rows * columns);
    for (size_t dim = 2; dim <= 3; dim++)
        if (accepted(dgpml_table_get_points(table, (int)dim, rows * dim, values)))
            expect_finite(values, rows * dim);
    for (int given = 0; given <= 1; given++) {
        if (accepted(dgpml_table_get_samples(table, given, rows, values, &start, &interval)))
            EXPECT(isfinite(start) && isfinite(interval) && interval > 0);
        dgpml_wavelet *wavelet;
        EXPECT(accepted(dgpml_table_create_wavelet(table, given, &wavelet)) == (wavelet != NULL));
        dgpml_wavelet_destroy(wavelet);
    }
    free(values);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    dgpml_table *table;
    if (!accepted(dgpml_table_read(file_of(data, size), &table)))
        return 0;
    size_t rows, columns;
    EXPECT(dgpml_table_size(table, &rows, &columns) == DGPML_OK && rows > 0 && columns > 0);
    check_texts(table, rows, columns, size);
    check_numbers(table, rows, columns);
    dgpml_table_destroy(table);
    return 0;
}
