/* The discrete operator: a mesh's elements in batches, with their coefficients and state. */
#ifndef DGPML_SPACE_SPACE_H
#define DGPML_SPACE_SPACE_H

#include "base/memory.h"
#include "base/reals.h"
#include "kernels/kernel.h"
#include "model/material.h"
#include "model/pml.h"
#include "space/spectrum.h"

typedef struct {
    kernel_batch kernel;
    int fields;
    int used_lanes;      /* the others hold zeros throughout */
    size_t state_offset; /* in reals */
    memory_range coefficients;
} element_batch;

/* What one stored unit is worth. Storing values of order one keeps single precision clear of
 * overflow and underflow in any system of units, and powers of two change no bit. */
typedef struct {
    double length, speed, impedance, pressure;
} stored_units;

typedef struct {
    size_t batch;
    int stage;
} batch_task;

/* What each thread can do of `depth` stages on its own. */
typedef struct {
    int depth;
    batch_task *tasks;
    size_t *first_task;         /* of each thread, and the end */
    unsigned char *stages_done; /* of each batch, after those tasks */
} wavefront_plan;

/* A step starts from STATE, keeps its intermediate values in WORK, and ends in STATE. */
typedef enum { STATE, WORK } state_buffer;

typedef struct {
    dgpml_mesh *mesh;
    nodal_line line;
    int dim;
    size_t nodes, points; /* of one element, and of one of its faces */
    size_t elements, damped_elements;
    size_t state_size; /* values in the flat state vector */
    double omega;
    bool stretched;
    double strength[MAX_SIDES];
    double crossing_time; /* of the mesh's diagonal at the lowest speed */
    stored_units unit;
    spectrum_bound spectrum;

    dgpml_precision precision;
    dgpml_kernel kernel_choice;
    const kernel_ops *kernel;
    size_t lanes;
    aligned_block tables[2]; /* without and with fluxes */

    size_t batch_count;
    element_batch *batches;
    size_t *slot_of;    /* element -> batch * lanes + lane */
    size_t *element_in; /* its inverse */
    trace_link *links;
    size_t link_count;
    aligned_block coefficients;

    size_t stored_values; /* reals in each state buffer */
    aligned_block state[2];
    aligned_block traces[2];
    int newest_traces;
    bool traces_match_state;
    bool *stirred; /* [trace buffer][batch] */

    bool beyond_cache; /* so that prefetching pays */
    int threads;
    size_t *first_batch;  /* of each thread, and the end */
    size_t scratch_reals; /* of each thread */
    aligned_block scratch;
    wavefront_plan wavefront;
} space;

/* What the user described; nothing is NULL. */
typedef struct {
    const nodal_line *line;
    const dgpml_mesh *mesh;
    const dgpml_material *material;
    dgpml_pml pml;
    dgpml_solver_options options;
} problem_description;

/* On failure `s` still has to be destroyed. */
dgpml_status dgpml_space_create(const problem_description *problem, space *s);
void dgpml_space_destroy(space *s);

double dgpml_space_estimate_bytes(const problem_description *problem, bool varying);
size_t dgpml_space_bytes(const space *s);

/* An element's batch and lane. */
typedef struct {
    element_batch *batch;
    size_t lane;
} element_slot;

static inline element_slot slot_of(const space *s, size_t element) {
    return (element_slot){s->batches + s->slot_of[element] / s->lanes,
                          s->slot_of[element] % s->lanes};
}

/* Where a field of an element starts in a state buffer; its nodes follow `lanes` apart. */
static inline size_t field_offset(const space *s, element_slot slot, int field) {
    return slot.batch->state_offset + (size_t)field * s->nodes * s->lanes + slot.lane;
}

/* Where a batch's traces start. A spare vector at each end of the buffer makes room for the loads
 * that shift lanes. */
static inline size_t trace_offset(const space *s, size_t batch, int side) {
    return ((batch * 2 * (size_t)s->dim + (size_t)side) * s->points + 1) * s->lanes;
}

/* A thread's scratch holds a batch's state with its sources, then the boundary data of each side,
 * then the kernel's own space. This gives where a side's part starts. */
static inline size_t forcing_scratch(const space *s, int side) {
    return (MAX_FIELDS * s->nodes + (size_t)side * s->points) * s->lanes;
}

static inline double time_unit(const space *s) {
    return s->unit.length / s->unit.speed;
}

static inline double field_unit(const space *s, int field) {
    if (field == DGPML_PRESSURE)
        return s->unit.pressure;
    const double velocity = s->unit.pressure / s->unit.impedance;
    return field <= s->dim ? velocity : velocity / s->unit.length;
}

/* The stored coefficient that multiplies a source of `field`: kappa or 1 / rho. */
static inline double stored_material(const space *s, element_slot slot, int field, size_t node) {
    const kernel_batch *batch = &slot.batch->kernel;
    const size_t which = field != DGPML_PRESSURE;
    const size_t entry = batch->kind.varying ? which * s->nodes + node : which;
    return real_get(s->precision, batch->material, entry * s->lanes + slot.lane);
}

/* What turns that coefficient into the user's units. */
static inline double material_unit(const space *s, int field) {
    return field == DGPML_PRESSURE ? s->unit.speed * s->unit.impedance
                                   : s->unit.speed / s->unit.impedance;
}

#endif
