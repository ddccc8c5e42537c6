/* The averages are those of backus.c, of which those of effective.c are a case. But the limiter is
 * continuous, its bounds are smooth, and equal samples give the limit of nearly equal ones. */
#include "model/smooth/smooth_sampler.h"

#include "base/memory.h"
#include "model/backus.h"
#include "model/line_integrals.h"
#include "model/smooth/nearest_line.h"

#include <stdlib.h>

/* Of the most that keeps a block definite. In a singular one the next axis would meet the square
 * root of a rounding error. */
static const double MOST_COUPLING = 0.999;

/* What an element sees along one axis. */
typedef struct {
    size_t count;
    double *average;    /* [node][sample] */
    double *projection; /* [sample][node] */
} stencil;

struct smooth_sampler {
    size_t n, room;
    line_limiter limiter;
    stencil *stencils[3]; /* of each element along the axis */
    double *weights[3];
    taped *arrays; /* [2][MAX_COEFFICIENTS][room], which take turns */
    double *work;  /* [room] */
};

static void weigh_average(const dgpml_grid *grid, const nodal_line *line, int axis,
                          const double *edge, const stencil *s) {
    element_box box = {.dim = grid->dim};
    box.lower[axis] = edge[0];
    box.upper[axis] = edge[1];
    const size_t n = (size_t)line->n;
    const double *weights =
        dgpml_grid_stencil(grid, DGPML_SAMPLE_AVERAGE, line, &box, axis, s->projection).weight;
    for (size_t i = 0; i < n * s->count; i++)
        s->average[i] = weights[i % s->count * n + i / s->count];
}

/* A node's weights add up to 1, which those of a fitted basis would only nearly do by themselves.
 */
static void weigh_projection(const dgpml_grid *grid, const line_integrals *integrals, int axis,
                             const double *edge, const stencil *s) {
    const size_t first = dgpml_grid_reach(grid, axis, edge[0], edge[1]).first;
    double before[MAX_NODES] = {0}, after[MAX_NODES], whole[MAX_NODES], *next = s->projection;
    dgpml_line_integrate(integrals, 1, whole);
    for (size_t k = 0; k < s->count; k++) {
        const double end = grid->origin[axis] + ((double)(first + k) + 0.5) * grid->spacing[axis];
        dgpml_line_integrate(integrals,
                             k + 1 == s->count ? 1 : 2 * (end - edge[0]) / (edge[1] - edge[0]) - 1,
                             after);
        for (int i = 0; i < integrals->n; i++) {
            *next++ = (after[i] - before[i]) / whole[i];
            before[i] = after[i];
        }
    }
}

static dgpml_status lay_stencils(smooth_sampler *sampler, const dgpml_grid *grid,
                                 const nodal_line *line, const dgpml_mesh *mesh, int axis,
                                 size_t *widest) {
    const double *edge = mesh->edges[axis];
    const size_t elements = (size_t)mesh->elements[axis];
    stencil *stencils = sampler->stencils[axis] = dgpml_allocate(elements, sizeof *stencils);
    if (!stencils)
        return DGPML_ERR_MEMORY;
    size_t samples = 0;
    for (size_t e = 0; e < elements; e++) {
        const sample_range seen = dgpml_grid_reach(grid, axis, edge[e], edge[e + 1]);
        samples += stencils[e].count = seen.last - seen.first + 1;
        *widest = stencils[e].count > *widest ? stencils[e].count : *widest;
    }
    double *next = sampler->weights[axis] = dgpml_allocate(samples, 2 * sampler->n * sizeof *next);
    if (!next)
        return DGPML_ERR_MEMORY;
    line_integrals integrals;
    dgpml_line_integrals_init(line, &integrals);
    for (size_t e = 0; e < elements; next += 2 * stencils[e++].count * sampler->n) {
        stencils[e].average = next;
        stencils[e].projection = next + stencils[e].count * sampler->n;
        weigh_average(grid, line, axis, edge + e, &stencils[e]); /* works in `projection` */
        weigh_projection(grid, &integrals, axis, edge + e, &stencils[e]);
    }
    return DGPML_OK;
}

