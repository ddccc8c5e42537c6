/* What a table gives as it was written. */
#include "io/table/table.h"

#include "base/check.h"

#include <stdlib.h>
#include <string.h>

dgpml_status dgpml_table_size(const dgpml_table *table, size_t *rows, size_t *columns) {
    REQUIRE(table);
    REQUIRE(rows);
    REQUIRE(columns);
    *rows = table->rows;
    *columns = table->columns;
    return DGPML_OK;
}

dgpml_status dgpml_table_get_values(const dgpml_table *table, size_t count, double *values) {
    REQUIRE(table);
    REQUIRE(values);
    TRY(dgpml_check_count(table->path, count, table->rows * table->columns));
    memcpy(values, table->values, count * sizeof *values);
    return DGPML_OK;
}

const char *dgpml_table_heading(const dgpml_table *table, size_t column) {
    return table && column < table->columns ? table->column[column].text : NULL;
}

const char *dgpml_table_name(const dgpml_table *table, size_t row) {
    return table && table->names && row < table->rows ? table->names[row] : NULL;
}

size_t dgpml_table_line(const dgpml_table *table, size_t row) {
    return table && row < table->rows ? table->lines[row] : 0;
}

dgpml_status dgpml_io_check_unit(const dgpml_table *table, size_t column, bool of_time) {
    const table_column *c = &table->column[column];
    if (c->heading.odd_unit || (c->heading.unit && c->heading.unit->of_time != of_time))
        return FAIL_AT(table->path, table->header_line, "the unit of '%.40s' is none of %s",
                       c->text, of_time ? "s, ms, us and ns" : "m, km, cm, mm and ft");
    const stray_unit *stray = &table->strays[of_time];
    if (!c->heading.unit && stray->unit)
        return FAIL_AT(table->path, stray->line,
                       "this names the unit %s; state each column's in a header, as in '%s (%s)'",
                       stray->unit->name, of_time ? "time" : "x", stray->unit->name);
    return DGPML_OK;
}

void dgpml_table_destroy(dgpml_table *table) {
    if (!table)
        return;
    free(table->path);
    free(table->texts);
    free(table->column);
    free(table->values);
    free(table->names);
    free(table->lines);
    free(table);
}
