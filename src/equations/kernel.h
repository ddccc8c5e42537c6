/* What every kernel does: the arithmetic of one batch of elements. */
#ifndef DGPML_EQUATIONS_KERNEL_H
#define DGPML_EQUATIONS_KERNEL_H

/* A batch puts one element in each lane of a vector, and every array below consists of such
 * vectors. A batch's state is [field][node]: the equation's fields, then the PML variables. Its
 * traces are [side][pair][face point]: B = L p - Z L u at a low face, A = R p + Z R u at a high
 * one.
 *
 * An element's result depends on its own data alone, never on its lane or its companions. */

#include "equations/acoustic/equation.h"
#include "equations/paired/bend.h"
#include "equations/paired/variables.h"
#include "equations/stage_part.h"
#include "model/mesh.h"
#include "model/moduli.h"
#include "model/relaxation.h"
#include "simd/memory_range.h"

#include <dgpml/solver.h>
#include <stdint.h>

enum { MAX_LANES = 16, LEAST_SCRATCH_FIELDS = 6 };

/* Elements of one kind share batches. */
typedef struct {
    unsigned char damped_axes; /* one bit an axis */
    bool varying;              /* the material differs from node to node */
    bool lossy;                /* it conducts, or lies in a layer with a sponge */
    bool bent;
    unsigned char mechanisms; /* of relaxation: none, or all that the material has */
    bool varying_weights;     /* of those */
    const wave_equation *equation;
} element_kind;

/* The traces at a point of a face. Only those of the pairs are for the neighbours. */
static inline int face_waves(element_kind kind) {
    return kind.bent ? plain_count(kind.equation) : kind.equation->pairs;
}

/* With the PML variables. */
static inline int stored_fields(const wave_equation *e, unsigned damped_axes) {
    return is_tailored(e) ? e->fields + pml_field_count(e->dim, damped_axes)
                          : paired_variable(e, damped_axes, e->dim, 0);
}

/* The variables of relaxation follow those, as [mechanism][field like the pressure]. */
static inline int first_memory(element_kind kind) {
    return stored_fields(kind.equation, kind.damped_axes);
}

/* What an element has at its nodes along each axis. A tailored equation has only the first. */
typedef enum { LAYER_DAMPING, LAYER_SHIFT, LAYER_SPONGE, LAYER_ARRAYS } layer_array;

/* Some lanes of a face find their incoming traces in the vectors at `offset` of the trace buffer.
 * The offset counts reals and includes the shift between the lanes of the two batches. On the
 * mesh's boundary an element is its own neighbour. */
typedef struct {
    size_t offset;
    size_t batch; /* that writes them; across a cut, the reader itself */
    uint32_t lanes;
    int pairs; /* that have traces there */
} trace_link;

typedef struct {
    element_kind kind;
    bool varying_faces;
    unsigned char array_of[MAX_COEFFICIENTS]; /* in `material`; equal coefficients share one */
    unsigned char link_count[MAX_SIDES];
    const trace_link *links; /* side after side */
    void *jacobian;          /* [axis]: 2 / h */
    void *material;          /* [array][node if varying] */
    void *faces;             /* [side][pair][point if varying_faces][Z, 1 / (Z + Z beyond)] */
    void *damping;           /* [layer_array][axis][n], if an axis is damped */
    void *relaxation;        /* [mechanism][share][node if varying_weights]: see model/moduli.h */
    void *bend;              /* as bend_layout has it, if the kind is bent */
    void *squeeze;           /* [axis][n]: a further factor of the derivatives, or NULL */
    void
        *reflection[MAX_SIDES]; /* [point]: r on the boundary, 1 inside; NULL if no lane has an r */
} kernel_batch;

/* out = base + step L(in), and the traces of out. The three states may coincide.
 *
 * They do for a half of the leapfrog, but for the `base` of a lossy batch. A half steps its fields
 * alone, and divides their rates by 1 + d implicit. Its PML variables follow the trapezoidal rule.
 */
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
    const double *relaxation_rates;
    /* May be NULL. In a batch that relaxes, the sources of the fields like the pressure come as
     * [field][node] of strain rates, since the mechanisms have to see them. */
    const void *strain;
    void *sums; /* May be NULL. The paired kernels leave there what a stage_observer takes. */
    void *next_traces;
    void *scratch;             /* of kernel_scratch_vectors() */
    const memory_range *ahead; /* what is needed next, up to an empty range */
} kernel_stage;

static inline size_t kernel_scratch_vectors(element_kind kind, int n) {
    const wave_equation *e = kind.equation;
    const int fields = (e->fields < LEAST_SCRATCH_FIELDS ? LEAST_SCRATCH_FIELDS : e->fields + 1) +
                       (kind.mechanisms ? e->coupled : 0) +
                       (kind.bent ? 2 * plain_count(e) + 2 * e->dim : 0);
    return (size_t)fields * power_of(n, e->dim) +
           (size_t)(MAX_SIDES * face_waves(kind) + 1) * power_of(n, e->dim - 1);
}

typedef void stage_function(const kernel_stage *stage, const kernel_batch *batch);

/* The traces that a step's last stage would have written with `state`, bit for bit. */
typedef void trace_function(const void *tables, int dim, const kernel_batch *batch,
                            double velocity_weight, const void *state, void *traces, void *scratch);

typedef struct {
    int lanes;
    size_t table_bytes;
    /* Fills aligned tables. Without `fluxes` they give the operator within each element alone. */
    void (*prepare)(const nodal_line *line, bool fluxes, void *tables);
    /* For acoustics. */
    stage_function *stage;
    stage_function *half_stage; /* May be NULL. Needs symmetric nodes, omega = 1 and no squeeze. */
    trace_function *traces;
    /* For any equation, whole stages and halves. May be NULL. Needs symmetric nodes and omega = 1.
     */
    stage_function *paired_stage;
    trace_function *paired_traces;
    /* May be NULL. A faster way for a half on bent acoustic elements outside the layers. It returns
     * false, and does nothing, at a degree that it lacks. */
    bool (*bent_half_stage)(const kernel_stage *stage, const kernel_batch *batch);
    bool (*all_finite)(const void *vectors, size_t count);
} kernel_ops;

/* In the folder `paired`, under the names that the build gives them. */
#if defined(PAIRED_STAGE)
stage_function PAIRED_STAGE;
trace_function PAIRED_TRACES;
#endif

/* Resolves a valid `choice`, which may be DGPML_KERNEL_AUTO, to a kernel that runs on this CPU. */
dgpml_status dgpml_kernel_select(dgpml_kernel *choice, dgpml_precision precision,
                                 const kernel_ops **ops);

/* Gets what a kernel needs from the process to run on `threads`, before its tables are prepared. */
dgpml_status dgpml_kernel_start(dgpml_kernel kernel, int threads);

#endif
