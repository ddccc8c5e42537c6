/* The peak and the RMS of the pressure over a run, on a regular grid. A sample on a face takes the
 * element after it. Before t = 0 the pressure is taken to mirror that after it, as it does in a
 * medium that starts without velocity. */
#include "solver/parts/peak_maps.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { HALF = MAP_FRAMES / 2 };

/* A crest tops the highest frame by less than this times the difference of that one's neighbours.
 */
static const double CREST_BY_SLOPE = 0.3;

static size_t mapped_along(const peak_maps *maps, int axis) {
    return maps->grid.end[axis] - maps->grid.first[axis];
}

static dgpml_status lay_axis(const rank_block *block, int axis, peak_maps *maps) {
    const map_grid *grid = &maps->grid;
    const bool exists = axis < block->dim;
    const int elements = block->mesh->elements[axis], n = exists ? block->line.n : 1;
    size_t *starts = maps->starts[axis] = dgpml_allocate((size_t)elements + 1, sizeof *starts);
    double *weights = maps->weights[axis] =
        dgpml_allocate(mapped_along(maps, axis), (size_t)n * sizeof *weights);
    if (!starts || !weights)
        return DGPML_ERR_MEMORY;
    for (size_t i = grid->first[axis]; i < grid->end[axis]; i++) {
        const double x = (double)i * grid->spacing[axis];
        /* The model's last sample may lie on the face of a layer. */
        const double inward = i + 1 == grid->end[axis] ? 1 - 1e-9 : 1 + 1e-9;
        const int whole = exists ? dgpml_mesh_find(block->whole, axis, x * inward) : 0;
        const int own = whole - block->first[axis];
        if (own < 0 || own >= elements)
            continue;
        const double *edge = block->whole->edges[axis] + whole;
        double w[MAX_NODES] = {1};
        if (exists)
            dgpml_line_lagrange(&block->line, 2 * (x - edge[0]) / (edge[1] - edge[0]) - 1, w);
        for (size_t k = 0; k < (size_t)n; k++)
            weights[k * mapped_along(maps, axis) + maps->count[axis]] = w[k];
        maps->first[axis] = i - maps->count[axis]++;
        starts[own + 1]++;
    }
    for (int e = 0; e < elements; e++)
        starts[e + 1] += starts[e];
    return DGPML_OK;
}

static dgpml_status lay_out(const rank_block *block, peak_maps *maps) {
    for (int axis = 0; axis < 3; axis++)
        TRY(lay_axis(block, axis, maps));
    maps->samples = maps->count[0] * maps->count[1] * maps->count[2];
    TRY(dgpml_check_memory("the peak maps", MAP_ARRAYS * sizeof(double) * (double)maps->samples));
    maps->values = dgpml_allocate(maps->samples + 1, MAP_ARRAYS * sizeof *maps->values);
    return maps->values ? DGPML_OK : DGPML_ERR_MEMORY;
}

dgpml_status dgpml_maps_create(const rank_block *block, const map_grid *grid, peak_maps **out) {
    if (!(*out = dgpml_allocate(1, sizeof **out)))
        return DGPML_ERR_MEMORY;
    (*out)->grid = *grid;
    const dgpml_status status = lay_out(block, *out);
    if (status != DGPML_OK) {
        dgpml_maps_destroy(*out);
        *out = NULL;
    }
    return status;
}

void dgpml_maps_destroy(peak_maps *maps) {
    if (!maps)
        return;
    for (int axis = 0; axis < 3; axis++) {
        free(maps->starts[axis]);
        free(maps->weights[axis]);
    }
    free(maps->values);
    free(maps);
}

void dgpml_maps_exchange(peak_maps *a, peak_maps *b) {
    const peak_maps held = *a;
    a->frames = b->frames;
    a->values = b->values;
    b->frames = held.frames;
    b->values = held.values;
}

static double *array_of(const peak_maps *maps, size_t which) {
    return maps->values + which * maps->samples;
}

/* The coefficients of the polynomial through a sample's frames up to `newest`, in the intervals
 * from the middle one. */
static void fit_frames(const peak_maps *maps, size_t newest, size_t sample, double *c) {
    double p[MAP_FRAMES];
    for (size_t k = 0; k < MAP_FRAMES; k++)
        p[k] = array_of(maps, (newest + 1 + k) % MAP_FRAMES)[sample];
    const double odd[] = {p[4] - p[2], p[5] - p[1], p[6] - p[0]};
    const double even[] = {p[4] + p[2] - 2 * p[3], p[5] + p[1] - 2 * p[3], p[6] + p[0] - 2 * p[3]};
    c[0] = p[3];
    c[1] = (45 * odd[0] - 9 * odd[1] + odd[2]) / 60;
    c[2] = (270 * even[0] - 27 * even[1] + 2 * even[2]) / 360;
    c[3] = (-13 * odd[0] + 8 * odd[1] - odd[2]) / 48;
    c[4] = (-39 * even[0] + 12 * even[1] - even[2]) / 144;
    c[5] = (5 * odd[0] - 4 * odd[1] + odd[2]) / 240;
    c[6] = (15 * even[0] - 6 * even[1] + even[2]) / 720;
}

