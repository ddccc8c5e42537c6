/* Notices energy that keeps rising with nothing to feed it. */
#include "solver/stepping/growth_check.h"

#include "base/sums/exact_sum.h"

#include <math.h>

/* A look costs about one step. */
enum { STEPS_BETWEEN_LOOKS = 100 };

/* A layer's own variables hold energy that is not counted, and give some back. So a healthy run can
 * exceed what is allowed, but not for long, and by much only when the field has all but died out.
 * The excesses and levels are ratios of amplitudes. */
static const double LASTING_EXCESS = 3, LASTING_LEVEL = 1e-3, LASTING_CROSSINGS = 2;
static const double STEEP_EXCESS = 1e3;
static const double NOISE_LEVEL[] = {[DGPML_DOUBLE] = 1e-9, [DGPML_SINGLE] = 1e-4};

dgpml_status dgpml_solver_set_growth_check(dgpml_solver *solver, int enabled) {
    OWN_FLOAT_MODE;
    TRY(dgpml_check_changeable(solver));
    TRY(agree(team_of(solver), DGPML_OK, THIS_CALL_WITH(!enabled)));
    solver->growth = (growth_watch){.off = !enabled};
    return DGPML_OK;
}

static const char *likely_cause(const dgpml_solver *solver) {
    if (solver->space.medium.damped_elements > 0 && solver->space.medium.layers.omega != 1)
        return "the PML's stabilization is not 1. Leave dgpml_pml_set_stabilization at its default";
    if (solver->scheme.integrator == DGPML_ADER)
        return "classical ADER, which grows weakly at any step. Use DGPML_AUTO";
    if (solver->stepped_by_host)
        return "the table's own step. Shorten its stable step, or if it feeds energy of its own, "
               "call dgpml_solver_set_growth_check";
    if (solver->space.medium.damped_elements > 0 &&
        solver->space.medium.physics->id == DGPML_ELASTIC)
        return "a guided wave whose energy runs against its phase, as in a plate or in soft ground "
               "on hard rock, which the PML amplifies. Give all layers a sponge of 0.1 or more "
               "(dgpml_pml_set_sponge), and if you lowered their shift, raise it "
               "(dgpml_pml_set_shift)";
    if (solver->space.medium.damped_elements > 0 &&
        solver->space.medium.physics->id != DGPML_ACOUSTIC)
        return "a guided wave whose energy runs against its phase, as in a partly filled "
               "waveguide, which the PML amplifies. Give all layers a sponge of 0.1, or more if "
               "they have that (dgpml_pml_set_sponge)";
    if (solver->space.medium.damped_elements > 0 && solver->space.fields.walls.sides)
        return "a wave that clings to a wall with little resistance, whose tail reaches the PML. "
               "Stretch the layers (dgpml_pml_set_stretch with 50), or give them a sponge of 0.1 "
               "(dgpml_pml_set_sponge)";
    if (solver->space.medium.damped_elements > 0)
        return "a wave trapped in a duct, between reflecting walls, whose tail reaches the PML. "
               "Stretch the layers (dgpml_pml_set_stretch with 50), start them further from where "
               "the medium varies, or let one wall absorb";
    return "an integrator that amplifies undamped waves, as orders 1, 2, 5, 6, ... do. Use "
           "DGPML_AUTO";
}

static bool is_growing(const dgpml_solver *solver, double amplitude) {
    const growth_watch *watch = &solver->growth;
    const double duration = solver->time - watch->lowest_at;
    const bool lasting = amplitude > LASTING_EXCESS * watch->allowed &&
                         amplitude > LASTING_LEVEL * watch->peak &&
                         duration > LASTING_CROSSINGS * solver->space.medium.crossing_time;
    const bool steep = amplitude > STEEP_EXCESS * watch->allowed &&
                       amplitude > NOISE_LEVEL[solver->space.layout.precision] * watch->peak;
    return watch->allowed > 0 && (lasting || steep);
}

void dgpml_growth_feed(dgpml_solver *solver, double dt, double norm, double influx) {
    /* A reflecting boundary's data also do work against the field that is there. That work is
     * bounded through the field's traces, which the spectrum's extent relates to its energy. */
    const double work = influx * sqrt(2 * eigenvalue_extent(&solver->space.medium.eigenvalues));
    solver->growth.fed += dt * (norm + work);
}

dgpml_status dgpml_growth_check(dgpml_solver *solver) {
    growth_watch *watch = &solver->growth;
    if (watch->off || ++watch->steps_since_look < STEPS_BETWEEN_LOOKS)
        return DGPML_OK;
    watch->steps_since_look = 0;

    exact_sum fed = {0};
    dgpml_sum_add(&fed, watch->fed);
    watch->allowed += dgpml_sum_total(&fed, team_of(solver));
    watch->fed = 0;
    double energy;
    TRY(dgpml_solver_energy(solver, &energy));
    const double amplitude = sqrt(energy);
    if (watch->started && is_growing(solver, amplitude)) {
        const double since = watch->lowest_at, excess = amplitude / watch->allowed;
        dgpml_growth_restart(watch);
        return FAIL(DGPML_ERR_UNSTABLE,
                    "from t = %g to %g the solution grew %.3g times more than its sources explain. "
                    "The likely cause is %s",
                    since, solver->time, excess, likely_cause(solver));
    }
    /* An energy that underflowed to zero says nothing about the field. */
    if (!watch->started || amplitude <= watch->allowed || watch->allowed == 0) {
        watch->allowed = amplitude;
        watch->lowest_at = solver->time;
    }
    watch->started = true;
    watch->peak = fmax(watch->peak, amplitude);
    return DGPML_OK;
}
