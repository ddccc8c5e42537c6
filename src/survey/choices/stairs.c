/* Faces on the steps of a sea floor. */
#include "survey/choices/stairs.h"

#include "base/memory.h"
#include "survey/earth/shores.h"

/* Over that of a mesh which ignores the floor. Refining round it would cost about 5. */
static const double MOST_COST = 50;

bool dgpml_stairs_are_affordable(const model *earth, double size) {
    double growth = 1, rate = 0;
    for (int axis = 0; axis < earth->dim; axis++) {
        double steps = 0, thinnest = size, last = -INFINITY;
        for (size_t i = 0; i < earth->shape[axis]; i++) {
            if (!dgpml_has_shore_after(earth, axis, i))
                continue;
            thinnest = fmin(thinnest, between_samples(earth, axis, i) - last);
            last = between_samples(earth, axis, i);
            steps++;
        }
        growth *= 1 + steps / (earth->extent[axis] / size + 3);
        rate += size / thinnest / earth->dim;
    }
    return earth->has_shores && growth * rate <= MOST_COST;
}

dgpml_status dgpml_stairs_list(const model *earth, int axis, number_list *faces) {
    if (!(faces->at = dgpml_allocate(earth->shape[axis], sizeof *faces->at)))
        return DGPML_ERR_MEMORY;
    for (size_t i = 0; i < earth->shape[axis]; i++)
        if (dgpml_has_shore_after(earth, axis, i))
            faces->at[faces->count++] = between_samples(earth, axis, i);
    return DGPML_OK;
}

bool dgpml_stairs_inside_elements(const model *earth, const mesh_plan *p, double *low,
                                  double *high) {
    bool inside = false;
    for (int axis = 0; axis < earth->dim; axis++) {
        const mesh_axis *a = &p->axes[axis];
        bool found = false;
        int edge = 0;
        low[axis] = 0;
        high[axis] = earth->extent[axis];
        for (size_t i = 0; i < earth->shape[axis]; i++) {
            if (!dgpml_has_shore_after(earth, axis, i))
                continue;
            const double x = between_samples(earth, axis, i), slack = 1e-6 * earth->spacing[axis];
            while (edge < a->interior && a->edges[edge] < x - slack)
                edge++;
            inside = inside || a->edges[edge] > x + slack;
            low[axis] = found ? low[axis] : x;
            high[axis] = x;
            found = true;
        }
    }
    return inside;
}
