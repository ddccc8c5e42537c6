/* The values of flags. */
#include "parse.h"

#include <math.h>
#include <stdlib.h>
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

static bool scan_tuple(const char **text, tuple *value) {
    value->count = 0;
    do {
        if (value->count == 3 || !scan_number(text, &value->at[value->count++]))
            return false;
    } while (scan_mark(text, ','));
    return value->count >= 2;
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
