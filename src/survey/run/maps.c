/* The peak maps of a shot. The solver gathers them, so that its checkpoints hold them. */
#include "survey/run/maps.h"

#include "base/memory.h"
#include "solver/solver.h"
#include "survey/run/timeline.h"

#include <stdlib.h>

/* Seven frames miss a harmonic wave by this times the seventh power of the angle between two. */
static const double INTERPOLATION_ERROR = 0.00244;

/* The part of the accuracy that this may take. */
static const double SHARE = 0.25;

/* The far field is the wavelet's derivative in 3D, and its half derivative in 2D. */
static double longest_interval(const wavelet_band *band, int dim, double accuracy) {
    double moment = 0, total = 0;
    for (int i = 0; i < BANDS; i++) {
        const double ratio = band->frequency[i] / band->highest;
        const double amplitude = sqrt(band->power[i] * pow(ratio, dim - 1));
        moment += amplitude * pow(ratio, MAP_FRAMES);
        total += amplitude;
    }
    const double angle =
        pow(SHARE * accuracy * total / (INTERPOLATION_ERROR * moment), 1.0 / MAP_FRAMES);
    return fmin(angle, M_PI / 2) / (2 * M_PI * band->highest);
}

double dgpml_shot_maps_bytes(const shot_plan *shot) {
    double bytes = MAP_ARRAYS * sizeof(double);
    for (int axis = 0; axis < shot->mesh.dim; axis++)
        bytes *= (double)(shot->box.last[axis] - shot->box.first[axis] + 1);
    return bytes;
}

dgpml_status dgpml_shot_maps_start(const dgpml_plan *plan, const shot_plan *shot,
                                   dgpml_solver *solver) {
    const acquisition *s = &shot->layout;
    const double longest = fmin(longest_interval(&s->signal.band, s->dim, plan->opt->accuracy),
                                s->end_time / MAP_FRAMES);
    double step;
    TRY(dgpml_solver_stable_step(solver, &step));
    step = fmin(step, longest);
    const double steps_apart = floor(longest / step);
    const double intervals = ceil(s->end_time / (steps_apart * step));
    map_grid grid = {.interval = s->end_time / intervals, .intervals = (size_t)intervals};
    for (int axis = 0; axis < 3; axis++) {
        grid.shape[axis] = plan->earth.shape[axis];
        grid.spacing[axis] = plan->earth.spacing[axis];
        grid.first[axis] = shot->box.first[axis];
        grid.end[axis] = shot->box.last[axis] + 1;
    }
    const rank_block *block = &solver->space.block;
    TRY(dgpml_solver_agree(solver, dgpml_maps_create(block, &grid, &solver->maps)));
    solver->maps->step = grid.interval / steps_apart;
    return dgpml_timeline_limit(solver, &solver->maps->step);
}

dgpml_status dgpml_shot_maps_get(const dgpml_solver *solver, size_t count, double *maps) {
    const peak_maps *m = solver->maps;
    if (!m)
        return FAIL(DGPML_ERR_STATE, "`peak_maps`: the solver's plan did not ask for them");
    if (m->frames != m->grid.intervals + 1)
        return FAIL(DGPML_ERR_STATE,
                    "`peak_maps`: they need the equal steps of one advance to the `end_time`");
    const size_t size = map_row_size(m);
    TRY(dgpml_solver_agree(
        solver, dgpml_check_count("the array of maps", count, 2 * m->grid.shape[0] * size)));
    double *own = dgpml_allocate(2 * m->samples + size, sizeof *own);
    const dgpml_status status = dgpml_solver_agree(solver, own ? DGPML_OK : DGPML_ERR_MEMORY);
    if (status == DGPML_OK && own) {
        dgpml_maps_finish(m, own);
        for (size_t i = 0, rows = m->grid.shape[0]; i < 2 * rows; i++) {
            double *row = maps ? maps + i * size : own + 2 * m->samples;
            dgpml_maps_to_row(m, own + i / rows * m->samples, i % rows, row);
            team_merge(team_of(solver), size, row);
        }
    }
    free(own);
    return status;
}
