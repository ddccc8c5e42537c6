/* Adds and removes a solver's point sources. */
#include "model/wavelet.h"
#include "solver/solver.h"
#include "space/fields/impulses.h"

#include <dgpml/elastic.h>
#include <math.h>

/* Makes room for a source of any of the fields at `x`. */
static dgpml_status prepare(dgpml_solver *solver, const double *x, const dgpml_wavelet *wavelet) {
    REQUIRE(x);
    REQUIRE(wavelet);
    TRY(dgpml_check_inside(&solver->space.block, 1, x));
    source_list *sources = &solver->sources;
    const size_t count = sources->points.points + PUBLIC_FIELDS;
    point_source *source = dgpml_grow(sources->source, &sources->capacity, count, sizeof *source);
    if (!source)
        return DGPML_ERR_MEMORY;
    sources->source = source;
    double *values =
        dgpml_grow(sources->values, &sources->value_capacity, count, MAX_STAGES * sizeof *values);
    if (!values)
        return DGPML_ERR_MEMORY;
    sources->values = values;
    return dgpml_tap_set_reserve(&solver->space.layout, &sources->points,
                                 (size_t)PUBLIC_FIELDS * MAX_TAPS);
}

static void append(dgpml_solver *solver, point_role role, const double *x,
                   const dgpml_wavelet *wavelet, double amplitude) {
    source_list *sources = &solver->sources;
    point_source *source = &sources->source[sources->points.points];
    const size_t first_tap = sources->points.tap_count;
    dgpml_tap_set_add(&solver->space.layout, &sources->points, role, 1, x);
    *source = (point_source){.wavelet = dgpml_wavelet_share(wavelet),
                             .of = class_of_public(solver->space.layout.equation, role.field),
                             .direct = role.direct,
                             .amplitude = amplitude};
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
    dgpml_status status = dgpml_check_field(solver, DGPML_PRESSURE);
    if (status == DGPML_OK)
        status = dgpml_check_finite("amplitude", amplitude);
    TRY(accept(solver, status, x, wavelet, 1, &amplitude));
    append(solver, (point_role){DGPML_PRESSURE, false}, x, wavelet, amplitude);
    return DGPML_OK;
}

/* The amplitudes of some fields, under the name that the host gave them. */
typedef struct {
    const char *name;
    size_t count;
    const double *values;
    dgpml_field field[PUBLIC_FIELDS];
} components;

static components consecutive(const char *name, dgpml_field first, size_t count,
                              const double *values) {
    components c = {.name = name, .count = count, .values = values};
    for (unsigned i = 0; i < PUBLIC_FIELDS; i++)
        c.field[i] = (dgpml_field)((unsigned)first + i);
    return c;
}

static dgpml_status check_components(const components *c) {
    if (!c->values)
        return FAIL(DGPML_ERR_ARGUMENT, "%s is NULL", c->name);
    for (size_t i = 0; i < c->count; i++) {
        if (!isfinite(c->values[i]))
            return FAIL(DGPML_ERR_ARGUMENT, "a component of %s is %g; it must be finite", c->name,
                        c->values[i]);
    }
    return DGPML_OK;
}

static dgpml_status add_components(dgpml_solver *solver, const double *x,
                                   const dgpml_wavelet *wavelet, const components *c) {
    dgpml_status status = dgpml_check_range("count", (double)c->count, 1, PUBLIC_FIELDS);
    for (size_t i = 0; status == DGPML_OK && i < c->count; i++)
        status = dgpml_check_field(solver, c->field[i]);
    if (status == DGPML_OK)
        status = check_components(c);
    TRY(agree(team_of(solver), status, THIS_CALL_WITH(c->field[0])));
    TRY(accept(solver, DGPML_OK, x, wavelet, c->count, c->values));
    for (size_t i = 0; i < c->count; i++)
        if (c->values[i] != 0)
            append(solver, (point_role){c->field[i], false}, x, wavelet, c->values[i]);
    return DGPML_OK;
}

dgpml_status dgpml_solver_add_force(dgpml_solver *solver, const double *x,
                                    const dgpml_wavelet *wavelet, const double *force) {
    OWN_FLOAT_MODE;
    TRY(dgpml_check_changeable(solver));
    const components c =
        consecutive("force", DGPML_VELOCITY_X, (size_t)solver->space.block.dim, force);
    return add_components(solver, x, wavelet, &c);
}

dgpml_status dgpml_solver_add_field_source(dgpml_solver *solver, const double *x,
                                           const dgpml_wavelet *wavelet, dgpml_field field,
                                           size_t count, const double *amplitudes) {
    OWN_FLOAT_MODE;
    TRY(dgpml_check_changeable(solver));
    const components c = consecutive("amplitudes", field, count, amplitudes);
    return add_components(solver, x, wavelet, &c);
}

static dgpml_status check_moment(const dgpml_solver *solver, const double *x, const components *c) {
    const rank_block *block = &solver->space.block;
    TRY(dgpml_check_field(solver, DGPML_PRESSURE));
    TRY(check_components(c));
    REQUIRE(x);
    TRY(dgpml_check_inside(block, 1, x));
    bool isotropic = true;
    for (size_t i = 1; i < c->count; i++)
        isotropic &= c->values[i] == (i < (size_t)block->dim ? c->values[0] : 0);
    if (!isotropic && dgpml_touches_fluid(&solver->space.layout, x))
        return FAIL(DGPML_ERR_ARGUMENT,
                    "the moment tensor lies in or on a fluid, which takes only an explosion: equal "
                    "normal components and no others");
    return DGPML_OK;
}

dgpml_status dgpml_solver_add_moment(dgpml_solver *solver, const double *x,
                                     const dgpml_wavelet *wavelet, const double *moment) {
    OWN_FLOAT_MODE;
    TRY(dgpml_check_changeable(solver));
    const components c =
        solver->space.block.dim == 3
            ? consecutive("moment", DGPML_STRESS_XX, 6, moment)
            : (components){
                  "moment", 3, moment, {DGPML_STRESS_XX, DGPML_STRESS_YY, DGPML_STRESS_XY}};
    TRY(accept(solver, check_moment(solver, x, &c), x, wavelet, c.count, moment));
    for (size_t i = 0; i < c.count; i++)
        if (moment[i] != 0)
            append(solver, (point_role){c.field[i], true}, x, wavelet, -moment[i]);
    return DGPML_OK;
}

dgpml_status dgpml_solver_clear_sources(dgpml_solver *solver) {
    TRY(dgpml_check_changeable(solver));
    TRY(agree(team_of(solver), DGPML_OK, THIS_CALL));
    dgpml_sources_clear(&solver->sources);
    dgpml_host_forcing_clear(&solver->host);
    return DGPML_OK;
}
