/* The fitted mechanisms against the laws, which are written here as complex powers. */
#include "base/least_squares.h"
#include "model/relaxation.h"
#include "support.h"

#include <complex.h>

/* Times the speed over the angular frequency, for a reference frequency of 1. */
static double complex law_slowness(double power, double loss, double f) {
    if (power == 0) {
        const double g = atan(loss) / M_PI;
        return cpow(I * f, -g) / cos(M_PI * g / 2);
    }
    if (power == 1)
        return 1 - loss / M_PI * log(f) - I * loss / 2;
    const double angle = M_PI * power / 2;
    return 1 + loss / 2 * (cpow(I * f, power - 1) - sin(angle)) / cos(angle);
}

/* Over frequencies and losses that the fit has not seen. */
static double worst_error(const relaxation_goal *goal, const relaxation_fit *fit) {
    const dgpml_attenuation *law = &goal->law;
    double worst = 0;
    for (int step = 0; pow(0.57, step) / law->least_quality > 1e-4; step++) {
        const double loss = pow(0.57, step) / law->least_quality;
        const relaxation_weights w = dgpml_relaxation_weights(fit, loss);
        for (int k = 0; k <= 40; k++) {
            const double f = law->lowest_frequency *
                             pow(law->highest_frequency / law->lowest_frequency, k / 40.0);
            const double seen = 2 * M_PI * f / cos(asin(M_PI * f * goal->leapfrog_step));
            double complex modulus = 1 + w.rise;
            for (int l = 0; l < fit->mechanisms; l++) {
                assert_true(w.weight[l] >= 0);
                modulus -= w.weight[l] * fit->rate[l] / (fit->rate[l] + I * seen);
            }
            const double complex exact = law_slowness(law->power, loss, f);
            const double counts = goal->importance ? f * f * exp(1 - f * f) : 1;
            worst = larger(worst, counts * cabs(1 / csqrt(modulus) - exact) / -cimag(exact));
        }
    }
    return worst;
}

static relaxation_goal goal_of(double power, double quality, double band, double tolerance) {
    return (relaxation_goal){.law = {.power = power,
                                     .lowest_frequency = 3 / band,
                                     .highest_frequency = 3,
                                     .reference_frequency = 1,
                                     .tolerance = tolerance,
                                     .least_quality = quality}};
}

TEST(the_fit_reaches_its_tolerance_and_reports_its_error) {
    const double laws[][2] = {{0, 5},    {0, 1000},  {1, 10},  {1.1, 10},
                              {1.5, 30}, {1.9, 300}, {2, 1000}};
    generator g = {1};
    for (size_t trial = 0; trial < 8 * COUNT(laws); trial++) {
        const double tolerance = 0.1 * pow(10, -draw(&g, 0, 1.3));
        const double band = pow(10, draw(&g, 0, 2));
        relaxation_goal goal = goal_of(laws[trial / 8][0], laws[trial / 8][1], band, tolerance);
        double importance[FIT_FREQUENCIES];
        for (int k = 0; k < FIT_FREQUENCIES; k++) {
            const double f = dgpml_fit_frequency(&goal.law, k);
            importance[k] = f * f * exp(1 - f * f);
        }
        goal.importance = trial & 1 ? importance : NULL;
        goal.leapfrog_step = trial & 2 ? 0.01 : 0;
        relaxation_fit fit;
        dgpml_fit_relaxation(&goal, &fit);
        assert_below(fit.error, goal.law.tolerance);
        assert_near(worst_error(&goal, &fit), fit.error, 0.15 * fit.error);
        for (int l = 1; l < fit.mechanisms; l++)
            assert_true(fit.rate[l] >= fit.rate[l - 1]);
    }
}

/* The counts are those that docs/attenuation.md gives. */
TEST(a_constant_quality_takes_few_mechanisms_and_little_more_speed) {
    const double cases[][3] = {{10, 0.1, 2},  {10, 0.03, 3},  {10, 0.01, 4},  {10, 0.001, 5},
                               {100, 0.1, 3}, {100, 0.03, 4}, {100, 0.01, 5}, {100, 0.001, 7}};
    for (size_t k = 0; k < COUNT(cases); k++) {
        const relaxation_goal goal = goal_of(0, 50, cases[k][0], cases[k][1]);
        relaxation_fit fit;
        dgpml_fit_relaxation(&goal, &fit);
        assert_below(fit.error, goal.law.tolerance);
        assert_true(fit.mechanisms <= cases[k][2]);
        /* The law's own speed at 30 times the band's top. */
        assert_below(sqrt(1 + dgpml_relaxation_weights(&fit, 0.02).rise),
                     1 / creal(law_slowness(0, 0.02, 90)));
    }
}

TEST(a_law_that_no_passive_medium_follows_gets_an_honest_error) {
    const relaxation_goal goal = goal_of(2, 10, 10, 0.01);
    relaxation_fit fit;
    dgpml_fit_relaxation(&goal, &fit);
    assert_below(0.1, fit.error);
    assert_below(worst_error(&goal, &fit), 1.5 * fit.error);
}

/* The conditions of Karush, Kuhn and Tucker, also with more unknowns than equations. */
TEST(bounded_least_squares_are_optimal) {
    enum { N = 7 };
    generator g = {2};
    for (int trial = 0; trial < 500; trial++) {
        const int n = draw_int(&g, 1, N), unbounded = trial % 2;
        double gram[N * N] = {0}, right[N] = {0}, work[N * (N + 2)], x[N], row[N] = {0};
        for (int rows = draw_int(&g, 1, 10); rows > 0; rows--) {
            const double value = draw(&g, -1, 1);
            for (int i = 0; i < n; i++)
                right[i] += value * (row[i] = draw(&g, -1, 1));
            for (int i = 0; i < n * n; i++)
                gram[i] += row[i / n] * row[i % n];
        }
        dgpml_nonnegative_least_squares(n, unbounded, gram, right, work, x);
        for (int i = 0; i < n; i++) {
            double slope = right[i];
            for (int j = 0; j < n; j++)
                slope -= gram[i * n + j] * x[j];
            assert_true(i < unbounded || x[i] >= 0);
            assert_below(i < unbounded || x[i] > 0 ? fabs(slope) : slope, 1e-8);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_fit_reaches_its_tolerance_and_reports_its_error),
        cmocka_unit_test(a_constant_quality_takes_few_mechanisms_and_little_more_speed),
        cmocka_unit_test(a_law_that_no_passive_medium_follows_gets_an_honest_error),
        cmocka_unit_test(bounded_least_squares_are_optimal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
