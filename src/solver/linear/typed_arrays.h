/* The loops of arrays.c for the type REAL, under the names that TYPED gives. It has no guard. */

static void TYPED(add_product)(size_t count, REAL factor, const REAL *restrict a,
                               const REAL *restrict b, REAL *restrict sum) {
    for (size_t i = 0; i < count; i++)
        sum[i] += factor * a[i] * b[i];
}

static void TYPED(mix)(size_t count, REAL keep, REAL take, const REAL *restrict other,
                       REAL *restrict mixed) {
    for (size_t i = 0; i < count; i++)
        mixed[i] = keep * mixed[i] + take * other[i];
}

/* Multiplies by 1 + rise / (s + decay), in each lane of one node. */
static void TYPED(filter_node)(size_t lanes, REAL half, const REAL *rise, const REAL *decay,
                               REAL *restrict state, REAL *restrict values) {
    for (size_t lane = 0; lane < lanes; lane++) {
        const REAL mean = (state[lane] + half * values[lane]) / (1 + half * decay[lane]);
        state[lane] = 2 * mean - state[lane];
        values[lane] += rise[lane] * mean;
    }
}

static void TYPED(filter)(const batch_layout *layout, const REAL *layers, int axis, REAL half,
                          REAL *state, REAL *values) {
    const size_t lanes = layout->lanes, n = (size_t)layout->block->line.n,
                 dim = (size_t)layout->block->dim;
    const size_t array = dim * n * lanes;
    size_t at[3] = {0};
    for (size_t node = 0; node < layout->block->nodes; node++, state += lanes, values += lanes) {
        if (axis >= 0) {
            const REAL *damping = layers + ((size_t)axis * n + at[axis]) * lanes;
            TYPED(filter_node)(lanes, half, damping, damping + LAYER_SHIFT * array, state, values);
        } else {
            REAL sponge[MAX_LANES] = {0}, negated[MAX_LANES] = {0};
            for (size_t a = 0; a < dim; a++)
                for (size_t lane = 0; lane < lanes; lane++)
                    negated[lane] =
                        -(sponge[lane] +=
                          layers[LAYER_SPONGE * array + (a * n + at[a]) * lanes + lane]);
            TYPED(filter_node)(lanes, half, negated, sponge, state, values);
        }
        for (int a = 0; a < 3 && ++at[a] == n; a++)
            at[a] = 0;
    }
}
