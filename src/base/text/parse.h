/* The values of options as text, whatever the locale. These leave no message. */
#ifndef DGPML_BASE_TEXT_PARSE_H
#define DGPML_BASE_TEXT_PARSE_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

/* Evenly spaced points, both ends included. */
typedef struct {
    int dim;
    double ends[6]; /* [2][dim] */
    size_t count;
} point_line;

/* Each tells whether the whole text is valid. All numbers are finite. */
bool dgpml_parse_number(const char *text, double *value);

/* Up to `most` numbers, parted by commas. After a failure, `count` tells how many came before. */
bool dgpml_parse_numbers(const char *text, size_t most, size_t *count, double *values);

/* FIRST:LAST:COUNT, where the ends are points of one dimension and COUNT >= 1. */
bool dgpml_parse_line(const char *text, point_line *line);

/* The index of `text` in the NULL-terminated `words`, in either case. */
bool dgpml_parse_choice(const char *text, const char *const *words, int *value);

/* True for "7,5", but not for "20,10" or "7.0,5". */
bool dgpml_may_have_decimal_comma(const char *text);

/* The fewest letters to add, drop or change between the starts of two names. */
size_t dgpml_name_distance(const char *a, const char *b);

static inline bool is_whole(double value, double least, double most) {
    return value >= least && value <= most && value == floor(value);
}

#endif
