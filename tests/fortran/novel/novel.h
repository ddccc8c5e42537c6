/** @file
 * A made-up header, with the kinds of declaration that the generator is to bind unaided. */
#ifndef DGPML_NOVEL_H
#define DGPML_NOVEL_H

#include <dgpml/common.h>

#define DGPML_NOVEL_LIMIT 7 /**< A constant; its comment has a semicolon. */

typedef enum dgpml_novel_flag { DGPML_NOVEL_A = 1 << 3, DGPML_NOVEL_B } dgpml_novel_flag;

typedef struct dgpml_novel_table {
    size_t size;
    double cells[2][3];
} dgpml_novel_table;

typedef int (*dgpml_novel_fn)(double t, void *user);

/** Adds up what it is given: the length of `name`, the `count` values, the last cell of the first
 * row, and the result of `fn`. `name`, `values`, `table` and `fn` may be NULL. */
DGPML_API double dgpml_novel_sum(const char *name, size_t count, const double *values,
                                 const dgpml_novel_table *table, dgpml_novel_fn fn, void *user);

/** Gives a word, and its length unless `length` is NULL. */
DGPML_API void dgpml_novel_word(const char **word, int *length);

/** Gives the first `n` squares, and refuses a negative `n`. */
DGPML_API dgpml_status dgpml_novel_squares(int n, size_t capacity, double *values, size_t *count);

/** Gives `n` stars, and refuses a negative `n`. */
DGPML_API dgpml_status dgpml_novel_stars(int n, size_t capacity, char *text, size_t *length);

#endif
