/* Each column of the new grid averages a column of the given one over cells that follow the mesh.
 * Between two surfaces it takes only the samples that lie between them, which keeps a jump sharp.
 */
#include "model/pull_back.h"

#include "base/memory.h"

#include <stdint.h>
#include <stdlib.h>

/* The cells are so much finer than the nodes that averaging over them costs no accuracy. */
enum { CELLS_A_NODE = 3, MOST_CELLS = 1024 };

/* In grid spacings: a sample so close to a surface lies on it, and belongs to the side beyond. */
static const double ON_SURFACE = 1e-6;

/* The cells are those of the given grid, carried on over the mesh, and divided where they are wider
 * than the nodes are apart. */
static void lay_columns(const dgpml_mesh *whole, int n, int axis, dgpml_grid *grid) {
    const double wanted = mesh_extent(whole, axis) / whole->elements[axis] / n;
    const double *edge = whole->edges[axis];
    const bool single = grid->shape[axis] == 1;
    const double corner = single ? edge[0] : grid->origin[axis] - grid->spacing[axis] / 2;
    const double width = single ? wanted : grid->spacing[axis] / ceil(grid->spacing[axis] / wanted);
    const double first = floor((edge[0] - corner) / width);
    grid->shape[axis] = (size_t)(ceil((edge[whole->elements[axis]] - corner) / width) - first);
    grid->origin[axis] = corner + (first + 0.5) * width;
    grid->spacing[axis] = width;
}

dgpml_status dgpml_pull_back(const dgpml_material *given, const dgpml_mesh *whole, mesh_block block,
                             int n, pulled_material *pulled) {
    const int v = vertical_of(whole);
    *pulled = (pulled_material){.given = given, .whole = whole};
    pulled->material = (dgpml_material){given->physics, MATERIAL_WINDOWED, .grid = given->grid};
    dgpml_grid *grid = &pulled->material.grid;
    double cells = CELLS_A_NODE * n;
    for (int layer = 0; grid->shape[v] > 1 && layer < whole->elements[v]; layer++)
        if (is_moved(whole, layer))
            cells = fmax(cells,
                         (whole->edges[v][layer + 1] - whole->edges[v][layer]) / grid->spacing[v]);
    pulled->cells = (size_t)fmin(ceil(cells), MOST_CELLS);
    for (int axis = 0; axis < v; axis++) {
        TRY(dgpml_check_range("the mesh's extent in grid spacings",
                              mesh_extent(whole, axis) / grid->spacing[axis], 0,
                              grid->shape[axis] > 1 ? 0x1p40 : (double)INFINITY));
        lay_columns(whole, n, axis, grid);
    }
    grid->shape[v] = pulled->cells * (size_t)whole->elements[v];
    grid->spacing[v] = 1 / (double)pulled->cells;
    grid->origin[v] = grid->spacing[v] / 2;
    grid->precision = DGPML_DOUBLE;
    if (grid->sampling == DGPML_SAMPLE_NEAREST || grid->sampling == DGPML_SAMPLE_LINEAR)
        grid->sampling = DGPML_SAMPLE_AVERAGE;
    TRY(dgpml_mesh_copy(whole, block, &pulled->mesh));
    for (int i = 0; i <= block.shape[v]; i++)
        pulled->mesh->edges[v][i] = block.first[v] + i;
    return DGPML_OK;
}

/* A column of the new grid along one horizontal axis. */
typedef struct {
    size_t sample;             /* of the given grid */
    surface_place own, parent; /* where the column stands, and where that sample does */
} column_place;

static double position_in(const dgpml_grid *grid, int axis, double x) {
    return (x - grid->origin[axis]) / grid->spacing[axis];
}

static size_t index_within(double position, size_t first, size_t last) {
    return position <= (double)first ? first : position >= (double)last ? last : (size_t)position;
}

static column_place place_column(const pulled_material *pulled, int axis, size_t column) {
    const dgpml_grid *given = &pulled->given->grid, *grid = &pulled->material.grid;
    const double x = grid->origin[axis] + (double)column * grid->spacing[axis];
    column_place place = {.own = dgpml_surface_place(pulled->whole, axis, x)};
    place.parent = place.own;
    if (axis == vertical_of(pulled->whole) || given->shape[axis] == 1)
        return place;
    place.sample = index_within(position_in(given, axis, x) + 0.5, 0, given->shape[axis] - 1);
    place.parent = dgpml_surface_place(
        pulled->whole, axis, given->origin[axis] + (double)place.sample * given->spacing[axis]);
    return place;
}

