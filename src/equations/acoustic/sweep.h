/* What the parts of one stage on one batch share. */
#ifndef DGPML_EQUATIONS_ACOUSTIC_SWEEP_H
#define DGPML_EQUATIONS_ACOUSTIC_SWEEP_H

#include "equations/acoustic/flux.h"
#include "equations/memory.h"
#include "simd/prefetch.h"
#include "simd/slab.h"

typedef struct {
    vec step; /* minus the stage's, which takes care of all signs */
    face faces[MAX_SIDES];
    slab_flux flux; /* of the slab at hand */
    const line_tables *tables;
    int dim;
    element_kind kind;
    ptrdiff_t nodes; /* of an element, and so the distance between fields */

    /* States, as [field][node]: out = base + step L(in). */
    const vec *in, *base;
    const vec *pml_base; /* `base`, or a copy of its PML fields that is corrected for omega */
    vec *out;
    vec *divergence; /* [node]: of the velocity, with the PML variables, over the axes so far */

    /* The arrays of kernel_batch. */
    const vec *modulus, *buoyancy[3];
    const vec *jacobian;
    const vec *damping, *squeeze;

    prefetcher ahead; /* A loop works on a copy of it, which stays in registers. */
    memory memory;    /* if the kind has mechanisms */
} sweep;

/* Filled member by member: clearing all of it would show on small elements. */
static inline void open_sweep(const kernel_stage *stage, const kernel_batch *batch, sweep *s) {
    s->tables = stage->tables;
    const ptrdiff_t n = s->tables->shape.n, points = stage->dim == 3 ? n * n : n;
    s->dim = stage->dim;
    s->nodes = points * n;
    s->kind = batch->kind;
    s->in = stage->in;
    s->base = s->pml_base = stage->base;
    s->out = stage->out;
    s->divergence = (vec *)stage->scratch + 2 * stage->dim * points;
    s->modulus = batch->material;
    for (int axis = 0; axis < stage->dim; axis++)
        s->buoyancy[axis] = s->modulus + (ptrdiff_t)batch->array_of[1 + axis] *
                                             (batch->kind.varying ? s->nodes : 1);
    s->jacobian = batch->jacobian;
    s->damping = batch->damping;
    s->squeeze = batch->squeeze;
    s->step = splat(-stage->step);
    s->ahead = start_prefetching(stage->ahead);
    if (batch->kind.mechanisms && stage->part != KICK)
        open_memory(stage, batch, s->nodes, &s->memory);
    open_faces(stage, batch, points, 0, 1, stage->scratch, s->faces);
}

/* In leapfrog.c and bent.c, under the names that the build gives them. */
bool BENT_HALF_STAGE(const kernel_stage *stage, const kernel_batch *batch);
void HALF_STAGE(const kernel_stage *stage, const kernel_batch *batch);

/* A constant for a plain slab, so that the branches on it vanish. */
INLINE element_kind kind_of(const sweep *s, slab at) {
    return at.plain ? (element_kind){0} : s->kind;
}

/* For a slab along x whose divergence is complete. */
INLINE void relax_divergence(const sweep *s, slab at) {
    relax(&s->memory, (strain_rates){.node = at.node,
                                     .count = at.shape.n * at.shape.n,
                                     .rates = s->divergence + at.node});
}

/* The derivative along a line, less the factor 2 / h. */
INLINE void slope_of(const sweep *s, slab at, const vec *f, const vec *flux, vec *slope) {
    differentiate(at.shape, s->tables, f, at.stride, (end_pair){flux[0], flux[1]}, slope);
    if (!at.plain && __builtin_expect(s->squeeze != NULL, 0)) {
        const vec *squeeze = s->squeeze + at.axis * at.shape.n;
        UNROLLED (i, at.shape.n)
            slope[i] *= squeeze[i];
    }
}

#endif
