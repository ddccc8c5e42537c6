/* From a gridded material to the nodes of an element. Every sampling rule is a product of weights
 * along the axes, so it is applied one axis at a time. */
#include "model/grid_sampling.h"

#include <string.h>

/* In grid spacings: an element that reaches less far into a cell does not reach it. */
static const double SLIVER = 1e-7;

/* Positions are in grid spacings from the first sample, so cell i spans i - 1/2 to i + 1/2. */
static size_t clamped_index(double position, size_t first, size_t last) {
    return (size_t)fmin(fmax(position, (double)first), (double)last);
}

static void weigh_average(grid_stencil *s, const nodal_line *line, double lower, double upper) {
    /* The running sums of the quadrature weights separate the nodes. */
    double from = lower;
    for (int i = 0; i < s->n; i++) {
        const double width = 0.5 * line->weight[i] * (upper - lower);
        double covered = 0;
        for (size_t k = 0; k < s->count; k++) {
            const double end = ((double)(s->first + k) + 0.5 - from) / width;
            const double part = k + 1 == s->count ? 1 : fmin(fmax(end, 0), 1);
            s->weight[k * (size_t)s->n + (size_t)i] = part - covered;
            covered = part;
        }
        from += width;
    }
}

/* The integral of each Lagrange polynomial over each cell, by the line's own quadrature. That is
 * exact on polynomials, and as good as a fitted basis itself. */
static void weigh_projection(grid_stencil *s, const nodal_line *line, double lower, double upper) {
    double *weight = memset(s->weight, 0, s->count * (size_t)s->n * sizeof *weight), from = -1;
    for (size_t k = 0; k < s->count; k++, weight += s->n) {
        const double to = k + 1 == s->count
                              ? 1
                              : 2 * ((double)(s->first + k) + 0.5 - lower) / (upper - lower) - 1;
        for (int j = 0; j < s->n; j++) {
            double lagrange[MAX_NODES];
            dgpml_line_lagrange(line, map_to_interval(line->node[j], from, to), lagrange);
            for (int i = 0; i < s->n; i++)
                weight[i] += 0.5 * (to - from) * line->weight[j] * lagrange[i] / line->weight[i];
        }
        from = to;
    }
}

static void weigh_points(grid_stencil *s, const nodal_line *line, double lower, double upper,
                         bool linear) {
    const size_t n = (size_t)s->n, last = s->first + s->count - 1;
    memset(s->weight, 0, s->count * n * sizeof *s->weight);
    for (size_t i = 0; i < n; i++) {
        const double position = map_to_interval(line->node[i], lower, upper);
        const size_t k = clamped_index(linear ? position : position + 0.5, s->first, last);
        const double beyond = linear && k < last ? fmax(position - (double)k, 0) : 0;
        s->weight[(k - s->first) * n + i] = 1 - beyond;
        if (beyond > 0)
            s->weight[(k + 1 - s->first) * n + i] = beyond;
    }
}

static double position_of(const dgpml_grid *grid, int axis, double x) {
    return (x - grid->origin[axis]) / grid->spacing[axis];
}

sample_range dgpml_grid_reach(const dgpml_grid *grid, int axis, double lower, double upper) {
    const bool linear = grid->sampling == DGPML_SAMPLE_LINEAR;
    const double from = position_of(grid, axis, lower), to = position_of(grid, axis, upper);
    const size_t end = grid->shape[axis] - 1;
    const size_t first = clamped_index(linear ? from : from + 0.5 + SLIVER, 0, end);
    return (sample_range){first, clamped_index(linear ? to + 1 : to + 0.5 - SLIVER, first, end)};
}

grid_stencil dgpml_grid_stencil(const dgpml_grid *grid, dgpml_sampling rule, const nodal_line *line,
                                const element_box *box, int axis, double *work) {
    const double lower = position_of(grid, axis, box->lower[axis]);
    const double upper = position_of(grid, axis, box->upper[axis]);
    const sample_range seen = dgpml_grid_reach(grid, axis, box->lower[axis], box->upper[axis]);
    grid_stencil s = {axis < box->dim ? line->n : 1, seen.first, seen.last - seen.first + 1, work};
    if (rule == DGPML_SAMPLE_AVERAGE && s.count > 1)
        weigh_average(&s, line, lower, upper);
    else if (rule == DGPML_SAMPLE_PROJECTION && s.count > 1)
        weigh_projection(&s, line, lower, upper);
    else
        weigh_points(&s, line, lower, upper, rule == DGPML_SAMPLE_LINEAR);
    return s;
}

sample_walk dgpml_grid_walk(const dgpml_grid *grid, const grid_window *window,
                            const element_box *box) {
    sample_walk walk = {.samples = 1, .stride = window->stride};
    for (int axis = 0; axis < 3; axis++) {
        const sample_range seen = dgpml_grid_reach(grid, axis, box->lower[axis], box->upper[axis]);
        walk.corner += (seen.first - window->first[axis]) * window->stride[axis];
        walk.samples *= walk.count[axis] = seen.last - seen.first + 1;
    }
    return walk;
}

