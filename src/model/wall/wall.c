/* Creates and describes a wall. */
#include "model/wall/wall.h"

#include "base/check.h"
#include "base/float_scope.h"
#include "base/memory.h"
#include "model/wall/fit.h"

#include <stdlib.h>

static const double TWO_PI = 6.283185307179586, USUAL_TOLERANCE = 0.01;
static const double LEAST_FREQUENCY = 1e-60, MOST_FREQUENCY = 1e60, WIDEST_BAND = 1e6;
static const double LEAST_IMPEDANCE = 1e-9, MOST_IMPEDANCE = 1e12, MOST_RANDOM_ABSORPTION = 0.951;

static dgpml_status check_frequencies(size_t count, const double *frequencies) {
    if (count == 0 || count > 1000000)
        return FAIL(count ? DGPML_ERR_LIMIT : DGPML_ERR_ARGUMENT,
                    "count is %zu; it must be from 1 to 1000000", count);
    REQUIRE(frequencies);
    for (size_t i = 0; i < count; i++) {
        if (!is_within(frequencies[i], LEAST_FREQUENCY, MOST_FREQUENCY))
            return FAIL(DGPML_ERR_ARGUMENT, "frequencies[%zu] is %g; it must be from %g to %g", i,
                        frequencies[i], LEAST_FREQUENCY, MOST_FREQUENCY);
        if (i > 0 && frequencies[i] <= frequencies[i - 1])
            return FAIL(DGPML_ERR_ARGUMENT, "frequencies[%zu] is %g after %g; they must rise", i,
                        frequencies[i], frequencies[i - 1]);
    }
    if (frequencies[count - 1] > WIDEST_BAND * frequencies[0])
        return FAIL(DGPML_ERR_ARGUMENT, "frequencies run from %g to %g, more than six decades",
                    frequencies[0], frequencies[count - 1]);
    return DGPML_OK;
}

static dgpml_status check_impedance(size_t i, double resistance, double reactance) {
    if (!is_within(resistance, 0, MOST_IMPEDANCE))
        return FAIL(DGPML_ERR_ARGUMENT, "resistance[%zu] is %g; it must be from 0 to %g", i,
                    resistance, MOST_IMPEDANCE);
    if (!is_within(reactance, -MOST_IMPEDANCE, MOST_IMPEDANCE))
        return FAIL(DGPML_ERR_ARGUMENT, "reactance[%zu] is %g; it must be within %g of 0", i,
                    reactance, MOST_IMPEDANCE);
    if (fmax(resistance, fabs(reactance)) < LEAST_IMPEDANCE)
        return FAIL(DGPML_ERR_ARGUMENT,
                    "impedance %zu is below %g; a free surface is a reflection coefficient of -1",
                    i, LEAST_IMPEDANCE);
    return DGPML_OK;
}

static dgpml_status check_absorption(size_t i, double absorption, table_kind kind) {
    if (!is_within(absorption, 0, 1))
        return FAIL(DGPML_ERR_ARGUMENT, "absorption[%zu] is %g; it must be from 0 to 1", i,
                    absorption);
    if (kind == RANDOM_ABSORPTION && absorption > MOST_RANDOM_ABSORPTION)
        return FAIL(DGPML_ERR_ARGUMENT,
                    "absorption[%zu] is %g; at random incidence a wall that reacts locally absorbs "
                    "at most %g",
                    i, absorption, MOST_RANDOM_ABSORPTION);
    return DGPML_OK;
}

