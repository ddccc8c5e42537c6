/* A pass over the slices of the material's slowest axis, which keeps three slices of cells. Axes
 * count in the material's order here, as places, and a 2D earth has one sample in the middle place.
 */
#include "survey/earth/texture.h"

#include "base/memory.h"
#include "base/team.h"

#include <stdlib.h>
#include <string.h>

/* In wavelengths. */
static const double THIN = 1.0 / 16, WIDE = 1.0 / 4;

/* A cell is compared with so many before it, as a jump may fall inside the one between. */
enum { BEHIND = 2, RING = BEHIND + 1, SLAB_SAMPLES = 1 << 16 };

/* Values from 0 to 1 are summed as integers, which come out the same in any order. */
static const double UNIT = 0x1p36;
enum { WIDEST = 256 };

/* The cells along an axis. */
typedef struct {
    size_t count, *start; /* [count + 1] */
} division;

typedef struct {
    int64_t slowness, density; /* of the slowest wave, squared, and as it is */
    int64_t p_slowness, solid; /* likewise; 0 in an earth without solids */
} cell_sum;

typedef struct {
    double speed, density; /* over the least, and over the largest */
    double p_speed, solid; /* over the least, and the share */
} cell;

/* The cells that are thin in one place. */
typedef struct {
    int place;
    const division *by[3];
    size_t slice, slices_done;
    cell_sum *sums;
    cell *ring; /* [RING][middle][fastest] */
    axis_texture *found;
} cell_grid;

typedef struct {
    const model *earth;
    int axes[3];
    size_t shape[3];
    bool *parted; /* whether a face lies above the samples of that depth */
    division thin[3], wide[3];
    cell_grid grids[3];
    size_t slab_slices;
    double *speed, *density, *shear;
    cell_sum *row;
} pass;

static dgpml_status mark_faces(const number_list *faces, pass *p) {
    const int depth = p->earth->dim - 1;
    if (!(p->parted = dgpml_allocate(p->earth->shape[depth] + 1, sizeof *p->parted)))
        return DGPML_ERR_MEMORY;
    for (int i = 0; i < faces->count; i++)
        if (dgpml_lies_between_samples(p->earth, faces->at[i]))
            p->parted[(size_t)(faces->at[i] / p->earth->spacing[depth]) + 1] = true;
    return DGPML_OK;
}

static bool is_parted(const pass *p, int place, size_t sample) {
    return p->axes[place] == p->earth->dim - 1 && p->parted[sample];
}

static dgpml_status divide(const pass *p, int place, double length, division *d) {
    const double spacing = p->shape[place] > 1 ? p->earth->spacing[p->axes[place]] : length;
    const size_t width = (size_t)fmin(fmax(length / spacing + 0.499, 1), WIDEST);
    if (!(d->start = dgpml_allocate(p->shape[place] + 1, sizeof *d->start)))
        return DGPML_ERR_MEMORY;
    for (size_t i = 1; i <= p->shape[place]; i++)
        if (i == p->shape[place] || i == d->start[d->count] + width || is_parted(p, place, i))
            d->start[++d->count] = i;
    return DGPML_OK;
}

static dgpml_status start_grid(pass *p, int place, axis_texture *found, cell_grid *g) {
    *g = (cell_grid){.place = place, .found = found};
    for (int other = 0; other < 3; other++)
        g->by[other] = other == place ? &p->thin[other] : &p->wide[other];
    const size_t cells = g->by[0]->count * g->by[1]->count, samples = p->shape[place];
    if (!(g->sums = dgpml_allocate(cells, sizeof *g->sums)) ||
        !(g->ring = dgpml_allocate(cells, RING * sizeof *g->ring)) ||
        !(found->slowest = dgpml_allocate(samples, 3 * sizeof(double))))
        return DGPML_ERR_MEMORY;
    found->harshness = found->slowest + samples;
    found->harshest = found->harshness + samples;
    for (size_t i = 0; i < samples; i++)
        found->slowest[i] = INFINITY;
    return DGPML_OK;
}

static bool has_grid(const pass *p, int place) {
    return place != 1 || p->earth->dim == 3;
}

static dgpml_status start(pass *p, double wavelength, const number_list *faces, texture *t) {
    TRY(mark_faces(faces, p));
    for (int place = 0; place < 3; place++) {
        p->shape[place] = p->earth->shape[p->axes[place]];
        TRY(divide(p, place, THIN * wavelength, &p->thin[place]));
        TRY(divide(p, place, WIDE * wavelength, &p->wide[place]));
    }
    for (int place = 0; place < 3; place++)
        if (has_grid(p, place))
            TRY(start_grid(p, place, &t->along[p->axes[place]], &p->grids[place]));
    const size_t slice = p->shape[0] * p->shape[1];
    p->slab_slices = 1 + SLAB_SAMPLES / (slice + 1);
    p->slab_slices = p->slab_slices < p->shape[2] ? p->slab_slices : p->shape[2];
    if (!(p->speed = dgpml_allocate(p->slab_slices * slice, 3 * sizeof(double))) ||
        !(p->row = dgpml_allocate(p->shape[0], sizeof *p->row)))
        return DGPML_ERR_MEMORY;
    p->density = p->speed + p->slab_slices * slice;
    p->shear = p->density + p->slab_slices * slice;
    return DGPML_OK;
}

