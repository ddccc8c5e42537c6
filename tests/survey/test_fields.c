/* Shots that start from a pressure, and their maps of the peak and the RMS. */
#include "trial.h"

static const double SPEED = 1500, SPACING = 10, WIDTH = 22;

typedef struct {
    int dim;
    size_t shape[3];
    double centre[3];
    bool mirrored; /* in a free surface */
} bell;

static const bell FLAT = {2, {61, 41, 1}, {213, 188}, false};

static size_t samples_of(const bell *b) {
    return b->shape[0] * b->shape[1] * b->shape[2];
}

static void place_of(const bell *b, size_t sample, double *x) {
    for (int axis = 2; axis >= 0; sample /= b->shape[axis--])
        x[axis] = SPACING * (double)(sample % b->shape[axis]);
}

/* The pressure that starts as exp(-r^2 / (2 WIDTH^2)): d'Alembert's, or Hankel's integral. */
static double free_wave(int dim, double r, double t) {
    const double out = (r - SPEED * t) / WIDTH, in = (r + SPEED * t) / WIDTH;
    if (dim == 3)
        return WIDTH * (out * exp(-out * out / 2) + in * exp(-in * in / 2)) / (2 * r);
    if (t == 0)
        return exp(-in * in / 2);
    const double step = 0.02;
    double sum = step * step / 12;
    for (int i = 1; i * step < 6; i++) {
        const double k = i * step;
        sum += step * k * exp(-k * k / 2) * j0(k * r / WIDTH) * cos(k * SPEED * t / WIDTH);
    }
    return sum;
}

static double wave(const bell *b, const double *x, double t) {
    const int depth = b->dim - 1;
    const double across = hypot(x[0] - b->centre[0], b->dim == 3 ? x[1] - b->centre[1] : 0);
    const double direct = free_wave(b->dim, hypot(across, x[depth] - b->centre[depth]), t);
    return b->mirrored ? direct - free_wave(b->dim, hypot(across, x[depth] + b->centre[depth]), t)
                       : direct;
}

static void start_from(trial *t, const bell *b) {
    double *values = test_malloc(samples_of(b) * sizeof *values), x[3];
    for (size_t i = 0; i < samples_of(b); i++) {
        place_of(b, i, x);
        values[i] = wave(b, x, 0);
    }
    const double shape[] = {(double)b->shape[0], (double)b->shape[1], (double)b->shape[2]};
    assert_succeeds(dgpml_survey_set_numbers(t->survey, "shape", (size_t)b->dim, shape));
    assert_succeeds(dgpml_survey_set_numbers(t->survey, "initial_pressure", samples_of(b), values));
    test_free(values);
    SET(t, "spacing", "10", "duration", "0.3", "sample_interval", "0.005", "receivers",
        "220,190:560,30:4", "free_surface", b->mirrored ? "1" : "0");
}

static void assert_traces_match(trial *t, const bell *b) {
    assert_succeeds(replan(t));
    assert_false(says(t, "warnings", "`"));
    const size_t samples = (size_t)finding(t, "samples");
    double *gather = shoot(t), *exact = test_malloc(samples * sizeof *exact), x[12];
    size_t count;
    assert_succeeds(dgpml_plan_get_numbers(t->plan, "receivers", 12, x, &count));
    for (size_t row = 0; row < count / (size_t)b->dim; row++) {
        for (size_t k = 0; k < samples; k++)
            exact[k] = wave(b, x + row * (size_t)b->dim, (double)k * finding(t, "sample_interval"));
        assert_below(misfit(samples, gather + row * samples, exact), finding(t, "accuracy"));
    }
    test_free(gather);
    test_free(exact);
}

static void a_gaussian_spreads_as_its_closed_form_does(void **state) {
    trial *t = *state;
    const bell shallow = {2, {61, 41, 1}, {213, 31}, true};
    start_from(t, &FLAT);
    assert_traces_match(t, &FLAT);
    SET(t, "accuracy", "0.001");
    assert_traces_match(t, &FLAT);
    SET(t, "accuracy", NULL);
    start_from(t, &shallow);
    assert_traces_match(t, &shallow);
}

static void a_source_adds_to_an_initial_pressure(void **state) {
    trial *t = *state;
    start_from(t, &FLAT);
    SET(t, "frequency", "14", "integrator", "optimized", "layer_width", "200");
    assert_succeeds(replan(t));
    const size_t count = (size_t)finding(t, "gather_size");
    double *alone = shoot(t);
    SET(t, "sources", "250,200", "simultaneous", "", "amplitudes", "0.0001");
    assert_succeeds(replan(t));
    double *both = shoot(t);
    SET(t, "initial_pressure", NULL);
    assert_succeeds(replan(t));
    double *fired = shoot(t);
    assert_below(0.2, misfit(count, fired, both));
    assert_below(0.2, misfit(count, alone, both));
    for (size_t i = 0; i < count; i++)
        fired[i] += alone[i];
    assert_below(misfit(count, both, fired), 0.005);
    test_free(alone);
    test_free(both);
    test_free(fired);
}

