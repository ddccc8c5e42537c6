/* Relaxation on vectors. Each mechanism's variable r follows a strain rate S, r' = rate (S - r),
 * and takes its weight times r from S. Like a layer's, it takes the trapezoidal rule in a leapfrog.
 */
#ifndef DGPML_EQUATIONS_MEMORY_H
#define DGPML_EQUATIONS_MEMORY_H

#include "equations/kernel.h"
#include "simd/simd.h"

/* The mean of r over the stage is gain r + feed S, and r changes by rise (S - mean). */
typedef struct {
    vec gain[MAX_MECHANISMS], feed[MAX_MECHANISMS], rise[MAX_MECHANISMS];
    int mechanisms;
    ptrdiff_t nodes;
    ptrdiff_t variable_stride; /* from one mechanism to the next */
    const vec *in, *base;      /* at the first variable */
    vec *out;
    const vec *weights, *strain;
    ptrdiff_t weight_step, share_stride, weight_stride; /* between nodes, shares and mechanisms */
} memory;

static void open_memory(const kernel_stage *stage, const kernel_batch *batch, ptrdiff_t nodes,
                        memory *m) {
    const element_kind kind = batch->kind;
    m->mechanisms = kind.mechanisms;
    for (int l = 0; l < m->mechanisms; l++) {
        const double rate = stage->relaxation_rates[l], gain = 1 / (1 + stage->implicit * rate);
        m->gain[l] = splat(gain);
        m->feed[l] = splat(gain * stage->implicit * rate);
        m->rise[l] = splat(stage->step * rate);
    }
    const ptrdiff_t first = first_memory(kind) * nodes;
    m->nodes = nodes;
    m->variable_stride = kind.equation->like_pressure * nodes;
    m->in = (const vec *)stage->in + first;
    m->base = (const vec *)stage->base + first;
    m->out = (vec *)stage->out + first;
    m->weights = batch->relaxation;
    m->strain = stage->strain;
    m->weight_step = kind.varying_weights;
    m->share_stride = kind.varying_weights ? nodes : 1;
    m->weight_stride = relaxing_shares(kind.equation) * m->share_stride;
}

/* The strain rates of one field at `count` nodes from `node` on. */
typedef struct {
    int field, share;
    ptrdiff_t node, count;
    vec *rates;
    vec *excess; /* If not NULL, it gets what the second share takes beyond the first. */
} strain_rates;

INLINE void relax_with(const memory *given, int mechanisms, strain_rates s) {
    const ptrdiff_t first = s.field * given->nodes + s.node, stride = given->variable_stride;
    const vec *in = given->in + first, *base = given->base + first;
    vec *out = given->out + first;
    const ptrdiff_t step = given->weight_step, apart = given->weight_stride,
                    second = given->share_stride;
    const vec *weights = given->weights + s.share * second + s.node * step;
    vec gain[MAX_MECHANISMS], feed[MAX_MECHANISMS], rise[MAX_MECHANISMS];
    for (int l = 0; l < mechanisms; l++) {
        gain[l] = given->gain[l];
        feed[l] = given->feed[l];
        rise[l] = given->rise[l];
    }
    for (ptrdiff_t i = 0; i < s.count; i++, weights += step) {
        const vec rate = s.rates[i];
        vec taken = {0}, by_second = {0};
#pragma GCC unroll 4
        for (int l = 0; l < mechanisms; l++) {
            const vec mean = mul_add(feed[l], rate, gain[l] * in[l * stride + i]);
            out[l * stride + i] = mul_add(rise[l], rate - mean, base[l * stride + i]);
            taken = mul_add(weights[l * apart], mean, taken);
            if (s.excess)
                by_second = mul_add(weights[l * apart + second], mean, by_second);
        }
        s.rates[i] = rate - taken;
        if (s.excess)
            s.excess[i] = by_second - taken;
    }
}

/* Steps the variables, and leaves in `rates` what the unrelaxed moduli are to multiply. */
static void relax(const memory *m, strain_rates s) {
    for (ptrdiff_t i = 0; m->strain && i < s.count; i++)
        s.rates[i] -= m->strain[s.field * m->nodes + s.node + i];
    switch (m->mechanisms) {
    case 1:
        relax_with(m, 1, s);
        break;
    case 2:
        relax_with(m, 2, s);
        break;
    case 3:
        relax_with(m, 3, s);
        break;
    case 4:
        relax_with(m, 4, s);
        break;
    default:
        relax_with(m, m->mechanisms, s);
    }
}

#endif
