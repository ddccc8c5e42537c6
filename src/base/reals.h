/* Arrays whose precision is chosen at run time. */
#ifndef DGPML_BASE_REALS_H
#define DGPML_BASE_REALS_H

#include <dgpml/common.h>

static inline size_t real_size(dgpml_precision precision) {
    return precision == DGPML_SINGLE ? sizeof(float) : sizeof(double);
}

static inline double real_get(dgpml_precision precision, const void *array, size_t i) {
    return precision == DGPML_SINGLE ? (double)((const float *)array)[i]
                                     : ((const double *)array)[i];
}

static inline void real_set(dgpml_precision precision, void *array, size_t i, double value) {
    if (precision == DGPML_SINGLE)
        ((float *)array)[i] = (float)value;
    else
        ((double *)array)[i] = value;
}

static inline void real_add(dgpml_precision precision, void *array, size_t i, double value) {
    real_set(precision, array, i, real_get(precision, array, i) + value);
}

static inline void *real_at(dgpml_precision precision, void *array, size_t i) {
    return (char *)array + i * real_size(precision);
}

#endif
