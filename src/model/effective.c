/* A coefficient is projected onto the nodes in the form in which it multiplies a smooth field: the
 * compliance as it is, the density along the wave's axis, and its inverse across that axis. On fine
 * layers these are Backus's averages. Each is projected one axis at a time. */
#include "model/effective.h"

#include "base/memory.h"
#include "model/grid_sampling.h"
#include "model/line_integrals.h"
#include "model/line_limiter.h"

#include <stdlib.h>
#include <string.h>

/* Rows of weights are padded to whole vectors. */
enum { ROW = MAX_NODES + MAX_NODES % 2 };
typedef double weight_row[ROW];

/* What an element sees along one axis: a row of weights for each sample. */
typedef struct {
    size_t first, count;
    weight_row *weights;
} stencil;

struct effective_sampler {
    const dgpml_material *material;
    size_t n;
    line_limiter limiter;
    stencil *stencils[3]; /* of each element along the axis */
    weight_row *weights[3];
    double *compliance, *density, *passes[2]; /* of one element, in one allocation */
};

typedef struct {
    double least, most;
} value_range;

static void weigh(const dgpml_grid *grid, const nodal_line *line, const line_integrals *integrals,
                  int axis, const double *edge, const stencil *s) {
    double before[MAX_NODES] = {0}, after[MAX_NODES];
    for (size_t k = 0; k < s->count; k++) {
        const double end =
            grid->origin[axis] + ((double)(s->first + k) + 0.5) * grid->spacing[axis];
        dgpml_line_integrate(integrals,
                             k + 1 == s->count ? 1 : 2 * (end - edge[0]) / (edge[1] - edge[0]) - 1,
                             after);
        for (int i = 0; i < line->n; i++) {
            s->weights[k][i] = (after[i] - before[i]) / line->weight[i];
            before[i] = after[i];
        }
    }
}

static dgpml_status lay_stencils(effective_sampler *sampler, const nodal_line *line,
                                 const line_integrals *integrals, const dgpml_mesh *mesh,
                                 int axis) {
    const dgpml_grid *grid = &sampler->material->grid;
    const double *edge = mesh->edges[axis];
    const size_t elements = (size_t)mesh->elements[axis];
    stencil *stencils = sampler->stencils[axis] = dgpml_allocate(elements, sizeof *stencils);
    if (!stencils)
        return DGPML_ERR_MEMORY;
    size_t rows = 0;
    for (size_t e = 0; e < elements; e++) {
        const sample_range seen = dgpml_grid_reach(grid, axis, edge[e], edge[e + 1]);
        stencils[e].first = seen.first;
        rows += stencils[e].count = seen.last - seen.first + 1;
    }
    weight_row *next = sampler->weights[axis] = dgpml_allocate(rows, sizeof *next);
    for (size_t e = 0; next && e < elements; next += stencils[e++].count) {
        stencils[e].weights = next;
        weigh(grid, line, integrals, axis, edge + e, &stencils[e]);
    }
    return next ? DGPML_OK : DGPML_ERR_MEMORY;
}

dgpml_status dgpml_effective_create(const dgpml_material *material, const nodal_line *line,
                                    const dgpml_mesh *mesh, const size_t *widest,
                                    effective_sampler **out) {
    effective_sampler *sampler = *out = dgpml_allocate(1, sizeof *sampler);
    if (!sampler)
        return DGPML_ERR_MEMORY;
    *sampler = (effective_sampler){.material = material, .n = (size_t)line->n};
    dgpml_limiter_init(line, &sampler->limiter);
    line_integrals integrals;
    dgpml_line_integrals_init(line, &integrals);
    double room = 1;
    for (int axis = 0; axis < mesh->dim; axis++) {
        TRY(lay_stencils(sampler, line, &integrals, mesh, axis));
        room *= fmax((double)widest[axis], line->n);
    }
    TRY(dgpml_check_memory("the samples of an element", 4 * room * sizeof(double)));
    if (!(sampler->compliance = dgpml_allocate((size_t)room, 4 * sizeof(double))))
        return DGPML_ERR_MEMORY;
    sampler->density = sampler->compliance + (size_t)room;
    sampler->passes[0] = sampler->density + (size_t)room;
    sampler->passes[1] = sampler->passes[0] + (size_t)room;
    return DGPML_OK;
}

void dgpml_effective_destroy(effective_sampler *sampler) {
    if (!sampler)
        return;
    for (int axis = 0; axis < 3; axis++) {
        free(sampler->stencils[axis]);
        free(sampler->weights[axis]);
    }
    free(sampler->compliance);
    free(sampler);
}

