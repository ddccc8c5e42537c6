/* Samples the host's source terms and exterior field, on the caller's thread. */
#include "solver/parts/host_forcing.h"

#include "base/float_scope.h"
#include "space/fields/walls.h"
#include "space/layout/bends.h"
#include "time/horner.h"

#include <math.h>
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

static dgpml_status sample_term(host_forcing *host, const field_store *fields, int field,
                                const sample_times *times) {
    const batch_layout *layout = fields->layout;
    const rank_block *block = layout->block;
    double *value = host->sampled.volume[field], square = 0;
    for (size_t element = 0; element < block->elements; element++) {
        element_shape shape;
        dgpml_block_shape(block, element, &shape);
        const element_slot slot = slot_of(layout, element);
        for (size_t node = 0; node < block->nodes; node++) {
            double x[3], largest = 0;
            dgpml_shape_node(&shape, node, -1, x);
            for (int i = 0; i < times->count; i++, value++) {
                *value = 0;
                const int code =
                    AS_HOST(host->term[field].fn(times->at[i], x, value, host->term[field].user));
                TRY(check_answer("source term", code, *value, times->at[i], x));
                largest = fmax(largest, fabs(*value));
            }
            host->largest_term[field] = fmax(host->largest_term[field], largest);
            square +=
                dgpml_node_weight(&shape.box, &block->line, node) *
                thickness_at(layout, slot, node) *
                stored_coefficient(layout, slot, equation_of(slot)->recipe[field].field[0], node) *
                largest * largest;
        }
    }
    host->norm += sqrt(
        0.5 * material_unit(&fields->unit, class_of_public(layout->equation, (dgpml_field)field)) *
        square);
    return DGPML_OK;
}

static dgpml_status sample_exterior(host_forcing *host, const field_store *fields, int side,
                                    const sample_times *times) {
    const rank_block *block = fields->layout->block;
    double *trace = host->sampled.boundary[side];
    for (size_t k = 0; k < dgpml_side_elements(block, side) * block->points; k++) {
        const size_t element = dgpml_side_element(block, side, k / block->points),
                     point = k % block->points;
        double x[3], largest = 0;
        dgpml_face_position(block, element, side, point, x);
        for (int i = 0; i < times->count; i++, trace++) {
            double p = 0, u[3] = {0};
            const int code =
                AS_HOST(host->exterior[side].fn(times->at[i], x, &p, u, host->exterior[side].user));
            TRY(check_answer("exterior field", code, p, times->at[i], x));
            *trace = dgpml_exterior_trace(fields, element, side, point, p, u);
            TRY(check_answer("exterior field", 0, *trace, times->at[i], x));
            largest = fmax(largest, fabs(*trace));
        }
        host->largest_trace = fmax(host->largest_trace, largest);
        host->influx =
            hypot(host->influx, largest * dgpml_exterior_gain(fields, element, side, point));
    }
    return DGPML_OK;
}

dgpml_status dgpml_host_forcing_sample(host_forcing *host, const field_store *fields, double t,
                                       double dt, int samples, const double *fraction) {
    sample_times times = {.count = samples};
    for (int i = 0; i < samples; i++)
        times.at[i] = t + fraction[i] * dt;
    host->sampled.samples = samples;
    host->norm = host->influx = host->largest_trace = 0;
    memset(host->largest_term, 0, sizeof host->largest_term);
    for (int field = 0; field < PUBLIC_FIELDS; field++)
        if (host->term[field].fn)
            TRY(sample_term(host, fields, field, &times));
    for (int side = 0; side < MAX_SIDES; side++)
        if (host->exterior[side].fn)
            TRY(sample_exterior(host, fields, side, &times));
    return DGPML_OK;
}

double dgpml_host_forcing_magnitude(const host_forcing *host, const field_store *fields,
                                    double dt) {
    const rank_block *block = fields->layout->block;
    bool any = host->sampled.driven;
    for (int side = 0; side < MAX_SIDES; side++)
        any |= host->exterior[side].fn != NULL;
    double largest = host->largest_trace;
    for (dgpml_field field = 0; host->sampled.driven >> field; field++)
        largest = fmax(largest, magnitude_of_impulse(
                                    &fields->unit, class_of_public(fields->layout->equation, field),
                                    dt * host->largest_term[field]));
    if (any)
        dgpml_team_max(&block->team, 1, &largest);
    return largest;
}

void dgpml_host_forcing_clear(host_forcing *host) {
    for (int field = 0; field < PUBLIC_FIELDS; field++)
        free(host->sampled.volume[field]);
    for (int side = 0; side < MAX_SIDES; side++)
        free(host->sampled.boundary[side]);
    *host = (host_forcing){0};
}
