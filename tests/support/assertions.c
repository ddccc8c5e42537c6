/* Assertions that say what went wrong, and the golden tables. */
#include "support.h"

void check_status(dgpml_status got, dgpml_status expected, const char *words, const char *file,
                  int line) {
    if (got == expected && (!words || strstr(dgpml_last_error(), words)))
        return;
    print_error("expected \"%s\" (%s), got \"%s\": %s\n", dgpml_status_string(expected),
                words ? words : "", dgpml_status_string(got), dgpml_last_error());
    _fail(file, line);
}

void check_below(double value, double bound, const char *text, const char *file, int line) {
    if (value <= bound)
        return;
    print_error("%s is %.6g, not below %.6g\n", text, value, bound);
    _fail(file, line);
}

void check_near(double value, double expected, double tolerance, const char *text, const char *file,
                int line) {
    if (fabs(value - expected) <= tolerance)
        return;
    print_error("%s is %.15g, not within %.3g of %.15g\n", text, value, tolerance, expected);
    _fail(file, line);
}

double relative_difference(const double *a, const double *b, size_t count) {
    double difference = 0, scale = 0;
    for (size_t i = 0; i < count; i++) {
        if (!isfinite(a[i] - b[i]))
            return NAN;
        difference = fmax(difference, fabs(a[i] - b[i]));
        scale = fmax(scale, fabs(b[i]));
    }
    return difference / scale;
}

static double read_cell(const char *text) {
    if (strncmp(text, "gl", 2) == 0)
        return text[2] == 'l' ? DGPML_GLL : text[2] == 'r' ? DGPML_GLR : DGPML_GL;
    char *end;
    const double value = strtod(text, &end);
    return end == text ? (double)NAN : value;
}

table read_golden(const char *name) {
    enum { MOST_ROWS = 512, COLUMNS = 10 };
    char text[1024];
    snprintf(text, sizeof text, "%s/%s", GOLDEN_FOLDER, name);
    FILE *file = fopen(text, "r");
    assert_non_null(file);
    assert_non_null(fgets(text, sizeof text, file));
    table t = {.value = (void *)zeros((size_t)MOST_ROWS * COLUMNS)};
    for (; t.rows < MOST_ROWS && fgets(text, sizeof text, file); t.rows++) {
        const char *cell = text;
        for (int column = 0; cell && column < COLUMNS; column++) {
            t.value[t.rows][column] = read_cell(cell);
            cell = strchr(cell, ',');
            cell = cell ? cell + 1 : NULL;
        }
    }
    fclose(file);
    return t;
}
