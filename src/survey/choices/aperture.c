/* The part of the model and of the mesh on which one shot runs. It keeps the elements of the whole
 * mesh, so that all shots are discretised alike. */
#include "survey/choices/aperture.h"

#include "survey/choices/layers.h"

#include <string.h>

static void widen_to(const point_list *list, int axis, double *span) {
    for (size_t i = 0; i < list->count; i++) {
        span[0] = fmin(span[0], points_at(list, i)[axis]);
        span[1] = fmax(span[1], points_at(list, i)[axis]);
    }
}

static void find_box(const number_list *aperture, const model *earth, const acquisition *s,
                     sample_box *box) {
    *box = (sample_box){{0}, {0}};
    for (int axis = 0; axis < s->dim; axis++) {
        const double reach =
            aperture->count ? aperture->at[aperture->count == 1 ? 0 : axis] : (double)INFINITY;
        const double end = (double)(earth->shape[axis] - 1), spacing = earth->spacing[axis];
        double span[] = {INFINITY, -INFINITY};
        widen_to(&s->sources, axis, span);
        widen_to(&s->receivers, axis, span);
        const double first = fmin(fmax(floor((span[0] - reach) / spacing), 0), end - 1);
        box->first[axis] = (size_t)first;
        box->last[axis] = (size_t)fmin(fmax(ceil((span[1] + reach) / spacing), first + 1), end);
    }
}

/* The indices of the edges round the coordinates in `span`, and round each source's near field. */
static void find_edges(const acquisition *s, const mesh_plan *whole, int axis, const double *span,
                       int *ends) {
    const mesh_axis *a = &whole->axes[axis];
    int first, last;
    dgpml_axis_locate(a, span[0], &ends[0], &last);
    dgpml_axis_locate(a, span[1], &first, &ends[1]);
    for (size_t i = 0; i < s->sources.count; i++) {
        dgpml_axis_locate(a, points_at(&s->sources, i)[axis], &first, &last);
        ends[0] = first - whole->near_reach < ends[0] ? first - whole->near_reach : ends[0];
        ends[1] = last + whole->near_reach > ends[1] ? last + whole->near_reach : ends[1];
    }
}

static dgpml_status cut_axis(const dgpml_survey *opt, const model *earth, const acquisition *s,
                             const mesh_plan *whole, int axis, sample_box *box, mesh_plan *part) {
    const mesh_axis *from = &whole->axes[axis];
    mesh_axis *a = &part->axes[axis];
    const double span[] = {(double)box->first[axis] * earth->spacing[axis],
                           (double)box->last[axis] * earth->spacing[axis]};
    int ends[2];
    find_edges(s, whole, axis, span, ends);
    /* The layers in depth must stay clear of bent elements. */
    const bool bent = whole->bend.relief && axis == s->dim - 1;
    while (bent && ends[1] < from->interior && from->edges[ends[1]] < whole->bend.anchor)
        ends[1]++;
    if (bent)
        box->last[axis] = (size_t)fmax((double)box->last[axis],
                                       (double)nearest_sample(earth, axis, earth->relief->anchor));
    const bool cut[] = {box->first[axis] > 0 && ends[0] > 0 && !bent,
                        box->last[axis] + 1 < earth->shape[axis] && ends[1] < from->interior};
    const int first = cut[0] ? ends[0] : 0, last = cut[1] ? ends[1] : from->interior;
    TRY(dgpml_axis_reserve(last - first, a));
    memcpy(a->edges, from->edges + first, (size_t)(a->interior + 1) * sizeof *a->edges);
    for (int side = 0; side < 2; side++) {
        a->layer[side] = from->layer[side];
        if (cut[side])
            TRY(dgpml_layer_choose(opt, earth, s, axis, side, a->edges[side * a->interior], 0,
                                   part));
    }
    box->first[axis] = cut[0] ? box->first[axis] : 0;
    box->last[axis] = cut[1] ? box->last[axis] : earth->shape[axis] - 1;
    return DGPML_OK;
}

dgpml_status dgpml_aperture_cut(const dgpml_survey *opt, const model *earth, const acquisition *s,
                                const mesh_plan *whole, sample_box *box, mesh_plan *part) {
    *part = *whole;
    part->faces = (number_list){0};
    memset(part->axes, 0, sizeof part->axes);
    if (opt->aperture.count > 1 && opt->aperture.count != s->dim)
        return FAIL(DGPML_ERR_ARGUMENT,
                    "`aperture`: %d numbers for a %dD model; give one, or one for each axis",
                    opt->aperture.count, s->dim);
    find_box(&opt->aperture, earth, s, box);
    for (int axis = 0; axis < s->dim; axis++)
        TRY(cut_axis(opt, earth, s, whole, axis, box, part));
    return DGPML_OK;
}
