/* Smooths surfaces, and finds what they ask of the mesh. */
#include "survey/relief/smoothing.h"

#include "base/error.h"

#include <math.h>
#include <stdlib.h>

static const double NODES_A_LENGTH = 5, MOST_NODES = 4e6;

/* In spacings. Sampling moves a surface by up to a half, and by 0.29 in the mean square. */
static const double WIDEST_MISS = 0.75, MEAN_MISS = 0.31;

/* In columns: the shortest undulation that steps can be said to have. */
static const double SHORTEST_SAMPLED = 8;

typedef struct {
    double most, mean;
    size_t node;
} misfit;

static misfit misfit_of(const sheet *a, const sheet *b) {
    misfit m = {0};
    for (size_t i = 0; i < sheet_nodes(a); i++) {
        const double miss = fabs(a->depth[i] - b->depth[i]);
        m.node = miss > m.most ? i : m.node;
        m.most = fmax(m.most, miss);
        m.mean += miss * miss;
    }
    m.mean = sqrt(m.mean / (double)sheet_nodes(a));
    return m;
}

static dgpml_status smooth_copy(const sheet *from, double length, sheet *to) {
    TRY(dgpml_sheet_copy(from, to));
    TRY(dgpml_sheet_smooth(to, 0, length));
    return dgpml_sheet_smooth(to, 1, length);
}

static double widest_spacing(const sheet *s) {
    return s->shape[1] > 1 ? fmax(s->spacing[0], s->spacing[1]) : s->spacing[0];
}

/* The smoothest surface that sampling could have turned into these steps. If there is none, `fit`
 * has no depths. */
static dgpml_status fit_steps(const sheet *raw, double spacing, sheet *fit) {
    *fit = (sheet){0};
    double length = SHORTEST_SAMPLED * widest_spacing(raw), closest = INFINITY;
    for (int tries = 0; tries < 14; tries++) {
        sheet trial;
        const dgpml_status status = smooth_copy(raw, length, &trial);
        const misfit m = status == DGPML_OK ? misfit_of(raw, &trial) : (misfit){0};
        closest = fmin(closest, m.mean);
        if (status != DGPML_OK || m.most > WIDEST_MISS * spacing ||
            m.mean > fmax(MEAN_MISS * spacing, closest)) {
            free(trial.depth);
            return status;
        }
        free(fit->depth);
        *fit = trial;
        length *= 1.5;
    }
    return DGPML_OK;
}

dgpml_status dgpml_steps_are_smooth(const sheet *raw, double spacing, bool *smooth) {
    sheet fit;
    const dgpml_status status = fit_steps(raw, spacing, &fit);
    *smooth = fit.depth != NULL;
    for (size_t i = 0; *smooth && i < sheet_nodes(&fit); i++)
        *smooth = hypot(dgpml_sheet_slope(&fit, i, 0), dgpml_sheet_slope(&fit, i, 1)) <
                  0.7 * STEEPEST_SLOPE;
    free(fit.depth);
    return status;
}

sheet dgpml_smoothing_grid(const relief *r) {
    sheet grid = r->at[0].raw;
    const double room = MOST_NODES / (double)sheet_nodes(&grid);
    grid.depth = NULL;
    for (int axis = 0; axis < r->dim - 1; axis++) {
        const double wanted = ceil(grid.spacing[axis] * NODES_A_LENGTH / r->length - 1e-6);
        const size_t parts = (size_t)fmax(fmin(wanted, r->dim == 3 ? sqrt(room) : room), 1);
        grid.shape[axis] = (grid.shape[axis] - 1) * parts + 1;
        grid.spacing[axis] /= (double)parts;
    }
    return grid;
}

