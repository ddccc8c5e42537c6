/* Tells the rows of a table from the titles, the header and the line of units above them. A line is
 * passed over only if it cannot be a damaged row. */
#include "io/table/table.h"

#include "base/error.h"
#include "base/text/phrase.h"

#include <string.h>

static field_tally split(table_layout *l, size_t line) {
    dgpml_io_split(l->lines[line].text, l->delimiter, &l->work);
    return dgpml_io_tally(&l->work);
}

static size_t numerals(field_tally tally) {
    return tally.of[FIELD_NUMBER] + tally.of[FIELD_BAD_NUMBER];
}

/* The number of fields of a line with numbers, up to one too many; 0 for any other line. */
static size_t width_of(table_layout *l, size_t line) {
    if (l->lines[line].comment || numerals(split(l, line)) == 0)
        return 0;
    return l->work.count <= MOST_FIELDS ? l->work.count : MOST_FIELDS + 1;
}

/* The middle one of the lines of the commonest width stands for the rows. Of two widths that are
 * equally common the later wins, as titles come first. */
static dgpml_status find_typical_row(table_layout *l, field_tally *typical) {
    size_t lines_of[MOST_FIELDS + 2] = {0};
    for (size_t i = 0; i < l->line_count; i++) {
        const size_t width = width_of(l, i);
        if (width > 0 && ++lines_of[width] >= lines_of[l->width])
            l->width = width;
    }
    for (size_t i = 0, seen = 0; l->width > 0 && i < l->line_count; i++) {
        if (width_of(l, i) != l->width || seen++ < lines_of[l->width] / 2)
            continue;
        *typical = dgpml_io_tally(&l->work);
        if (l->width > MOST_FIELDS)
            return FAIL_AT(l->path, l->lines[i].number,
                           "%zu fields are more than %d; give each point or sample a line",
                           l->work.count, MOST_FIELDS);
        return DGPML_OK;
    }
    return FAIL(DGPML_ERR_FORMAT, "%s holds no row of numbers", l->path);
}

static bool is_word(const field_list *list, size_t i) {
    return dgpml_io_form_of(field_at(list, i)).kind == FIELD_WORD;
}

static bool is_title(table_layout *l, size_t line, field_tally typical) {
    const field_tally tally = split(l, line);
    if (numerals(tally) == 0)
        return true;
    if (l->delimiter != ' ' && l->work.count == 1 && l->width > 1)
        return tally.of[FIELD_NUMBER] == 0 && !strpbrk(l->lines[line].text, ";\t") &&
               strpbrk(l->lines[line].text, "aiouAIOU");
    if (!is_word(&l->work, 0) || tally.of[FIELD_WORD] <= typical.of[FIELD_WORD])
        return false;
    if (l->width == 1)
        return true;
    /* It has more words than a row; but "Well A 10 20" or "A 10" may still be meant as one. */
    return l->work.count != l->width && tally.of[FIELD_WORD] >= 2 &&
           (numerals(tally) < numerals(typical) || is_word(&l->work, l->work.count - 1));
}

static size_t count_known(const field_list *list) {
    size_t known = 0;
    for (size_t i = 0; i < list->count && i < MOST_FIELDS; i++)
        known += dgpml_io_read_heading(list->fields[i]).meaning != MEANS_NOTHING_KNOWN ||
                 dgpml_io_points_up(list->fields[i]);
    return known;
}

/* Whether the words in the work space are a title such as "Receiver list": the only known one would
 * make names of a column of numbers. */
static bool only_seems_to_head_names(table_layout *l) {
    size_t i = 0;
    while (i < l->work.count && dgpml_io_read_heading(field_at(&l->work, i)).meaning != MEANS_NAME)
        i++;
    if (i == l->work.count)
        return false;
    return !is_word(&l->row, i);
}

/* How surely the line is the header, from 0. A comment must use known words. The last columns of a
 * spreadsheet may be empty in the typical row. */
