/* The halves of the leapfrog on vectors, compiled as vector.c is. */
#include "equations/acoustic/drift.h"
#include "equations/acoustic/kick.h"
#include "simd/sizes.h"

typedef void compiled_half(half_sweep *h);

/* Each number of nodes and class of batch gets a kick and a drift in which both are constants. */
#define DEFINE_HALVES(n, known)                                                                    \
    static inline void kick_##n##_##known(half_sweep *h) {                                         \
        kick_batch(h, n, known);                                                                   \
    }                                                                                              \
    static inline void drift_##n##_##known(half_sweep *h) {                                        \
        drift_batch(h, n, known);                                                                  \
    }
#define DEFINE_CLASSES(n)                                                                          \
    DEFINE_HALVES(n, ANY_BATCH)                                                                    \
    DEFINE_HALVES(n, UNDAMPED_VARYING) DEFINE_HALVES(n, UNDAMPED_UNIFORM)

FOR_EACH_SIZE(DEFINE_CLASSES)

/* Only the sizes that the planner chooses are worth the build time of the special classes. What the
 * table does not name is never compiled. */
#define CLASS_PAYS(n) (KERNEL_BYTES > 16 && sizeof(real) == sizeof(float) && (n) >= 7 && (n) <= 10)
#define HALVES_OF(n, known)                                                                        \
    [known] = {CLASS_PAYS(n) ? kick_##n##_##known : kick_##n##_ANY_BATCH,                          \
               CLASS_PAYS(n) ? drift_##n##_##known : drift_##n##_ANY_BATCH}
#define LIST_CLASSES(n)                                                                            \
    [n] = {HALVES_OF(n, ANY_BATCH), HALVES_OF(n, UNDAMPED_VARYING), HALVES_OF(n, UNDAMPED_UNIFORM)},

// NOLINTBEGIN(bugprone-branch-clone): for ANY_BATCH both choices are the same.
static const struct {
    compiled_half *kick, *drift;
} HALVES[MAX_NODES + 1][3] = {FOR_EACH_SIZE(LIST_CLASSES)};
// NOLINTEND(bugprone-branch-clone)

static batch_class class_of(const kernel_batch *batch) {
    if (batch->kind.damped_axes)
        return ANY_BATCH;
    return batch->kind.varying    ? UNDAMPED_VARYING
           : batch->varying_faces ? ANY_BATCH
                                  : UNDAMPED_UNIFORM;
}

static void weigh_damping(half_sweep *h, int n) {
    const sweep *s = &h->sweep;
    for (int axis = 0; axis < s->dim; axis++) {
        for (int i = 0; i < n; i++) {
            const vec d = s->damping[axis * n + i];
            h->gain[axis][i] = s->kind.damped_axes >> axis & 1
                                   ? splat(1) / mul_add(h->implicit, d, splat(1))
                                   : splat(1);
            h->keep[axis][i] = mul_add(s->step * d, h->gain[axis][i], splat(1));
        }
    }
}

void HALF_STAGE(const kernel_stage *stage, const kernel_batch *batch) {
    half_sweep h;
    open_half(stage, batch, &h);
    const int n = h.sweep.tables->shape.n;
    if (batch->kind.damped_axes)
        weigh_damping(&h, n);
    if (stage->part == KICK)
        HALVES[n][class_of(batch)].kick(&h);
    else
        HALVES[n][class_of(batch)].drift(&h);
}
