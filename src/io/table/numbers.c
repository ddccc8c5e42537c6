/* Tells numbers from words, in the spellings of C, Fortran and spreadsheets. */
#include "io/table/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_NUMBER = 400 };

typedef struct {
    const char *at, *end;
} cursor;

static char take_one_of(cursor *c, const char *set) {
    return (char)(c->at < c->end && strchr(set, *c->at) ? *c->at++ : '\0');
}

/* Counts the digits in `significant` too, from the first that is not zero. */
static int take_digits(cursor *c, int *significant) {
    int count = 0;
    for (; c->at < c->end && is_digit(*c->at); c->at++, count++)
        *significant += *significant > 0 || *c->at != '0';
    return count;
}

/* Fortran drops the letter before an exponent of three digits: 1.5-120. */
static bool take_exponent(cursor *c, char mark) {
    const bool letter = take_one_of(c, "eEdD"), sign = take_one_of(c, "+-");
    const int digits = take_digits(c, &(int){0});
    return letter ? digits > 0 : sign && mark == '.' && digits == 3;
}

static bool names_no_number(cursor c) {
    static const char *const words[] = {"nan", "inf", "infinity"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        if ((size_t)(c.end - c.at) == strlen(words[i]) &&
            strncasecmp(c.at, words[i], strlen(words[i])) == 0)
            return true;
    return false;
}

bool dgpml_io_names_no_number(field f, double *value) {
    cursor c = {f.start, f.start + f.length};
    const char sign = take_one_of(&c, "+-");
    if (!names_no_number(c))
        return false;
    *value = lower_case(*c.at) == 'n' ? NAN : sign == '-' ? -INFINITY : INFINITY;
    return true;
}

/* Each language has its own words for them, such as #WERT! and #N/D. */
bool dgpml_io_starts_with_error(const char *text) {
    if (*text != '#')
        return false;
    size_t length = 1 + strspn(text + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
    if (length > 2 && (text[length] == '!' || text[length] == '?'))
        length++;
    else if (strncmp(text, "#N/", 3) != 0 && strncmp(text, "#NV", length > 3 ? length : 3) != 0)
        return false;
    const char *next = text + length + strspn(text + length, " ");
    return strchr(",;\t|\"+-", *next) || is_digit(*next);
}

field_form dgpml_io_form_of(field f) {
    if (f.length == 0)
        return (field_form){.kind = FIELD_EMPTY};
    if (f.length > LONGEST_NUMBER)
        return (field_form){.kind = is_digit(*f.start) ? FIELD_BAD_NUMBER : FIELD_WORD};
    if (dgpml_io_starts_with_error(f.start))
        return (field_form){.kind = FIELD_BAD_NUMBER};
    field_form form = {.kind = FIELD_NUMBER};
    cursor c = {f.start, f.start + f.length};
    take_one_of(&c, "+-");
    const cursor unsigned_part = c;
    const int whole = take_digits(&c, &form.digits);
    form.mark = take_one_of(&c, ".,");
    const int fraction = take_digits(&c, &form.digits);
    if (whole + fraction == 0)
        return (field_form){.kind = names_no_number(unsigned_part) ? FIELD_BAD_NUMBER : FIELD_WORD};
    form.grouped =
        c.at == c.end && fraction == 3 && whole >= 1 && whole <= 3 && *unsigned_part.at != '0';
    const bool stray_comma = form.mark == ',' && (whole == 0 || fraction == 0);
    if (stray_comma || (c.at < c.end && (!take_exponent(&c, form.mark) || c.at < c.end)))
        return (field_form){.kind = FIELD_BAD_NUMBER};
    return form;
}

double dgpml_io_value_of(field f) {
    char text[LONGEST_NUMBER + 2];
    size_t used = 0;
    for (size_t i = 0; i < f.length; i++) {
        const char c = f.start[i];
        if (i > 0 && (c == '+' || c == '-') && !is_letter(f.start[i - 1]))
            text[used++] = 'e';
        text[used++] = (char)(c == ',' ? '.' : is_letter(c) ? 'e' : c);
    }
    text[used] = '\0';
    return strtod(text, NULL);
}

field_tally dgpml_io_tally(const field_list *list) {
    field_tally tally = {{0}};
    for (size_t i = 0; i < list->count && i < MOST_FIELDS; i++)
        tally.of[dgpml_io_form_of(list->fields[i]).kind]++;
    return tally;
}
