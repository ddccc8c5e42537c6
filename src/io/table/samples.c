/* A table as an evenly sampled function of time. */
#include "io/table/table.h"

#include "base/check.h"
#include "base/memory.h"
#include "io/plain.h"

#include <float.h>
#include <stdlib.h>

typedef struct {
    size_t column; /* of the values */
    double start, interval;
} sampling;

/* How far rounding can have moved a time off the line through the first and the last: by its last
 * digit, and by single precision. A missing sample moves some time by a third of a step or more. */
static double time_tolerance(const dgpml_table *t, size_t times, double interval) {
    const size_t last = t->rows - 1;
    const double written = fmax(fabs(t->values[times]), fabs(t->values[last * t->columns + times]));
    const double largest = fmax(fabs(converted(t, 0, times)), fabs(converted(t, last, times)));
    const double last_digit = pow(10, floor(log10(written)) + 1 - t->column[times].digits);
    return fmin(interval / 4, largest * (last_digit / written + 2 * FLT_EPSILON) + 1e-3 * interval);
}

/* The step that is furthest from the mean is where a sample is missing or repeated. */
static dgpml_status refuse_uneven(const dgpml_table *t, size_t times, double interval) {
    size_t worst = 1;
    double worst_step = interval;
    for (size_t row = 1; row < t->rows; row++) {
        const double step = converted(t, row, times) - converted(t, row - 1, times);
        if (fabs(step - interval) > fabs(worst_step - interval)) {
            worst = row;
            worst_step = step;
        }
    }
    return FAIL_AT(
        t->path, t->lines[worst],
        "the time moves by %g here and by %g on average; it must rise evenly%s", worst_step,
        interval,
        t->delimiter == ',' && !t->header_line ? " (if the commas are decimal, write points)" : "");
}

static dgpml_status fit_times(const dgpml_table *t, size_t times, double given, sampling *s) {
    TRY(dgpml_io_check_unit(t, times, true));
    const double steps = (double)(t->rows - 1);
    s->start = converted(t, 0, times);
    s->interval = (converted(t, t->rows - 1, times) - s->start) / steps;
    if (!isnormal(s->interval) || s->interval < 0)
        return refuse_uneven(t, times, s->interval);
    const double tolerance = time_tolerance(t, times, s->interval);
    for (size_t row = 0; row < t->rows; row++)
        if (fabs(converted(t, row, times) - s->start - (double)row * s->interval) > tolerance)
            return refuse_uneven(t, times, s->interval);
    if (given == 0)
        return DGPML_OK;
    if (fabs(given - s->interval) * steps > tolerance)
        return FAIL(DGPML_ERR_FORMAT, "the times of %s are %.9g apart, not the stated %.9g",
                    t->path, s->interval, given);
    s->interval = given;
    return DGPML_OK;
}

/* The first column with that meaning, or the number of columns. */
static size_t column_of(const dgpml_table *t, meaning m) {
    size_t c = 0;
    while (c < t->columns && t->column[c].heading.meaning != m)
        c++;
    return c;
}

static bool is_about(double value, double expected) {
    return fabs(value - expected) <= 1e-5 * expected;
}

/* In s, ms or us, or as a rate. */
static bool could_be_interval(double value, double interval) {
    return is_about(value, interval) || is_about(value * 1e-3, interval) ||
           is_about(value * 1e-6, interval) || is_about(value * interval, 1);
}

/* Whether the first value is far off the course of the next ones. A lone spike is a wavelet. */
static bool stands_apart(const double *values, size_t count) {
    double step = 0, largest = 0;
    for (size_t i = 1; i < count; i++) {
        largest = fmax(largest, fabs(values[i]));
        if (i >= 2 && i <= 3)
            step = fmax(step, fabs(values[i] - values[i - 1]));
    }
    return count > 3 && largest > 0 && fabs(values[0] - values[1]) > 4 * step;
}