/* The value, the slope and half the curvature. */
static void evaluate(const double *c, double x, double *d) {
    d[0] = d[1] = d[2] = 0;
    for (int k = MAP_FRAMES - 1; k >= 0; k--) {
        d[2] = d[2] * x + d[1];
        d[1] = d[1] * x + d[0];
        d[0] = d[0] * x + c[k];
    }
}

/* The height of the crest within an interval of `start`, by Newton's method. */
static double crest_near(const double *c, double start) {
    double x = start, d[3];
    evaluate(c, x, d);
    for (int round = 0; round < 2 && (d[0] > 0 ? d[2] < 0 : d[2] > 0); round++) {
        x = fmin(fmax(x - d[1] / (2 * d[2]), start - 1), fmin(start + 1, HALF));
        evaluate(c, x, d);
    }
    return fabs(d[0]);
}

typedef struct {
    const peak_maps *maps;
    const field_store *fields;
} frame;

// NOLINTBEGIN(clang-analyzer-core.UndefinedBinaryOperatorResult): a face has n^(dim - 1) points.
/* Takes the first axis out of `rows` rows of nodes, with weights that lie `stride` apart. */
static void contract(size_t rows, size_t n, const double *weights, size_t stride,
                     const double *from, double *to) {
    for (size_t row = 0; row < rows; row++, from += n) {
        double sum = 0;
        for (size_t k = 0; k < n; k++)
            sum += weights[k * stride] * from[k];
        to[row] = sum;
    }
}

/* From a line of nodes to its samples in `span`. */
static void spread_line(const peak_maps *maps, int axis, size_t n, const double *line,
                        const size_t *span, double *restrict samples) {
    const double *weights = maps->weights[axis];
    for (size_t i = span[0]; i < span[1]; i++)
        samples[i] = line[0] * weights[i];
    for (size_t k = 1; k < n; k++) {
        weights += mapped_along(maps, axis);
        for (size_t i = span[0]; i < span[1]; i++)
            samples[i] += line[k] * weights[i];
    }
}
// NOLINTEND(clang-analyzer-core.UndefinedBinaryOperatorResult)

static void interpolate_element(const frame *f, size_t element, double *newest) {
    const peak_maps *maps = f->maps;
    const rank_block *block = f->fields->layout->block;
    const element_box box = dgpml_mesh_element(block->mesh, element);
    const size_t *along[3], n = (size_t)block->line.n;
    for (int axis = 0; axis < 3; axis++) {
        along[axis] = maps->starts[axis] + box.index[axis];
        if (along[axis][0] == along[axis][1])
            return;
    }
    double nodes[MAX_NODES * MAX_NODES * MAX_NODES], plane[MAX_NODES * MAX_NODES], line[MAX_NODES];
    dgpml_field_read_element(f->fields, DGPML_PRESSURE, element, nodes);
    for (size_t i = along[0][0]; i < along[0][1]; i++) {
        double *row = newest + i * maps->count[1] * maps->count[2];
        contract(block->points, n, maps->weights[0] + i, mapped_along(maps, 0), nodes, plane);
        if (block->dim == 2)
            spread_line(maps, 1, n, plane, along[1], row);
        for (size_t j = along[1][0]; block->dim == 3 && j < along[1][1]; j++) {
            contract(n, n, maps->weights[1] + j, mapped_along(maps, 1), plane, line);
            spread_line(maps, 2, n, line, along[2], row + j * maps->count[2]);
        }
    }
}

static size_t share_start(size_t count, const pool_member *member, int offset) {
    return count * (size_t)(member->index + offset) / (size_t)member->team;
}

static void interpolate_share(const pool_member *member, void *context) {
    const frame *f = context;
    const size_t elements = f->fields->layout->block->elements;
    for (size_t e = share_start(elements, member, 0); e < share_start(elements, member, 1); e++)
        interpolate_element(f, e, array_of(f->maps, f->maps->frames % MAP_FRAMES));
}