/* A found surface is first rid of its steps. */
static dgpml_status lay_on_grid(const relief *r, const boundary *b, sheet *rough) {
    const sheet grid = dgpml_smoothing_grid(r);
    sheet fit = {0};
    dgpml_status status = dgpml_sheet_copy(&grid, rough);
    if (status == DGPML_OK && !b->table.rows)
        status = fit_steps(&b->raw, r->spacing, &fit);
    if (status == DGPML_OK && !b->table.rows && !fit.depth)
        status = smooth_copy(&b->raw, SHORTEST_SAMPLED * widest_spacing(&b->raw), &fit);
    for (size_t i = 0; status == DGPML_OK && i < sheet_nodes(rough); i++) {
        double x[2];
        sheet_place(rough, i, x);
        rough->depth[i] = fit.depth ? dgpml_sheet_depth(&fit, x) : dgpml_table_depth(&b->table, x);
    }
    free(fit.depth);
    return status;
}

/* A found surface has moved from its steps, which only the columns have. */
static void note_move(const sheet *from, boundary *b) {
    double squares = 0, x[2];
    for (size_t i = 0; i < sheet_nodes(from); i++) {
        sheet_place(from, i, x);
        const double move = fabs(dgpml_sheet_depth(&b->jump, x) - from->depth[i]);
        if (move > b->moved)
            sheet_place(from, i, b->moved_at);
        b->moved = fmax(b->moved, move);
        squares += move * move;
    }
    b->mean_move = sqrt(squares / (double)sheet_nodes(from));
}

dgpml_status dgpml_boundary_smooth(const relief *r, boundary *b) {
    sheet rough;
    dgpml_status status = lay_on_grid(r, b, &rough);
    if (status == DGPML_OK)
        status = smooth_copy(&rough, r->length, &b->jump);
    if (status == DGPML_OK)
        note_move(b->table.rows ? &rough : &b->raw, b);
    free(rough.depth);
    return status;
}

/* The mean height of the undulations along an axis that are shorter than `length`. Taking the rough
 * part twice keeps the longer ones out of it. */
static dgpml_status roughness_of(const sheet *face, int axis, double length, double *height) {
    sheet rough, smooth = {0};
    dgpml_status status = dgpml_sheet_copy(face, &rough);
    for (int pass = 0; status == DGPML_OK && pass < 2; pass++) {
        free(smooth.depth);
        status = dgpml_sheet_copy(&rough, &smooth);
        if (status == DGPML_OK)
            status = dgpml_sheet_smooth(&smooth, axis, length);
        if (status == DGPML_OK)
            *height = misfit_of(&rough, &smooth).mean;
        for (size_t i = 0; status == DGPML_OK && i < sheet_nodes(face); i++)
            rough.depth[i] -= smooth.depth[i];
    }
    free(rough.depth);
    free(smooth.depth);
    return status;
}

/* An undulation adds its wavenumber to that of a wave, with a strength of the wavenumber times its
 * height. A mesh resolves 2.5 times the peak's, of which the strong part of the band takes 1.5. */
static dgpml_status crowding_by_roughness(const relief *r, const sheet *face, int axis,
                                          double wavelength, double accuracy, double *crowding) {
    double added = 1, height;
    while (added < 1.2 * wavelength / r->length) {
        TRY(roughness_of(face, axis, wavelength / added, &height));
        if (2 * M_PI * height / wavelength <= accuracy / 2)
            break;
        added *= 1.2;
    }
    *crowding = (1.5 + added) / 2.5;
    return DGPML_OK;
}

dgpml_status dgpml_relief_crowding(const relief *r, int axis, double wavelength, double accuracy,
                                   double *crowding) {
    const sheet *columns = &r->at[0].raw;
    for (size_t i = 0; i < columns->shape[axis]; i++)
        crowding[i] = 1;
    for (int k = 0; k < r->count; k++) {
        const sheet *face = &r->at[k].face;
        double by_roughness, x[2];
        TRY(crowding_by_roughness(r, face, axis, wavelength, accuracy, &by_roughness));
        for (size_t node = 0; node < sheet_nodes(face); node++) {
            sheet_place(face, node, x);
            const double slope = dgpml_sheet_slope(face, node, axis);
            double *own = &crowding[(size_t)(x[axis] / columns->spacing[axis] + 0.5)];
            *own = fmax(*own, by_roughness * sqrt(1 + slope * slope));
        }
    }
    return DGPML_OK;
}