static dgpml_solver *finished_solver(const trial *t) {
    dgpml_solver *solver;
    assert_succeeds(dgpml_plan_create_solver(t->plan, t->material, 0, 0, &solver));
    assert_succeeds(dgpml_solver_advance(solver, finding(t, "end_time")));
    return solver;
}

static double *maps_of(const trial *t, const dgpml_solver *solver, size_t samples) {
    double *maps = test_malloc(2 * samples * sizeof *maps);
    assert_succeeds(dgpml_plan_get_peak_maps(t->plan, 0, solver, 2 * samples, maps));
    return maps;
}

/* Of a trace with many samples a period. */
static void measure(size_t count, const double *trace, double *peak, double *rms) {
    double sum = 0;
    *peak = 0;
    for (size_t k = 0; k < count; k++) {
        *peak = fmax(*peak, fabs(trace[k]));
        sum += trace[k] * trace[k] / (k == 0 || k + 1 == count ? 2 : 1);
    }
    *rms = sqrt(sum / (double)(count - 1));
}

static void a_gaussian_in_3d_has_the_traces_and_maps_of_its_closed_form(void **state) {
    enum { TIMES = 201, EVERY = 7 };
    trial *t = *state;
    const bell ball = {3, {27, 21, 22}, {103, 98, 106}, false};
    start_from(t, &ball);
    SET(t, "duration", "0.12", "receivers", "110,100,100:230,60,150:3", "peak_maps", "");
    assert_traces_match(t, &ball);
    dgpml_solver *solver = finished_solver(t);
    const size_t samples = samples_of(&ball), count = samples / EVERY;
    double *maps = maps_of(t, solver, samples), *exact = test_malloc(2 * count * sizeof *exact);
    for (size_t i = 0; i < count; i++) {
        double x[3], trace[TIMES];
        place_of(&ball, EVERY * i, x);
        for (size_t k = 0; k < TIMES; k++)
            trace[k] = wave(&ball, x, 0.12 * (double)k / (TIMES - 1));
        measure(TIMES, trace, exact + i, exact + count + i);
        maps[i] = maps[EVERY * i];
        maps[samples + i] = maps[samples + EVERY * i];
    }
    assert_below(misfit(count, maps, exact), 0.01);
    assert_below(misfit(count, maps + samples, exact + count), 0.01);
    dgpml_solver_destroy(solver);
    test_free(maps);
    test_free(exact);
}

static void aim_at_a_row_of_samples(trial *t) {
    SET(t, "shape", "61,41", "spacing", "10", "source", "100,60", "frequency", "10", "duration",
        "0.46", "sample_interval", "0.0005", "receivers", "0,310:600,310:61", "peak_maps", "",
        "no_near_field", "");
}

/* The record ends while the wave passes the last receivers. */
static void the_maps_have_the_peak_and_the_rms_of_recorded_traces(void **state) {
    static const char *const accuracies[] = {"0.01", "0.001"};
    trial *t = *state;
    aim_at_a_row_of_samples(t);
    for (size_t run = 0; run < 2; run++) {
        SET(t, "accuracy", accuracies[run]);
        assert_succeeds(replan(t));
        const size_t samples = (size_t)finding(t, "samples");
        dgpml_solver *solver = finished_solver(t);
        double *maps = maps_of(t, solver, 61 * 41), *gather = shoot(t);
        for (size_t i = 0; i < 61; i++) {
            double peak, rms;
            measure(samples, gather + i * samples, &peak, &rms);
            /* A crest at the record's end has frames on one side alone. */
            const double share = fabs(gather[(i + 1) * samples - 1]) > peak / 2 ? 1 : 0.5;
            assert_below(fabs(maps[41 * i + 31] / peak - 1), share * finding(t, "accuracy"));
            assert_below(fabs(maps[41 * (61 + i) + 31] / rms - 1), finding(t, "accuracy") / 2);
        }
        dgpml_solver_destroy(solver);
        test_free(maps);
        test_free(gather);
    }
}

typedef struct {
    char *bytes;
    size_t size, read;
} store;

static int put(size_t count, const void *bytes, void *user) {
    store *s = user;
    s->bytes = test_realloc(s->bytes, s->size + count);
    memcpy(s->bytes + s->size, bytes, count);
    s->size += count;
    return 0;
}

static int get(size_t count, void *bytes, void *user) {
    store *s = user;
    if (count > s->size - s->read)
        return 1;
    memcpy(bytes, s->bytes + s->read, count);
    s->read += count;
    return 0;
}

static int save_halfway(const dgpml_solver *solver, double t, double t_end, void *user) {
    const store *s = user;
    return !s->size && t > 0.6 * t_end && dgpml_solver_save(solver, put, user) != DGPML_OK;
}

