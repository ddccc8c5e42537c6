/* The BLAS kernel: every derivative and end value of a batch comes from a matrix product.
 *
 * With the lanes innermost, the lines along an axis form row-major matrices of n rows, which the
 * operators multiply from the left. */
#include "equations/blas_loader.h"
#include "equations/kernel.h"

#include <cblas.h>
#include <math.h>
#include <string.h>

typedef KERNEL_REAL real;

#if defined(KERNEL_SINGLE)
typedef __typeof__(cblas_sgemm) gemm_function;
static const char GEMM_NAME[] = "cblas_sgemm";
#else
typedef __typeof__(cblas_dgemm) gemm_function;
static const char GEMM_NAME[] = "cblas_dgemm";
#endif

enum { LANES = MAX_LANES };

/* OpenBLAS keeps products of up to 2^18 multiplications on the calling thread. */
enum { MOST_COLUMNS = 1024 };

typedef struct {
    gemm_function *gemm;
    int n;
    real derivative[MAX_NODES * MAX_NODES]; /* D */
    real ends[2 * MAX_NODES];               /* the rows L and R */
    real lift[MAX_NODES * 2];               /* the columns L / w and -R / w */
} blas_tables;

/* The lines along one axis are `blocks` matrices of `columns` columns each. */
typedef struct {
    const blas_tables *tables;
    const kernel_batch *batch;
    int axis;
    size_t n, blocks, columns;
    size_t field_size, side_size; /* in reals */
} axis_view;

static void prepare(const nodal_line *line, bool fluxes, void *tables) {
    blas_tables *t = tables;
    t->gemm = (gemm_function *)dgpml_blas_function(GEMM_NAME);
    const int n = t->n = line->n;
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++)
            t->derivative[i * n + j] = (real)line->derivative[i][j];
        t->ends[i] = (real)line->low[i];
        t->ends[n + i] = (real)line->high[i];
        t->lift[2 * i] = (real)(fluxes ? line->low[i] / line->weight[i] : 0);
        t->lift[2 * i + 1] = (real)(fluxes ? -line->high[i] / line->weight[i] : 0);
    }
}

static axis_view view_of(const blas_tables *tables, int dim, const kernel_batch *batch, int axis) {
    const int n = tables->n;
    return (axis_view){.tables = tables,
                       .batch = batch,
                       .axis = axis,
                       .n = (size_t)n,
                       .blocks = power_of(n, dim - 1 - axis),
                       .columns = axis_stride(n, axis) * LANES,
                       .field_size = power_of(n, dim) * LANES,
                       .side_size = power_of(n, dim - 1) * LANES};
}

/* out = matrix in + keep out. An operand with two rows is a pair of faces; any other is a field. */
typedef enum { FIELD, FACES } operand;

static void contract(const axis_view *v, const real *matrix, operand from, const real *in,
                     operand to, real keep, real *out) {
    const size_t rows[] = {[FIELD] = v->n, [FACES] = 2};
    const size_t row_stride[] = {[FIELD] = v->columns, [FACES] = v->side_size};
    const size_t block_stride[] = {[FIELD] = v->n * v->columns, [FACES] = v->columns};
    for (size_t block = 0; block < v->blocks; block++) {
        for (size_t first = 0; first < v->columns; first += MOST_COLUMNS) {
            const size_t count =
                v->columns - first < MOST_COLUMNS ? v->columns - first : MOST_COLUMNS;
            v->tables->gemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, (int)rows[to], (int)count,
                            (int)rows[from], 1, matrix, (int)rows[from],
                            in + block * block_stride[from] + first, (int)row_stride[from], keep,
                            out + block * block_stride[to] + first, (int)row_stride[to]);
        }
    }
}

/* Z, which 1 / (Z + Z beyond) follows by one vector, for entry k of the axis's pair of faces. */
static const real *face_coefficients(const axis_view *v, size_t k) {
    const size_t at = 2 * (size_t)v->axis * v->side_size + k;
    const size_t entry =
        v->batch->varying_faces ? at / LANES : 2 * (size_t)v->axis + (k >= v->side_size);
    return (const real *)v->batch->faces + 2 * entry * LANES + k % LANES;
}