static int rate_header(table_layout *l, const text_line *line, char delimiter) {
    dgpml_io_split(line->text, delimiter, &l->work);
    const size_t count = l->work.count, known = count_known(&l->work);
    const bool longer = count > l->width && count <= MOST_FIELDS && delimiter == l->delimiter &&
                        delimiter != ' ' && known >= 2;
    if ((count != l->width && !longer) || numerals(dgpml_io_tally(&l->work)) > 0)
        return 0;
    if (known == 1 && (line->comment || delimiter == ' ') && only_seems_to_head_names(l))
        return 0;
    if (known > 0 && (known >= 2 || 2 * known >= count || !line->comment))
        return (known >= 2 || known == count ? 4 : 2) + !line->comment;
    return !line->comment && delimiter == l->delimiter;
}

/* Returns the index of its line, or `first_row`. NumPy writes a header as a comment, with whatever
 * delimiter its user typed. */
static size_t find_header(table_layout *l) {
    const char delimiters[] = {' ', ',', ';', l->delimiter};
    dgpml_io_split(l->lines[l->first_row].text, l->delimiter, &l->row);
    size_t header = l->first_row;
    int best = 1;
    for (size_t i = 0; i < l->first_row; i++)
        for (size_t d = 0; d < sizeof delimiters; d++) {
            const int rating = rate_header(l, &l->lines[i], delimiters[d]);
            if (rating >= best) {
                best = rating;
                header = i;
                l->header = l->work;
            }
        }
    return header;
}

static bool holds_units(const field_list *list) {
    for (size_t i = 0; i < list->count && i < MOST_FIELDS; i++)
        if (dgpml_io_unit_of(list->fields[i]))
            return true;
    return false;
}

/* Under a header with known words may stand units or a ruling, but no row that lost its numbers. */
static dgpml_status check_below_header(table_layout *l, size_t header) {
    for (size_t i = header + 1; i < l->first_row; i++) {
        const text_line *line = &l->lines[i];
        if (line->text[strspn(line->text, "-=_+|:;, \t")] == '\0')
            continue;
        split(l, i);
        if (l->work.count <= l->header.count && holds_units(&l->work) &&
            (!line->comment || l->work.count == l->header.count))
            l->units = l->work;
        else if (!line->comment && !l->lines[header].comment && count_known(&l->header) >= 2)
            return FAIL_AT(l->path, line->number, "'%.40s' is no row of numbers", line->text);
    }
    return DGPML_OK;
}

/* A title may not be a header that fails to fit, or one in other words. */
static dgpml_status check_titles(table_layout *l) {
    for (size_t i = 0; i < l->first_row; i++) {
        const text_line *line = &l->lines[i];
        split(l, i);
        const size_t count = l->work.count;
        if (count >= 2 && count != l->width && count_known(&l->work) == count)
            return FAIL_AT(l->path, line->number, "the header has %s, but the rows %zu%s",
                           dgpml_counted(count, "field").text, l->width,
                           l->delimiter == ',' && l->width > count
                               ? "; with decimal commas, part the fields by semicolons"
                               : "");
        if (dgpml_io_names_axes_out_of_order(line->text))
            l->doubtful_line = line->number;
    }
    return DGPML_OK;
}

static void find_stray_units(table_layout *l, size_t header) {
    for (size_t i = 0; i < l->first_row; i++)
        for (int of_time = 0; of_time <= 1 && i != header; of_time++)
            if (!l->strays[of_time].unit)
                l->strays[of_time] = (stray_unit){dgpml_io_unit_in_text(l->lines[i].text, of_time),
                                                  l->lines[i].number};
}

dgpml_status dgpml_io_find_layout(table_layout *l) {
    l->delimiter = dgpml_io_find_delimiter(l->lines, l->line_count, &l->work);
    field_tally typical;
    TRY(find_typical_row(l, &typical));
    while (l->first_row < l->line_count &&
           (l->lines[l->first_row].comment || is_title(l, l->first_row, typical)))
        l->first_row++;
    if (l->first_row == l->line_count)
        return FAIL(DGPML_ERR_FORMAT, "%s holds titles, but no row of numbers", l->path);
    const size_t header = find_header(l);
    find_stray_units(l, header);
    for (size_t i = 0; i < l->first_row; i++)
        if (dgpml_io_points_up((field){l->lines[i].text, strlen(l->lines[i].text), 0}))
            l->upward_line = l->lines[i].number;
    if (count_known(&l->header) < 2)
        TRY(check_titles(l));
    if (header == l->first_row)
        return DGPML_OK;
    l->header_line = l->lines[header].number;
    l->width = l->header.count;
    return check_below_header(l, header);
}
