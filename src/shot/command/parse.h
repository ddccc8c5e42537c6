/* The values of flags. Each function tells whether the whole text is valid, and prints nothing. */
#ifndef SHOT_PARSE_H
#define SHOT_PARSE_H

#include "shot/command/options.h"

/* A finite number. */
bool parse_number(const char *text, double *value);

/* X,Z or X,Y,Z. */
bool parse_tuple(const char *text, tuple *value);

/* Up to `most` positive numbers, parted by commas. After a failure, `count` tells how many came
 * before the fault. */
bool parse_positives(const char *text, int most, int *count, double *values);

/* True for "7,5", but not for "20,10" or "7.0,5". */
bool may_have_decimal_comma(const char *text);

/* FIRST:LAST:COUNT, where the ends are tuples of one length and COUNT >= 1. */
bool parse_point_line(const char *text, point_line *value);

/* The index of `text` in the NULL-terminated `words`, in either case. */
bool parse_choice(const char *text, const char *const *words, int *value);

bool is_whole(double value, double least, double most);

#endif
