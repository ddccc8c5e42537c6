/* Whether the samples of a raw file would be far smoother in another arrangement than the stated.
 */
#ifndef DGPML_IO_SURVEY_LAYOUT_CHECK_H
#define DGPML_IO_SURVEY_LAYOUT_CHECK_H

#include <stdbool.h>
#include <stddef.h>

/* An arrangement is the lengths of the axes from the fastest to the slowest; in 2D the last is 1.
 */
typedef struct {
    bool found;
    size_t lengths[3];
    bool depth_fastest; /* a guess: the earth changes most with depth */
} smoother_layout;

/* Consecutive samples of a file, from its sample `first` on. */
typedef struct {
    size_t first, count;
    float *values;
} sample_stretch;

/* The stretch to judge by, in the middle of the file. The caller provides its values. */
sample_stretch dgpml_io_layout_stretch(const size_t *stated, size_t wanted);

/* Compares the stated lengths with their permutations. */
smoother_layout dgpml_io_layout_check(int dim, const size_t *stated, const sample_stretch *part);

#endif
