/* Files in the output folder, written so that a failure leaves earlier results whole. */
#ifndef SHOT_OUTPUT_H
#define SHOT_OUTPUT_H

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct {
    char text[PATH_MAX];
} path;

/* Bytes that their holder frees. */
typedef struct {
    size_t count;
    char *bytes;
} blob;

enum { NAME_ROOM = 64, MOST_FILES = 32 };

/* Files that wait under temporary names until all are written. Zero it, then set `folder`. */
typedef struct {
    const char *folder;
    size_t count;
    char names[MOST_FILES][NAME_ROOM];
} file_set;

/* The longest name of an output folder that leaves room for the paths inside it. */
enum { LONGEST_FOLDER = PATH_MAX - 4 * NAME_ROOM };

path path_in(const char *folder, const char *name);
bool path_exists(const path *p);

/* Reads a whole file and ends it with a zero that is not counted. Notes no failure. */
bool blob_read(const path *p, blob *content);
bool blob_write(const path *p, const blob *content);

/* Creates the folder and its parents, and makes sure that it takes files. */
bool output_prepare(const char *folder);

/* Removes the half-written files that a killed run left in the folder. */
void output_sweep(const char *folder);

bool file_set_has(const file_set *set, const char *name);

/* Adds a file to the set, and gives the path to write it to. */
path file_set_add(file_set *set, const char *name, const char *ending);

/* Gives the files their own names, in order, if they are `complete`; otherwise removes them. */
bool file_set_close(const file_set *set, bool complete);

#endif