dgpml_status dgpml_smooth_create(const dgpml_grid *grid, const nodal_line *line,
                                 const dgpml_mesh *mesh, smooth_sampler **out) {
    smooth_sampler *sampler = *out = dgpml_allocate(1, sizeof *sampler);
    if (!sampler)
        return DGPML_ERR_MEMORY;
    sampler->n = (size_t)line->n;
    dgpml_limiter_init(line, &sampler->limiter);
    double room = 1;
    for (int axis = 0; axis < mesh->dim; axis++) {
        size_t widest = sampler->n;
        TRY(lay_stencils(sampler, grid, line, mesh, axis, &widest));
        room *= (double)widest;
    }
    const size_t bytes = sizeof(taped) * 2 * MAX_COEFFICIENTS;
    TRY(dgpml_check_memory("the samples of an element", room * (double)bytes));
    sampler->room = (size_t)room;
    sampler->arrays = dgpml_allocate(sampler->room, bytes);
    sampler->work = dgpml_allocate(sampler->room, sizeof *sampler->work);
    return sampler->arrays && sampler->work ? DGPML_OK : DGPML_ERR_MEMORY;
}

void dgpml_smooth_destroy(smooth_sampler *sampler) {
    if (!sampler)
        return;
    for (int axis = 0; axis < 3; axis++) {
        free(sampler->stencils[axis]);
        free(sampler->weights[axis]);
    }
    free(sampler->arrays);
    free(sampler->work);
    free(sampler);
}

/* The values of one element on their way from the samples to the nodes, as [array][place]. */
typedef struct {
    const smooth_sampler *sampler;
    slope_tape *tape;
    const wave_equation *equation;
    size_t places;
    taped *values, *spare;
    taped_range modulus, buoyancy; /* of a fluid's samples, which bound all its projections */
} element_arrays;

static taped *array_of(const element_arrays *a, int array) {
    return a->values + (size_t)array * a->sampler->room;
}

static element_arrays gather(const smooth_sampler *sampler, const sample_source *from,
                             const element_box *box, const wave_equation *e) {
    element_arrays a = {sampler,
                        from->tape,
                        e,
                        .places = 1,
                        .values = sampler->arrays,
                        .spare = sampler->arrays + MAX_COEFFICIENTS * sampler->room};
    for (int axis = 0; axis < box->dim; axis++)
        a.places *= sampler->stencils[axis][box->index[axis]].count;
    dgpml_take_samples(from, box, sampler->room, a.values);
    return a;
}

/* A loss has no pairs, and its properties are its coefficients. */
static void turn_into_coefficients(const element_arrays *a) {
    const wave_equation *e = a->equation;
    slope_tape *t = a->tape;
    for (size_t place = 0; e->pairs && place < a->places; place++) {
        const taped density = array_of(a, PROPERTY_DENSITY)[place];
        const taped buoyancy = taped_inverse(t, density);
        const taped longitudinal = taped_modulus(t, density, array_of(a, PROPERTY_SPEED)[place]);
        const taped mu = e->acoustic
                             ? constant(0)
                             : taped_modulus(t, density, array_of(a, PROPERTY_SHEAR_SPEED)[place]);
        for (int k = 0; k < e->fields; k++)
            array_of(a, k)[place] = k >= e->like_pressure           ? buoyancy
                                    : e->acoustic || k < e->coupled ? longitudinal
                                                                    : mu;
        for (int k = e->fields; k < coefficient_count(e); k++)
            array_of(a, k)[place] = taped_add(t, longitudinal, -2, mu);
    }
}

/* Inverts C in one row. With `sign` +1 it undoes what it did with -1. */
static void invert_row(const element_arrays *a, int row, double sign) {
    const wave_equation *e = a->equation;
    const int block = row < e->coupled ? e->coupled : 0;
    slope_tape *t = a->tape;
    taped *pivot = array_of(a, row);
    for (size_t place = 0; place < a->places; place++) {
        pivot[place] = taped_inverse(t, pivot[place]);
        for (int i = 0; i < block; i++) {
            if (i == row)
                continue;
            taped *left = array_of(a, coefficient_of(e, i, row)) + place;
            const taped ratio = taped_product(t, *left, pivot[place]);
            for (int j = i; j < block; j++) {
                const taped right = array_of(a, coefficient_of(e, row, j))[place];
                taped *entry = array_of(a, coefficient_of(e, i, j)) + place;
                if (j != row)
                    *entry = taped_add(t, *entry, sign, taped_product(t, ratio, right));
            }
            *left = ratio;
        }
    }
}

