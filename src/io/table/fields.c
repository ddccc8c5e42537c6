/* Splits lines into fields, and finds out what parts them. */
#include "io/table/text.h"

#include <string.h>

static const char *skip_blanks(const char *at, char delimiter) {
    while (is_blank(*at) && !(*at == '\t' && delimiter == '\t'))
        at++;
    return at;
}

static size_t marker_length(const char *at) {
    return *at == '#' || *at == '!' || *at == '%' ? 1 : strncmp(at, "//", 2) == 0 ? 2 : 0;
}

static field trimmed(const char *start, const char *end, char quote) {
    while (start < end && is_blank(*start))
        start++;
    while (end > start && is_blank(end[-1]))
        end--;
    return (field){start, (size_t)(end - start), quote};
}

/* A marker can be part of a name, as in "Well #2", so it must follow a number or stand alone. */
static bool starts_comment(const char *start, const char *at, char delimiter) {
    const size_t marker = marker_length(at);
    if (marker == 0 || (at == start && dgpml_io_starts_with_error(at)))
        return false;
    const bool alone = at[marker] == '\0' || is_blank(at[marker]);
    if (at == start)
        return alone || delimiter == ' ';
    if (*at != '#' && !is_blank(at[-1]))
        return false;
    return (alone && is_blank(at[-1])) ||
           dgpml_io_form_of(trimmed(start, at, 0)).kind == FIELD_NUMBER;
}

/* Returns what follows the field, or NULL if the quote is not closed where a field can end. */
static const char *take_quoted(const char *at, char delimiter, field *f) {
    const char quote = *at, *end = at + 1;
    while (*end && (*end != quote || end[1] == quote))
        end += *end == quote ? 2 : 1;
    if (!*end)
        return NULL;
    const char *next = skip_blanks(end + 1, delimiter);
    const bool parted = delimiter == ' ' ? next > end + 1 : *next == delimiter;
    if (*next && !parted && !marker_length(next))
        return NULL;
    *f = trimmed(at + 1, end, quote);
    return delimiter == ' ' ? end + 1 : next;
}

static bool opens_unit(const char *at) {
    return *at == '(' || *at == '[';
}

/* Even between blanks, a unit in brackets stays with its heading. */
static const char *take_plain(const char *start, char delimiter, field *f) {
    const char *at = start;
    while (*at && !starts_comment(start, at, delimiter)) {
        if (delimiter != ' ' ? *at == delimiter : is_blank(*at)) {
            if (delimiter != ' ' || !is_letter(*start) || !opens_unit(skip_blanks(at, ' ')))
                break;
            at = skip_blanks(at, ' ');
        }
        at++;
    }
    *f = trimmed(start, at, 0);
    return at;
}

void dgpml_io_split(const char *line, char delimiter, field_list *list) {
    list->count = 0;
    for (size_t i = 0;; i++) {
        line = skip_blanks(line, delimiter);
        field f;
        const char *end = *line == '"' || *line == '\'' ? take_quoted(line, delimiter, &f) : NULL;
        if (!end)
            end = take_plain(line, delimiter, &f);
        if (i < MOST_FIELDS)
            list->fields[i] = f;
        if (f.length > 0)
            list->count = i + 1;
        if (!*end || (delimiter == ' ' ? !is_blank(*end) : *end != delimiter))
            return;
        line = end + 1;
    }
}

/* Such as "2.5 7" or "25 A 7": a number, and another after a blank. */
static bool holds_two_numbers(field f) {
    size_t blank = 0;
    while (blank < f.length && !is_blank(f.start[blank]))
        blank++;
    if (dgpml_io_form_of((field){f.start, blank, 0}).kind != FIELD_NUMBER)
        return false;
    for (size_t i = blank + 1; i < f.length; i++)
        if (is_blank(f.start[i - 1]) && (is_digit(f.start[i]) || strchr("+-", f.start[i])))
            return true;
    return false;
}

/* Whether a field shows that the line has another delimiter. Between semicolons, "1 500" does not.
 */
static bool holds_another_delimiter(field f, char delimiter) {
    if (f.quote)
        return false;
    if (f.length == 0)
        return delimiter == '\t';
    if (delimiter != ',')
        return f.start[0] == ',' || f.start[f.length - 1] == ',';
    return f.start[0] == '"' || holds_two_numbers(f);
}

static bool splits_well(const field_list *list, char delimiter) {
    for (size_t i = 0; i < list->count && i < MOST_FIELDS; i++)
        if (holds_another_delimiter(list->fields[i], delimiter))
            return false;
    const field_tally tally = dgpml_io_tally(list);
    return tally.of[FIELD_NUMBER] + tally.of[FIELD_BAD_NUMBER] > 0;
}

/* Counts the lines that the delimiter parts into several fields, with numbers among them. A
 * spreadsheet's padding counts as a field. */
static size_t count_votes(const text_line *lines, size_t count, char delimiter, field_list *list) {
    size_t votes = 0;
    for (size_t i = 0; i < count; i++) {
        if (lines[i].comment || (delimiter != ' ' && !strchr(lines[i].text, delimiter)))
            continue;
        dgpml_io_split(lines[i].text, delimiter, list);
        const field only = field_at(list, 0);
        const bool padded = list->count == 1 && (delimiter == ';' || delimiter == ',') &&
                            only.start[only.length] == delimiter &&
                            dgpml_io_form_of(only).kind == FIELD_NUMBER;
        votes += (list->count >= 2 || padded) && splits_well(list, delimiter);
    }
    return votes;
}

/* "0,05" and "-0,5" are no pairs of integers. */
static bool is_one_column_with_commas(const text_line *lines, size_t count, field_list *list) {
    bool seen = false;
    for (size_t i = 0; i < count; i++) {
        dgpml_io_split(lines[i].text, ' ', list);
        const field f = field_at(list, 0);
        const field_form form = dgpml_io_form_of(f);
        if (lines[i].comment || (form.kind == FIELD_WORD && !seen))
            continue;
        if (list->count != 1 || form.kind != FIELD_NUMBER)
            return false;
        const char *comma = memchr(f.start, ',', f.length);
        seen =
            seen ||
            (comma && ((comma[1] == '0' && is_digit(comma[2])) || strncmp(f.start, "-0,", 3) == 0));
    }
    return seen;
}

/* The rarer a character is inside a field, the sooner it is taken for the delimiter. */
char dgpml_io_find_delimiter(const text_line *lines, size_t count, field_list *list) {
    size_t with_digits = 0;
    for (size_t i = 0; i < count; i++)
        with_digits += !lines[i].comment && strpbrk(lines[i].text, "0123456789");
    char best = ' ';
    size_t most = 0;
    for (const char *d = ";|\t, "; *d && 2 * most <= with_digits; d++) {
        const size_t votes = count_votes(lines, count, *d, list);
        if (votes > most) {
            most = votes;
            best = *d;
        }
    }
    return (char)(best == ',' && is_one_column_with_commas(lines, count, list) ? ' ' : best);
}
