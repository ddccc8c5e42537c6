/* The faces of a batch: the traces that arrive, the flux, and the traces that leave. */
#ifndef DGPML_KERNELS_FACES_H
#define DGPML_KERNELS_FACES_H

#include "kernels/kernel.h"
#include "kernels/line_operators.h"

/* The two faces across one axis. Each array is indexed by end (low, high), then by face point. */
typedef struct {
    const vec *received[2];
    const vec *sent[2];
    const vec *coefficients[2];
    int coefficient_step; /* 0 where all points of a face share theirs */
    vec *next[2];
} face_pair;

typedef struct {
    end_pair p, u;
} line_flux;

static const vec *gather_side(const kernel_stage *stage, const trace_link *links, int link_count,
                              const vec *reflection, int points, vec *gathered) {
    const real *first = (const real *)stage->all_traces + links[0].offset;
    if (links[0].lanes == (1U << LANES) - 1 && !reflection)
        return (const void *)first;

    /* Masks rather than products, so that nothing leaks in from the other lanes. Links go in
     * pairs because a batch mostly straddles two of its neighbours. */
    for (int k = 0; k < link_count; k += 2) {
        const trace_link a = links[k], b = links[k + 1 < link_count ? k + 1 : k];
        const real *from_a = (const real *)stage->all_traces + a.offset;
        const real *from_b = (const real *)stage->all_traces + b.offset;
        const vec_bits mask_a = lane_mask(a.lanes), mask_b = lane_mask(b.lanes);
        for (int i = 0; i < points; i++) {
            vec_bits bits = ((vec_bits)load_unaligned(from_a + i * LANES) & mask_a) |
                            ((vec_bits)load_unaligned(from_b + i * LANES) & mask_b);
            if (k > 0)
                bits |= (vec_bits)gathered[i];
            gathered[i] = (vec)bits;
        }
    }
    for (int i = 0; reflection && i < points; i++)
        gathered[i] *= reflection[i];
    return gathered;
}

/* Enough to write traces. */
INLINE face_pair outgoing_faces(const kernel_batch *batch, int axis, int points, vec *traces) {
    const int step = batch->varying_faces ? 2 : 0, size = batch->varying_faces ? 2 * points : 2;
    const vec *coefficients = (const vec *)batch->faces + 2 * axis * size;
    return (face_pair){.coefficients = {coefficients, coefficients + size},
                       .coefficient_step = step,
                       .next = {traces + 2 * axis * points, traces + (2 * axis + 1) * points}};
}

/* Collects what the neighbours sent, using `scratch` for 2 * dim * points vectors. */
static void open_faces(const kernel_stage *stage, const kernel_batch *batch, int points,
                       vec *scratch, face_pair *faces) {
    const trace_link *links = batch->links;
    for (int axis = 0; axis < stage->dim; axis++) {
        faces[axis] = outgoing_faces(batch, axis, points, stage->next_traces);
        for (int end = 0; end < 2; end++) {
            const int side = 2 * axis + end;
            faces[axis].sent[end] = (const vec *)stage->own_traces + side * points;
            faces[axis].received[end] =
                gather_side(stage, links, batch->link_count[side], batch->reflection[side], points,
                            scratch + side * points);
            links += batch->link_count[side];
        }
    }
}

INLINE vec impedance_at(const face_pair *faces, int end, int point) {
    return faces->coefficients[end][point * faces->coefficient_step];
}

INLINE vec admittance_at(const face_pair *faces, int end, int point) {
    return faces->coefficients[end][point * faces->coefficient_step + 1];
}

/* u = (A - B) / (Z- + Z+) and p = A - Z- u = B + Z+ u, at both ends of a line. */
INLINE line_flux upwind_flux(const face_pair *faces, int point) {
    const vec B = faces->sent[0][point], A = faces->sent[1][point];
    const end_pair u = {(faces->received[0][point] - B) * admittance_at(faces, 0, point),
                        (A - faces->received[1][point]) * admittance_at(faces, 1, point)};
    const end_pair p = {mul_add(impedance_at(faces, 0, point), u.low, B),
                        mul_add(-impedance_at(faces, 1, point), u.high, A)};
    return (line_flux){p, u};
}

/* A trace is written in two parts, as the velocity is final before the pressure. */
INLINE void begin_traces(const face_pair *faces, int point, end_pair u) {
    faces->next[0][point] = impedance_at(faces, 0, point) * u.low;
    faces->next[1][point] = impedance_at(faces, 1, point) * u.high;
}

INLINE void finish_traces(const face_pair *faces, int point, end_pair p) {
    faces->next[0][point] = p.low - faces->next[0][point];
    faces->next[1][point] = p.high + faces->next[1][point];
}

#endif
