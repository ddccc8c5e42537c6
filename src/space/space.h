/* The discrete operator: a mesh's elements in batches, with their coefficients and state. */
#ifndef DGPML_SPACE_SPACE_H
#define DGPML_SPACE_SPACE_H

#include "base/sums/digest.h"
#include "base/memory.h"
#include "base/reals.h"
#include "base/team.h"
#include "base/threads/pool.h"
#include "equations/kernel.h"
#include "model/material.h"
#include "space/partition.h"
#include "space/spectrum.h"

typedef struct {
    kernel_batch kernel;
    int fields;
    int used_lanes;      /* the others hold zeros throughout */
    bool on_cut;         /* a lane has a neighbour on another rank */
    size_t state_offset; /* in reals */
    memory_range coefficients;
} element_batch;

/* What one stored unit is worth. Storing values of order one keeps single precision clear of
 * overflow and underflow in any system of units, and powers of two change no bit. */
typedef struct {
    double length, speed, impedance, pressure;
    bool in_use; /* STATE may hold a value other than zero, so `pressure` may not fall */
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

/* A face of the block that has another rank's element beyond it. That one's trace arrives in a
 * ghost, which lies after the batches in the trace buffers. */
typedef struct {
    size_t element;
    int side;
    size_t own_trace, ghost_trace; /* offsets in a trace buffer */
} cut_face;

/* The faces that one side shares with one rank. */
typedef struct {
    int peer, side;
    size_t first_face, faces;
} halo_channel;

typedef struct {
    bool is_cut[MAX_SIDES];
    size_t first_ghost[MAX_SIDES + 1]; /* of each side, and the end; multiples of the lanes */
    cut_face *faces;
    halo_channel *channels;
    size_t *batches; /* those on a cut */
    size_t face_count, channel_count, batch_count;
    message *messages;
    void *sent, *received; /* [face][point], with room for doubles */
} halo_plan;

/* A step starts from STATE, keeps its intermediate values in WORK, and ends in STATE. */
typedef enum { STATE, WORK } state_buffer;

typedef struct {
    /* This rank's block of the whole mesh starts at element `first`. Unless stated, what follows
     * belongs to the block. */
    transport team;
    dgpml_mesh *whole, *mesh;
    int first[3];
    nodal_line line;
    int dim;
    size_t nodes, points; /* of one element, and of one of its faces */
    size_t elements, damped_elements;
    size_t state_size; /* values in the flat state vector */
    double omega;
    bool stretched;
    double strength[MAX_SIDES];
    layer_node *layers[3]; /* [element along the whole axis][n] */
    digest material_digest;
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
    thread_pool *pool;
    int threads;
    size_t *first_batch;  /* of each thread, and the end */
    size_t scratch_reals; /* of each thread */
    aligned_block scratch;
    wavefront_plan wavefront;
    halo_plan halo;
} space;

/* What the user described; nothing is NULL. */
typedef struct {
    const nodal_line *line;
    const dgpml_mesh *mesh;
    const dgpml_material *material;
    dgpml_pml pml;
    dgpml_solver_options options;
    transport team;
    partition blocks;
} problem_description;

/* Collective, up to a failure. Then `s` still has to be destroyed. */
dgpml_status dgpml_space_create(const problem_description *problem, space *s);
void dgpml_space_destroy(space *s);

/* For this rank's block. */
double dgpml_space_estimate_bytes(const problem_description *problem, bool varying);
size_t dgpml_space_bytes(const space *s);

/* The number in the whole mesh of one of the block's elements. */
static inline uint64_t whole_number_of(const space *s, size_t element) {
    const element_box box = dgpml_mesh_element(s->mesh, element);
    uint64_t number = 0;
    for (int axis = 2; axis >= 0; axis--)
        number = number * (uint64_t)s->whole->elements[axis] +
                 (uint64_t)(s->first[axis] + box.index[axis]);
    return number;
}

/* Finds the block's element at `index` of the whole mesh, or returns false if there is none. */
static inline bool find_element(const space *s, const int *index, size_t *element) {
    *element = 0;
    for (int axis = s->dim - 1; axis >= 0; axis--) {
        const int i = index[axis] - s->first[axis];
        if (i < 0 || i >= s->mesh->elements[axis])
            return false;
        *element = *element * (size_t)s->mesh->elements[axis] + (size_t)i;
    }
    return true;
}

/* The layers at the nodes of the whole mesh's element `index` along `axis`. */
static inline const layer_node *layer_of(const space *s, int axis, int index) {
    return s->layers[axis] + (size_t)index * (size_t)s->line.n;
}

static inline bool is_damped(const space *s, int axis, int index) {
    const layer_node *layer = layer_of(s, axis, index);
    for (int i = 0; i < s->line.n; i++)
        if (layer[i].damping > 0 || layer[i].squeeze != 1)
            return true;
    return false;
}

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

static inline size_t ghost_offset(const space *s, size_t ghost) {
    return trace_offset(s, s->batch_count, 0) + ghost / s->lanes * s->points * s->lanes +
           ghost % s->lanes;
}

/* A thread's scratch holds a batch's state with its sources, then the boundary data of each side,
 * then the kernel's own space. This gives where a side's part starts. */
static inline size_t forcing_scratch(const space *s, int side) {
    return (MAX_FIELDS * s->nodes + (size_t)side * s->points) * s->lanes;
}

static inline double time_unit(const space *s) {
    return s->unit.length / s->unit.speed;
}

/* A field's unit over that of the pressure. */
static inline double relative_unit(const space *s, int field) {
    if (field == DGPML_PRESSURE)
        return 1;
    return 1 / (field <= s->dim ? s->unit.impedance : s->unit.impedance * s->unit.length);
}

static inline double field_unit(const space *s, int field) {
    return s->unit.pressure * relative_unit(s, field);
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
