/* One shot gives the same seismograms in any units, at any origin and at any strength. */
#include "support.h"

enum { RECEIVERS = 3, SAMPLES = 41, TRACE_VALUES = RECEIVERS * SAMPLES };

/* What a metre, a second and a kilogram are in the units at hand. */
typedef struct {
    double metre, second, kilogram;
    double origin; /* in metres */
    double strength;
} view;

static const view SI = {1, 1, 1, 0, 1};

static double position(view v, double metres) {
    return (v.origin + metres) * v.metre;
}

static double pascal(view v) {
    return v.kilogram / (v.metre * v.second * v.second);
}

static dgpml_material *layered_model(view v, int dim) {
    const double speed_unit = v.metre / v.second, density_unit = v.kilogram / pow(v.metre, 3);
    const double speed[] = {1500 * speed_unit, 2100 * speed_unit, 3000 * speed_unit};
    const double density[] = {1000 * density_unit, 1900 * density_unit, 2500 * density_unit};
    const dgpml_grid grid = {.size = sizeof grid,
                             .dim = dim,
                             .order = DGPML_LAST_AXIS_FASTEST,
                             .shape = {1, 3, 1},
                             .origin = {0, position(v, 70), 0},
                             .spacing = {v.metre, 130 * v.metre, v.metre}};
    dgpml_material *material;
    OK(dgpml_material_create_grid(&grid, density, speed, &material));
    return material;
}

static dgpml_solver *make_survey(view v, int dim, dgpml_precision precision) {
    setup box = unit_box(dim, 2, 4);
    box.precision = precision;
    for (int axis = 0; axis < dim; axis++) {
        box.lower[axis] = position(v, 0);
        box.upper[axis] = position(v, 400);
    }
    box.layer[0] = box.layer[1] = box.layer[3] = 100 * v.metre;
    box.r[2] = -1;
    dgpml_material *material = layered_model(v, dim);
    box.material = material;
    dgpml_solver *solver = make_solver(&box);
    dgpml_material_destroy(material);

    /* The source lies on a vertex, and the receivers on a face and on the boundary. */
    const double metres[RECEIVERS][3] = {{200, 100, 200}, {300, 37, 111}, {123, 400, 222}};
    double points[3 * RECEIVERS];
    for (int i = 0; i < RECEIVERS * dim; i++)
        points[i] = position(v, metres[i / dim][i % dim]);
    dgpml_wavelet *ricker;
    OK(dgpml_wavelet_create_ricker(10 / v.second, 0.15 * v.second, &ricker));
    const double volume_rate = v.strength * pow(v.metre, dim) / v.second;
    const double force = 2e6 * v.strength * pascal(v) * pow(v.metre, dim - 1);
    OK(dgpml_solver_add_source(solver, points, ricker, volume_rate));
    OK(dgpml_solver_add_force(solver, points, ricker, (double[]){force, 0, force}));
    dgpml_wavelet_destroy(ricker);
    size_t recording;
    OK(dgpml_solver_add_receivers(solver, DGPML_PRESSURE, RECEIVERS, points, 0.01 * v.second,
                                  &recording));
    return solver;
}

/* In pascals, for a strength of 1. The run passes through a checkpoint and a copy of the state. */
static void shoot(view v, int dim, dgpml_precision precision, double *traces) {
    dgpml_solver *first = make_survey(v, dim, precision), *second = make_survey(v, dim, precision);
    OK(dgpml_solver_advance(first, 0.1 * v.second));
    const tape checkpoint = saved(first);
    OK(load_tape(second, checkpoint));
    OK(dgpml_solver_advance(first, 0.2 * v.second));
    OK(dgpml_solver_advance(second, 0.2 * v.second));
    assert_same_run(first, second);
    double *q = state_of(second);
    OK(dgpml_solver_set_state(second, time_of(second), size_of(second), q));
    OK(dgpml_solver_advance(second, 0.4 * v.second));
    OK(dgpml_solver_get_recording(second, 0, TRACE_VALUES, traces));
    for (int i = 0; i < TRACE_VALUES; i++)
        traces[i] /= pascal(v) * v.strength;
    free(q);
    free(checkpoint.bytes);
    dgpml_solver_destroy(first);
    dgpml_solver_destroy(second);
}

static void assert_views_agree(size_t count, const view *views, double in_double) {
    for (int i = 0; i < 4; i++) {
        const int dim = 2 + i % 2;
        const dgpml_precision precision = (dgpml_precision)(i / 2);
        double expected[TRACE_VALUES], traces[TRACE_VALUES];
        shoot(SI, dim, DGPML_DOUBLE, expected);
        for (size_t k = 0; k < count; k++) {
            shoot(views[k], dim, precision, traces);
            assert_below(relative_difference(traces, expected, TRACE_VALUES),
                         precision == DGPML_SINGLE ? 2e-5 : in_double);
        }
    }
}

