/* Fills a table from the rows of a file. */
#include "io/table/table.h"

#include "base/error.h"
#include "base/memory.h"
#include "io/plain.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The first number with a decimal point or comma, and whether any proves that it is decimal. */
typedef struct {
    field first;
    size_t line;
    char mark;
    bool proven;
} mark_evidence;

typedef struct {
    table_layout *layout;
    dgpml_table *table;
    size_t name_field;
    char *free_text;
    mark_evidence marks;
} filler;

static dgpml_status keep_text(filler *fill, field f, size_t line, const char **kept) {
    char *text = fill->free_text;
    *kept = text;
    for (size_t i = 0; i < f.length; i += f.start[i] == f.quote ? 2 : 1)
        *text++ = f.start[i];
    *text = '\0';
    fill->free_text = text + 1;
    if (!dgpml_io_is_utf8(*kept))
        return FAIL_AT(fill->table->path, line, "%s",
                       "the text is in some code page, which is not known; save it as UTF-8");
    return DGPML_OK;
}

static dgpml_status note_mark(filler *fill, field f, field_form form, size_t line) {
    mark_evidence *m = &fill->marks;
    if (!form.mark) {
        m->proven = m->proven || (form.digits > 3 && !memchr(f.start, 'e', f.length));
        return DGPML_OK;
    }
    if (!m->mark)
        *m = (mark_evidence){f, line, form.mark, m->proven};
    if (form.mark != m->mark)
        return FAIL_AT(fill->table->path, line,
                       "'%.*s' and '%.*s' on line %zu differ in their decimal mark; use one, and "
                       "do not group thousands",
                       SHOWN(f), SHOWN(m->first), m->line);
    m->proven = m->proven || !form.grouped;
    return DGPML_OK;
}

/* Semicolons go with decimal commas, and all other delimiters with decimal points. */
static dgpml_status check_marks(const filler *fill) {
    const mark_evidence *m = &fill->marks;
    if (!m->mark || m->proven || (m->mark == ',') == (fill->table->delimiter == ';'))
        return DGPML_OK;
    return FAIL_AT(fill->table->path, m->line,
                   "in '%.*s' the '%c' may mark decimals or thousands; write it without grouping, "
                   "or with a fourth decimal",
                   SHOWN(m->first), m->mark);
}

static dgpml_status read_number(filler *fill, table_column *column, size_t line, double *value) {
    const char *path = fill->table->path;
    const field f = field_at(&fill->layout->work, column->field);
    const field_form form = dgpml_io_form_of(f);
    if (form.kind == FIELD_EMPTY)
        return FAIL_AT(path, line, "field %zu is missing", column->field + 1);
    if (fill->table->has_gaps && dgpml_io_names_no_number(f, value))
        return DGPML_OK;
    if (form.kind != FIELD_NUMBER)
        return FAIL_AT(path, line, "'%.*s' in field %zu is not a finite number%s", SHOWN(f),
                       column->field + 1,
                       is_digit(*f.start) ? "; leave out units and grouping"
                       : column->text || form.kind == FIELD_BAD_NUMBER
                           ? ""
                           : "; start a title with #, and head names with 'name'");
    *value = dgpml_io_value_of(f);
    if (!isfinite(*value))
        return FAIL_AT(path, line, "'%.*s' is too large a number", SHOWN(f));
    if (form.digits > column->digits)
        column->digits = form.digits;
    return note_mark(fill, f, form, line);
}

static dgpml_status check_last_row(const dgpml_table *t) {
    static const char *const summaries[] = {"total", "totals", "sum", "mean", "average"};
    const char *name = t->names && t->rows > 1 ? t->names[t->rows - 1] : "";
    for (size_t i = 0; i < sizeof summaries / sizeof *summaries; i++)
        if (dgpml_io_field_is((field){name, strlen(name), 0}, summaries[i]))
            return FAIL_AT(t->path, t->lines[t->rows - 1],
                           "the row '%s' seems to sum up the others; remove or rename it", name);
    return DGPML_OK;
}

