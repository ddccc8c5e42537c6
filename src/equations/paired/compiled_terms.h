/* The copies of the functions of terms.h, for each number of nodes and each axis. */
#ifndef DGPML_EQUATIONS_PAIRED_COMPILED_TERMS_H
#define DGPML_EQUATIONS_PAIRED_COMPILED_TERMS_H

#include "equations/paired/terms.h"
#include "simd/sizes.h"

typedef struct {
    void (*add_slopes)(const term *t, const line_tables *tables, ptrdiff_t slab, prefetcher *next);
    void (*trace_target)(const term *t, const line_tables *tables, ptrdiff_t slab);
} compiled_terms;

#define DEFINE_TERMS(n, axis)                                                                      \
    static void add_slopes_##n##_##axis(const term *t, const line_tables *tables, ptrdiff_t index, \
                                        prefetcher *next) {                                        \
        add_slopes(t, tables, slab_at((line_shape){n, true}, false, axis, index), next);           \
    }                                                                                              \
    static void trace_target_##n##_##axis(const term *t, const line_tables *tables,                \
                                          ptrdiff_t index) {                                       \
        trace_target(t, tables, slab_at((line_shape){n, true}, false, axis, index));               \
    }
#define DEFINE_AXES(n) DEFINE_TERMS(n, 0) DEFINE_TERMS(n, 1) DEFINE_TERMS(n, 2)

FOR_EACH_SIZE(DEFINE_AXES)

#define TERMS_OF(n, axis)                                                                          \
    { add_slopes_##n##_##axis, trace_target_##n##_##axis }
#define LIST_AXES(n) [n] = {TERMS_OF(n, 0), TERMS_OF(n, 1), TERMS_OF(n, 2)},

static const compiled_terms TERMS[MAX_NODES + 1][3] = {FOR_EACH_SIZE(LIST_AXES)};

#endif
