/* What the fingerprint of a checkpoint forgives, and what it notices. */
#include "base/sums/digest.h"
#include "support.h"

TEST(the_last_12_bits_of_every_number_are_forgiven) {
    generator g = {15};
    digest ours = {0}, theirs = {0};
    for (uint64_t place = 0; place < 1000000; place++) {
        const double value = draw(&g, 1, 2);
        digest_add(&ours, place, value);
        digest_add(&theirs, place, value + ldexp(draw_int(&g, -4095, 4095), -52));
    }
    assert_true(ours.sum != theirs.sum && digest_matches(ours, theirs.sum));
}

/* A change of a millionth moves a sum by at least 2^40 / 10^6 times its place's weight, which is
 * uniform up to 2^15. The terms that stay cancel, so only their number matters. */
static double share_noticed(uint64_t terms) {
    enum { PLACES = 100000 };
    int noticed = 0;
    for (uint64_t place = 0; place < PLACES; place++) {
        digest ours = {.terms = terms - 1}, theirs = ours;
        digest_add(&ours, place, 1);
        digest_add(&theirs, place, 1 + 1e-6);
        noticed += !digest_matches(ours, theirs.sum);
    }
    return (double)noticed / PLACES;
}

TEST(one_number_that_changes_by_a_millionth_is_noticed_at_most_places) {
    assert_below(0.99, share_noticed(1000000));
    assert_below(0.85, share_noticed(1000000000));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_last_12_bits_of_every_number_are_forgiven),
        cmocka_unit_test(one_number_that_changes_by_a_millionth_is_noticed_at_most_places),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
