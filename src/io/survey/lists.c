/* From the tables of sources, receivers and a wavelet to the options of a survey. */
#include "base/memory.h"
#include "base/text/parse.h"
#include "io/survey/array.h"
#include "io/survey/inputs.h"
#include "io/table/table.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* `work` has room for three numbers a row, here and below. */
static dgpml_status set_points(const dgpml_table *table, int dim, const char *name,
                               const char *lines, dgpml_survey *survey, double *work) {
    TRY(dgpml_table_get_points(table, dim, table->rows * (size_t)dim, work));
    TRY(dgpml_survey_set_numbers(survey, name, table->rows * (size_t)dim, work));
    for (size_t row = 0; row < table->rows; row++)
        work[row] = (double)table->lines[row];
    return dgpml_survey_set_numbers(survey, lines, table->rows, work);
}

static dgpml_status set_column(const dgpml_table *table, size_t column, bool is_delay,
                               dgpml_survey *survey, double *work) {
    if (is_delay)
        TRY(dgpml_io_check_unit(table, column, true));
    for (size_t row = 0; row < table->rows; row++) {
        work[row] =
            is_delay ? converted(table, row, column) : table->values[row * table->columns + column];
        if (is_delay && work[row] < 0)
            return FAIL_AT(table->path, table->lines[row], "%s",
                           "the delay is negative; count from the first source to fire");
    }
    return dgpml_survey_set_numbers(survey, is_delay ? "delays" : "amplitudes", table->rows, work);
}

/* The columns `delay` and `amplitude` count only for sources that fire together. */
static dgpml_status set_firing(dgpml_inputs *in, dgpml_survey *survey, double *work) {
    const dgpml_table *table = in->sources;
    bool together;
    TRY(is_set(survey, "simultaneous", &together));
    for (size_t c = 0; c < table->columns; c++) {
        const field quantity = table->column[c].heading.quantity;
        const bool is_delay =
            dgpml_io_field_is(quantity, "delay") || dgpml_io_field_is(quantity, "delays");
        if (!is_delay && !dgpml_io_field_is(quantity, "amplitude") &&
            !dgpml_io_field_is(quantity, "amplitudes"))
            continue;
        bool twice;
        TRY(is_set(survey, is_delay ? "delays" : "amplitudes", &twice));
        in->firing_ignored = !together;
        if (together && twice)
            return FAIL_AT(table->path, table->header_line,
                           "'%.40s' is given twice, in columns or as an option",
                           table->column[c].text);
        if (together)
            TRY(set_column(table, c, is_delay, survey, work));
    }
    return DGPML_OK;
}

static dgpml_status set_wavelet(const dgpml_table *table, dgpml_survey *survey, double *work) {
    double given = 0, start, interval;
    size_t count;
    TRY(dgpml_survey_get_numbers(survey, "wavelet_interval", 1, &given, &count));
    const dgpml_status status =
        dgpml_table_get_samples(table, given, table->rows, work, &start, &interval);
    if (status != DGPML_OK)
        return FAIL(status, "%s (`wavelet_interval` spaces values without times)",
                    dgpml_last_error());
    TRY(dgpml_survey_set_numbers(survey, "wavelet", table->rows, work));
    TRY(dgpml_survey_set_number(survey, "wavelet_start", start));
    return dgpml_survey_set_number(survey, "wavelet_interval", interval);
}

static dgpml_status load_table(dgpml_inputs *in, int which, dgpml_survey *survey,
                               dgpml_table **table) {
    TRY(in->text[which] ? dgpml_table_read(in->text[which], table)
                        : dgpml_io_array_to_table(&in->arrays[which], table));
    double *work = dgpml_allocate((*table)->rows, 3 * sizeof *work);
    if (!work)
        return DGPML_ERR_MEMORY;
    dgpml_status status =
        which == WAVELET ? set_wavelet(*table, survey, work)
        : which == SOURCES
            ? set_points(*table, in->grid.dim, "sources", "source_lines", survey, work)
            : set_points(*table, in->grid.dim, "receivers", "receiver_lines", survey, work);
    if (status == DGPML_OK && which == SOURCES)
        status = set_firing(in, survey, work);
    free(work);
    return status;
}

static dgpml_status load_receivers(dgpml_inputs *in, dgpml_survey *survey) {
    const char *text = in->text[RECEIVERS];
    point_line line;
    if (dgpml_parse_line(text, &line))
        return dgpml_survey_set_text(survey, "receivers", text);
    if (access(text, R_OK) != 0)
        return FAIL(DGPML_ERR_IO,
                    "`receivers`: '%s' is neither X0,Z0:X1,Z1:COUNT, with two points and a whole "
                    "count of at least 1, nor a readable file: %s",
                    dgpml_abridged(text).text, strerror(errno));
    return dgpml_blame(load_table(in, RECEIVERS, survey, &in->receivers), "`receivers`");
}

dgpml_status dgpml_io_load_lists(dgpml_inputs *in, dgpml_survey *survey) {
    bool single, ricker;
    TRY(is_set(survey, "frequency", &ricker));
    if (is_given(in, WAVELET) && ricker)
        return FAIL(DGPML_ERR_ARGUMENT, "`frequency`: give either this or `wavelet`");
    TRY(is_set(survey, "source", &single));
    if (in->text[SOURCES] && single)
        return FAIL(DGPML_ERR_ARGUMENT, "`source`: give either this or `sources`");
    if (in->text[SOURCES])
        TRY(dgpml_blame(load_table(in, SOURCES, survey, &in->sources), "`sources`"));
    if (in->text[RECEIVERS])
        TRY(load_receivers(in, survey));
    dgpml_table *wavelet = NULL;
    const dgpml_status status =
        is_given(in, WAVELET) ? load_table(in, WAVELET, survey, &wavelet) : DGPML_OK;
    dgpml_table_destroy(wavelet);
    return dgpml_blame(status, "`wavelet`");
}