static void invert_pairs(const element_arrays *a, int axis, double sign) {
    for (int k = 0; k < a->equation->pairs; k++) {
        invert_row(a, a->equation->pair[axis][k].first, sign);
        invert_row(a, a->equation->pair[axis][k].second, sign);
    }
}

/* One of the two rows of a block of three that are not inverted along `axis`. */
static int row_across(const wave_equation *e, int axis, int which) {
    return (e->pair[axis][0].first + 1 + which) % 3;
}

/* Those rows were limited one by one. */
static void keep_definite(const element_arrays *a, int axis) {
    const wave_equation *e = a->equation;
    const int i = row_across(e, axis, 0), j = row_across(e, axis, 1);
    for (size_t place = 0; e->coupled == 3 && place < a->places; place++) {
        taped *coupling = array_of(a, coefficient_of(e, i, j)) + place;
        const taped first = array_of(a, i)[place], second = array_of(a, j)[place];
        if (coupling->value * coupling->value >
            MOST_COUPLING * MOST_COUPLING * first.value * second.value)
            *coupling = taped_times(a->tape, copysign(MOST_COUPLING, coupling->value),
                                    taped_root(a->tape, taped_product(a->tape, first, second)));
    }
}

static taped_range range_of(const element_arrays *a, int array) {
    return dgpml_soft_range(a->tape, a->places, array_of(a, array), a->sampler->work);
}

static taped_range bounds_of(const element_arrays *a, int axis, int array) {
    const wave_equation *e = a->equation;
    slope_tape *t = a->tape;
    if (array >= e->fields) {
        /* The couplings of the inverted row are pure numbers. */
        const int i = row_across(e, axis, 0);
        const bool modulus =
            e->coupled == 3 && array == coefficient_of(e, i, row_across(e, axis, 1));
        const taped_range scale =
            modulus ? range_of(a, i) : (taped_range){constant(1), constant(1)};
        return dgpml_soft_hull(t, a->places, array_of(a, array), scale, a->sampler->work);
    }
    taped_range r = !e->acoustic ? range_of(a, array) : array ? a->buoyancy : a->modulus;
    if (e->acoustic && (array == e->pair[axis][0].first || array == e->pair[axis][0].second))
        r = (taped_range){taped_inverse(t, r.most), taped_inverse(t, r.least)};
    return (taped_range){taped_times(t, 1 / OVERSHOOT, r.least), taped_times(t, OVERSHOOT, r.most)};
}

static bool is_one_constant(size_t count, const taped *values) {
    for (size_t i = 0; i < count; i++)
        if (values[i].step || values[i].value != values[0].value)
            return false;
    return true;
}

static taped weighted_sum(slope_tape *t, size_t count, const double *weights, const taped *values,
                          size_t stride) {
    double sum = 0;
    for (size_t k = 0; k < count; k++)
        if (weights[k] != 0) /* the value may be infinite */
            sum += weights[k] * values[k * stride].value;
    return (taped){sum,
                   t && !isinf(sum) ? dgpml_tape_record(t, count, weights, values, stride) : 0};
}

static void project_line(const element_arrays *a, const stencil *s, const taped *values,
                         size_t stride, taped *nodes) {
    const size_t n = a->sampler->n;
    double sums[MAX_NODES] = {0};
    for (size_t k = 0; k < s->count; k++)
        for (size_t i = 0; i < n; i++)
            sums[i] += s->projection[k * n + i] * values[k * stride].value;
    for (size_t i = 0; i < n; i++)
        nodes[i] = constant(sums[i]);
    dgpml_tape_record_block(a->tape, s->count, s->projection, values, stride, n, nodes);
}

