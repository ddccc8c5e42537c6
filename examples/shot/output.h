/* Files in the output folder, written so that a failure leaves earlier results whole. */
#ifndef SHOT_OUTPUT_H
#define SHOT_OUTPUT_H

#include <stdbool.h>
#include <stdio.h>

/* Writes `content` to `file`. On failure it returns false with errno set, and prints nothing. */
typedef bool (*writer)(FILE *file, const void *content);

typedef struct {
    const char *name;
    writer write;
    const void *content;
} output_file;

/* Creates the folder and its parents, and makes sure that it takes files. */
bool output_prepare(const char *folder);

/* Writes all the files under temporary names, and only then gives them their own. */
bool output_write(const char *folder, const output_file *files, size_t count);

#endif