TEST(kilometres_micrometres_and_stranger_units_agree) {
    const view views[] = {{1e-3, 1, 1, 0, 1},
                          {1e6, 1, 1, 0, 1},
                          {1e6, 1e9, 1e15, 0, 1},
                          {1e-16, 3e-8, 5e-31, 0, 1},
                          {1e10, 1e-12, 1e40, 0, 1}};
    assert_views_agree(COUNT(views), views, 1e-12);
}

TEST(a_map_origin_costs_only_the_rounding_of_the_coordinates) {
    const view views[] = {{1, 1, 1, 6543210.987, 1}, {1e-3, 1, 1, -6543210.987, 1}};
    assert_views_agree(COUNT(views), views, 1e-9);
}

TEST(sources_far_beyond_the_range_of_single_precision_agree) {
    const view views[] = {{1, 1, 1, 0, 1e-100}, {1, 1, 1, 0, 1e-42}, {1, 1, 1, 0, 1e100}};
    assert_views_agree(COUNT(views), views, 1e-12);
}

static int scaled_term(double t, const double *x, double *value, void *strength) {
    *value = *(double *)strength * sin(3 * t + x[0]);
    return 0;
}

static int scaled_field(const double *x, double *value, void *strength) {
    return scaled_term(0, x, value, strength);
}

static int scaled_exterior(double t, const double *x, double *p, double *u, void *strength) {
    u[0] = *(double *)strength;
    return scaled_term(t, x, p, strength);
}

/* The time derivative at the end of a run that one kind of input drives. */
static double *response(int kind, double strength, size_t *count) {
    setup box = unit_box(2, 2, 3);
    box.precision = DGPML_SINGLE;
    dgpml_solver *solver = make_solver(&box);
    /* What was there before must leave no trace. */
    OK(dgpml_solver_set_field(solver, DGPML_PRESSURE, scaled_field, &(double){1}));
    OK(dgpml_solver_set_field(solver, DGPML_PRESSURE, scaled_field,
                              kind ? &(double){0} : &strength));
    OK(kind == 0   ? dgpml_solver_set_field(solver, DGPML_VELOCITY_Y, scaled_field, &strength)
       : kind == 1 ? dgpml_solver_set_source_term(solver, DGPML_VELOCITY_X, scaled_term, &strength)
                   : dgpml_solver_set_exterior(solver, DGPML_X_LOW, scaled_exterior, &strength));
    OK(dgpml_solver_advance(solver, 0.5));
    double *q = state_of(solver);
    *count = size_of(solver);
    OK(dgpml_solver_reset(solver));
    OK(dgpml_solver_rhs(solver, 0.5, *count, q, q));
    for (size_t i = 0; i < *count; i++)
        q[i] /= strength;
    dgpml_solver_destroy(solver);
    return q;
}

TEST(so_do_initial_fields_source_terms_and_exterior_fields) {
    for (int i = 0; i < 6; i++) {
        size_t count;
        double *expected = response(i / 2, 1, &count);
        double *scaled = response(i / 2, i % 2 ? 0x1p-300 : 0x1p300, &count);
        assert_true(relative_difference(scaled, expected, count) == 0);
        free(expected);
        free(scaled);
    }
}

TEST(a_double_checkpoint_that_single_precision_would_lose_is_refused) {
    for (int strong = 0; strong < 2; strong++) {
        const view v = {1, 1, 1, 0, strong ? 1e60 : 1e-60};
        dgpml_solver *wide = make_survey(v, 2, DGPML_DOUBLE),
                     *narrow = make_survey(v, 2, DGPML_SINGLE);
        OK(dgpml_solver_advance(wide, 0.1));
        OK(dgpml_solver_advance(narrow, 0.1));
        const tape of_wide = saved(wide), of_narrow = saved(narrow);
        REFUSED(load_tape(narrow, of_wide), DGPML_ERR_LIMIT, "needs a solver in double precision");
        OK(load_tape(wide, of_narrow));
        assert_same_run(wide, narrow);
        free(of_wide.bytes);
        free(of_narrow.bytes);
        dgpml_solver_destroy(wide);
        dgpml_solver_destroy(narrow);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(kilometres_micrometres_and_stranger_units_agree),
        cmocka_unit_test(a_map_origin_costs_only_the_rounding_of_the_coordinates),
        cmocka_unit_test(sources_far_beyond_the_range_of_single_precision_agree),
        cmocka_unit_test(so_do_initial_fields_source_terms_and_exterior_fields),
        cmocka_unit_test(a_double_checkpoint_that_single_precision_would_lose_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
