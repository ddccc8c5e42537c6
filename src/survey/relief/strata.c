/* Reads a window in tiles of columns, each with the depths that it takes. */
#include "survey/relief/strata.h"

#include "base/memory.h"
#include "model/surfaces.h"
#include "survey/earth/read.h"

#include <stdint.h>
#include <stdlib.h>

enum { TILE = 32 };

/* In spacings. As for the solver, a sample so close to a surface lies below it. */
static const double ON_SURFACE = 1e-6;

/* The surfaces over a column, in spacings from the material's first sample. */
typedef struct {
    int count;
    double jump[MOST_BOUNDARIES];
    double over[MOST_BOUNDARIES], under[MOST_BOUNDARIES]; /* the nearest samples clear of each */
    double first;                                         /* under the top */
    face_stack faces;
} borehole;

static double jump_over(const strata *s, const boundary *b, column over) {
    const double jump = dgpml_sheet_depth(&b->jump, over.x);
    if (!s->mesh)
        return jump;
    double flat[3] = {over.x[0], over.x[1]};
    flat[s->relief->dim - 1] = b->flat;
    return jump - dgpml_sheet_depth(&b->face, over.x) + dgpml_mesh_raise(s->mesh, flat);
}

static void drill(const strata *s, size_t i, size_t j, borehole *hole) {
    const relief *r = s->relief;
    const double offset = (double)s->first[r->dim - 1];
    const sheet *columns = &r->at[0].raw;
    const size_t node = (s->first[0] + i) * columns->shape[1] + (r->dim == 3 ? s->first[1] + j : 0);
    column over;
    sheet_place(columns, node, over.x);
    hole->count = 0;
    hole->first = 0;
    for (const boundary *b = r->at; b < r->at + r->count; b++) {
        if (!b->raw.depth || (b > r->at && !b->jump.depth))
            continue;
        const double raw = b->raw.depth[node] / r->spacing - offset;
        if (b == r->at) {
            hole->first = ceil(raw + 0.5 - ON_SURFACE);
            continue;
        }
        hole->over[hole->count] = floor(raw - 0.5 + ON_SURFACE);
        hole->under[hole->count] = ceil(raw + 0.5 - ON_SURFACE);
        hole->jump[hole->count++] = jump_over(s, b, over) / r->spacing - offset;
    }
    if (s->flattened) {
        const bending nominal = nominal_bending(r);
        dgpml_stack_at(&nominal, over, &hole->faces);
    }
}

/* A stratum too thin for a whole cell takes the sample in its middle. */
static size_t source_of(const strata *s, const borehole *hole, size_t index) {
    const relief *r = s->relief;
    double place = (double)index, low = 0, high = INFINITY;
    if (s->flattened)
        place =
            dgpml_stack_raise(&hole->faces, r->at[0].flat + place * r->flat_spacing) / r->spacing;
    for (int k = 0; k < hole->count; k++) {
        if (place >= hole->jump[k] - ON_SURFACE)
            low = fmax(low, hole->under[k]);
        else
            high = fmin(high, hole->over[k]);
    }
    place = round(low <= high ? fmin(fmax(place, low), high) : (low + high) / 2);
    return (size_t)fmin(fmax(fmax(place, hole->first), 0),
                        (double)(s->material->grid.shape[r->dim - 1] - 1));
}

/* Notes the source of each sample of a tile, column after column, and frames them all. */
static void find_sources(const strata *s, const grid_window *tile, size_t *sources,
                         grid_window *frame) {
    const int v = s->relief->dim - 1;
    size_t least = SIZE_MAX, most = 0;
    borehole hole;
    for (size_t i = 0; i < tile->count[0]; i++) {
        for (size_t j = 0; j < (v == 2 ? tile->count[1] : 1); j++) {
            drill(s, tile->first[0] + i, tile->first[1] + j, &hole);
            for (size_t k = 0; k < tile->count[v]; k++, sources++) {
                *sources = source_of(s, &hole, tile->first[v] + k);
                least = *sources < least ? *sources : least;
                most = *sources > most ? *sources : most;
            }
        }
    }
    *frame = *tile;
    frame->first[v] = least;
    frame->count[v] = most + 1 - least;
}

/* The tile has the strides of the whole window, and `values` that point into it. */
static dgpml_status read_tile(const strata *s, const grid_window *tile, size_t *sources) {
    const int v = s->relief->dim - 1;
    grid_window frame;
    find_sources(s, tile, sources, &frame);
    const size_t samples = dgpml_window_lay_out(&s->material->grid, &frame);
    double *read = dgpml_allocate(samples, 3 * sizeof *read);
    if (!read)
        return DGPML_ERR_MEMORY;
    const dgpml_status status = (s->read ? s->read : dgpml_earth_read)(
        s->material, frame.first, frame.count, read, read + samples, read + 2 * samples);
    for (size_t i = 0; status == DGPML_OK && i < tile->count[0]; i++) {
        for (size_t j = 0; j < (v == 2 ? tile->count[1] : 1); j++) {
            for (size_t k = 0; k < tile->count[v]; k++, sources++) {
                const size_t to = i * tile->stride[0] + j * tile->stride[1] + k * tile->stride[v];
                const size_t from = i * frame.stride[0] + j * frame.stride[1] +
                                    (*sources - frame.first[v]) * frame.stride[v];
                for (size_t p = 0; p < 3 && tile->values[p]; p++)
                    ((double *)tile->values[p])[to] = read[p * samples + from];
            }
        }
    }
    free(read);
    return status;
}

static size_t tile_side(size_t side, size_t left) {
    return left < side ? left : side;
}

dgpml_status dgpml_strata_read(const strata *s, const size_t *first, const size_t *count,
                               double *density, double *speed, double *shear) {
    const int v = s->relief->dim - 1;
    const size_t rows = v == 2 ? count[1] : 1;
    /* Another reader may judge its samples, so it is kept from those above the top. */
    const size_t side = s->read && s->relief->at[0].raw.depth ? 1 : TILE;
    grid_window whole = {.first = {first[0], first[1], first[2]},
                         .count = {count[0], count[1], count[2]}};
    dgpml_window_lay_out(&s->material->grid, &whole);
    size_t *sources = dgpml_allocate(tile_side(side, count[0]) * tile_side(side, rows) * count[v],
                                     sizeof(size_t));
    dgpml_status status = sources ? DGPML_OK : DGPML_ERR_MEMORY;
    for (size_t i = 0; i < count[0]; i += side) {
        for (size_t j = 0; status == DGPML_OK && j < rows; j += side) {
            const size_t offset = i * whole.stride[0] + j * whole.stride[1];
            grid_window tile = whole;
            tile.first[0] += i;
            tile.first[1] += j;
            tile.count[0] = tile_side(side, count[0] - i);
            tile.count[1] = v == 2 ? tile_side(side, rows - j) : count[1];
            tile.values[0] = density + offset;
            tile.values[1] = speed + offset;
            tile.values[2] = shear ? shear + offset : NULL;
            status = read_tile(s, &tile, sources);
        }
    }
    free(sources);
    return status;
}
