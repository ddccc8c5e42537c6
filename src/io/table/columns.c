/* Decides which fields of the rows are numbers, which are names, and which are left out. */
#include "io/table/table.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/text/phrase.h"

#include <stdlib.h>

/* Tallies the kinds in each of the `width` fields over the rows. */
static dgpml_status survey_rows(table_layout *l, field_tally *tallies, size_t *rows) {
    for (size_t i = l->first_row; i < l->line_count; i++) {
        if (l->lines[i].comment)
            continue;
        dgpml_io_split(l->lines[i].text, l->delimiter, &l->work);
        const size_t count = l->work.count;
        if (count > l->width || (count < l->width && l->delimiter == ' '))
            return FAIL_AT(l->path, l->lines[i].number,
                           "'%.40s' has %s where the table has %zu; quote a name with "
                           "blanks, and start a remark with #",
                           l->lines[i].text, dgpml_counted(count, "field").text, l->width);
        for (size_t f = 0; f < l->width; f++)
            tallies[f].of[dgpml_io_form_of(field_at(&l->work, f)).kind]++;
        ++*rows;
    }
    return DGPML_OK;
}

static heading_parts heading_at(const table_layout *l, size_t f) {
    heading_parts h = dgpml_io_read_heading(field_at(&l->header, f));
    if (!h.unit)
        h.unit = dgpml_io_unit_of(field_at(&l->units, f));
    return h;
}

/* Anything that looks like a number makes a column one of numbers, whose faults are then named. */
static bool holds_numbers(meaning m, field_tally tally, bool names_are_taken) {
    if (m == MEANS_NAME && !names_are_taken)
        return false;
    if (m != MEANS_NOTHING_KNOWN && m != MEANS_NAME)
        return true;
    return m == MEANS_NAME ? tally.of[FIELD_WORD] == 0
                           : tally.of[FIELD_NUMBER] + tally.of[FIELD_BAD_NUMBER] > 0;
}

static dgpml_status assign(const table_layout *l, const field_tally *tallies, dgpml_table *table,
                           size_t *name_field) {
    bool headed = false; /* by a word such as "name" */
    for (size_t f = 0; f < l->width; f++) {
        const heading_parts h = heading_at(l, f);
        const bool alone = l->width == 1;
        if (alone || holds_numbers(h.meaning, tallies[f], headed)) {
            table->column[table->columns++] = (table_column){.field = f, .heading = h};
        } else if (tallies[f].of[FIELD_EMPTY] == table->rows) {
            continue;
        } else if (*name_field == SIZE_MAX || (h.meaning == MEANS_NAME && !headed)) {
            *name_field = f;
            headed = h.meaning == MEANS_NAME;
        } else if (l->header.count == 0) {
            return FAIL_AT(l->path, l->lines[l->first_row].number,
                           "fields %zu and %zu are both text; add a header such as name,x,z",
                           *name_field + 1, f + 1);
        }
    }
    if (table->columns == 0)
        return FAIL(DGPML_ERR_FORMAT, "%s holds names, but no column of numbers", l->path);
    return DGPML_OK;
}

dgpml_status dgpml_io_choose_columns(table_layout *layout, dgpml_table *table, size_t *name_field) {
    *name_field = SIZE_MAX;
    table->column = dgpml_allocate(layout->width, sizeof *table->column);
    field_tally *tallies = dgpml_allocate(layout->width, sizeof *tallies);
    dgpml_status status =
        table->column && tallies ? survey_rows(layout, tallies, &table->rows) : DGPML_ERR_MEMORY;
    if (status == DGPML_OK)
        status = assign(layout, tallies, table, name_field);
    free(tallies);
    return status;
}
