/* Checkpoints: resumed runs, other set-ups, damage, and the files of released formats. */
#include "support.h"

static const double END = 0.9;

typedef struct {
    setup box;
    roughness medium;
    double source[3], delay, amplitude, receivers[6], interval;
    dgpml_field field;
    dgpml_integrator integrator;
} shot;

/* The source is next to a corner of the layers, and one receiver is on a vertex. */
static shot corner_shot(int dim, int degree) {
    shot s = {.box = unit_box(dim, degree, 4),
              .medium = {2, 0.5, 7},
              .source = {0.3, 0.28, 0.31},
              .delay = 0.4,
              .amplitude = 1,
              .receivers = {0.5, 0.5, 0.5, 0.1, 0.2, 0.15},
              .interval = 0.013};
    for (int side = 0; side < 6; side++)
        s.box.layer[side] = side == 3 ? 0 : 0.25;
    s.box.r[3] = -0.7;
    return s;
}

static dgpml_solver *start(shot s) {
    s.box.medium = rough_medium;
    s.box.user = &s.medium;
    dgpml_solver *solver = make_solver(&s.box);
    dgpml_wavelet *wavelet;
    size_t recording;
    OK(dgpml_wavelet_create_gaussian(s.delay, 0.1, &wavelet));
    OK(dgpml_solver_add_source(solver, s.source, wavelet, s.amplitude));
    dgpml_wavelet_destroy(wavelet);
    OK(dgpml_solver_set_integrator(solver, s.integrator, 0));
    OK(dgpml_solver_add_receivers(solver, s.field, 2, s.receivers, s.interval, &recording));
    OK(dgpml_solver_add_receivers(solver, DGPML_VELOCITY_Y, 1, s.source, 0.1, &recording));
    return solver;
}

static int save_halfway(const dgpml_solver *solver, double t, double t_end, void *user) {
    tape *halfway = user;
    if (!halfway->bytes && t > t_end / 2)
        *halfway = saved(solver);
    return 0;
}

static dgpml_solver *finished(shot s, tape *halfway) {
    dgpml_solver *solver = start(s);
    *halfway = (tape){0};
    OK(dgpml_solver_set_progress(solver, save_halfway, halfway));
    OK(dgpml_solver_advance(solver, END));
    OK(dgpml_solver_set_progress(solver, NULL, NULL));
    return solver;
}

TEST(a_run_with_the_pulse_in_a_corner_and_the_wavelet_active_resumes_bit_for_bit) {
    for (int trial = 0; trial < 12; trial++) {
        shot s = corner_shot(2 + trial / 10, trial < 10 ? 4 : 2);
        s.box.precision = (dgpml_precision)(trial % 2);
        s.integrator = (dgpml_integrator)(trial / 2 % 5);
        tape halfway;
        dgpml_solver *whole = finished(s, &halfway);
        s.box.threads = 1 + trial % 3;
        dgpml_solver *resumed = start(s);
        OK(dgpml_solver_advance(resumed, 0.2 * (trial % 4))); /* What it held does not matter. */
        OK(load_tape(resumed, halfway));
        assert_true(time_of(resumed) > END / 2 && time_of(resumed) < 0.6);
        OK(dgpml_solver_advance(resumed, END));
        assert_same_run(resumed, whole);
        free(halfway.bytes);
        dgpml_solver_destroy(whole);
        dgpml_solver_destroy(resumed);
    }
}

TEST(a_checkpoint_loads_on_every_kernel_and_in_the_other_precision) {
    dgpml_kernel kernels[8];
    const int count = available_kernels(kernels);
    for (int trial = 0; trial < 2 * count; trial++) {
        shot s = corner_shot(2, 3);
        s.box.precision = (dgpml_precision)(trial % 2);
        tape halfway;
        dgpml_solver *whole = finished(s, &halfway);
        s.box.kernel = kernels[trial / 2];
        s.box.precision = (dgpml_precision)(1 - trial % 2);
        dgpml_solver *resumed = start(s);
        OK(load_tape(resumed, halfway));
        OK(dgpml_solver_advance(resumed, END));
        double *q = state_of(resumed), *expected = state_of(whole);
        assert_below(relative_difference(q, expected, size_of(whole)), 1e-4);
        free(q);
        free(expected);
        free(halfway.bytes);
        dgpml_solver_destroy(whole);
        dgpml_solver_destroy(resumed);
    }
}