/* The two quantities that a rule combines: the density, and the speed or the compressibility. */
typedef struct {
    double of[2];
} blend;

/* Adds sample k of `s` to `sum`, an array with one more axis than `part`. */
static void spread(const grid_stencil *s, size_t k, const blend *part, size_t count, blend *sum) {
    for (size_t i = 0; i < (size_t)s->n; i++) {
        const double weight = s->weight[k * (size_t)s->n + i];
        for (size_t j = 0; weight != 0 && j < count; j++) {
            sum[i * count + j].of[0] += weight * part[j].of[0];
            sum[i * count + j].of[1] += weight * part[j].of[1];
        }
    }
}

/* The range of the samples that an element sees. */
typedef struct {
    blend least, most;
} blend_range;

static void blend_plane(const dgpml_material *material, const grid_window *window,
                        const grid_stencil *s, size_t offset, bool averaging, blend_range *range,
                        blend *plane) {
    for (size_t j = 0; j < s[1].count; j++) {
        blend row[MAX_NODES] = {{{0}}};
        for (size_t i = 0; i < s[0].count; i++) {
            const medium m = window_medium(material, window,
                                           offset + i * window->stride[0] + j * window->stride[1]);
            const blend sample = {{m.density, averaging ? 1 / bulk_modulus_of(m) : m.speed}};
            for (int q = 0; q < 2; q++) {
                range->least.of[q] = fmin(range->least.of[q], sample.of[q]);
                range->most.of[q] = fmax(range->most.of[q], sample.of[q]);
            }
            spread(&s[0], i, &sample, 1, row);
        }
        spread(&s[1], j, row, (size_t)s[0].n, plane);
    }
}

/* A projection rings at a jump, and could turn negative. This shrinks it towards its mean, which
 * keeps the element's total, until it is within a quarter of the least and the greatest sample. */
static void limit_overshoot(const nodal_line *line, const element_box *box, blend_range range,
                            blend *values) {
    const size_t count = power_of(line->n, box->dim);
    blend mean = {{0}};
    double volume = 0;
    for (size_t node = 0; node < count; node++) {
        const double weight = dgpml_node_weight(box, line, node);
        volume += weight;
        for (int q = 0; q < 2; q++)
            mean.of[q] += weight * values[node].of[q];
    }
    for (int q = 0; q < 2; q++) {
        const double centre = mean.of[q] / volume;
        double share = 1;
        for (size_t node = 0; node < count; node++) {
            const double value = values[node].of[q];
            const double allowed =
                fmin(fmax(value, 0.8 * range.least.of[q]), 1.25 * range.most.of[q]);
            if (allowed != value)
                share = fmin(share, (allowed - centre) / (value - centre));
        }
        for (size_t node = 0; node < count; node++)
            values[node].of[q] =
                fmax(centre + share * (values[node].of[q] - centre), 0.8 * range.least.of[q]);
    }
}

void dgpml_grid_sample(const dgpml_material *material, const grid_window *window,
                       const nodal_line *line, const element_box *box, double *work,
                       medium *nodes) {
    const dgpml_grid *grid = &material->grid;
    grid_stencil s[3];
    size_t offset = 0;
    for (int axis = 0; axis < 3; axis++) {
        s[axis] = dgpml_grid_stencil(grid, grid->sampling, line, box, axis, work);
        work += s[axis].count * (size_t)line->n;
        offset += (s[axis].first - window->first[axis]) * window->stride[axis];
    }

    const size_t plane_size = power_of(line->n, 2), count = power_of(line->n, box->dim);
    const bool averaging =
        grid->sampling == DGPML_SAMPLE_AVERAGE || grid->sampling == DGPML_SAMPLE_PROJECTION;
    const medium common = window_medium(material, window, offset);
    blend_range range = {{{INFINITY, INFINITY}}, {{0, 0}}};
    blend plane[MAX_NODES * MAX_NODES], sum[MAX_NODES * MAX_NODES * MAX_NODES];
    memset(sum, 0, count * sizeof *sum);
    for (size_t k = 0; k < s[2].count; k++, offset += window->stride[2]) {
        memset(plane, 0, plane_size * sizeof *plane);
        blend_plane(material, window, s, offset, averaging, &range, plane);
        spread(&s[2], k, plane, plane_size, sum);
    }

    /* Rounding must not make a uniform element look varying, which is dearer. */
    const bool uniform =
        range.least.of[0] == range.most.of[0] && range.least.of[1] == range.most.of[1];
    if (!uniform && grid->sampling == DGPML_SAMPLE_PROJECTION)
        limit_overshoot(line, box, range, sum);
    for (size_t node = 0; node < count; node++) {
        const double density = sum[node].of[0], other = sum[node].of[1];
        nodes[node] = uniform ? common
                              : (medium){.density = density,
                                         .speed = averaging ? 1 / sqrt(density * other) : other};
    }
}