static double harshness_between(cell a, cell b) {
    const double change = fmax(fabs(a.speed - b.speed) / (a.speed + b.speed),
                               fabs(a.p_speed - b.p_speed) / (a.p_speed + b.p_speed)) +
                          fabs(a.solid - b.solid) +
                          fabs(a.density - b.density) / (a.density + b.density);
    const double slower = a.speed < b.speed ? a.speed : b.speed, part = change < 1 ? change : 1;
    return part * part / (slower * slower * slower * slower * slower);
}

static double sample_number(const pass *p, const cell_grid *g, const size_t *at) {
    double index[3];
    for (int place = 0; place < 3; place++)
        index[p->axes[place]] = (double)g->by[place]->start[at[place]];
    return (index[0] * (double)p->earth->shape[1] + index[1]) * (double)p->earth->shape[2] +
           index[2];
}

/* What a cell finds is kept with its first sample for now. */
static void compare(const pass *p, const cell_grid *g, const size_t *at, size_t index) {
    const size_t cells = g->by[0]->count * g->by[1]->count, *start = g->by[g->place]->start;
    const size_t own = at[g->place], sample = start[own];
    const cell *here = g->ring + at[2] % RING * cells + index;
    axis_texture *found = g->found;
    if (here->speed < found->slowest[sample])
        found->slowest[sample] = here->speed;
    for (size_t back = 1; back <= BEHIND && back <= (g->place == 2 ? g->slices_done : own) &&
                          !is_parted(p, g->place, start[own + 1 - back]);
         back++) {
        const cell *there = g->place == 2 ? g->ring + (at[2] - back) % RING * cells + index
                                          : here - back * (g->place ? g->by[0]->count : 1);
        const double harshness = harshness_between(*here, *there);
        if (harshness > found->harshness[sample] ||
            (harshness == found->harshness[sample] && harshness > 0 &&
             sample_number(p, g, at) < found->harshest[sample])) {
            found->harshness[sample] = harshness;
            found->harshest[sample] = sample_number(p, g, at);
        }
    }
}

static double width_of(const division *d, size_t index) {
    return (double)(d->start[index + 1] - d->start[index]);
}

static void finish_slice(const pass *p, cell_grid *g) {
    cell *cells = g->ring + g->slice % RING * g->by[0]->count * g->by[1]->count;
    size_t at[3] = {0, 0, g->slice}, index = 0;
    for (; at[1] < g->by[1]->count; at[1]++) {
        const double area = UNIT * width_of(g->by[1], at[1]) * width_of(g->by[2], at[2]);
        for (at[0] = 0; at[0] < g->by[0]->count; at[0]++, index++) {
            const double whole = area * width_of(g->by[0], at[0]);
            cells[index] = (cell){
                sqrt(whole / (double)g->sums[index].slowness),
                (double)g->sums[index].density / whole,
                g->sums[index].p_slowness ? sqrt(whole / (double)g->sums[index].p_slowness) : 1,
                (double)g->sums[index].solid / whole};
            g->sums[index] = (cell_sum){0};
            compare(p, g, at, index);
        }
    }
    g->slice++;
    g->slices_done++;
}

/* The samples were scanned, but a host's function may give others now. */
static int64_t whole_number(double value) {
    return value > 0 && value < 1 ? 1 + (int64_t)(UNIT * value) : (int64_t)UNIT;
}

static void add_row(const pass *p, const division *along, cell_sum *sums) {
    for (size_t c = 0, i = 0; c < along->count; c++) {
        cell_sum sum = sums[c];
        for (; i < along->start[c + 1]; i++) {
            sum.slowness += p->row[i].slowness;
            sum.density += p->row[i].density;
            sum.p_slowness += p->row[i].p_slowness;
            sum.solid += p->row[i].solid;
        }
        sums[c] = sum;
    }
}

static void read_row(pass *p, size_t first) {
    const double least = slowest_of(p->earth)->least, lightness = 1 / p->earth->density.most;
    const double *speed = p->speed + first, *density = p->density + first,
                 *shear = p->shear + first;
    for (size_t i = 0; i < p->shape[0]; i++) {
        const double slowness = least / (shear[i] > 0 ? shear[i] : speed[i]);
        p->row[i] = (cell_sum){.slowness = whole_number(slowness * slowness),
                               .density = whole_number(density[i] * lightness)};
    }
    for (size_t i = 0; has_solids(p->earth) && i < p->shape[0]; i++) {
        const double slowness = p->earth->speed.least / speed[i];
        p->row[i].p_slowness = whole_number(slowness * slowness);
        p->row[i].solid = shear[i] > 0 ? (int64_t)UNIT : 0;
    }
}