static void gather_share(const pool_member *member, void *context) {
    const peak_maps *maps = ((const frame *)context)->maps;
    const size_t first = share_start(maps->samples, member, 0);
    const size_t end = share_start(maps->samples, member, 1), frames = maps->frames;
    const double *newest = array_of(maps, frames % MAP_FRAMES), weight = frames ? 1 : 0.5;
    double *peak = array_of(maps, MAP_PEAK), *squares = array_of(maps, MAP_SQUARES);
    /* Later frames that are higher save the search for most crests. */
    for (size_t i = first; i < end; i++) {
        squares[i] += weight * newest[i] * newest[i];
        peak[i] = fabs(newest[i]) > peak[i] ? fabs(newest[i]) : peak[i];
    }
    if (frames > 0 && frames <= HALF)
        memcpy(array_of(maps, MAP_FRAMES - frames) + first, newest + first,
               (end - first) * sizeof *newest);
    const double *before = array_of(maps, (frames + HALF) % MAP_FRAMES);
    const double *middle = array_of(maps, (frames + HALF + 1) % MAP_FRAMES);
    const double *after = array_of(maps, (frames + HALF + 2) % MAP_FRAMES);
    for (size_t i = first; frames >= HALF && i < end; i++) {
        const double height = fabs(middle[i]);
        const double slope = fabs(after[i] - before[i]);
        /* Without a branch for each part, which would be hard to predict. */
        const int tests_met = (height + CREST_BY_SLOPE * slope > peak[i]) +
                              (height >= fabs(before[i])) + (height >= fabs(after[i]));
        if (tests_met < 3)
            continue;
        double c[MAP_FRAMES];
        fit_frames(maps, frames, i, c);
        peak[i] = fmax(peak[i], crest_near(c, 0));
    }
}

void dgpml_maps_follow(peak_maps *maps, const field_store *fields, thread_pool *pool, double t) {
    if (!maps)
        return;
    if (t == 0) {
        maps->frames = 0;
        memset(maps->values, 0, MAP_ARRAYS * maps->samples * sizeof *maps->values);
    }
    if (fabs(t / maps->grid.interval - (double)maps->frames) > 1e-6)
        return;
    frame f = {maps, fields};
    dgpml_pool_run(pool, interpolate_share, &f);
    dgpml_pool_run(pool, gather_share, &f);
    maps->frames++;
}

static bool has_row(const peak_maps *maps, size_t index) {
    return maps->samples && index >= maps->first[0] && index - maps->first[0] < maps->count[0];
}

static size_t in_row(const peak_maps *maps, size_t j) {
    return (maps->first[1] + j) * maps->grid.shape[2] + maps->first[2];
}

static size_t in_own(const peak_maps *maps, size_t index, size_t j) {
    return ((index - maps->first[0]) * maps->count[1] + j) * maps->count[2];
}

void dgpml_maps_to_row(const peak_maps *maps, const double *own, size_t index, double *row) {
    memset(row, 0, map_row_size(maps) * sizeof *row);
    for (size_t j = 0; has_row(maps, index) && j < maps->count[1]; j++)
        memcpy(row + in_row(maps, j), own + in_own(maps, index, j), maps->count[2] * sizeof *row);
}

void dgpml_maps_from_row(const peak_maps *maps, const double *row, size_t index, double *own) {
    for (size_t j = 0; has_row(maps, index) && j < maps->count[1]; j++)
        memcpy(own + in_own(maps, index, j), row + in_row(maps, j), maps->count[2] * sizeof *row);
}

/* From the sum of all squares to their integral. Up to the middle of the polynomial `c` it is the
 * trapezoidal rule with the terms of Euler and Maclaurin, and from there on that of `c` itself. */
static double integrate_squares(double sum, const double *c) {
    double square[2 * MAP_FRAMES - 1] = {0}, d[3], reach = 1;
    for (int i = 0; i < MAP_FRAMES; i++)
        for (int j = 0; j < MAP_FRAMES; j++)
            square[i + j] += c[i] * c[j];
    for (int k = 1; k <= HALF; k++) {
        evaluate(c, k, d);
        sum -= d[0] * d[0];
    }
    sum -= square[0] / 2 + square[1] / 12 - square[3] / 120 + square[5] / 252;
    for (int k = 0; k < 2 * MAP_FRAMES - 1; k++)
        sum += square[k] * (reach *= HALF) / (k + 1);
    return fmax(sum, 0);
}

/* The last frames have not been in the middle. */
void dgpml_maps_finish(const peak_maps *maps, double *own) {
    for (size_t i = 0; i < maps->samples; i++) {
        double c[MAP_FRAMES], peak = array_of(maps, MAP_PEAK)[i];
        fit_frames(maps, maps->frames - 1, i, c);
        for (int k = 1; k <= HALF; k++)
            peak = fmax(peak, crest_near(c, k));
        own[i] = peak;
        own[maps->samples + i] = sqrt(integrate_squares(array_of(maps, MAP_SQUARES)[i], c) /
                                      (double)maps->grid.intervals);
    }
}
