/* The copies of bent_halves.h, compiled as vector.c is. Only the sizes that the planner chooses are
 * worth the build time; the paired kernel takes the others. */
#include "equations/acoustic/bent_halves.h"

#if KERNEL_BYTES > 16 && defined(KERNEL_SINGLE)
#define FOR_EACH_BENT_SIZE(WRITE) WRITE(7) WRITE(8) WRITE(9) WRITE(10)
#else
#define FOR_EACH_BENT_SIZE(WRITE)
#endif

typedef void compiled_half(half_sweep *h, const vec *arrays);

#define DEFINE_HALF(name, dim, n, kicks)                                                           \
    static void name##_##dim##_##n(half_sweep *h, const vec *arrays) {                             \
        step_bent_half(h, arrays, dim, n, kicks);                                                  \
    }
#define DEFINE_HALVES(n)                                                                           \
    DEFINE_HALF(drift, 2, n, false)                                                                \
    DEFINE_HALF(kick, 2, n, true) DEFINE_HALF(drift, 3, n, false) DEFINE_HALF(kick, 3, n, true)

FOR_EACH_BENT_SIZE(DEFINE_HALVES)

#define LIST_HALVES(n) [n] = {{drift_2_##n, kick_2_##n}, {drift_3_##n, kick_3_##n}},

static compiled_half *const HALVES[MAX_NODES + 1][2][2] = {{{NULL}},
                                                           FOR_EACH_BENT_SIZE(LIST_HALVES)};

bool BENT_HALF_STAGE(const kernel_stage *stage, const kernel_batch *batch) {
    const int n = ((const line_tables *)stage->tables)->shape.n;
    compiled_half *run = HALVES[n][stage->dim - 2][stage->part == KICK];
    if (!run)
        return false;
    half_sweep h;
    open_half(stage, batch, &h);
    run(&h, batch->bend);
    return true;
}
