/* Stockham's transform, which moves between two arrays and needs no reordering. */
#include "survey/wavelet/fourier.h"

#include "base/error.h"
#include "base/memory.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* The second eighth of the circle mirrors the first, and the second quarter the first. */
static void set_turns(size_t count, complex_array turns) {
    for (size_t k = 0; k < count / 2; k++) {
        const double angle = 2 * M_PI * (double)k / (double)count;
        const bool known = 8 * k > count, later = 4 * k > count;
        const size_t image = later ? k - count / 4 : count / 4 - k;
        turns.real[k] = !known ? cos(angle) : (later ? 1 : -1) * turns.imaginary[image];
        turns.imaginary[k] = known ? -turns.real[image] : -sin(angle);
    }
}

dgpml_status dgpml_fourier_create(double count, size_t series, fourier *f) {
    *f = (fourier){.count = 8, .series = series};
    TRY(dgpml_check_memory("a Fourier transform",
                           count * (8 * (double)series + 2) * sizeof(double)));
    while ((double)f->count < count)
        f->count *= 2;
    const size_t size = f->count * series;
    if (!(f->memory = dgpml_allocate(4 * size + f->count, sizeof *f->memory)))
        return DGPML_ERR_MEMORY;
    f->values = (complex_array){f->memory, f->memory + size};
    f->spare = (complex_array){f->memory + 2 * size, f->memory + 3 * size};
    f->turns = (complex_array){f->memory + 4 * size, f->memory + 4 * size + f->count / 2};
    set_turns(f->count, f->turns);
    return DGPML_OK;
}

void dgpml_fourier_free(fourier *f) {
    free(f->memory);
}

void dgpml_fourier_clear(fourier *f) {
    memset(f->values.real, 0, 2 * f->count * f->series * sizeof *f->memory);
}

/* Combines `run` values with those `apart` further on. The sums, then the turned differences. */
static void combine(size_t run, size_t apart, double cosine, double sine, const double *real,
                    const double *imaginary, double *restrict sum_real,
                    double *restrict sum_imaginary, double *restrict turned_real,
                    double *restrict turned_imaginary) {
    for (size_t j = 0; j < run; j++) {
        const double x = real[j] - real[apart + j], y = imaginary[j] - imaginary[apart + j];
        sum_real[j] = real[j] + real[apart + j];
        sum_imaginary[j] = imaginary[j] + imaginary[apart + j];
        turned_real[j] = x * cosine - y * sine;
        turned_imaginary[j] = x * sine + y * cosine;
    }
}

void dgpml_fourier_transform(fourier *f) {
    for (size_t half = f->count / 2, stride = 1; half > 0; half /= 2, stride *= 2) {
        const complex_array from = f->values, to = f->spare;
        const size_t run = stride * f->series;
        for (size_t k = 0, at = 0; k < half; k++, at += run)
            combine(run, half * run, f->turns.real[k * stride], f->turns.imaginary[k * stride],
                    from.real + at, from.imaginary + at, to.real + 2 * at, to.imaginary + 2 * at,
                    to.real + 2 * at + run, to.imaginary + 2 * at + run);
        f->values = to;
        f->spare = from;
    }
}
