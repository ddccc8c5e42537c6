/* The functions of novel.h. */
#include "novel.h"

#include <string.h>

double dgpml_novel_sum(const char *name, size_t count, const double *values,
                       const dgpml_novel_table *table, dgpml_novel_fn fn, void *user) {
    double sum = name ? (double)strlen(name) : 0;
    for (size_t i = 0; values && i < count; i++)
        sum += values[i];
    if (table && table->size == sizeof *table)
        sum += table->cells[0][2];
    return fn ? sum + fn(1000, user) : sum;
}

void dgpml_novel_word(const char **word, int *length) {
    *word = "wave";
    if (length)
        *length = 4;
}

dgpml_status dgpml_novel_squares(int n, size_t capacity, double *values, size_t *count) {
    if (n < 0 || (values && capacity < (size_t)n))
        return DGPML_ERR_ARGUMENT;
    *count = (size_t)n;
    for (int i = 0; values && i < n; i++)
        values[i] = (i + 1.0) * (i + 1.0);
    return DGPML_OK;
}

dgpml_status dgpml_novel_stars(int n, size_t capacity, char *text, size_t *length) {
    if (n < 0 || (text && capacity <= (size_t)n))
        return DGPML_ERR_ARGUMENT;
    *length = (size_t)n;
    for (int i = 0; text && i <= n; i++)
        text[i] = i < n ? '*' : '\0';
    return DGPML_OK;
}
