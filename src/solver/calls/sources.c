/* Adds and removes a solver's point sources. */
#include "model/wavelet.h"
#include "solver/solver.h"

/* Makes room for a source of up to three fields at `x`. */
static dgpml_status prepare(dgpml_solver *solver, const double *x, const dgpml_wavelet *wavelet) {
    REQUIRE(x);
    REQUIRE(wavelet);
    TRY(dgpml_check_inside(&solver->space.block, 1, x));
    source_list *sources = &solver->sources;
    const size_t count = sources->points.points + 3;
    point_source *source = dgpml_grow(sources->source, &sources->capacity, count, sizeof *source);
    if (!source)
        return DGPML_ERR_MEMORY;
    sources->source = source;
    double *values =
        dgpml_grow(sources->values, &sources->value_capacity, count, MAX_STAGES * sizeof *values);
    if (!values)
        return DGPML_ERR_MEMORY;
    sources->values = values;
    return dgpml_tap_set_reserve(&solver->space.layout, &sources->points, (size_t)3 * MAX_TAPS);
}

static void append(dgpml_solver *solver, int field, const double *x, const dgpml_wavelet *wavelet,
                   double amplitude) {
    source_list *sources = &solver->sources;
    point_source *source = &sources->source[sources->points.points];
    const size_t first_tap = sources->points.tap_count;
    dgpml_tap_set_add(&solver->space.layout, &sources->points, field, 1, x);
    *source = (point_source){
        .wavelet = dgpml_wavelet_share(wavelet), .field = field, .amplitude = amplitude};
    for (size_t k = first_tap; k < sources->points.tap_count; k++)
        source->norm += dgpml_tap_norm(&solver->space.fields, &sources->points.taps[k]);
}

/* Collective. `status` tells whether the `count` amplitudes are sound. */
static dgpml_status accept(dgpml_solver *solver, dgpml_status status, const double *x,
                           const dgpml_wavelet *wavelet, size_t count, const double *amplitudes) {
    const transport *team = team_of(solver);
    if (status == DGPML_OK)
        status = prepare(solver, x, wavelet);
    if (status != DGPML_OK)
        return agree(team, status, THIS_CALL);
    const signature place = with_array(team, THIS_CALL, (size_t)solver->space.block.dim, x);
    return agree(team, status, with_array(team, place, count, amplitudes));
}

dgpml_status dgpml_solver_add_source(dgpml_solver *solver, const double *x,
                                     const dgpml_wavelet *wavelet, double amplitude) {
    OWN_FLOAT_MODE;
    TRY(dgpml_check_changeable(solver));
    TRY(accept(solver, dgpml_check_finite("amplitude", amplitude), x, wavelet, 1, &amplitude));
    append(solver, DGPML_PRESSURE, x, wavelet, amplitude);
    return DGPML_OK;
}

static dgpml_status check_force(int dim, const double *force) {
    REQUIRE(force);
    for (int axis = 0; axis < dim; axis++)
        TRY(dgpml_check_finite("a component of force", force[axis]));
    return DGPML_OK;
}

dgpml_status dgpml_solver_add_force(dgpml_solver *solver, const double *x,
                                    const dgpml_wavelet *wavelet, const double *force) {
    OWN_FLOAT_MODE;
    TRY(dgpml_check_changeable(solver));
    const int dim = solver->space.block.dim;
    TRY(accept(solver, check_force(dim, force), x, wavelet, (size_t)dim, force));
    for (int axis = 0; axis < solver->space.block.dim; axis++)
        if (force[axis] != 0)
            append(solver, DGPML_VELOCITY_X + axis, x, wavelet, force[axis]);
    return DGPML_OK;
}

dgpml_status dgpml_solver_clear_sources(dgpml_solver *solver) {
    TRY(dgpml_check_changeable(solver));
    TRY(agree(team_of(solver), DGPML_OK, THIS_CALL));
    dgpml_sources_clear(&solver->sources);
    dgpml_host_forcing_clear(&solver->host);
    return DGPML_OK;
}
