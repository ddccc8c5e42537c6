/* The values of options as text. */
#include "base/text/parse.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_NUMBER = 400, LONGEST_NAME = 40 };

/* The scanners move `text` past what they accept. strtod() wants the locale's decimal mark, which
 * printing a half reveals. */
static bool scan_number(const char **text, double *value) {
    *text += strspn(*text, " \t\r\n");
    const size_t length = strspn(*text, "0123456789+-.abcdefpxABCDEFPX");
    if (length == 0 || length > LONGEST_NUMBER)
        return false;
    char half[16], local[LONGEST_NUMBER + sizeof half], *end;
    const int mark = snprintf(half, sizeof half, "%.1f", 0.5) - 2;
    const char *point = memchr(*text, '.', length);
    if (point)
        snprintf(local, sizeof local, "%.*s%.*s%.*s", (int)(point - *text), *text, mark, half + 1,
                 (int)(*text + length - point - 1), point + 1);
    else
        snprintf(local, sizeof local, "%.*s", (int)length, *text);
    *value = strtod(local, &end);
    *text += length;
    return !*end && isfinite(*value);
}

/* The last number is followed by `ending`. */
static bool scan_numbers(const char **text, char ending, size_t most, size_t *count,
                         double *values) {
    for (*count = 0; *count < most && scan_number(text, &values[*count]);) {
        const char mark = *(*text)++;
        if (mark != ',' && mark != ending)
            return false;
        ++*count;
        if (mark == ending)
            return true;
    }
    return false;
}

bool dgpml_parse_number(const char *text, double *value) {
    return scan_number(&text, value) && !*text;
}

bool dgpml_parse_numbers(const char *text, size_t most, size_t *count, double *values) {
    return scan_numbers(&text, '\0', most, count, values);
}

bool dgpml_parse_line(const char *text, point_line *line) {
    size_t dim, other;
    double count;
    if (!scan_numbers(&text, ':', 3, &dim, line->ends) ||
        !scan_numbers(&text, ':', 3, &other, line->ends + dim) || dim < 2 || other != dim ||
        !dgpml_parse_number(text, &count) || !is_whole(count, 1, 1e9))
        return false;
    line->dim = (int)dim;
    line->count = (size_t)count;
    return true;
}

static int lower_case(char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

bool dgpml_parse_choice(const char *text, const char *const *words, int *value) {
    for (*value = 0; words[*value]; ++*value)
        for (size_t i = 0; lower_case(text[i]) == lower_case(words[*value][i]); i++)
            if (!text[i])
                return true;
    return false;
}

bool dgpml_may_have_decimal_comma(const char *text) {
    const char *comma = text + strspn(text, "0123456789");
    const size_t decimals = *comma == ',' ? strspn(comma + 1, "0123456789") : 0;
    return decimals > 0 && !comma[decimals + 1] && comma[decimals] != '0';
}

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

size_t dgpml_name_distance(const char *a, const char *b) {
    const size_t length = strnlen(b, LONGEST_NAME);
    size_t row[LONGEST_NAME + 1];
    for (size_t j = 0; j <= length; j++)
        row[j] = j;
    for (size_t i = 0; i < LONGEST_NAME && a[i]; i++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= length; j++) {
            const size_t changed = diagonal + (lower_case(a[i]) != lower_case(b[j - 1]));
            diagonal = row[j];
            row[j] = smaller(changed, smaller(row[j], row[j - 1]) + 1);
        }
    }
    return row[length];
}