/* What the first lines of a single column seem to be, if not samples. Numbers such as 1 or 4 are
 * also common samples, so they count only where they stand apart. */
static const char *preamble_of(const dgpml_table *t, double interval) {
    const double first = t->values[0], second = t->values[1], rows = (double)t->rows;
    const bool is_count = first >= 2 && first == floor(first);
    if (t->rows > 3 && ((first == rows - 2 && could_be_interval(second, interval)) ||
                        (is_count && is_about(second, interval))))
        return "the number of samples, and the next line their interval";
    if (t->rows > 3 && second == rows - 2 && could_be_interval(first, interval))
        return "the interval, and the next line the number of samples";
    const bool apart = stands_apart(t->values, t->rows);
    if (is_about(first, interval) || (apart && could_be_interval(first, interval)))
        return "the interval or rate of the samples";
    return apart && first == rows - 1 ? "the number of samples" : NULL;
}

static dgpml_status check_no_preamble(const dgpml_table *t, double interval) {
    const char *preamble = preamble_of(t, interval);
    if (!preamble)
        return DGPML_OK;
    return FAIL_AT(t->path, t->lines[0],
                   "%.9g seems to be %s; put # before what is no sample, or else the heading "
                   "'value' above it",
                   t->values[0], preamble);
}

static dgpml_status find_sampling(const dgpml_table *t, double given, sampling *s) {
    if (given != 0)
        TRY(dgpml_check_positive("given_interval", given));
    if (t->rows < 2)
        return FAIL_AT(t->path, t->lines[0], "%s", "this is the only row; give each sample a line");
    const size_t times = column_of(t, MEANS_TIME), values = column_of(t, MEANS_VALUE);
    if (t->columns == 1) {
        *s = (sampling){.interval = given};
        if (times == 0)
            return FAIL_AT(t->path, t->header_line, "%s", "there are times, but no values");
        if (given == 0)
            return FAIL(DGPML_ERR_ARGUMENT, "%s has no times, so the interval must be stated",
                        t->path);
        return values == 0 ? DGPML_OK : check_no_preamble(t, given);
    }
    if (t->columns == 2) {
        s->column = times == 1 || (times == 2 && values == 0) ? 0 : 1;
        return fit_times(t, 1 - s->column, given, s);
    }
    if (times == t->columns || values == t->columns)
        return FAIL_AT(t->path, t->lines[0],
                       "there are %zu columns of numbers; a header must mark time and value",
                       t->columns);
    s->column = values;
    return fit_times(t, times, given, s);
}

static dgpml_status find_sampling_plainly(const dgpml_table *table, double given, sampling *s) {
    RETURN_PLAINLY(find_sampling(table, given, s));
}

dgpml_status dgpml_table_get_samples(const dgpml_table *table, double given_interval, size_t count,
                                     double *values, double *start, double *interval) {
    REQUIRE(table);
    REQUIRE(values);
    REQUIRE(start);
    REQUIRE(interval);
    TRY(dgpml_check_count("the list of samples", count, table->rows));
    sampling s;
    TRY(find_sampling_plainly(table, given_interval, &s));
    for (size_t row = 0; row < count; row++)
        values[row] = table->values[row * table->columns + s.column];
    *start = s.start;
    *interval = s.interval;
    return DGPML_OK;
}

dgpml_status dgpml_table_create_wavelet(const dgpml_table *table, double given_interval,
                                        dgpml_wavelet **out) {
    REQUIRE(out);
    *out = NULL;
    REQUIRE(table);
    double *values = dgpml_allocate(table->rows, sizeof *values), start, interval;
    if (!values)
        return DGPML_ERR_MEMORY;
    dgpml_status status =
        dgpml_table_get_samples(table, given_interval, table->rows, values, &start, &interval);
    if (status == DGPML_OK)
        status = dgpml_wavelet_create_sampled(table->rows, values, start, interval, out);
    free(values);
    return status;
}
