/* JSON with one member or item a line, so that two files can be compared line by line. */
#ifndef SHOT_JSON_H
#define SHOT_JSON_H

#include <stdbool.h>
#include <stdio.h>

/* Zero it, then set `file`. */
typedef struct {
    FILE *file;
    int depth;
    bool has_member;
} json;

/* In all of these a `key` of NULL makes an item of an array. `bracket` is one of {}[]. */
void json_open(json *j, const char *key, char bracket);
void json_close(json *j, char bracket);

/* NULL gives null. Bytes that are not UTF-8 become U+FFFD. */
void json_text(json *j, const char *key, const char *text);
void json_truth(json *j, const char *key, bool value);

/* Finite numbers, which read back exactly. */
void json_number(json *j, const char *key, double value);
void json_numbers(json *j, const char *key, int count, const double *values);

#endif
