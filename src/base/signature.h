/* Tells one collective call, with its arguments, from another. */
#ifndef DGPML_BASE_SIGNATURE_H
#define DGPML_BASE_SIGNATURE_H

#include "base/transport.h"

/* A hash. Ranks compare theirs when they agree, so that a wrong call fails rather than hangs. */
typedef uint64_t signature;

/* Extends a signature by some bytes. */
signature dgpml_sign(signature before, size_t bytes, const void *data);

/* The enclosing function's name; a signature extended by some numbers; and both together. */
#define THIS_CALL dgpml_sign(0, sizeof __func__, __func__)
#define WITH_NUMBERS(before, ...)                                                                  \
    dgpml_sign(before, sizeof((double[]){__VA_ARGS__}), (double[]){__VA_ARGS__})
#define THIS_CALL_WITH(...) WITH_NUMBERS(THIS_CALL, __VA_ARGS__)

/* A single rank is spared the pass over a long array. */
static inline signature with_array(const transport *team, signature before, size_t count,
                                   const double *values) {
    return team->ranks > 1 ? dgpml_sign(before, count * sizeof *values, values) : before;
}

#endif
