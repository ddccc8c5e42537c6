/* Follows each column down to where its first medium ends. */
#include "survey/relief/search.h"

#include "base/memory.h"
#include "base/team.h"
#include "survey/relief/given.h"
#include "survey/relief/smoothing.h"

#include <stdlib.h>

enum { TILE = 32, LEAST_STEPS = 3 };

/* A floor reflects at least this much on average. Water changes by less from sample to sample. */
static const double LEAST_REFLECTION = 0.05, GENTLE_CHANGE = 0.004;

/* Air covers at least this share of the columns. */
static const double LEAST_COVER = 0.25;

typedef struct {
    const double *density, *speed, *shear;
    size_t stride, count;
} samples;

typedef struct {
    size_t depth;  /* the first sample beyond the medium */
    double weight; /* of the evidence */
} column_end;

typedef struct {
    const transport *team;
    const dgpml_survey *opt;
    const dgpml_material *material;
    model *earth;
    column_end (*follow)(const dgpml_survey *opt, const model *earth, const samples *c);
} search;

static bool is_asked(const dgpml_survey *opt) {
    return opt->interfaces.word == INTERFACES_AUTO;
}

/* A mesh that the host has sized stays as it is. */
static bool may_search(const dgpml_survey *opt, const dgpml_material *material) {
    const bool left_open = !opt->interfaces.count && !opt->interfaces.word && !opt->no_grading &&
                           opt->element_size == 0 && !opt->edges[0].count && !opt->edges[1].count &&
                           !opt->edges[2].count && !opt->initial_pressure.count &&
                           !opt->peak_maps && opt->family != DGPML_GLR &&
                           opt->kernel != DGPML_KERNEL_BLAS;
    return material->kind != MATERIAL_UNIFORM &&
           (is_asked(opt) || opt->interfaces.word == INTERFACES_CERTAIN || left_open);
}

/* In metres, kilometres or feet a second. */
static bool is_speed_within(double speed, double low, double high) {
    return is_within(speed, low, high) || is_within(1000 * speed, low, high) ||
           is_within(0.3048 * speed, low, high);
}

static bool is_air_speed(double speed) {
    return is_within(speed, 295, 355) || is_within(speed, 0.295, 0.355);
}

/* Air that waves could cross is left out only for a free surface. */
static column_end follow_air(const dgpml_survey *opt, const model *earth, const samples *c) {
    (void)earth;
    size_t k = 0;
    for (size_t i = 0; k < c->count; k++, i += c->stride) {
        const bool empty = c->speed[i] == 0 || isnan(c->speed[i]) || c->density[i] == 0;
        if (!empty && !(opt->free_surface && is_air_speed(c->speed[i]) && !(c->shear[i] > 0) &&
                        c->speed[i] == c->speed[0]))
            break;
    }
    return (column_end){k, k > 0};
}

static double reflection_at(const samples *c, size_t i) {
    const size_t above = i - c->stride;
    return fabs(c->speed[i] - c->speed[above]) / (c->speed[i] + c->speed[above]) +
           fabs(c->density[i] - c->density[above]) / (c->density[i] + c->density[above]);
}

static column_end follow_water(const dgpml_survey *opt, const model *earth, const samples *c) {
    const double least = least_at(&earth->speed, earth->dim - 1, 0);
    const bool watery =
        c->speed[0] < 1.05 * least && (is_asked(opt) || is_speed_within(least, 1400, 1600));
    const bool wet = has_solids(earth) ? c->shear[0] == 0 : watery;
    for (size_t k = 1, i = c->stride; wet && k < c->count; k++, i += c->stride)
        if (has_solids(earth) ? c->shear[i] > 0 : reflection_at(c, i) > GENTLE_CHANGE)
            return (column_end){k, has_solids(earth) ? 1 : reflection_at(c, i)};
    return (column_end){wet ? c->count : 0, 0};
}

static dgpml_status search_tile(const search *s, grid_window *tile, double *values, double *ends) {
    const model *earth = s->earth;
    const int v = earth->dim - 1;
    const size_t count = dgpml_window_lay_out(&s->material->grid, tile);
    const size_t rows = v == 2 ? earth->shape[1] : 1, columns = earth->shape[0] * rows;
    TRY(dgpml_earth_sample(earth, s->material, tile->first, tile->count, values, values + count,
                           values + 2 * count));
    for (size_t i = 0; i < tile->count[0]; i++) {
        for (size_t j = 0; j < (v == 2 ? tile->count[1] : 1); j++) {
            const double *top = values + i * tile->stride[0] + j * tile->stride[1];
            const samples c = {top, top + count, top + 2 * count, tile->stride[v], tile->count[v]};
            const column_end end = s->follow(s->opt, earth, &c);
            const size_t node = (tile->first[0] + i) * rows + tile->first[1] + j;
            ends[node] = (double)end.depth;
            ends[columns + node] = end.weight;
        }
    }
    return DGPML_OK;
}

