/* Fitted walls against the tables that they came from. */
#include "linings.h"

#define PI acos(-1)

/* Between the table's frequencies too. */
static double worst_reflection(const dgpml_wall *wall, impedance_fn *fn, const double *parameters,
                               double lowest, double highest) {
    double worst = 0;
    for (int i = 0; i <= 200; i++) {
        const double omega = lowest * pow(highest / lowest, i / 200.0);
        for (int k = 0; k < 8; k++) {
            const double angle = 0.2 * k;
            const double complex z = fn(omega, parameters) * cos(angle);
            worst = larger(worst,
                           cabs(reflection_of(wall, omega / (2 * PI), angle) - (z - 1) / (z + 1)));
        }
    }
    return worst;
}

TEST(masses_springs_and_resistances_are_found_exactly_with_their_own_states) {
    const double parts[][3] = {{3, 0, 0},    {2, 0.5, 0}, {2, 0, 9},
                               {0.4, 1, 16}, {0, 1, 16},  {0.01, 1, 105}};
    const size_t states[] = {0, 1, 1, 2, 2, 2};
    for (size_t i = 0; i < COUNT(parts); i++) {
        dgpml_wall *wall = fitted_wall(panel, parts[i], 1, 10, 1e-5);
        assert_int_equal(wall_info_of(wall).states, states[i]);
        assert_below(worst_reflection(wall, panel, parts[i], 1, 10), 1e-5);
        dgpml_wall_destroy(wall);
    }
}

TEST(porous_layers_reflect_within_the_tolerance_at_every_angle) {
    generator g = {3};
    for (int trial = 0; trial < 12; trial++) {
        const double unit = pow(10, draw(&g, -9, 9)), tolerance = trial % 2 ? 1e-2 : 1e-3;
        const double layer[] = {unit * exp(draw(&g, -1, 3)), exp(draw(&g, -2, 1.5)) / unit};
        dgpml_wall *wall = fitted_wall(porous_layer, layer, unit / 50, unit, tolerance);
        assert_below(wall_info_of(wall).error, tolerance);
        assert_below(worst_reflection(wall, porous_layer, layer, unit / 50, unit), tolerance);
        dgpml_wall_destroy(wall);
    }
}

TEST(a_long_table_is_met_at_every_entry) {
    enum { LINES = 3000 };
    static double frequency[LINES], resistance[LINES], reactance[LINES];
    const double layer[] = {4, 1};
    for (int i = 0; i < LINES; i++) {
        frequency[i] = (i + 1.0) / LINES;
        resistance[i] = creal(porous_layer(2 * PI * frequency[i], layer));
        reactance[i] = cimag(porous_layer(2 * PI * frequency[i], layer));
    }
    dgpml_wall *wall;
    OK(dgpml_wall_create_impedance(LINES, frequency, resistance, reactance, 0, &wall));
    assert_below(worst_reflection(wall, porous_layer, layer, 2 * PI / LINES, 2 * PI), 0.01);
    dgpml_wall_destroy(wall);
}

static double absorption_of(const dgpml_wall *wall, double frequency, dgpml_incidence incidence) {
    if (incidence == DGPML_NORMAL_INCIDENCE)
        return 1 - pow(cabs(reflection_of(wall, frequency, 0)), 2);
    double sum = 0;
    for (int i = 0; i < 1000; i++) {
        const double angle = (i + 0.5) * PI / 2000;
        sum += (1 - pow(cabs(reflection_of(wall, frequency, angle)), 2)) * sin(2 * angle);
    }
    return sum * PI / 2000;
}

TEST(octave_bands_are_met_and_the_gaps_between_them_are_tame) {
    const double octaves[] = {125, 250, 500, 1000, 2000, 4000};
    const double tables[][6] = {{0.02, 0.06, 0.14, 0.37, 0.60, 0.65},
                                {0.30, 0.20, 0.15, 0.10, 0.08, 0.10},
                                {0.01, 0.01, 0.02, 0.02, 0.02, 0.03},
                                {0.20, 0.65, 0.90, 0.95, 0.95, 0.90},
                                {0.15, 0.45, 0.80, 0.50, 0.25, 0.20}};
    for (size_t trial = 0; trial < 2 * COUNT(tables); trial++) {
        const double *alpha = tables[trial / 2];
        const dgpml_incidence incidence = (dgpml_incidence)(trial % 2);
        dgpml_wall *wall;
        OK(dgpml_wall_create_absorption(6, octaves, alpha, incidence, 0, &wall));
        double worst = 0;
        for (int i = 0; i < 6; i++)
            worst = larger(worst, fabs(absorption_of(wall, octaves[i], incidence) / alpha[i] - 1));
        assert_below(worst, 0.01);
        assert_near(wall_info_of(wall).error, worst, 1e-4);
        for (int i = 0; i < 5; i++) {
            for (int k = 1; k < 10; k++) {
                const double between = absorption_of(wall, (1 + 0.1 * k) * octaves[i], incidence);
                assert_below(between, 1.2 * fmax(alpha[i], alpha[i + 1]));
                assert_below(0.8 * fmin(alpha[i], alpha[i + 1]), between);
            }
        }
        dgpml_wall_destroy(wall);
    }
}

TEST(one_coefficient_gives_the_harder_of_its_two_resistances) {
    for (int i = 0; i < 8; i++) {
        const double alpha = i / 8.0;
        dgpml_wall *wall;
        OK(dgpml_wall_create_absorption(1, &(double){50}, &alpha, DGPML_NORMAL_INCIDENCE, 0,
                                        &wall));
        assert_int_equal(wall_info_of(wall).states, 0);
        assert_below(cabs(reflection_of(wall, 7, 0) - sqrt(1 - alpha)), 1e-6);
        dgpml_wall_destroy(wall);
    }
}

TEST(a_table_that_no_passive_wall_has_is_refused_and_a_wide_tolerance_gives_a_passive_one) {
    const double frequency[] = {1, 2, 3, 4, 5, 6, 7, 8}, resistance[] = {1, 1, 1, 1, 1, 1, 1, 1};
    double backwards[8];
    for (int i = 0; i < 8; i++)
        backwards[i] = 20 / frequency[i];
    dgpml_wall *wall;
    REFUSED(dgpml_wall_create_impedance(8, frequency, resistance, backwards, 0, &wall),
            DGPML_ERR_ARGUMENT, "sign of the reactance");
    OK(dgpml_wall_create_impedance(8, frequency, resistance, backwards, 0.9, &wall));
    for (int i = -700; i < 900; i++)
        assert_below(cabs(reflection_of(wall, pow(1.01, i), 0.5)), 1 + 1e-14);
    dgpml_wall_destroy(wall);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(masses_springs_and_resistances_are_found_exactly_with_their_own_states),
        cmocka_unit_test(porous_layers_reflect_within_the_tolerance_at_every_angle),
        cmocka_unit_test(a_long_table_is_met_at_every_entry),
        cmocka_unit_test(octave_bands_are_met_and_the_gaps_between_them_are_tame),
        cmocka_unit_test(one_coefficient_gives_the_harder_of_its_two_resistances),
        cmocka_unit_test(
            a_table_that_no_passive_wall_has_is_refused_and_a_wide_tolerance_gives_a_passive_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
