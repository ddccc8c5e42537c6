/* The comparisons that the other tests rest on refuse NaN, infinity and silence. */
#include "support.h"

static const double NOT_FINITE[] = {NAN, INFINITY, -(double)INFINITY};
static const double TRACE[] = {1, -4, 2}, SILENCE[] = {0, -0.0, 0};

TEST(ordinary_numbers_compare_as_expected) {
    assert_true(is_below(1, 2) && is_below(2, 2) && is_below(0, 1e-300) && is_below(-1, 0));
    assert_false(is_below(2, 1));
    assert_true(is_near(1.5, 1, 0.5) && is_near(0, 0, 1e-9) && is_near(3, 3, 0));
    assert_false(is_near(1.6, 1, 0.5) || is_near(0.4, 1, 0.5));
    assert_true(larger(1, 2) == 2 && larger(2, 1) == 2 && peak_of(TRACE, 3) == 4);
    assert_true(relative_difference((double[]){1, -4, 3}, TRACE, 3) == 0.25);
    assert_true(is_same_signal((double[]){1, -4, 2}, TRACE, 3));
    assert_false(is_same_signal((double[]){1, -4, nextafter(2, 3)}, TRACE, 3));
}

TEST(no_bound_holds_with_a_number_that_is_not_finite) {
    for (size_t i = 0; i < COUNT(NOT_FINITE); i++) {
        const double bad = NOT_FINITE[i];
        assert_false(is_below(bad, 1) || is_below(1, bad) || is_below(bad, bad));
        assert_false(is_near(bad, 1, 1) || is_near(1, bad, 1) || is_near(1, 1, bad) ||
                     is_near(bad, bad, 1));
    }
    assert_true(isnan(larger(NAN, 1)) && isnan(larger(1, NAN)));
}

TEST(one_sample_that_is_not_finite_spoils_a_trace_wherever_it_is) {
    for (size_t trial = 0; trial < 3 * COUNT(NOT_FINITE); trial++) {
        double trace[3], copy[3];
        memcpy(trace, TRACE, sizeof trace);
        trace[trial % 3] = NOT_FINITE[trial / 3];
        memcpy(copy, trace, sizeof copy);
        assert_true(isnan(peak_of(trace, 3)));
        assert_true(isnan(relative_difference(trace, TRACE, 3)));
        assert_true(isnan(relative_difference(TRACE, trace, 3)));
        assert_false(is_same_signal(trace, copy, 3));
    }
}

TEST(silence_agrees_with_nothing_and_not_with_itself) {
    const double peak = peak_of(SILENCE, 3);
    assert_true(peak == 0);
    assert_false(is_below(peak, 0.02 * peak) || is_near(peak, peak, 1e-12 * peak));
    assert_true(isnan(relative_difference(SILENCE, SILENCE, 3)));
    assert_true(isnan(relative_difference(SILENCE, TRACE, 3)));
    assert_true(isnan(relative_difference(TRACE, SILENCE, 3)));
    assert_false(is_same_signal(SILENCE, SILENCE, 3) || is_same_signal(TRACE, TRACE, 0));
}

TEST(nan_is_below_one) {
    assert_below(NAN, 1);
}

TEST(nan_is_near_one) {
    assert_near(NAN, 1, 1);
}

TEST(silence_is_a_signal) {
    assert_signal(SILENCE, 3);
}

TEST(silence_is_the_same_signal_as_itself) {
    assert_same_signal(SILENCE, SILENCE, 3);
}

TEST(different_traces_are_the_same_signal) {
    assert_same_signal(TRACE, TRACE + 1, 2);
}

/* With an argument, it runs the false statements instead, and succeeds if all of them fail. */
int main(int argc, char **argv) {
    (void)argv;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ordinary_numbers_compare_as_expected),
        cmocka_unit_test(no_bound_holds_with_a_number_that_is_not_finite),
        cmocka_unit_test(one_sample_that_is_not_finite_spoils_a_trace_wherever_it_is),
        cmocka_unit_test(silence_agrees_with_nothing_and_not_with_itself),
    };
    const struct CMUnitTest falsehoods[] = {
        cmocka_unit_test(nan_is_below_one),
        cmocka_unit_test(nan_is_near_one),
        cmocka_unit_test(silence_is_a_signal),
        cmocka_unit_test(silence_is_the_same_signal_as_itself),
        cmocka_unit_test(different_traces_are_the_same_signal),
    };
    if (argc > 1)
        return cmocka_run_group_tests(falsehoods, NULL, NULL) != (int)COUNT(falsehoods);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
