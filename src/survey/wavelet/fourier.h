/* Discrete Fourier transforms, of several series at once. */
#ifndef DGPML_SURVEY_WAVELET_FOURIER_H
#define DGPML_SURVEY_WAVELET_FOURIER_H

#include <dgpml/common.h>
#include <stddef.h>

typedef struct {
    double *real, *imaginary;
} complex_array;

typedef struct {
    size_t count, series;
    complex_array values; /* [count][series], zero at first */
    complex_array spare, turns;
    double *memory;
} fourier;

/* For series of the least power of two that is at least `count`. A zeroed transform is safe to
 * free, as is one that failed. */
dgpml_status dgpml_fourier_create(double count, size_t series, fourier *f);
void dgpml_fourier_free(fourier *f);

void dgpml_fourier_clear(fourier *f);

/* Replaces value k by the sum over n of value n times exp(-2 pi i k n / count). */
void dgpml_fourier_transform(fourier *f);

#endif
