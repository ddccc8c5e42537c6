/* The cure for growing ducts, on a seeded family of them. An argument replaces the stretch. */
#include "spectra.h"

static double stretch = 50;

static void stretch_as_asked(dgpml_pml *pml) {
    OK(dgpml_pml_set_stretch(pml, DGPML_ALL_SIDES, stretch));
}

TEST(stretching_leaves_no_growing_duct) {
    generator g = {10};
    int growing = 0, after_cure = 0;
    double fastest = 0;
    for (int trial = 0; trial < 100; trial++) {
        const double lowest[] = {-0.7, 0, 0, 0.9, 1.5, 0},
                     highest[] = {0.7, 0.5, 1.5, 1.4, 2.2, 0.6};
        double a[6];
        for (int i = 0; i < 6; i++)
            a[i] = draw(&g, lowest[i], highest[i]);
        setup duct = closed_duct(2 + (trial % 5 == 0), a);
        duct.family = (dgpml_quadrature)(trial % 3);
        duct.r[2] = 2 * draw_int(&g, 0, 1) - 1;
        duct.r[3] = 2 * draw_int(&g, 0, 1) - 1;
        const double rate = growth_rate(&duct);
        growing += rate > 1e-6;
        fastest = larger(fastest, rate);
        duct.adjust_pml = stretch_as_asked;
        after_cure += !is_below(growth_rate(&duct), 1e-6);
    }
    print_message("%d of 100 ducts grow, at rates up to %.3f; stretched, %d do\n", growing, fastest,
                  after_cure);
    assert_true(growing >= 10);
    assert_int_equal(after_cure, 0);
}

int main(int argc, char **argv) {
    if (argc > 1)
        stretch = strtod(argv[1], NULL);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stretching_leaves_no_growing_duct),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