static pulled_stratum stratum_of(const pulled_material *pulled, const mesh_surface *s,
                                 const column_place *x, const column_place *y) {
    const dgpml_mesh *whole = pulled->whole;
    const dgpml_grid *given = &pulled->given->grid;
    const int v = vertical_of(whole);
    double own[2], parent[2];
    for (int end = 0; end < 2; end++) {
        own[end] =
            position_in(given, v, dgpml_surface_height(whole, s + end, &x->own, &y->own)) + 0.5;
        parent[end] = ceil(
            position_in(given, v, dgpml_surface_height(whole, s + end, &x->parent, &y->parent)) -
            ON_SURFACE);
    }
    const size_t last = given->shape[v] - 1,
                 first = s[0].shifts ? index_within(parent[0], 0, last) : 0;
    return (pulled_stratum){s, own[0], own[1], first,
                            s[1].shifts ? index_within(parent[1] - 1, first, last) : last};
}

pulled_stratum dgpml_pull_back_column(const pulled_material *pulled, size_t cell, size_t *index) {
    const column_place x = place_column(pulled, 0, index[0]), y = place_column(pulled, 1, index[1]);
    index[0] = x.sample;
    index[1] = y.sample;
    return stratum_of(pulled, surface_before(pulled->whole, (int)(cell / pulled->cells)), &x, &y);
}

/* A column within one layer of elements. */
typedef struct {
    double low, cell_height;
} pile;

static pile pile_of(const pulled_material *pulled, const pulled_stratum *in, int layer) {
    const double low =
        blend_shifts(in->from, in->to, share_of_next(pulled->whole, in->surface, layer));
    const double high =
        blend_shifts(in->from, in->to, share_of_next(pulled->whole, in->surface, layer + 1));
    return (pile){low, (high - low) / (double)pulled->cells};
}

static pulled_cell cell_of(const pulled_stratum *in, pile p, size_t index) {
    const double from = p.low + (double)index * p.cell_height, to = from + p.cell_height;
    const size_t first = index_within(from + ON_SURFACE, in->first, in->last);
    return (pulled_cell){from, to, first, index_within(to - ON_SURFACE, first, in->last)};
}

pulled_cell dgpml_pull_back_cell(const pulled_material *pulled, const pulled_stratum *in,
                                 size_t index) {
    return cell_of(in, pile_of(pulled, in, (int)(index / pulled->cells)), index % pulled->cells);
}

/* Densities average as they are, and so do compliances, as in fine layers. */
static void average_cell(const dgpml_material *given, const grid_window *source, size_t column,
                         pulled_cell c, double *mean) {
    const int v = given->grid.dim - 1, count = given->physics->properties;
    const bool speeds = is_mechanical(given) && !given->physics->optional_fault;
    for (int p = 0; p < count; p++)
        mean[p] = window_value(given, source, p,
                               column + (c.first - source->first[v]) * source->stride[v]);
    if (c.first == c.last)
        return;
    double sum[MAX_PROPERTIES] = {0}, values[MAX_PROPERTIES] = {0};
    bool alike = true;
    for (size_t k = c.first; k <= c.last; k++) {
        const double share = share_of_cell(c, k);
        for (int p = 0; p < count; p++) {
            values[p] =
                window_value(given, source, p, column + (k - source->first[v]) * source->stride[v]);
            alike &= values[p] == mean[p];
            sum[p] += !speeds || p == PROPERTY_DENSITY ? share * values[p]
                      : values[p] > 0 ? share / (values[PROPERTY_DENSITY] * values[p] * values[p])
                                      : (double)INFINITY;
        }
    }
    for (int p = 0; !alike && p < count; p++)
        mean[p] =
            !speeds || p == PROPERTY_DENSITY ? sum[p] : 1 / sqrt(sum[PROPERTY_DENSITY] * sum[p]);
}