/* The samples of one element, with x fastest. */
typedef struct {
    int dim;
    stencil along[3];
    size_t count;
    value_range compliance, density;
} block;

static void widen(value_range *range, double value) {
    range->least = value < range->least ? value : range->least;
    range->most = value > range->most ? value : range->most;
}

static medium gather(effective_sampler *sampler, const grid_window *window, block *b) {
    const stencil *s = b->along;
    size_t corner = 0;
    for (int axis = 0; axis < 3; axis++)
        corner += (s[axis].first - window->first[axis]) * window->stride[axis];
    value_range compliance = {INFINITY, 0}, density = compliance;
    size_t count = 0;
    for (size_t k = 0; k < s[2].count; k++) {
        for (size_t j = 0; j < s[1].count; j++) {
            size_t offset = corner + j * window->stride[1] + k * window->stride[2];
            for (size_t i = 0; i < s[0].count; i++, count++, offset += window->stride[0]) {
                const medium m = window_medium(sampler->material, window, offset);
                widen(&compliance, sampler->compliance[count] = 1 / bulk_modulus_of(m));
                widen(&density, sampler->density[count] = m.density);
            }
        }
    }
    b->count = count;
    b->compliance = compliance;
    b->density = density;
    return window_medium(sampler->material, window, corner);
}

/* Projects along the slowest axis of `in`, which becomes the fastest of `out`. */
static void project_lines(const effective_sampler *sampler, const stencil *s, size_t lines,
                          value_range range, const double *in, double *out) {
    for (size_t line = 0; line < lines; line++, out += sampler->n) {
        weight_row sum = {0};
        for (size_t k = 0; k < s->count; k++)
            for (int i = 0; i < ROW; i++)
                sum[i] += s->weights[k][i] * in[k * lines + line];
        dgpml_limiter_apply(&sampler->limiter, range.least / OVERSHOOT, range.most * OVERSHOOT,
                            sum);
        memcpy(out, sum, sampler->n * sizeof *out);
    }
}

static const double *reciprocals(size_t count, const double *in, double *out) {
    for (size_t i = 0; i < count; i++)
        out[i] = 1 / in[i];
    return out;
}

/* Projects the values along the axes of `direct`, and their reciprocals along the others. */
static const double *project(const effective_sampler *sampler, const block *b, unsigned direct,
                             value_range range, const double *values) {
    size_t count = b->count;
    bool inverted = false;
    int turn = 0;
    for (int axis = b->dim == 3 ? 2 : 1; axis >= 0; axis--) {
        if (inverted == (direct >> axis & 1)) {
            values = reciprocals(count, values, sampler->passes[turn]);
            range = (value_range){1 / range.most, 1 / range.least};
            inverted = !inverted;
        }
        const size_t lines = count / b->along[axis].count;
        turn = !turn;
        project_lines(sampler, &b->along[axis], lines, range, values, sampler->passes[turn]);
        values = sampler->passes[turn];
        count = lines * sampler->n;
    }
    return inverted ? reciprocals(count, values, sampler->passes[turn]) : values;
}

/* The ratios are rounded to single precision, as the digests in checkpoints expect. */
static void set_densities(const effective_sampler *sampler, const block *b, size_t count,
                          medium *nodes) {
    for (size_t i = 0; i < count; i++)
        nodes[i] = (medium){.density = b->density.least};
    for (int axis = 0; b->density.most > b->density.least && axis < b->dim; axis++) {
        const double *density = project(sampler, b, 1U << axis, b->density, sampler->density);
        for (size_t i = 0; i < count; i++) {
            if (axis == 0)
                nodes[i].density = density[i];
            else
                nodes[i].density_ratio[axis - 1] =
                    (double)(float)fmin(fmax(density[i] / nodes[i].density, 1e-30), 1e30);
        }
    }
}

bool dgpml_effective_sample(effective_sampler *sampler, const grid_window *window,
                            const element_box *box, medium *nodes) {
    block b = {.dim = box->dim == 3 ? 3 : 2, .along[2].count = 1};
    for (int axis = 0; axis < b.dim; axis++)
        b.along[axis] = sampler->stencils[axis][box->index[axis]];
    nodes[0] = gather(sampler, window, &b);
    if (b.compliance.least == b.compliance.most && b.density.least == b.density.most)
        return false;
    const size_t count = power_of((int)sampler->n, b.dim);
    set_densities(sampler, &b, count, nodes);
    const double *compliance = project(sampler, &b, ~0U, b.compliance, sampler->compliance);
    for (size_t i = 0; i < count; i++)
        nodes[i].speed = 1 / sqrt(nodes[i].density * compliance[i]);
    return true;
}