static void expect_load(shot s, tape t, dgpml_status status, const char *words) {
    dgpml_solver *solver = start(s);
    REFUSED(load_tape(solver, t), status, words);
    dgpml_solver_destroy(solver);
}

#define DIFFERS(change, words)                                                                     \
    do {                                                                                           \
        shot s = corner_shot(2, 3);                                                                \
        (change);                                                                                  \
        expect_load(s, halfway, DGPML_ERR_ARGUMENT, words);                                        \
    } while (0)

TEST(another_set_up_is_refused_by_the_part_that_differs) {
    tape halfway;
    dgpml_solver_destroy(finished(corner_shot(2, 3), &halfway));
    DIFFERS(s.box.degree = 4, "degree is 3, the solver's 4");
    DIFFERS(s.box.family = DGPML_GLL, "family");
    DIFFERS(s.box.elements[1] = 5, "elements along y");
    DIFFERS(s.box.upper[0] += 1e-7, "mesh");
    DIFFERS(s.medium.contrast += 1e-7, "material");
    DIFFERS(s.box.strength[1] = 30, "layers");
    DIFFERS(s.box.adjust_pml = drop_stabilization, "layers");
    DIFFERS(s.box.r[0] = 1e-5, "walls");
    DIFFERS(s.source[1] += 1e-7, "positions of the sources");
    DIFFERS(s.delay += 1e-7, "wavelets");
    DIFFERS(s.amplitude = -1, "amplitudes");
    DIFFERS(s.receivers[3] += 1e-7, "positions or fields of the receivers");
    DIFFERS(s.field = DGPML_VELOCITY_X, "fields of the receivers");
    DIFFERS(s.interval *= 1 + 1e-7, "sampling");

    /* As another CPU or maths library might give them. */
    shot rounded = corner_shot(2, 3);
    rounded.medium.contrast = nextafter(2, 0);
    rounded.source[0] = nextafter(0.3, 1);
    rounded.amplitude = nextafter(1, 0);
    expect_load(rounded, halfway, DGPML_OK, NULL);
    free(halfway.bytes);
}

TEST(every_cut_and_every_changed_byte_is_refused_and_changes_nothing) {
    shot s = corner_shot(2, 1);
    s.interval = 0.1;
    tape halfway;
    dgpml_solver *whole = finished(s, &halfway), *solver = start(s), *twin = start(s);
    OK(dgpml_solver_step(solver, 0.01));
    OK(dgpml_solver_step(twin, 0.01));
    for (size_t i = 0; i < halfway.size; i++) {
        REFUSED(load_tape(solver, (tape){halfway.bytes, i, 0}), DGPML_ERR_CALLBACK, "has run out");
        halfway.bytes[i] ^= (unsigned char)(1 << i % 7);
        const dgpml_status status = load_tape(solver, halfway);
        halfway.bytes[i] ^= (unsigned char)(1 << i % 7);
        assert_true(status == DGPML_ERR_FORMAT || status == DGPML_ERR_CALLBACK ||
                    (status == DGPML_ERR_UNSUPPORTED && i / 8 == 1));
    }
    OK(dgpml_solver_advance(solver, END));
    OK(dgpml_solver_advance(twin, END));
    assert_same_run(solver, twin);
    free(halfway.bytes);
    dgpml_solver_destroy(whole);
    dgpml_solver_destroy(solver);
    dgpml_solver_destroy(twin);
}