/* One window on its way from the given grid to the new one. */
typedef struct {
    const pulled_material *pulled;
    const grid_window *window;
    column_place *places[2];
    size_t columns[2];
    grid_window source;
    size_t least, most; /* the samples along the vertical that it needs */
} transfer;

/* Fills a column, or while there is no source only notes the samples that it needs. */
static void visit_column(transfer *t, size_t i, size_t j, bool filling) {
    const pulled_material *pulled = t->pulled;
    const grid_window *window = t->window, *source = &t->source;
    const int v = vertical_of(pulled->whole);
    const column_place *x = t->places[0] + i, *y = t->places[1] + j;
    const size_t column = (x->sample - source->first[0]) * source->stride[0] +
                          (v == 2 ? (y->sample - source->first[1]) * source->stride[1] : 0);
    const size_t cells = pulled->cells, begin = window->first[v], end = begin + window->count[v];
    size_t offset = i * window->stride[0] + (v == 2 ? j * window->stride[1] : 0);
    pulled_stratum in = {0};
    for (size_t index = begin; index < end;) {
        const int layer = (int)(index / cells);
        const size_t first = index % cells, rest = first + end - index;
        const size_t stop = rest < cells ? rest : cells;
        index += stop - first;
        if (!in.surface || layer == in.surface[1].face)
            in = stratum_of(pulled, surface_before(pulled->whole, layer), x, y);
        const pile p = pile_of(pulled, &in, layer);
        const size_t least = cell_of(&in, p, first).first, most = cell_of(&in, p, stop - 1).last;
        t->least = least < t->least ? least : t->least;
        t->most = most > t->most ? most : t->most;
        for (size_t k = first; filling && k < stop; k++, offset += window->stride[v]) {
            double mean[MAX_PROPERTIES];
            average_cell(pulled->given, source, column, cell_of(&in, p, k), mean);
            for (int q = 0; q < pulled->given->physics->properties; q++)
                ((double *)window->values[q])[offset] = mean[q];
        }
    }
}

static void visit_columns(transfer *t, bool filling) {
    for (size_t j = 0; j < t->columns[1]; j++)
        for (size_t i = 0; i < t->columns[0]; i++)
            visit_column(t, i, j, filling);
}

static dgpml_status fetch_source(transfer *t) {
    const int v = vertical_of(t->pulled->whole);
    visit_columns(t, false);
    t->source = (grid_window){.count = {1, 1, 1}};
    for (int axis = 0; axis < v; axis++) {
        t->source.first[axis] = t->places[axis][0].sample;
        t->source.count[axis] =
            t->places[axis][t->columns[axis] - 1].sample + 1 - t->source.first[axis];
    }
    t->source.first[v] = t->least;
    t->source.count[v] = t->most + 1 - t->least;
    TRY(dgpml_window_allocate(t->pulled->given, &t->source));
    return dgpml_window_fetch(t->pulled->given, &t->source);
}

void dgpml_pull_back_release(pulled_material *pulled) {
    if (pulled->given && pulled->given->kind == MATERIAL_WINDOWED)
        dgpml_window_free(&pulled->source);
}

dgpml_status dgpml_pull_back_fetch(pulled_material *pulled, const grid_window *window) {
    dgpml_pull_back_release(pulled);
    transfer t = {.pulled = pulled,
                  .window = window,
                  .columns = {window->count[0], pulled->whole->dim == 3 ? window->count[1] : 1},
                  .source = pulled->given->whole,
                  .least = SIZE_MAX};
    if (!(t.places[0] = dgpml_allocate(t.columns[0] + t.columns[1], sizeof **t.places)))
        return DGPML_ERR_MEMORY;
    t.places[1] = t.places[0] + t.columns[0];
    for (int axis = 0; axis < 2; axis++)
        for (size_t i = 0; i < t.columns[axis]; i++)
            t.places[axis][i] = place_column(pulled, axis, window->first[axis] + i);
    const bool windowed = pulled->given->kind == MATERIAL_WINDOWED;
    const dgpml_status status = windowed ? fetch_source(&t) : DGPML_OK;
    if (status == DGPML_OK)
        visit_columns(&t, true);
    pulled->source = t.source;
    free(t.places[0]);
    return status;
}
