/* Points in awkward places, and waves that graze a layer. */
#include "support.h"

enum { SAMPLES = 131 };

/* A source and a receiver at a height of 0.5 over a layer, where the echo's angle is 85 degrees.
 * Without a layer the mesh is too deep to answer in time. */
static void graze(int thickness, double *trace) {
    const int depth = thickness ? thickness : 6;
    setup half = unit_box(2, 4, 1);
    half.elements[0] = 14;
    half.upper[0] = 14;
    half.elements[1] = depth + 5;
    half.lower[1] = -depth;
    half.upper[1] = 5;
    half.layer[2] = thickness;
    half.r[0] = 1;
    dgpml_solver *solver = make_solver(&half);
    dgpml_wavelet *ricker;
    OK(dgpml_wavelet_create_ricker(0.5, 2.5, &ricker));
    OK(dgpml_solver_add_source(solver, (double[]){0, 0.5}, ricker, 1));
    dgpml_wavelet_destroy(ricker);
    size_t recording;
    const double receiver[] = {tan(85 * M_PI / 180), 0.5};
    OK(dgpml_solver_add_receivers(solver, DGPML_PRESSURE, 1, receiver, 0.12, &recording));
    OK(dgpml_solver_advance(solver, 0.12 * (SAMPLES - 1)));
    OK(dgpml_solver_get_recording(solver, recording, SAMPLES, trace));
    dgpml_solver_destroy(solver);
}

TEST(the_echo_at_85_degrees_falls_as_the_layer_thickens) {
    double open[SAMPLES], layered[SAMPLES], before = 1;
    graze(0, open);
    for (int thickness = 1; thickness <= 3; thickness++) {
        graze(thickness, layered);
        const double echo = relative_difference(layered, open, SAMPLES);
        print_message("%d elements: %.1e\n", thickness, echo);
        assert_below(echo, before / (thickness == 1 ? 2 : 10));
        before = echo;
    }
}

TEST(points_inside_a_layer_or_on_a_free_surface_are_allowed_and_all_but_silent) {
    /* A source and a receiver, both in the open; the source on the surface; deep in the layer. */
    const double sources[][2] = {{0.45, 0.4}, {0.45, 0}, {0.45, 0.99}};
    double peak[3];
    for (int i = 0; i < 3; i++) {
        setup box = unit_box(2, 6, 6);
        box.r[2] = -1;
        box.layer[3] = 1.0 / 3;
        dgpml_solver *solver = make_solver(&box);
        add_gaussian_source(solver, sources[i], 0.4, 0.08);
        size_t recording;
        OK(dgpml_solver_add_receivers(solver, DGPML_PRESSURE, 2,
                                      (double[]){0.8, 0.3, sources[i][0], sources[i][1]}, 0.01,
                                      &recording));
        OK(dgpml_solver_advance(solver, 1.3));
        size_t samples;
        double *traces = recording_of(solver, recording, &samples);
        assert_signal(traces, 2 * samples);
        peak[i] = peak_of(traces, samples);
        free(traces);
        dgpml_solver_destroy(solver);
    }
    assert_below(peak[1], 0.02 * peak[0]);
    assert_below(peak[2], 0.02 * peak[0]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_echo_at_85_degrees_falls_as_the_layer_thickens),
        cmocka_unit_test(points_inside_a_layer_or_on_a_free_surface_are_allowed_and_all_but_silent),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