/* Applies the weights along the slowest axis, which becomes the fastest. */
static void weigh_array(const element_arrays *a, const stencil *s, bool projects, int axis,
                        int array) {
    const size_t n = a->sampler->n, lines = a->places / s->count;
    const taped *in = array_of(a, array);
    taped *out = a->spare + (size_t)array * a->sampler->room;
    if (s->count == 1 || is_one_constant(a->places, in)) {
        for (size_t line = 0; line < lines; line++)
            for (size_t i = 0; i < n; i++)
                *out++ = in[line];
        return;
    }
    if (!projects) {
        for (size_t line = 0; line < lines; line++)
            for (size_t i = 0; i < n; i++)
                *out++ =
                    weighted_sum(a->tape, s->count, s->average + i * s->count, in + line, lines);
        return;
    }
    const taped_range bounds = bounds_of(a, axis, array);
    for (size_t line = 0; line < lines; line++, out += n) {
        project_line(a, s, in + line, lines, out);
        dgpml_nearest_line(a->tape, &a->sampler->limiter, bounds, out);
    }
}

static bool has_fluid(const element_arrays *a) {
    for (size_t place = 0; a->equation->coupled && place < a->places; place++)
        if (array_of(a, PROPERTY_SHEAR_SPEED)[place].value == 0)
            return true;
    return false;
}

static void loosen_couplings(const element_arrays *a) {
    for (int k = a->equation->fields; k < coefficient_count(a->equation); k++)
        for (size_t place = 0; place < a->places; place++)
            array_of(a, k)[place] = taped_times(a->tape, COUPLING_KEPT, array_of(a, k)[place]);
}

static void average(const element_box *box, element_arrays *a) {
    /* A fluid's compliance in shear is infinite, which no projection can take. */
    const bool projects = !has_fluid(a);
    turn_into_coefficients(a);
    if (a->equation->acoustic) {
        a->modulus = range_of(a, 0);
        a->buoyancy = range_of(a, 1);
    }
    for (int axis = box->dim - 1; axis >= 0; axis--) {
        const stencil *s = &a->sampler->stencils[axis][box->index[axis]];
        invert_pairs(a, axis, -1);
        for (int k = 0; k < coefficient_count(a->equation); k++)
            weigh_array(a, s, projects, axis, k);
        taped *done = a->spare;
        a->spare = a->values;
        a->values = done;
        a->places = a->places / s->count * a->sampler->n;
        keep_definite(a, axis);
        invert_pairs(a, axis, 1);
    }
    loosen_couplings(a);
}

taped_medium dgpml_smooth_record(smooth_sampler *sampler, const sample_source *from,
                                 const element_box *box, const wave_equation *e) {
    element_arrays a = gather(sampler, from, box, e);
    average(box, &a);
    return (taped_medium){e, a.values, sampler->room};
}

static medium medium_at(const element_arrays *a, size_t node, bool isotropic) {
    const double buoyancy = array_of(a, 1)[node].value;
    medium m = {.density = 1 / buoyancy, .speed = sqrt(array_of(a, 0)[node].value * buoyancy)};
    for (int axis = 1; !isotropic && axis < a->equation->dim; axis++)
        m.density_ratio[axis - 1] = buoyancy / array_of(a, 1 + axis)[node].value;
    return m;
}

bool dgpml_smooth_sample(smooth_sampler *sampler, const sample_source *from, const element_box *box,
                         const wave_equation *e, void *nodes) {
    element_arrays a = gather(sampler, from, box, e);
    const bool isotropic = is_one_constant(a.places, array_of(&a, PROPERTY_DENSITY));
    bool varying = !isotropic;
    for (int p = 1; p < from->material->physics->properties; p++)
        varying |= !is_one_constant(a.places, array_of(&a, p));
    if (varying) {
        average(box, &a);
    } else {
        a.places = 1;
        turn_into_coefficients(&a);
        loosen_couplings(&a);
    }
    double *next = nodes;
    for (size_t node = 0; node < a.places; node++) {
        if (e->acoustic)
            ((medium *)nodes)[node] = medium_at(&a, node, isotropic);
        for (int k = 0; !e->acoustic && k < coefficient_count(e); k++)
            *next++ = array_of(&a, k)[node].value;
    }
    return varying;
}
