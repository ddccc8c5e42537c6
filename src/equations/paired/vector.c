/* The vector kernel for any equation of model/equation.h, compiled once for each instruction set
 * and precision. A stage is a list of terms. Those along z come first. The rest goes plane by
 * plane, so that its data stay in the first-level cache. No value is overwritten before its last
 * use, so a stage can work in place. */
#include "equations/paired/bent_sweep.h"

void PAIRED_TRACES(const void *tables, int dim, const kernel_batch *batch, double velocity_weight,
                   const void *state, void *traces, void *scratch) {
    const trace_weights weights = {1, velocity_weight};
    term_list list;
    list_terms(tables, batch, ALL_FIELDS, weights, state, &list);
    const int waves = face_waves(batch->kind);
    for (int k = 0; k < 2 * dim * waves; k++)
        open_outgoing(&list.faces[k % waves][k / waves], batch, k, list.points, traces);
    if (batch->kind.bent) {
        bent_list bent;
        open_bend(batch, &list, scratch, &bent);
        for (ptrdiff_t index = 0; index < list.slabs; index++)
            trace_bent_plane(&bent, state, ALL_FIELDS, index);
        trace_bent_faces(&bent, state, ALL_FIELDS, weights);
        return;
    }
    for (int axis = 0; axis < dim; axis++)
        for (ptrdiff_t index = 0; index < list.slabs; index++)
            trace_slab(&list, axis, index);
}

static void sweep_straight(sweep *s) {
    const int dim = s->stage->dim;
    unsigned begun = 0;
    for (int axis = dim == 3 ? 2 : 1; axis >= 0; axis--)
        begun = complete_terms(s, axis, begun);
    const ptrdiff_t z_slabs = dim == 3 ? s->list.n : 0;
    for (ptrdiff_t j = 0; j < z_slabs; j++)
        add_slab(s, 2, j);
    for (ptrdiff_t k = 0; k < s->list.slabs; k++) {
        add_slab(s, 1, k);
        add_slab(s, 0, k);
        finish_plane(s, k);
        trace_slab(&s->list, 0, k);
        trace_slab(&s->list, 1, k);
    }
    for (ptrdiff_t j = 0; j < z_slabs; j++)
        trace_slab(&s->list, 2, j);
}

void PAIRED_STAGE(const kernel_stage *stage, const kernel_batch *batch) {
    sweep s;
    open_sweep(stage, batch, &s);
    if (batch->kind.bent)
        sweep_bent(&s);
    else
        sweep_straight(&s);
}