TEST(a_state_of_many_pieces_comes_back_and_an_overflowed_one_is_not_saved) {
    generator g = {5};
    setup box = unit_box(3, 4, 7);
    box.layer[0] = box.layer[5] = 0.2;
    dgpml_solver *solver = make_solver(&box), *other = make_solver(&box);
    double *q = random_state(&g, solver);
    OK(dgpml_solver_set_state(solver, -3, size_of(solver), q));
    tape t = saved(solver);
    OK(load_tape(other, t));
    assert_same_run(solver, other);
    REFUSED(dgpml_solver_step(other, 1e100), DGPML_ERR_UNSTABLE, "overflowed");
    REFUSED(dgpml_solver_save(other, write_tape, &t), DGPML_ERR_UNSTABLE, "no checkpoint");
    OK(load_tape(other, t));
    OK(dgpml_solver_step(other, 1e-3));
    free(q);
    free(t.bytes);
    dgpml_solver_destroy(solver);
    dgpml_solver_destroy(other);
}

/* The set-up of the files in tests/checkpoints, with a part of every kind. It may never change. */
static dgpml_solver *archived_set_up(dgpml_precision precision) {
    setup box = unit_box(3, 1, 2);
    box.precision = precision;
    box.periodic[1] = true;
    box.layer[0] = box.layer[5] = 0.5;
    box.density = 3;
    box.r[1] = 0.3;
    dgpml_solver *solver = make_solver(&box);
    const double points[] = {0.75, 0.5, 0.25, 0.6, 0.7, 0.1}, samples[] = {0, 1, -2, 0};
    dgpml_wavelet *wavelet;
    size_t recording;
    OK(dgpml_wavelet_create_sampled(4, samples, 5, 1, &wavelet));
    OK(dgpml_solver_add_force(solver, points, wavelet, (double[]){1, 0, -2}));
    dgpml_wavelet_destroy(wavelet);
    add_gaussian_source(solver, points + 3, 40, 1);
    OK(dgpml_solver_add_receivers(solver, DGPML_PRESSURE, 2, points, 0.5, &recording));
    return solver;
}

/* They were saved after the state had been set to 1000 (k + 1) at t = 0.5 k for k = 0, 1 and 2,
 * with its index added to each value but those of the pressure. */
TEST(the_files_of_every_released_format_open_whole) {
    const char *names[] = {"format-1-double.ckpt", "format-1-single.ckpt"};
    for (size_t i = 0; i < COUNT(names); i++) {
        char path[1024];
        snprintf(path, sizeof path, "%s/%s", CHECKPOINT_FOLDER, names[i]);
        FILE *file = fopen(path, "rb");
        assert_non_null(file);
        unsigned char bytes[8192];
        const tape t = {bytes, fread(bytes, 1, sizeof bytes, file), 0};
        fclose(file);
        dgpml_solver *solver = archived_set_up(DGPML_DOUBLE);
        OK(load_tape(solver, t));
        assert_true(time_of(solver) == 1);
        size_t samples;
        double *q = state_of(solver), *traces = recording_of(solver, 0, &samples);
        for (size_t k = 0; k < size_of(solver); k++)
            assert_true(q[k] == 3000 + (k < 64 ? 0 : (double)k));
        assert_int_equal(samples, 3);
        for (size_t k = 0; k < 6; k++)
            assert_near(traces[k], 1000 * (double)(k % 3 + 1), 1e-9);
        free(q);
        free(traces);
        dgpml_solver_destroy(solver);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(
            a_run_with_the_pulse_in_a_corner_and_the_wavelet_active_resumes_bit_for_bit),
        cmocka_unit_test(a_checkpoint_loads_on_every_kernel_and_in_the_other_precision),
        cmocka_unit_test(another_set_up_is_refused_by_the_part_that_differs),
        cmocka_unit_test(every_cut_and_every_changed_byte_is_refused_and_changes_nothing),
        cmocka_unit_test(a_state_of_many_pieces_comes_back_and_an_overflowed_one_is_not_saved),
        cmocka_unit_test(the_files_of_every_released_format_open_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