static void receive(const kernel_stage *stage, const axis_view *v, int side, real *received) {
    const trace_link *link = v->batch->links;
    for (int earlier = 0; earlier < side; earlier++)
        link += v->batch->link_count[earlier];
    memset(received, 0, v->side_size * sizeof *received);
    for (int left = v->batch->link_count[side]; left--; link++)
        for (size_t k = 0; k < v->side_size; k++)
            if (link->lanes >> k % LANES & 1)
                received[k] = ((const real *)stage->all_traces)[link->offset + k];
    const real *reflection = v->batch->reflection[side], *data = stage->boundary_data[side];
    for (size_t k = 0; reflection && k < v->side_size; k++)
        received[k] = reflection[k] * received[k] + (data ? data[k] : 0);
}

/* The ends of p and of u, less their fluxes. */
static void fluctuations(const kernel_stage *stage, const axis_view *v, real *p, real *u) {
    const real *sent = (const real *)stage->own_traces + 2 * (size_t)v->axis * v->side_size;
    for (int end = 0; end < 2; end++)
        receive(stage, v, 2 * v->axis + end, u + (size_t)end * v->side_size);
    for (size_t k = 0; k < 2 * v->side_size; k++) {
        const real *coefficients = face_coefficients(v, k);
        const real outward = (sent[k] - u[k]) * coefficients[LANES];
        p[k] = sent[k] - coefficients[0] * outward;
        u[k] = k < v->side_size ? -outward : outward;
    }
    const real *in = stage->in;
    contract(v, v->tables->ends, FIELD, in, FACES, -1, p);
    contract(v, v->tables->ends, FIELD, in + (size_t)(1 + v->axis) * v->field_size, FACES, -1, u);
}

static const real *lanes_at(const void *vectors, size_t index) {
    static const real zeros[LANES];
    return vectors ? (const real *)vectors + index * LANES : zeros;
}

static const real *material_at(const axis_view *v, size_t which, size_t node) {
    return lanes_at(v->batch->material,
                    v->batch->kind.varying ? which * v->field_size / LANES + node : which);
}

/* J and the stretching of the layer. */
static void scale_derivative(const axis_view *v, real *field) {
    const real *J = lanes_at(v->batch->jacobian, (size_t)v->axis);
    for (size_t row = 0; row < v->blocks * v->n; row++, field += v->columns) {
        const real *squeeze = lanes_at(v->batch->squeeze, (size_t)v->axis * v->n + row % v->n);
        for (size_t k = 0; k < v->columns; k += LANES)
            for (size_t lane = 0; lane < LANES; lane++)
                field[k + lane] *= v->batch->squeeze ? J[lane] * squeeze[lane] : J[lane];
    }
}

typedef struct {
    real *G, *V, *F;
    real *sum; /* of V + F and the PML variables, over the axes so far */
    real *pml_rate;
} work_fields;

/* Updates the axis's velocity, and adds its terms for the pressure and the PML. */
static void apply_axis(const kernel_stage *stage, const axis_view *v, const work_fields *w) {
    const size_t first = (size_t)(1 + v->axis) * v->field_size;
    const real *u = (const real *)stage->in + first, *base = (const real *)stage->base + first;
    const int field = pml_field_of(stage->dim, v->batch->kind.damped_axes, v->axis);
    real *out = (real *)stage->out + first;
    real *rate = field ? w->pml_rate + (size_t)(field - 1 - stage->dim) * v->field_size : NULL;
    for (size_t node = 0, k = 0; k < v->field_size; node++) {
        const real *d = lanes_at(v->batch->damping, (size_t)v->axis * v->n + k / v->columns % v->n);
        const real *d_x = lanes_at(v->batch->damping, node % v->n),
                   *buoyancy = material_at(v, v->batch->array_of[1 + v->axis], node);
        for (size_t lane = 0; lane < LANES; lane++, k++) {
            out[k] = base[k] - (real)stage->step * (buoyancy[lane] * w->G[k] + d[lane] * u[k]);
            w->sum[k] += w->V[k] + w->F[k];
            if (rate)
                rate[k] -= (d[lane] - d_x[lane]) * (w->V[k] + (real)stage->omega * w->F[k]);
        }
    }
}

