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

/* The model is so small that a table may also be a depth for each of its columns. */
static void check_option(const char *name, const char *path, const char *shape) {
    dgpml_survey *survey;
    dgpml_inputs *inputs;
    dgpml_material *material = NULL;
    size_t count;
    EXPECT(!dgpml_survey_create(&survey));
    EXPECT(!dgpml_inputs_create(&inputs));
    EXPECT(!dgpml_survey_set_text(survey, "shape", shape) &&
           !dgpml_survey_set_number(survey, "spacing", 10) &&
           !dgpml_inputs_set_text(inputs, "speed", "1500") &&
           !dgpml_inputs_set_text(inputs, name, path));
    if (strcmp(name, "sources") == 0) /* so that its delays and amplitudes are read */
        EXPECT(!dgpml_survey_set_number(survey, "simultaneous", 1));
    if (accepted(dgpml_inputs_load(inputs, survey, &material)))
        EXPECT(!dgpml_survey_get_numbers(survey, name, 0, NULL, &count) && count > 0);
    dgpml_material_destroy(material);
    dgpml_inputs_destroy(inputs);
    dgpml_survey_destroy(survey);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    dgpml_table *table;
    const char *path = file_of(data, size);
    if (!accepted(dgpml_table_read(path, &table)))
        return 0;
    check_option("surface", path, "3,4");
    check_option("horizons", path, "3,2,4");
    check_option("sources", path, "3,4");
    check_option("wavelet", path, "3,4");
    size_t rows, columns;
    EXPECT(dgpml_table_size(table, &rows, &columns) == DGPML_OK && rows > 0 && columns > 0);
    check_texts(table, rows, columns, size);
    check_numbers(table, rows, columns);
    dgpml_table_destroy(table);
    return 0;
}
