/* When threads sit out, on a made-up clock. */
#include "base/threads/crowding.h"
#include "support.h"

/* The share of `seconds` for which all `threads` run, if other work leaves them `cores`. */
static double share_at_full_size(crowding *c, int threads, double cores, double from,
                                 double seconds) {
    const double run = 1e-3;
    double full = 0;
    for (int i = 0; i < seconds / run; i++) {
        const double t = from + i * run;
        const int team = dgpml_crowding_team(c, threads, t);
        assert_in_range(team, 1, threads);
        full += team == threads ? run : 0;
        if (team > 1)
            dgpml_crowding_note(c, t, t + run, fmax(team - cores, 0) * run);
    }
    return full / seconds;
}

TEST(a_team_with_its_cores_stays_whole) {
    assert_near(share_at_full_size(&(crowding){0}, 8, 7.9, 0, 10), 1, 1e-3);
}

TEST(a_crowded_team_soon_shrinks_and_grows_back_when_the_cores_are_free) {
    crowding c = {0};
    assert_below(share_at_full_size(&c, 2, 1.5, 0, 0.2), 0.25);
    assert_below(share_at_full_size(&c, 2, 1.5, 0.2, 20), 0.02);
    share_at_full_size(&c, 2, 2, 20.2, 3);
    assert_near(share_at_full_size(&c, 2, 2, 23.2, 1), 1, 2e-3);
}

TEST(only_as_many_threads_rest_as_cores_are_lacking) {
    crowding c = {0};
    share_at_full_size(&c, 64, 60, 0, 0.03);
    assert_int_equal(dgpml_crowding_team(&c, 64, 0.03), 60);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_team_with_its_cores_stays_whole),
        cmocka_unit_test(a_crowded_team_soon_shrinks_and_grows_back_when_the_cores_are_free),
        cmocka_unit_test(only_as_many_threads_rest_as_cores_are_lacking),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
