/* How many shots of a plan for gradients run side by side, and with what memory. */
#include "survey/gradient/budget.h"

#include "base/memory.h"
#include "base/reals.h"
#include "base/system/system.h"
#include "base/team.h"
#include "survey/gradient/smoothing.h"
#include "time/horner.h"

#include <stdlib.h>

/* A shot runs beside others only if each run gets so many times its solver's memory. */
static const double AMPLE = 8;

static dgpml_status count_neighbours(const transport *team, double *count) {
    *count = 1;
    if (team->ranks <= 1)
        return DGPML_OK;
    uint64_t *on = dgpml_allocate((size_t)team->ranks, sizeof *on);
    const dgpml_status status = agree(team, on ? DGPML_OK : DGPML_ERR_MEMORY, THIS_CALL);
    if (status == DGPML_OK) {
        on[team->machine] = 1;
        team_reduce(team, REDUCE_SUM, (size_t)team->ranks, on);
        *count = (double)on[team->machine];
    }
    free(on);
    return status;
}

/* Half of the memory is left to others. */
static double default_memory(double ranks_on_machine) {
    const double shared = fmin(dgpml_system_machine_memory(), dgpml_system_group_memory().bytes);
    const double known = fmin(shared / ranks_on_machine, dgpml_system_process_memory());
    return fmin(isfinite(known) ? known : 4e9, (double)(SIZE_MAX / 4)) / 2;
}

/* The bytes of one array of the material's samples, which an aperture makes smaller. */
static double array_bytes(const dgpml_plan *plan) {
    const size_t *shape = plan->earth.shape;
    return sizeof(double) * (double)shape[0] * (double)shape[1] * (double)shape[2] *
           fmin(plan->most_nodes / mesh_plan_nodes(&plan->mesh), 1);
}

/* A shot's gradient does not count, as it takes the place of the forward field. */
static double material_bytes(const dgpml_plan *plan) {
    const model *earth = &plan->earth;
    const int arrays = 1 + (earth->density.least < earth->density.most) + has_solids(earth) +
                       2 * has_loss(&earth->loss) + (earth->relief != NULL);
    return array_bytes(plan) * arrays * (1 + plan->opt->exact_gradient);
}

/* The gather, its derivative, and the adjoint sources at every substep. */
static double trace_bytes(const dgpml_plan *plan) {
    const double substeps = LEAPFROG_SUBSTEPS * ceil(plan->layout.end_time / plan->held->step);
    return plan->trace_bytes * (1.5 + substeps / (double)gather_samples(&plan->layout) / 2);
}

double dgpml_history_bytes(const dgpml_plan *plan) {
    const int dim = plan->earth.dim;
    const int fields = dim + (has_solids(&plan->earth) ? dim * (dim + 1) / 2 : 1);
    const double substep = plan->held->step / LEAPFROG_SUBSTEPS;
    const double apart = dgpml_smoothing_interval(&plan->layout.signal.band, plan->opt->accuracy);
    const double stride = plan->opt->exact_gradient ? 1 : fmax(floor(apart / substep), 1);
    return ceil(plan->layout.end_time / (stride * substep)) * plan->most_nodes * fields *
           (double)real_size(plan->mesh.solver.precision);
}

dgpml_status dgpml_budget_choose(const transport *team, const dgpml_plan *plan, size_t shots,
                                 budget *b) {
    const int ranks = team->ranks > 1 ? team->ranks : 1;
    const bool to_ranks = ranks > 1 && plan->deal.to_ranks && shots > 1;
    const double solver = plan->solver_bytes / (to_ranks ? 1 : ranks);
    const double once = plan->opt->aperture.count ? 0 : material_bytes(plan);
    const double each = solver + trace_bytes(plan) + material_bytes(plan) - once;
    double neighbours;
    TRY(count_neighbours(team, &neighbours));
    const size_t own = to_ranks ? (shots - 1) / (size_t)ranks + 1 : ranks > 1 ? 1 : shots;
    dealing deal = dgpml_dealing_choose(plan->opt, own, 1, plan->most_nodes, each);
    if (team->forbids_threads)
        deal = (dealing){false, 1, 1};
    double least[] = {plan->opt->memory > 0 ? plan->opt->memory : default_memory(neighbours),
                      deal.at_once};
    dgpml_team_least(team, 2, least);
    const double free_bytes = least[0] - once;
    const int at_once = (int)fmax(fmin(least[1], floor(free_bytes / (each + AMPLE * solver))), 1);
    *b = (budget){{to_ranks, at_once, deal.at_once * deal.threads / at_once},
                  least[0] / at_once,
                  each + once / at_once};
    return DGPML_OK;
}