/* Updates the PML variable that the axis feeds, once all of its terms are there. */
static void update_pml(const kernel_stage *stage, const axis_view *v, int field,
                       const work_fields *w) {
    const size_t first = (size_t)field * v->field_size;
    const real *in = (const real *)stage->in + first, *base = (const real *)stage->base + first;
    const real *rate = w->pml_rate + (size_t)(field - 1 - stage->dim) * v->field_size;
    for (size_t k = 0; k < v->field_size; k++) {
        const real d =
            lanes_at(v->batch->damping, (size_t)v->axis * v->n + k / v->columns % v->n)[k % LANES];
        w->sum[k] += in[k];
        ((real *)stage->out)[first + k] = base[k] + (real)stage->step * (rate[k] - d * in[k]);
    }
}

static void update_pressure(const kernel_stage *stage, const axis_view *v, const real *sum) {
    const real *p = stage->in, *base = stage->base;
    for (size_t node = 0, k = 0; k < v->field_size; node++) {
        const real *d = lanes_at(v->batch->damping, node % v->n), *kappa = material_at(v, 0, node);
        for (size_t lane = 0; lane < LANES; lane++, k++)
            ((real *)stage->out)[k] =
                base[k] - (real)stage->step * (kappa[lane] * sum[k] + d[lane] * p[k]);
    }
}

static void write_traces(const void *tables, int dim, const kernel_batch *batch,
                         double velocity_weight, const void *state, void *traces, void *scratch) {
    (void)scratch;
    for (int axis = 0; axis < dim; axis++) {
        const axis_view v = view_of(tables, dim, batch, axis);
        real *pair = (real *)traces + 2 * (size_t)axis * v.side_size;
        contract(&v, v.tables->ends, FIELD, (const real *)state + (size_t)(1 + axis) * v.field_size,
                 FACES, 0, pair);
        for (size_t k = 0; k < 2 * v.side_size; k++)
            pair[k] *= (real)(k < v.side_size ? -velocity_weight : velocity_weight) *
                       *face_coefficients(&v, k);
        contract(&v, v.tables->ends, FIELD, state, FACES, 1, pair);
    }
}

static void run_stage(const kernel_stage *stage, const kernel_batch *batch) {
    const blas_tables *t = stage->tables;
    const axis_view along_x = view_of(t, stage->dim, batch, 0);
    const size_t size = along_x.field_size;
    real *scratch = stage->scratch, *p_jump = scratch + LEAST_SCRATCH_FIELDS * size,
         *u_jump = p_jump + 2 * along_x.side_size;
    const work_fields w = {scratch, scratch + size, scratch + 2 * size, scratch + 3 * size,
                           scratch + 4 * size};
    const int pml_fields = pml_field_count(stage->dim, batch->kind.damped_axes);
    memset(w.sum, 0, (size_t)(1 + pml_fields) * size * sizeof(real));

    for (int axis = 0; axis < stage->dim; axis++) {
        const axis_view v = view_of(t, stage->dim, batch, axis);
        fluctuations(stage, &v, p_jump, u_jump);
        contract(&v, t->derivative, FIELD, stage->in, FIELD, 0, w.G);
        contract(&v, t->lift, FACES, p_jump, FIELD, 1, w.G);
        contract(&v, t->derivative, FIELD, (const real *)stage->in + (size_t)(1 + axis) * size,
                 FIELD, 0, w.V);
        contract(&v, t->lift, FACES, u_jump, FIELD, 0, w.F);
        for (size_t i = 0; i < 3; i++)
            scale_derivative(&v, scratch + i * size);
        apply_axis(stage, &v, &w);
        const int field = pml_field_of(stage->dim, batch->kind.damped_axes, axis);
        const bool fed_again = axis + 1 < stage->dim &&
                               pml_field_of(stage->dim, batch->kind.damped_axes, axis + 1) == field;
        if (field && !fed_again)
            update_pml(stage, &v, field, &w);
    }
    update_pressure(stage, &along_x, w.sum);
    write_traces(t, stage->dim, batch, 1, stage->out, stage->next_traces, NULL);
}

static bool all_finite(const void *vectors, size_t count) {
    bool finite = true;
    for (size_t k = 0; k < count * LANES; k++)
        finite &= isfinite(((const real *)vectors)[k]) != 0;
    return finite;
}

const kernel_ops KERNEL_NAME = {.lanes = LANES,
                                .table_bytes = sizeof(blas_tables),
                                .prepare = prepare,
                                .stage = run_stage,
                                .traces = write_traces,
                                .all_finite = all_finite};
