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

bool is_below(double value, double bound) {
    return isfinite(value) && isfinite(bound) && value <= bound && (value != 0 || bound != 0);
}

bool is_near(double value, double expected, double tolerance) {
    return isfinite(tolerance) && fabs(value - expected) <= tolerance &&
           (expected != 0 || tolerance != 0);
}

bool is_same_signal(const double *a, const double *b, size_t count) {
    return peak_of(a, count) > 0 && memcmp(a, b, count * sizeof *a) == 0;
}

void check_below(double value, double bound, const char *text, const char *file, int line) {
    if (is_below(value, bound))
        return;
    print_error("%s is %.6g, not below %.6g\n", text, value, bound);
    _fail(file, line);
}

void check_near(double value, double expected, double tolerance, const char *text, const char *file,
                int line) {
    if (is_near(value, expected, tolerance))
        return;
    print_error("%s is %.15g, not within %.3g of %.15g\n", text, value, tolerance, expected);
    _fail(file, line);
}

void check_signal(const double *values, size_t count, const char *text, const char *file,
                  int line) {
    const double peak = peak_of(values, count);
    if (peak > 0)
        return;
    print_error("%s is %s\n", text, peak == 0 ? "all zero" : "not finite");
    _fail(file, line);
}

void check_same_signal(const double *a, const double *b, size_t count, const char *text,
                       const char *file, int line) {
    if (is_same_signal(a, b, count))
        return;
    check_signal(a, count, text, file, line);
    print_error("%s differs in its bits, by %.3g of the peak\n", text,
                relative_difference(b, a, count));
    _fail(file, line);
}

double larger(double a, double b) {
    return isnan(a) || a > b ? a : b;
}

double peak_of(const double *values, size_t count) {
    double peak = 0;
    for (size_t i = 0; i < count; i++)
        peak = larger(peak, fabs(values[i]));
    return isfinite(peak) ? peak : (double)NAN;
}

double relative_difference(const double *a, const double *b, size_t count) {
    if (!(peak_of(a, count) > 0 && peak_of(b, count) > 0))
        return NAN;
    double difference = 0;
    for (size_t i = 0; i < count; i++)
        difference = larger(difference, fabs(a[i] - b[i]));
    return difference / peak_of(b, count);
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