static void maps_have_the_same_bits_after_a_restart_and_in_a_reused_solver(void **state) {
    trial *t = *state;
    const size_t samples = samples_of(&FLAT);
    start_from(t, &FLAT);
    SET(t, "peak_maps", "");
    assert_succeeds(replan(t));
    store saved = {0};
    dgpml_solver *solver, *resumed;
    assert_succeeds(dgpml_plan_create_solver(t->plan, t->material, 0, 1, &solver));
    assert_succeeds(dgpml_solver_set_progress(solver, save_halfway, &saved));
    assert_succeeds(dgpml_solver_advance(solver, 0.3));
    double *first = maps_of(t, solver, samples);
    assert_succeeds(dgpml_plan_load_shot(t->plan, 0, solver));
    assert_succeeds(dgpml_plan_create_solver(t->plan, t->material, 0, 3, &resumed));
    assert_succeeds(dgpml_solver_load(resumed, get, &saved));
    for (int run = 0; run < 2; run++) {
        dgpml_solver *other = run ? resumed : solver;
        assert_succeeds(dgpml_solver_advance(other, 0.3));
        double *again = maps_of(t, other, samples);
        assert_true(misfit(2 * samples, again, first) == 0);
        test_free(again);
        dgpml_solver_destroy(other);
    }
    SET(t, "peak_maps", NULL);
    assert_succeeds(replan(t));
    solver = finished_solver(t);
    saved.read = 0;
    assert_says(dgpml_solver_load(solver, get, &saved), DGPML_ERR_ARGUMENT, "another set-up");
    assert_says(dgpml_plan_get_peak_maps(t->plan, 0, solver, 2 * samples, first), DGPML_ERR_STATE,
                "did not ask");
    dgpml_solver_destroy(solver);
    test_free(first);
    test_free(saved.bytes);
}

static void maps_end_at_the_aperture_and_need_equal_steps(void **state) {
    trial *t = *state;
    aim_at_a_row_of_samples(t);
    SET(t, "receivers", "150,100", "aperture", "50", "duration", "0.4");
    assert_succeeds(replan(t));
    dgpml_solver *solver = finished_solver(t);
    double *maps = maps_of(t, solver, 61 * 41);
    assert_true(maps[41 * 15 + 10] > 0 && maps[41 * 60 + 10] == 0);
    assert_says(dgpml_plan_get_peak_maps(t->plan, 0, solver, 61 * 41, maps), DGPML_ERR_ARGUMENT,
                "maps");
    assert_succeeds(dgpml_solver_reset(solver));
    assert_succeeds(dgpml_solver_advance(solver, 0.1234));
    assert_succeeds(dgpml_solver_advance(solver, 0.4));
    assert_says(dgpml_plan_get_peak_maps(t->plan, 0, solver, 2 * 61 * 41, maps), DGPML_ERR_STATE,
                "equal steps");
    dgpml_solver_destroy(solver);
    test_free(maps);
}

static void a_doubtful_pressure_is_warned_of_and_a_bad_one_refused(void **state) {
    trial *t = *state;
    start_from(t, &FLAT);
    SET(t, "frequency", "4");
    assert_succeeds(replan(t));
    assert_true(says(t, "warnings", "where the mesh cannot follow"));
    SET(t, "frequency", NULL, "integrator", "leapfrog");
    assert_says(replan(t), DGPML_ERR_UNSUPPORTED, "`initial_pressure`");
    SET(t, "integrator", NULL, "force", "0,1");
    assert_says(replan(t), DGPML_ERR_ARGUMENT, "`source`: missing, though `force` needs it");
    SET(t, "force", NULL, "source", "50,50");
    assert_says(replan(t), DGPML_ERR_ARGUMENT, "`frequency`: missing");
    SET(t, "source", NULL, "initial_pressure", "0,0,0,0,1,0,0,0,0");
    assert_says(replan(t), DGPML_ERR_ARGUMENT, "it has 9 samples, but the model has 2501");
    SET(t, "shape", "3,3", "receivers", "10,10");
    assert_succeeds(replan(t));
    assert_true(says(t, "warnings", "under 3 samples a wavelength"));
    test_free(shoot(t));
    SET(t, "initial_pressure", "0,0,0,0,0,0,0,0,0");
    assert_says(replan(t), DGPML_ERR_ARGUMENT, "all its values are 0");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TRIAL(a_gaussian_spreads_as_its_closed_form_does),
        TRIAL(a_source_adds_to_an_initial_pressure),
        TRIAL(a_gaussian_in_3d_has_the_traces_and_maps_of_its_closed_form),
        TRIAL(the_maps_have_the_peak_and_the_rms_of_recorded_traces),
        TRIAL(maps_have_the_same_bits_after_a_restart_and_in_a_reused_solver),
        TRIAL(maps_end_at_the_aperture_and_need_equal_steps),
        TRIAL(a_doubtful_pressure_is_warned_of_and_a_bad_one_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