static dgpml_status read_rows(filler *fill) {
    table_layout *l = fill->layout;
    dgpml_table *t = fill->table;
    for (size_t i = l->first_row, row = 0; i < l->line_count; i++) {
        if (l->lines[i].comment)
            continue;
        const size_t line = t->lines[row] = l->lines[i].number;
        dgpml_io_split(l->lines[i].text, l->delimiter, &l->work);
        for (size_t c = 0; c < t->columns; c++)
            TRY(read_number(fill, &t->column[c], line, &t->values[row * t->columns + c]));
        if (t->names)
            TRY(keep_text(fill, field_at(&l->work, fill->name_field), line, &t->names[row]));
        row++;
    }
    TRY(check_last_row(t));
    return check_marks(fill);
}

static dgpml_status keep_headings(filler *fill) {
    dgpml_table *t = fill->table;
    for (size_t c = 0; t->header_line && c < t->columns; c++) {
        table_column *column = &t->column[c];
        TRY(keep_text(fill, field_at(&fill->layout->header, column->field), t->header_line,
                      &column->text));
        /* The heading pointed into the file's text, which goes away. */
        column->heading.quantity =
            dgpml_io_read_heading((field){column->text, strlen(column->text), 0}).quantity;
    }
    return DGPML_OK;
}

static dgpml_status fill_table(table_layout *l, size_t text_bytes, dgpml_table *t) {
    TRY(dgpml_io_find_layout(l));
    t->header_line = l->header_line;
    t->doubtful_line = l->doubtful_line;
    t->upward_line = l->upward_line;
    memcpy(t->strays, l->strays, sizeof t->strays);
    t->delimiter = l->delimiter;
    filler fill = {.layout = l, .table = t};
    TRY(dgpml_io_choose_columns(l, t, &fill.name_field));
    const bool named = fill.name_field != SIZE_MAX;
    if (!(t->texts =
              dgpml_allocate((named || t->header_line ? text_bytes : 0) + t->columns + 1, 1)) ||
        !(t->values = dgpml_allocate(t->rows, t->columns * sizeof *t->values)) ||
        !(t->lines = dgpml_allocate(t->rows, sizeof *t->lines)) ||
        (named && !(t->names = dgpml_allocate(t->rows, sizeof *t->names))))
        return DGPML_ERR_MEMORY;
    fill.free_text = t->texts;
    TRY(keep_headings(&fill));
    return read_rows(&fill);
}

static dgpml_status parse(char *text, dgpml_table *table) {
    const size_t text_bytes = strlen(text);
    table_layout *layout = dgpml_allocate(1, sizeof *layout);
    if (!layout)
        return DGPML_ERR_MEMORY;
    text_line *lines;
    dgpml_status status = dgpml_io_cut_lines(text, &lines, &layout->line_count);
    layout->lines = lines;
    layout->path = table->path;
    if (status == DGPML_OK)
        status = fill_table(layout, text_bytes, table);
    free(lines);
    free(layout);
    return status;
}

static dgpml_status read_file(const char *path, dgpml_table *table) {
    table->path = dgpml_allocate(strlen(path) + 1, 1);
    if (!table->path)
        return DGPML_ERR_MEMORY;
    memcpy(table->path, path, strlen(path) + 1);
    char *text;
    TRY(dgpml_io_read_text(path, &text));
    const host_mode host = dgpml_io_enter();
    const dgpml_status status = parse(text, table);
    dgpml_io_leave(&host);
    free(text);
    return status;
}

static dgpml_status create(const char *path, bool has_gaps, dgpml_table **out) {
    dgpml_table *table = dgpml_allocate(1, sizeof *table);
    if (!table)
        return DGPML_ERR_MEMORY;
    table->has_gaps = has_gaps;
    const dgpml_status status = read_file(path, table);
    if (status == DGPML_OK)
        *out = table;
    else
        dgpml_table_destroy(table);
    return status;
}

dgpml_status dgpml_table_read(const char *path, dgpml_table **out) {
    REQUIRE(out);
    *out = NULL;
    REQUIRE(path);
    return create(path, false, out);
}

dgpml_status dgpml_io_read_table_with_gaps(const char *path, dgpml_table **out) {
    return create(path, true, out);
}