/* A grid takes no samples before the start of its first slice, which is at `first` of the slab. */
static void take_slice(pass *p, size_t slice, size_t first) {
    size_t middle[3] = {0};
    for (size_t j = 0; j < p->shape[1]; j++) {
        read_row(p, first + j * p->shape[0]);
        for (cell_grid *g = p->grids; g < p->grids + 3; g++) {
            if (!g->sums || slice < g->by[2]->start[g->slice])
                continue;
            middle[g->place] += j == g->by[1]->start[middle[g->place] + 1];
            add_row(p, g->by[0], g->sums + middle[g->place] * g->by[0]->count);
        }
    }
    for (cell_grid *g = p->grids; g < p->grids + 3; g++)
        if (g->sums && slice + 1 == g->by[2]->start[g->slice + 1])
            finish_slice(p, g);
}

/* A rank finishes the cells that end in its share, so it starts before that. */
static dgpml_status take_share(pass *p, const transport *team, const dgpml_material *material) {
    const size_t ranks = team->ranks > 1 ? (size_t)team->ranks : 1, rank = (size_t)team->rank;
    const size_t own = p->shape[2] * rank / ranks, end = p->shape[2] * (rank + 1) / ranks;
    size_t first[3] = {0}, count[3], *next = &first[p->axes[2]];
    *next = own;
    for (cell_grid *g = p->grids; g < p->grids + 3; g++) {
        const size_t behind = g->place == 2 ? BEHIND : 0;
        while (g->sums && g->slice + behind < g->by[2]->count &&
               g->by[2]->start[g->slice + behind + 1] <= own)
            g->slice++;
        if (g->sums && g->by[2]->start[g->slice] < *next)
            *next = g->by[2]->start[g->slice];
    }
    memcpy(count, p->earth->shape, sizeof count);
    for (size_t slices; *next < end; *next += slices) {
        slices = count[p->axes[2]] = end - *next < p->slab_slices ? end - *next : p->slab_slices;
        TRY(dgpml_earth_sample(p->earth, material, first, count, p->density, p->speed, p->shear));
        for (size_t k = 0, size = p->shape[0] * p->shape[1]; k < slices; k++)
            take_slice(p, *next + k, k * size);
    }
    return DGPML_OK;
}

/* Gives all ranks the same, for all samples. A contrast also concerns the cell before. */
static void merge(const pass *p, const transport *team, const cell_grid *g) {
    const division *d = g->by[g->place];
    axis_texture *found = g->found;
    const size_t samples = p->shape[g->place];
    dgpml_team_least(team, samples, found->slowest);
    for (size_t i = 0; i < samples; i += 64) {
        const size_t count = samples - i < 64 ? samples - i : 64;
        double own[64];
        memcpy(own, found->harshness + i, count * sizeof *own);
        dgpml_team_max(team, count, found->harshness + i);
        for (size_t k = 0; k < count; k++)
            found->harshest[i + k] =
                own[k] < found->harshness[i + k] ? INFINITY : found->harshest[i + k];
    }
    dgpml_team_least(team, samples, found->harshest);
    for (size_t c = 0; c < d->count; c++) {
        const size_t own = d->start[c], next = d->start[c + 1];
        const size_t harsher =
            next < samples && found->harshness[next] > found->harshness[own] ? next : own;
        const double slowest = found->slowest[own] * slowest_of(p->earth)->least;
        for (size_t i = own; i < next; i++) {
            found->slowest[i] = slowest;
            found->harshness[i] = found->harshness[harsher];
            found->harshest[i] = found->harshest[harsher];
        }
    }
}

dgpml_status dgpml_texture_create(const transport *team, const model *earth,
                                  const dgpml_material *material, double wavelength,
                                  const number_list *faces, texture *t) {
    pass p = {.earth = earth};
    dgpml_earth_order(earth, material, p.axes);
    if (earth->dim == 2) {
        p.axes[2] = p.axes[1];
        p.axes[1] = 2;
    }
    dgpml_status status = start(&p, wavelength, faces, t);
    if (status == DGPML_OK)
        status = take_share(&p, team, material);
    status = agree(team, status, THIS_CALL_WITH(wavelength));
    for (int place = 0; status == DGPML_OK && place < 3; place++)
        if (has_grid(&p, place))
            merge(&p, team, &p.grids[place]);
    for (int place = 0; place < 3; place++) {
        free(p.thin[place].start);
        free(p.wide[place].start);
        free(p.grids[place].sums);
        free(p.grids[place].ring);
    }
    free(p.parted);
    free(p.speed);
    free(p.row);
    return status;
}

void dgpml_texture_free(texture *t) {
    for (int axis = 0; axis < 3; axis++)
        free(t->along[axis].slowest);
}

void dgpml_texture_place(const model *earth, const texture *t, int axis, size_t index, double *x) {
    size_t sample = (size_t)t->along[axis].harshest[index];
    for (int other = 2; other >= 0; other--) {
        x[other] = (double)(sample % earth->shape[other]) * earth->spacing[other];
        sample /= earth->shape[other];
    }
}
