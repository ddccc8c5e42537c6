/* The new values of a plane of nodes, from the sums of their derivatives. */
#ifndef DGPML_EQUATIONS_PAIRED_RESPONSE_H
#define DGPML_EQUATIONS_PAIRED_RESPONSE_H

#include "equations/kernel.h"
#include "simd/simd.h"

/* The pointers to states, sums and coefficients are at the plane's first node. */
typedef struct {
    vec step, explicit_step; /* both negated */
    vec implicit;
    ptrdiff_t count, field_size;
    const vec *in, *base;
    vec *out;
    const vec *sum[MAX_FIELDS];
    const vec *coefficient[MAX_COEFFICIENTS];
    ptrdiff_t coefficient_step; /* 0 in a uniform element */
    const vec *sponge;          /* of a lossy batch */
    const vec *excess; /* [coupled field][node] of a solid that relaxes: see strain_rates */
} plane;

/* Steps `rows` fields from `first`, which C couples to no others. */
INLINE void respond(const wave_equation *e, const plane *given, int first, int rows, bool lossy) {
    const vec step = given->step, *sum[MAX_COUPLED], *c[MAX_COUPLED][MAX_COUPLED];
    UNROLLED (i, rows) {
        sum[i] = given->sum[first + i];
        UNROLLED (j, rows)
            c[i][j] = given->coefficient[coefficient_of(e, first + i, first + j)];
    }
    const ptrdiff_t size = given->field_size, count = given->count,
                    stride = given->coefficient_step;
    const vec *in = given->in + first * size, *base = given->base + first * size;
    vec *out = given->out + first * size;
    const vec *conductivity =
        e->conducts && first < e->like_pressure ? given->coefficient[conductivity_of(e)] : NULL;
    const vec *excess = rows > 1 ? given->excess : NULL, *shear = given->coefficient[e->coupled];
    for (ptrdiff_t node = 0, k = 0; node < count; node++, k += stride) {
        vec sums[MAX_COUPLED];
        UNROLLED (j, rows)
            sums[j] = sum[j][node];
        UNROLLED (i, rows) {
            vec rate = c[i][0][k] * sums[0];
            UNROLLED (j, rows - 1)
                rate = mul_add(c[i][j + 1][k], sums[j + 1], rate);
            if (excess) {
                vec others = excess[(i + 1) % rows * count + node];
                if (rows == 3)
                    others += excess[(i + 2) % rows * count + node];
                rate = mul_add(shear[k] + shear[k], others, rate);
            }
            vec value = mul_add(step, rate, base[i * size + node]);
            if (lossy) {
                const vec loss = conductivity
                                     ? mul_add(conductivity[k], c[i][i][k], given->sponge[node])
                                     : given->sponge[node];
                value = mul_add(given->explicit_step * loss, in[i * size + node], value) /
                        mul_add(given->implicit, loss, splat(1));
            }
            out[i * size + node] = value;
        }
    }
}

INLINE void respond_fields(const wave_equation *e, const plane *p, stage_part part, bool lossy) {
    if (part != KICK && e->coupled == 2)
        respond(e, p, 0, 2, lossy);
    if (part != KICK && e->coupled == 3)
        respond(e, p, 0, 3, lossy);
    for (int field = e->coupled; field < e->fields; field++)
        if (steps(part, field >= e->like_pressure))
            respond(e, p, field, 1, lossy);
}

static void step_plane(const wave_equation *e, const plane *p, stage_part part) {
    if (p->sponge)
        respond_fields(e, p, part, true);
    else
        respond_fields(e, p, part, false);
}

#endif
