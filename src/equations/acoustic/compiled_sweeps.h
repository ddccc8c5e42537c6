/* The copies of sweep_batch(), and the choice among them. */
#ifndef DGPML_EQUATIONS_ACOUSTIC_COMPILED_SWEEPS_H
#define DGPML_EQUATIONS_ACOUSTIC_COMPILED_SWEEPS_H

#include "equations/acoustic/sweeps.h"
#include "simd/sizes.h"

/* A line stays in registers only if its shape is a constant. So each number of nodes gets three
 * functions, which do nothing but call sweep_batch() with constants. For 5 nodes they are
 * sweep_general_5, sweep_symmetric_5 and sweep_plain_5. */
typedef void compiled_sweep(sweep *s);

typedef struct {
    compiled_sweep *general;   /* any nodes */
    compiled_sweep *symmetric; /* nodes that mirror each other, at half the work */
    compiled_sweep *plain;     /* the same, without branches for damping and varying material */
} sweep_variants;

#define DEFINE_VARIANTS(n)                                                                         \
    static void sweep_general_##n(sweep *s) {                                                      \
        sweep_batch(s, (line_shape){n, .symmetric = false}, false);                                \
    }                                                                                              \
    static void sweep_symmetric_##n(sweep *s) {                                                    \
        sweep_batch(s, (line_shape){n, .symmetric = true}, false);                                 \
    }                                                                                              \
    static inline void sweep_plain_##n(sweep *s) {                                                 \
        sweep_batch(s, (line_shape){n, .symmetric = true}, true);                                  \
    }

FOR_EACH_SIZE(DEFINE_VARIANTS)

/* Leaving out the branches saves instructions and costs build time, so only the usual degrees on
 * wide vectors do it. A plain variant that the table does not name is never compiled. */
#define PLAIN_PAYS(n) (KERNEL_BYTES > 16 && (n) >= 4 && (n) <= 9)

#define LIST_VARIANTS(n)                                                                           \
    [n] = {.general = sweep_general_##n,                                                           \
           .symmetric = sweep_symmetric_##n,                                                       \
           .plain = PLAIN_PAYS(n) ? sweep_plain_##n : sweep_symmetric_##n},

static const sweep_variants SWEEPS[MAX_NODES + 1] = {FOR_EACH_SIZE(LIST_VARIANTS)};

INLINE compiled_sweep *sweep_for(line_shape shape, const kernel_batch *batch) {
    const sweep_variants *variants = &SWEEPS[shape.n];
    if (!shape.symmetric)
        return variants->general;
    return batch->kind.damped_axes || batch->varying_faces || batch->kind.mechanisms
               ? variants->symmetric
               : variants->plain;
}

#endif