static dgpml_status search_share(const search *s, double *ends) {
    const size_t *shape = s->earth->shape, rows = s->earth->dim == 3 ? shape[1] : 1;
    const size_t ranks = s->team->ranks > 1 ? (size_t)s->team->ranks : 1;
    const size_t rank = (size_t)s->team->rank, end = shape[0] * (rank + 1) / ranks;
    double *values = dgpml_allocate(
        (rows > 1 ? (size_t)TILE * TILE : TILE) * shape[s->earth->dim - 1], 3 * sizeof *values);
    dgpml_status status = values ? DGPML_OK : DGPML_ERR_MEMORY;
    for (size_t i = shape[0] * rank / ranks; i < end; i += TILE) {
        for (size_t j = 0; status == DGPML_OK && j < rows; j += TILE) {
            grid_window tile = {.first = {i, j},
                                .count = {end - i < TILE ? end - i : TILE, shape[1], shape[2]}};
            if (rows > 1)
                tile.count[1] = rows - j < TILE ? rows - j : TILE;
            status = search_tile(s, &tile, values, ends);
        }
    }
    free(values);
    return status;
}

typedef struct {
    sheet raw;
    depth_range ends; /* in samples */
    double weight;    /* on average */
    bool smooth;      /* whether its steps are those of a smooth surface */
} sighting;

/* The caller frees `seen->raw.depth`, also after a failure. */
static dgpml_status look(const search *s, sighting *seen) {
    const model *earth = s->earth;
    const double spacing = earth->spacing[earth->dim - 1];
    sheet *raw = &seen->raw;
    *raw = (sheet){{earth->shape[0], earth->dim == 3 ? earth->shape[1] : 1},
                   {earth->spacing[0], earth->spacing[1]},
                   NULL};
    const size_t columns = sheet_nodes(raw);
    raw->depth = dgpml_allocate(columns, 2 * sizeof *raw->depth);
    TRY(agree(s->team, raw->depth ? search_share(s, raw->depth) : DGPML_ERR_MEMORY, THIS_CALL));
    dgpml_team_max(s->team, 2 * columns, raw->depth);
    seen->ends = dgpml_sheet_range(raw);
    for (size_t i = 0; i < columns; i++) {
        seen->weight += raw->depth[columns + i] / (double)columns;
        raw->depth[i] = (raw->depth[i] - 0.5) * spacing;
    }
    return agree(s->team, dgpml_steps_are_smooth(raw, spacing, &seen->smooth), THIS_CALL);
}

static bool is_certain(const sighting *seen) {
    return seen->smooth && seen->ends.most - seen->ends.least >= LEAST_STEPS;
}

static dgpml_status adopt(const search *s, boundary_kind kind, sighting *seen) {
    TRY(agree(s->team, dgpml_relief_begin(s->opt, s->earth), THIS_CALL));
    relief *r = s->earth->relief;
    r->at[kind == FOUND_TOP ? 0 : r->count++] = (boundary){
        .kind = kind, .raw = seen->raw, .reflection = is_asked(s->opt) ? 0 : seen->weight};
    r->found = true;
    seen->raw.depth = NULL;
    return DGPML_OK;
}

dgpml_status dgpml_scan_under_air(const transport *team, const dgpml_survey *opt,
                                  const dgpml_material *material, model *earth) {
    dgpml_status status = dgpml_earth_scan(team, material, earth);
    const int v = earth->dim - 1;
    const bool airy =
        status == DGPML_OK && opt->free_surface && is_air_speed(least_at(&earth->speed, v, 0));
    if (opt->surface.count || !may_search(opt, material) || !(airy || status == DGPML_ERR_ARGUMENT))
        return status;
    const search s = {team, opt, material, earth, follow_air};
    sighting seen = {0};
    status = look(&s, &seen);
    if (status == DGPML_OK && seen.ends.most < (double)earth->shape[v] &&
        (is_asked(opt) ? seen.weight > 0 : seen.weight >= LEAST_COVER && is_certain(&seen)))
        status = adopt(&s, FOUND_TOP, &seen);
    free(seen.raw.depth);
    TRY(status);
    dgpml_earth_forget(earth);
    return dgpml_earth_scan(team, material, earth);
}

/* What the scan knows spares most earths the search: water must reach well below the first change
 * with depth. */
static bool may_have_sloping_floor(const model *earth) {
    const int v = earth->dim - 1;
    size_t first = 0, shores = 0;
    for (size_t k = 0; earth->has_shores && k + 1 < earth->shape[v]; k++)
        shores += fluid_share(earth, k) != fluid_share(earth, k + 1);
    if (has_solids(earth))
        return shores > 1;
    while (first + 1 < earth->shape[v] && dgpml_flat_contrast(earth, first) == 0)
        first++;
    return first + LEAST_STEPS < earth->shape[v] && dgpml_top_is_even(earth) &&
           is_speed_within(least_at(&earth->speed, v, 0), 1400, 1600) &&
           least_at(&earth->speed, v, first + LEAST_STEPS) < 1.05 * least_at(&earth->speed, v, 0);
}

dgpml_status dgpml_search_floor(const transport *team, const dgpml_survey *opt,
                                const dgpml_material *material, model *earth) {
    if (!may_search(opt, material) || model_is_uniform(earth) ||
        !(is_asked(opt) || (!opt->horizons.count && may_have_sloping_floor(earth))))
        return DGPML_OK;
    const search s = {team, opt, material, earth, follow_water};
    sighting seen = {0};
    dgpml_status status = look(&s, &seen);
    const bool whole = seen.ends.least > 0 && seen.ends.most < (double)earth->shape[earth->dim - 1];
    if (status == DGPML_OK && seen.weight >= LEAST_REFLECTION &&
        (is_asked(opt) ? seen.ends.most > seen.ends.least : whole && is_certain(&seen)))
        status = adopt(&s, FOUND_FLOOR, &seen);
    free(seen.raw.depth);
    return status;
}
