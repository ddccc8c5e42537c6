/* Samples the host's source terms and exterior field, on the caller's thread. */
#include "solver/solver.h"
#include "space/boundary.h"
#include "space/scale.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    int count;
    double at[MAX_SAMPLES];
} sample_times;

static dgpml_status check_answer(const char *what, int code, double value, double t,
                                 const double *x) {
    if (code != 0)
        return FAIL(DGPML_ERR_CALLBACK,
                    "the function of the %s returned %d at t = %g, (%g, %g, %g)", what, code, t,
                    x[0], x[1], x[2]);
    if (!isfinite(value))
        return FAIL(DGPML_ERR_ARGUMENT, "the %s is %g at t = %g, (%g, %g, %g); it must be finite",
                    what, value, t, x[0], x[1], x[2]);
    return DGPML_OK;
}

static dgpml_status sample_term(host_forcing *host, const space *s, int field,
                                const sample_times *times) {
    double *value = host->sampled.volume[field], square = 0;
    for (size_t element = 0; element < s->elements; element++) {
        const element_box box = dgpml_mesh_element(s->mesh, element);
        const element_slot slot = slot_of(s, element);
        for (size_t node = 0; node < s->nodes; node++) {
            double x[3], largest = 0;
            dgpml_element_node(&box, &s->line, node, x);
            for (int i = 0; i < times->count; i++, value++) {
                *value = 0;
                const int code =
                    AS_HOST(host->term[field].fn(times->at[i], x, value, host->term[field].user));
                TRY(check_answer("source term", code, *value, times->at[i], x));
                largest = fmax(largest, fabs(*value));
            }
            host->largest_term[field] = fmax(host->largest_term[field], largest);
            square += dgpml_node_weight(&box, &s->line, node) *
                      stored_material(s, slot, field, node) * largest * largest;
        }
    }
    host->norm += sqrt(0.5 * material_unit(s, field) * square);
    return DGPML_OK;
}

static dgpml_status sample_exterior(host_forcing *host, const space *s, int side,
                                    const sample_times *times) {
    double *trace = host->sampled.boundary[side];
    for (size_t k = 0; k < dgpml_side_elements(s, side) * s->points; k++) {
        const size_t element = dgpml_side_element(s, side, k / s->points), point = k % s->points;
        double x[3], largest = 0;
        dgpml_face_position(s, element, side, point, x);
        for (int i = 0; i < times->count; i++, trace++) {
            double p = 0, u[3] = {0};
            const int code =
                AS_HOST(host->exterior[side].fn(times->at[i], x, &p, u, host->exterior[side].user));
            TRY(check_answer("exterior field", code, isfinite(p) ? u[side / 2] : p, times->at[i],
                             x));
            *trace = dgpml_exterior_trace(s, element, side, point, p, u[side / 2]);
            largest = fmax(largest, fabs(*trace));
        }
        host->largest_trace = fmax(host->largest_trace, largest);
        host->influx = hypot(host->influx, largest * dgpml_exterior_gain(s, element, side, point));
    }
    return DGPML_OK;
}

dgpml_status dgpml_host_forcing_sample(host_forcing *host, const space *s, double t, double dt,
                                       int samples, const double *fraction) {
    sample_times times = {.count = samples};
    for (int i = 0; i < samples; i++)
        times.at[i] = t + fraction[i] * dt;
    host->sampled.samples = samples;
    host->norm = host->influx = host->largest_trace = 0;
    memset(host->largest_term, 0, sizeof host->largest_term);
    for (int field = 0; field < PHYSICAL_FIELDS; field++)
        if (host->term[field].fn)
            TRY(sample_term(host, s, field, &times));
    for (int side = 0; side < MAX_SIDES; side++)
        if (host->exterior[side].fn)
            TRY(sample_exterior(host, s, side, &times));
    return DGPML_OK;
}

double dgpml_host_forcing_magnitude(const host_forcing *host, const space *s, double dt) {
    bool any = dgpml_has_source_terms(&host->sampled);
    for (int side = 0; side < MAX_SIDES; side++)
        any |= host->exterior[side].fn != NULL;
    double largest = host->largest_trace;
    for (int field = 0; field <= s->dim; field++)
        largest = fmax(largest, magnitude_of_impulse(s, field, dt * host->largest_term[field]));
    if (any)
        dgpml_team_max(&s->team, 1, &largest);
    return largest;
}

void dgpml_host_forcing_clear(host_forcing *host) {
    for (int field = 0; field < PHYSICAL_FIELDS; field++)
        free(host->sampled.volume[field]);
    for (int side = 0; side < MAX_SIDES; side++)
        free(host->sampled.boundary[side]);
    *host = (host_forcing){0};
}

dgpml_status dgpml_solver_set_source_term(dgpml_solver *solver, dgpml_field field,
                                          dgpml_source_fn fn, void *user) {
    OWN_FLOAT_MODE;
    TRY(dgpml_check_changeable(solver));
    double *values = NULL;
    dgpml_status status = dgpml_check_field(solver, field);
    if (status == DGPML_OK && fn) {
        values = dgpml_allocate(solver->space.elements * solver->space.nodes,
                                MAX_SAMPLES * sizeof *values);
        status = values ? DGPML_OK : DGPML_ERR_MEMORY;
    }
    status = agree(team_of(solver), status, THIS_CALL_WITH(field, !fn));
    if (status != DGPML_OK) {
        free(values);
        return status;
    }
    host_forcing *host = &solver->host;
    free(host->sampled.volume[field]);
    host->sampled.volume[field] = values;
    host->term[field].fn = fn;
    host->term[field].user = user;
    return DGPML_OK;
}

dgpml_status dgpml_solver_set_exterior(dgpml_solver *solver, unsigned sides, dgpml_exterior_fn fn,
                                       void *user) {
    OWN_FLOAT_MODE;
    TRY(dgpml_check_changeable(solver));
    double *values[MAX_SIDES] = {0};
    dgpml_status status = dgpml_check_sides(sides);
    if (status == DGPML_OK && fn)
        status = dgpml_allocate_sides(&solver->space, sides, MAX_SAMPLES, values);
    status = agree(team_of(solver), status, THIS_CALL_WITH(sides, !fn));
    host_forcing *host = &solver->host;
    for (int side = 0; side < MAX_SIDES; side++) {
        if (status != DGPML_OK || !has_side(sides, side)) {
            free(values[side]);
            continue;
        }
        free(host->sampled.boundary[side]);
        host->sampled.boundary[side] = values[side];
        host->exterior[side].fn = fn;
        host->exterior[side].user = user;
    }
    return status;
}
