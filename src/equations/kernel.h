/* What every kernel does: the arithmetic of one batch of elements. */
#ifndef DGPML_EQUATIONS_KERNEL_H
#define DGPML_EQUATIONS_KERNEL_H

/* A batch puts one element in each lane of a vector, and every array below consists of such
 * vectors. A batch's state is [field][node]: the pressure, the velocities, then the PML variables.
 * Its traces are [side][face point]: B = L p - Z L u at a low face, A = R p + Z R u at a high one.
 *
 * An element's result depends on its own data alone, never on its lane or its companions. */

#include "equations/stage_part.h"
#include "model/mesh.h"
#include "simd/memory_range.h"

#include <dgpml/solver.h>
#include <stdint.h>

enum { MAX_LANES = 16, MAX_FIELDS = 6 };

/* Elements of one kind share batches. */
typedef struct {
    unsigned char damped_axes; /* one bit an axis */
    bool varying;              /* the material differs from node to node */
} element_kind;

/* With a single damped axis only sigma + psi matters, which obeys one equation. */
static inline int pml_field_count(int dim, unsigned damped_axes) {
    if (damped_axes == 0)
        return 0;
    return dim == 3 && (damped_axes & (damped_axes - 1)) ? 2 : 1;
}

/* The field that the velocity along `axis` feeds: sigma for y, psi for z; 0 if there is none. */
static inline int pml_field_of(int dim, unsigned damped_axes, int axis) {
    if (axis == 0 || !(damped_axes & (1U | 1U << axis)))
        return 0;
    return dim + (axis == 2 ? pml_field_count(dim, damped_axes) : 1);
}

/* Some lanes of a face find their incoming traces in the vectors at `offset` of the trace buffer.
 * The offset counts reals and includes the shift between the lanes of the two batches. On the
 * mesh's boundary an element is its own neighbour. */
typedef struct {
    size_t offset;
    size_t batch; /* that writes them; across a cut, the reader itself */
    uint32_t lanes;
} trace_link;

typedef struct {
    element_kind kind;
    bool varying_faces;
    bool anisotropic; /* each axis has its own density */
    unsigned char link_count[MAX_SIDES];
    const trace_link *links; /* side after side */
    void *jacobian;          /* [axis]: 2 / h */
    void *material;          /* [kappa, then each 1 / rho][node if varying] */
    void *faces;             /* [side][point if varying_faces][Z, 1 / (Z + Z beyond)] */
    void *damping;           /* [axis][n], if an axis is damped */
    void *squeeze;           /* [axis][n]: a further factor of the derivatives, or NULL */
    void
        *reflection[MAX_SIDES]; /* [point]: r on the boundary, 1 inside; NULL if no lane has an r */
} kernel_batch;

/* The array of `material` that multiplies the rate of a physical field. */
static inline size_t material_array(const kernel_batch *batch, int field) {
    return (size_t)(batch->anisotropic ? field : field != DGPML_PRESSURE);
}

/* out = base + step L(in), and the traces of out. The three states may coincide.
 *
 * They do for a half of the leapfrog, which steps its fields alone, and divides their rates by
 * 1 + d implicit. Its PML variables follow the trapezoidal rule. */
typedef struct {
    stage_part part;
    trace_weights incoming, outgoing;
    double implicit;
    const void *tables;
    int dim;
    double omega;
    double step;
    const void *in, *base;
    void *out;
    const void *all_traces; /* of `in`, for every batch */
    const void *own_traces;
    const void *boundary_data[MAX_SIDES]; /* [point]: added to what is reflected; may be NULL */
    void *next_traces;
    void *scratch;             /* of kernel_scratch_vectors() */
    const memory_range *ahead; /* what is needed next, up to an empty range */
} kernel_stage;

static inline size_t kernel_scratch_vectors(int dim, int n) {
    return MAX_FIELDS * power_of(n, dim) + (MAX_SIDES + 1) * power_of(n, dim - 1);
}

typedef struct {
    int lanes;
    size_t table_bytes;
    /* Fills aligned tables. Without `fluxes` they give the operator within each element alone. */
    void (*prepare)(const nodal_line *line, bool fluxes, void *tables);
    void (*stage)(const kernel_stage *stage, const kernel_batch *batch);
    /* NULL if the kernel lacks the leapfrog. Needs symmetric nodes, omega = 1 and no squeeze. */
    void (*half_stage)(const kernel_stage *stage, const kernel_batch *batch);
    /* The traces that a step's last stage would have written with `state`, bit for bit. */
    void (*traces)(const void *tables, int dim, const kernel_batch *batch, double velocity_weight,
                   const void *state, void *traces);
    bool (*all_finite)(const void *vectors, size_t count);
} kernel_ops;

/* Resolves a valid `choice`, which may be DGPML_KERNEL_AUTO, to a kernel that runs on this CPU. */
dgpml_status dgpml_kernel_select(dgpml_kernel *choice, dgpml_precision precision,
                                 const kernel_ops **ops);

/* Gets what a kernel needs from the process to run on `threads`, before its tables are prepared. */
dgpml_status dgpml_kernel_start(dgpml_kernel kernel, int threads);

#endif