static dgpml_status create(const wall_table *table, double tolerance, dgpml_wall **out) {
    if (!is_within(tolerance, 0, 0))
        TRY(dgpml_check_range("tolerance", tolerance, 1e-6, 1));
    tolerance = tolerance > 0 ? tolerance : USUAL_TOLERANCE;
    dgpml_wall wall;
    size_t worst;
    TRY(dgpml_wall_fit(table, tolerance, &wall.admittance));
    wall.error = dgpml_wall_error(table, &wall.admittance, &worst);
    if (wall.error > tolerance)
        return FAIL(DGPML_ERR_ARGUMENT,
                    "the best passive wall that was found misses the table by %.3g at the "
                    "frequency %g, more than the tolerance of %g. Raise that, or %s",
                    wall.error, table->frequencies[worst], tolerance,
                    table->kind == IMPEDANCES
                        ? "check the sign of the reactance, which is negative for a spring"
                        : "smooth the table");
    const double highest = TWO_PI * table->frequencies[table->count - 1];
    for (int k = 0; k < wall.admittance.branches; k++) {
        wall_branch *b = &wall.admittance.branch[k];
        *b = (wall_branch){highest * b->gain, highest * b->damping, highest * b->resonance};
    }
    if (!(*out = dgpml_allocate(1, sizeof wall)))
        return DGPML_ERR_MEMORY;
    **out = wall;
    return DGPML_OK;
}

dgpml_status dgpml_wall_create_impedance(size_t count, const double *frequencies,
                                         const double *resistance, const double *reactance,
                                         double tolerance, dgpml_wall **out) {
    OWN_FLOAT_MODE;
    REQUIRE(out);
    *out = NULL;
    TRY(check_frequencies(count, frequencies));
    REQUIRE(resistance);
    for (size_t i = 0; i < count; i++)
        TRY(check_impedance(i, resistance[i], reactance ? reactance[i] : 0));
    return create(&(wall_table){IMPEDANCES, count, frequencies, resistance, reactance}, tolerance,
                  out);
}

dgpml_status dgpml_wall_create_absorption(size_t count, const double *frequencies,
                                          const double *absorption, dgpml_incidence incidence,
                                          double tolerance, dgpml_wall **out) {
    OWN_FLOAT_MODE;
    REQUIRE(out);
    *out = NULL;
    TRY(check_frequencies(count, frequencies));
    REQUIRE(absorption);
    if ((unsigned)incidence > DGPML_RANDOM_INCIDENCE)
        return FAIL(DGPML_ERR_ARGUMENT, "incidence is %d; it must be a dgpml_incidence value",
                    (int)incidence);
    const table_kind kind =
        incidence == DGPML_NORMAL_INCIDENCE ? NORMAL_ABSORPTION : RANDOM_ABSORPTION;
    for (size_t i = 0; i < count; i++)
        TRY(check_absorption(i, absorption[i], kind));
    return create(&(wall_table){kind, count, frequencies, absorption, NULL}, tolerance, out);
}

void dgpml_wall_destroy(dgpml_wall *wall) {
    free(wall);
}

dgpml_status dgpml_wall_get_info(const dgpml_wall *wall, dgpml_wall_info *info) {
    REQUIRE(wall);
    REQUIRE(info);
    const dgpml_wall_info ours = {.states = (size_t)states_of(&wall->admittance),
                                  .error = wall->error};
    return dgpml_write_struct("dgpml_wall_info", &ours, sizeof ours, sizeof ours, info);
}

dgpml_status dgpml_wall_reflection(const dgpml_wall *wall, double frequency, double angle,
                                   double *real_part, double *imaginary_part) {
    OWN_FLOAT_MODE;
    REQUIRE(wall);
    REQUIRE(real_part);
    REQUIRE(imaginary_part);
    TRY(dgpml_check_range("frequency", frequency, LEAST_FREQUENCY, MOST_FREQUENCY));
    TRY(dgpml_check_range("angle", angle, 0, TWO_PI / 4));
    const phasor y = admittance_at(&wall->admittance, TWO_PI * frequency);
    const phasor r =
        phasor_over((phasor){cos(angle) - y.re, -y.im}, (phasor){cos(angle) + y.re, y.im});
    *real_part = r.re;
    *imaginary_part = r.im;
    return DGPML_OK;
}
