/* The map between true depths and flat ones. */
#include "survey/relief/relief.h"

#include <math.h>
#include <stdlib.h>

/* A kink by less than this slope may lie inside an element. */
static const double SLIGHT_SLOPE = 1e-4;

void dgpml_stack_at(const bending *b, column over, face_stack *stack) {
    const relief *r = b->relief;
    stack->count = r->count + 1;
    for (int k = 0; k < r->count; k++) {
        stack->flat[k] = r->at[k].flat;
        stack->depth[k] = dgpml_sheet_depth(&r->at[k].face, over.x);
    }
    // NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): the top is always a face.
    stack->depth[0] += b->top - stack->flat[0];
    stack->flat[0] = b->top;
    stack->flat[r->count] = stack->depth[r->count] = b->anchor;
}

static double carry(int count, const double *from, const double *to, double z) {
    if (z >= from[count - 1])
        return z;
    if (z <= from[0])
        return to[0] + (z - from[0]);
    int k = 0;
    while (k + 2 < count && z >= from[k + 1])
        k++;
    return to[k] + (z - from[k]) / (from[k + 1] - from[k]) * (to[k + 1] - to[k]);
}

double dgpml_stack_raise(const face_stack *stack, double flat) {
    return carry(stack->count, stack->flat, stack->depth, flat);
}

double dgpml_flat_depth(const bending *b, int dim, const double *x) {
    if (!b->relief)
        return x[dim - 1];
    face_stack stack;
    dgpml_stack_at(b, column_of(dim, x), &stack);
    return carry(stack.count, stack.depth, stack.flat, x[dim - 1]);
}

double dgpml_true_depth(const bending *b, int dim, const double *x, double flat) {
    if (!b->relief)
        return flat;
    face_stack stack;
    dgpml_stack_at(b, column_of(dim, x), &stack);
    return dgpml_stack_raise(&stack, flat);
}

double dgpml_flattened_depth(const relief *r, const double *x) {
    const bending nominal = nominal_bending(r);
    return dgpml_flat_depth(&nominal, r->dim, x) - r->at[0].flat;
}

bool dgpml_relief_has_surfaces(const relief *r) {
    for (int k = 0; k < r->count; k++)
        if (r->at[k].raw.depth)
            return true;
    return r->dropped > 0;
}

bool dgpml_relief_is_bent(const relief *r) {
    for (int k = 0; r && k < r->count; k++) {
        const depth_range range = dgpml_sheet_range(&r->at[k].face);
        if (range.most > range.least)
            return true;
    }
    return false;
}

bool dgpml_relief_has_kinks(const relief *r, int axis) {
    for (const boundary *b = r->at; b < r->at + r->count; b++) {
        const size_t *shape = b->face.shape;
        for (size_t i = 0; i < 2 * shape[1 - axis]; i++) {
            const size_t end = i % 2 * (shape[axis] - 1), line = i / 2;
            const size_t node = axis ? line * shape[1] + end : end * shape[1] + line;
            if (fabs(dgpml_sheet_slope(&b->face, node, axis)) > SLIGHT_SLOPE)
                return true;
        }
    }
    return false;
}

const char *dgpml_boundary_option(const boundary *b) {
    return b->kind == GIVEN_TOP ? "surface" : b->kind == GIVEN_HORIZON ? "horizons" : "interfaces";
}

void dgpml_boundary_free(boundary *b) {
    free(b->table.rows);
    free(b->raw.depth);
    free(b->jump.depth);
    free(b->face.depth);
    *b = (boundary){0};
}

void dgpml_relief_destroy(relief *r) {
    if (!r)
        return;
    for (int k = 0; k < MOST_BOUNDARIES; k++)
        dgpml_boundary_free(&r->at[k]);
    free(r->deep_faces.at);
    free(r);
}
