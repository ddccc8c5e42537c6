/* The values of flags. */
#include "shot/command/parse.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* The scanners move `text` past what they accept. */
static bool scan_number(const char **text, double *value) {
    char *end;
    *value = strtod(*text, &end);
    const bool found = end != *text;
    *text = end;
    return found && isfinite(*value);
}

static bool scan_mark(const char **text, char mark) {
    if (**text != mark)
        return false;
    ++*text;
    return true;
}

static bool scan_numbers(const char **text, int most, int *count, double *values) {
    *count = 0;
    do {
        if (*count == most || !scan_number(text, &values[(*count)++]))
            return false;
    } while (scan_mark(text, ','));
    return true;
}

static bool scan_tuple(const char **text, tuple *value) {
    return scan_numbers(text, 3, &value->count, value->at) && value->count >= 2;
}

bool is_whole(double value, double least, double most) {
    return value >= least && value <= most && value == floor(value);
}

bool parse_number(const char *text, double *value) {
    return scan_number(&text, value) && !*text;
}

bool parse_tuple(const char *text, tuple *value) {
    return scan_tuple(&text, value) && !*text;
}

bool parse_positives(const char *text, int most, int *count, double *values) {
    for (*count = 0; *count < most; ++*count) {
        if (!scan_number(&text, &values[*count]) || values[*count] <= 0)
            return false;
        if (!*text) {
            ++*count;
            return true;
        }
        if (!scan_mark(&text, ','))
            return false;
    }
    return false;
}

bool may_have_decimal_comma(const char *text) {
    const char *comma = text + strspn(text, "0123456789");
    const size_t decimals = *comma == ',' ? strspn(comma + 1, "0123456789") : 0;
    return decimals > 0 && !comma[decimals + 1] && comma[decimals] != '0';
}

bool parse_point_line(const char *text, point_line *value) {
    double count;
    if (!scan_tuple(&text, &value->first) || !scan_mark(&text, ':') ||
        !scan_tuple(&text, &value->last) || !scan_mark(&text, ':') || !parse_number(text, &count) ||
        !is_whole(count, 1, 1e9))
        return false;
    value->count = (size_t)count;
    return value->first.count == value->last.count;
}

bool parse_choice(const char *text, const char *const *words, int *value) {
    for (*value = 0; words[*value]; ++*value)
        if (strcasecmp(text, words[*value]) == 0)
            return true;
    return false;
}
