/* What holds exactly for elastic waves, and for Maxwell's equations where they share the code. */
#include "media.h"

static const rock WATER = {1, 1.5, 0}, SHALE = {2.2, 2.5, 1.2}, GRANITE = {2.7, 5, 3};

static double shear_modulus(rock r) {
    return r.density * r.shear_speed * r.shear_speed;
}

static double long_modulus(rock r) {
    return r.density * r.speed * r.speed;
}

static double lame_modulus(rock r) {
    return long_modulus(r) - 2 * shear_modulus(r);
}

/* The solver keeps what it needs of the material. */
static dgpml_solver *solver_of(setup s, dgpml_material *material) {
    s.material = material;
    dgpml_solver *solver = make_solver(&s);
    dgpml_material_destroy(material);
    return solver;
}

static dgpml_solver *uniform_solver(setup s, rock r) {
    return solver_of(s, two_rock_material(&(two_rocks){r, r, 0, 0}));
}

TEST(energy_never_grows_without_layers_in_any_medium_and_between_any_walls) {
    generator g = {1};
    for (int trial = 0; trial < 96; trial++) {
        const int dim = 2 + trial % 2, rule = trial / 4 % 6;
        setup s = random_setup(&g, dim, draw_int(&g, 1, dim == 2 ? 7 : 3), 7 - 2 * dim + 1, false);
        s.family = s.degree >= 5 ? DGPML_FITTED : s.family ? DGPML_GL : DGPML_GLL;
        mixture m = {trial & 2 ? DGPML_MAXWELL : DGPML_ELASTIC,
                     {pow(10, draw(&g, 0, 3)), draw_int(&g, 0, 2) / 2.0, g.state},
                     draw_int(&g, 0, 2) * 0.2};
        dgpml_solver *solver =
            solver_of(s, rule > DGPML_SAMPLE_EFFECTIVE ? mixed_material(&m)
                                                       : mixed_grid(&m, &s, (dgpml_sampling)rule));
        shake(&g, &s, solver);
        const double first = energy_of(solver);
        take_steps(solver, 30, stable_step_of(solver));
        assert_below(energy_of(solver), first);
        assert_below(energy_gain(solver), 1e-12);
        dgpml_solver_destroy(solver);
    }
}

/* The limiter also meets values that are negative or zero: couplings and conductivities. */
TEST(no_projected_grid_leaves_a_coefficient_that_is_not_finite) {
    generator g = {2};
    /* These seeds give a line that lies on its bound, to rounding. */
    const int seeds[] = {1467, 1504, 1724, 1954};
    for (size_t k = 0; k < COUNT(seeds); k++) {
        const int trial = seeds[k];
        setup s = unit_box(2, 2 + trial % 2, 2);
        mixture m = {
            trial % 3 ? DGPML_MAXWELL : DGPML_ELASTIC, {30, 1, (uint64_t)trial}, trial % 3 * 0.2};
        dgpml_solver *solver = solver_of(s, mixed_grid(&m, &s, DGPML_SAMPLE_PROJECTION));
        shake(&g, &s, solver);
        take_steps(solver, 1, stable_step_of(solver));
        dgpml_solver_destroy(solver);
    }
}

TEST(sources_and_receivers_are_reciprocal_across_a_sea_floor) {
    const field_point in_water[] = {{DGPML_PRESSURE, {0.2, 0.15, 0.3}},
                                    {DGPML_VELOCITY_X, {0.3, 0.25, 0.6}}};
    const field_point in_rock[] = {{DGPML_VELOCITY_Y, {0.7, 0.8, 0.4}},
                                   {DGPML_STRESS_XY, {0.9, 0.6, 0.2}},
                                   {DGPML_PRESSURE, {0.5, 0.7, 0.8}}};
    for (int trial = 0; trial < 12; trial++) {
        setup s = unit_box(2 + trial / 6, 3 - trial / 6, 3);
        s.r[2] = -1;
        s.r[1] = 0.4;
        /* The floor lies on a face, or inside elements. */
        two_rocks sea = {WATER, SHALE, 1, trial % 4 < 2 ? 1.0 / 3 : 0.48};
        dgpml_solver *solver = solver_of(s, two_rock_material(&sea));
        const field_point a = in_water[trial % 2], b = in_rock[trial % 3];
        const double dt = stable_step_of(solver);
        assert_below(reciprocity_error(solver, a, b, (int)(0.7 / dt), dt), 1e-12);
        dgpml_solver_destroy(solver);
    }
}

static double integral_of(const dgpml_solver *solver, dgpml_field field) {
    const size_t nodes = info_of(solver).nodes;
    double *values = zeros(nodes), *weights = zeros(nodes), sum = 0;
    OK(dgpml_solver_get_nodes(solver, nodes, NULL, weights));
    OK(dgpml_solver_get_values(solver, field, nodes, values));
    for (size_t i = 0; i < nodes; i++)
        sum += weights[i] * values[i];
    free(values);
    free(weights);
    return sum;
}

static setup periodic_box(int dim, int degree, int elements) {
    setup s = unit_box(dim, degree, elements);
    s.periodic[0] = s.periodic[1] = s.periodic[2] = true;
    return s;
}

static int steady(double t, const double *x, double *value, void *user) {
    (void)t;
    *value = *(const double *)user * (1 + sin(2 * M_PI * x[0]));
    return 0;
}

/* In a periodic box the derivatives integrate to nothing, and the Gaussian does to 1. */
TEST(moments_forces_and_source_terms_add_what_the_equations_say) {
    const dgpml_field order[2][6] = {{DGPML_STRESS_XX, DGPML_STRESS_YY, DGPML_STRESS_XY},
                                     {DGPML_STRESS_XX, DGPML_STRESS_YY, DGPML_STRESS_ZZ,
                                      DGPML_STRESS_XY, DGPML_STRESS_XZ, DGPML_STRESS_YZ}};
    const double moment[] = {1, -2, 3, 4, -5, 6}, force[] = {7, 8, -9}, x[] = {0.5, 0.3, 0.6};
    double volume = 0.3, strain = -0.7;
    for (int trial = 0; trial < 4; trial++) {
        const int dim = 2 + trial % 2;
        setup s = periodic_box(dim, 2, 2);
        s.integrator = trial / 2 ? DGPML_LEAPFROG : DGPML_AUTO;
        dgpml_solver *solver = uniform_solver(s, SHALE);
        dgpml_wavelet *wavelet;
        OK(dgpml_wavelet_create_gaussian(1, 0.15, &wavelet));
        OK(dgpml_solver_add_moment(solver, x, wavelet, moment));
        OK(dgpml_solver_add_force(solver, x, wavelet, force));
        OK(dgpml_solver_add_source(solver, x, wavelet, 0.2));
        dgpml_wavelet_destroy(wavelet);
        OK(dgpml_solver_set_source_term(solver, DGPML_PRESSURE, steady, &volume));
        OK(dgpml_solver_set_source_term(solver, DGPML_STRESS_XY, steady, &strain));
        OK(dgpml_solver_advance(solver, 2));
        const double mu = shear_modulus(SHALE), bulk = lame_modulus(SHALE) + 2 * mu / dim;
        for (int i = 0; i < 3 * dim - 3; i++) {
            const double others =
                i < dim ? -bulk * (0.2 + 2 * volume) : (i == dim) * mu * 2 * strain;
            assert_near(integral_of(solver, order[dim - 2][i]), others - moment[i], 1e-6);
        }
        for (int i = 0; i < dim; i++)
            assert_near(integral_of(solver, (dgpml_field)(DGPML_VELOCITY_X + i)),
                        force[i] / SHALE.density, 1e-6);
        dgpml_solver_destroy(solver);
    }
}

TEST(an_explosion_in_water_injects_its_moment_over_the_bulk_modulus) {
    for (int trial = 0; trial < 4; trial++) {
        const int dim = 2 + trial % 2;
        /* The element is all water, or has rock at some nodes. */
        two_rocks sea = {WATER, SHALE, 1, trial / 2 ? 0.4 : 0.5};
        dgpml_solver *solver = solver_of(unit_box(dim, 2, 2), two_rock_material(&sea));
        const double x[] = {0.2, 0.25, 0.3}, moment[] = {3, 3, dim == 3 ? 3 : 0, 0, 0, 0};
        dgpml_wavelet *wavelet;
        OK(dgpml_wavelet_create_gaussian(0, 1, &wavelet));
        double *rates[2];
        for (int k = 0; k < 2; k++) {
            OK(dgpml_solver_clear_sources(solver));
            OK(k ? dgpml_solver_add_moment(solver, x, wavelet, moment)
                 : dgpml_solver_add_source(solver, x, wavelet, 3 / long_modulus(WATER)));
            rates[k] = zeros(size_of(solver));
            OK(dgpml_solver_rhs(solver, 0, size_of(solver), rates[k], rates[k]));
        }
        assert_below(relative_difference(rates[0], rates[1], size_of(solver)), 1e-13);
        if (trial < 2)
            REFUSED(dgpml_solver_add_moment(solver, x, wavelet, (double[6]){1}), DGPML_ERR_ARGUMENT,
                    "only an explosion");
        free(rates[0]);
        free(rates[1]);
        dgpml_wavelet_destroy(wavelet);
        dgpml_solver_destroy(solver);
    }
}

static int constant(const double *x, double *value, void *user) {
    (void)x;
    *value = *(const double *)user;
    return 0;
}

static void fill(dgpml_solver *solver, dgpml_field field, double value) {
    OK(dgpml_solver_set_field(solver, field, constant, &value));
}

TEST(a_solid_takes_each_stress_and_a_fluid_only_a_pressure) {
    /* The middle nodes of elements of water, of both, and of rock. */
    const double places[][2] = {{0.5, 1.0 / 6}, {0.5, 0.5}, {0.5, 5.0 / 6}};
    dgpml_solver *solver =
        solver_of(unit_box(2, 2, 3), two_rock_material(&(two_rocks){WATER, SHALE, 1, 0.55}));
    assert_int_equal(info_of(solver).fluid_elements, 3);
    assert_int_equal(size_of(solver), 9 * (3 * 3 + 6 * 5));
    fill(solver, DGPML_STRESS_XX, 4);
    fill(solver, DGPML_STRESS_XY, 3);
    for (int k = 0; k < 3; k++) {
        assert_near(probe(solver, DGPML_STRESS_XX, places[k]), 4, 1e-12);
        assert_near(probe(solver, DGPML_STRESS_YY, places[k]), k < 2 ? 4 : 0, 1e-12);
        assert_near(probe(solver, DGPML_STRESS_XY, places[k]), k < 2 ? 0 : 3, 1e-12);
        assert_near(probe(solver, DGPML_PRESSURE, places[k]), k < 2 ? -4 : -2, 1e-12);
    }
    fill(solver, DGPML_PRESSURE, 1);
    for (int k = 0; k < 3; k++) {
        assert_near(probe(solver, DGPML_STRESS_XX, places[k]), k < 2 ? -1 : 1, 1e-12);
        assert_near(probe(solver, DGPML_STRESS_YY, places[k]), k < 2 ? -1 : -3, 1e-12);
    }
    double *q = random_state(&(generator){2}, solver);
    OK(dgpml_solver_set_state(solver, 0, size_of(solver), q));
    double *back = state_of(solver);
    assert_same_signal(back, q, size_of(solver));
    free(q);
    free(back);
    dgpml_solver_destroy(solver);
}

TEST(the_energy_is_that_of_hookes_law) {
    dgpml_solver *solver = uniform_solver(unit_box(3, 1, 2), SHALE);
    fill(solver, DGPML_STRESS_YY, 2);
    fill(solver, DGPML_STRESS_XZ, 3);
    fill(solver, DGPML_VELOCITY_Z, 0.5);
    const double mu = shear_modulus(SHALE), lambda = lame_modulus(SHALE);
    const double young = mu * (3 * lambda + 2 * mu) / (lambda + mu);
    assert_near(energy_of(solver), (4 / young + 9 / mu + 0.25 * SHALE.density) / 2, 1e-13);
    dgpml_solver_destroy(solver);
}

static double rate_unit;

static void shift_and_sponge(dgpml_pml *pml) {
    OK(dgpml_pml_set_shift(pml, DGPML_ALL_SIDES, rate_unit));
    OK(dgpml_pml_set_sponge(pml, DGPML_ALL_SIDES, 0.3));
}

/* One problem with the given units of length, speed and density, in those of the first. */
static double *trace_in_units(dgpml_equation equation, dgpml_precision precision,
                              const double *unit, size_t *samples) {
    const double length = unit[0], speed = unit[1], density = unit[2], time = length / speed;
    setup s = unit_box(2, 3, 4);
    s.upper[0] = s.upper[1] = length;
    s.layer[1] = s.layer[3] = length / 4;
    s.precision = precision;
    s.adjust_pml = shift_and_sponge;
    rate_unit = 1 / time;
    two_rocks sea = {
        {density, 1.5 * speed, 0}, {2 * density, 3 * speed, 2 * speed}, 1, length * 0.4};
    dgpml_material *material = NULL;
    if (equation == DGPML_MAXWELL)
        OK(dgpml_material_create_maxwell_uniform(density, 1 / (density * speed * speed),
                                                 2 * density / time, &material));
    dgpml_solver *solver = solver_of(s, material ? material : two_rock_material(&sea));
    const double from[] = {0.3 * length, 0.6 * length}, to[] = {0.6 * length, 0.2 * length};
    const double scale = density * length * length;
    dgpml_wavelet *wavelet;
    size_t recording;
    OK(dgpml_wavelet_create_gaussian(0.3 * time, 0.08 * time, &wavelet));
    OK(material ? dgpml_solver_add_dipole(solver, from, wavelet, (double[]){scale, scale, 0})
                : dgpml_solver_add_moment(solver, from, wavelet,
                                          (double[]){scale * speed, 0, scale * speed}));
    dgpml_wavelet_destroy(wavelet);
    OK(dgpml_solver_add_receivers(solver, material ? DGPML_ELECTRIC_Y : DGPML_VELOCITY_Y, 1, to,
                                  0.07 * time, &recording));
    take_steps(solver, 200, 0.005 * time);
    double *trace = recording_of(solver, recording, samples);
    dgpml_solver_destroy(solver);
    return trace;
}

TEST(single_precision_serves_in_any_units) {
    const double units[][3] = {{1, 1, 1}, {3e4, 1e3, 1e3}, {1e-7, 3e8, 9e-12}, {1e15, 1e-9, 1e30}};
    for (dgpml_equation equation = DGPML_ELASTIC; equation <= DGPML_MAXWELL; equation++) {
        size_t samples;
        double *expected = trace_in_units(equation, DGPML_DOUBLE, units[0], &samples);
        for (size_t k = 0; k < COUNT(units); k++) {
            double *got = trace_in_units(equation, DGPML_SINGLE, units[k], &samples);
            assert_below(relative_difference(got, expected, samples), 2e-5);
            free(got);
        }
        free(expected);
    }
}

enum { BEDS = 480 };

/* A unit box of `first` in the beds that `is_first` picks along `axis`, and `second` elsewhere. */
static dgpml_material *bedded(int dim, int axis, dgpml_sampling rule, rock first, rock second,
                              bool (*is_first)(int bed)) {
    double values[3][BEDS];
    for (int i = 0; i < BEDS; i++) {
        const rock r = is_first(i) ? first : second;
        values[0][i] = r.density;
        values[1][i] = r.speed;
        values[2][i] = r.shear_speed;
    }
    dgpml_grid grid = {.size = sizeof grid,
                       .dim = dim,
                       .order = DGPML_FIRST_AXIS_FASTEST,
                       .sampling = rule,
                       .shape = {1, 1, 1},
                       .spacing = {1, 1, 1}};
    grid.shape[axis] = BEDS;
    grid.spacing[axis] = 1.0 / BEDS;
    grid.origin[axis] = 0.5 / BEDS;
    dgpml_material *material;
    OK(dgpml_material_create_elastic_grid(&grid, values[0], values[1], values[2], &material));
    return material;
}

static bool in_turn(int bed) {
    return (bed + 1) & 2;
}

/* The mean rate of `field` under a unit source term in the equation of `driven`. */
static double response(dgpml_solver *solver, dgpml_field driven, dgpml_field field) {
    double *rate = zeros(size_of(solver)), one = 1;
    OK(dgpml_solver_set_source_term(solver, driven, steady, &one));
    OK(dgpml_solver_rhs(solver, 0, size_of(solver), rate, rate));
    OK(dgpml_solver_set_source_term(solver, driven, NULL, NULL));
    OK(dgpml_solver_set_state(solver, 0, size_of(solver), rate));
    free(rate);
    return integral_of(solver, field);
}

/* Backus (1962), for beds of equal thickness. */
static void check_backus(int axis, dgpml_sampling rule, rock a, rock b) {
#define MEAN(of) ((of(a) + of(b)) / 2)
#define COMPLIANCE(r) (1 / long_modulus(r))
#define RATIO(r) (lame_modulus(r) / long_modulus(r))
#define PLATE(r) (long_modulus(r) - lame_modulus(r) * RATIO(r))
    const double across = 1 / MEAN(COMPLIANCE), coupling = MEAN(RATIO) * across;
    const double along = MEAN(PLATE) + MEAN(RATIO) * coupling, twist = MEAN(shear_modulus);
    const double slide = shear_modulus(a) * shear_modulus(b) / twist;
    dgpml_solver *solver = solver_of(unit_box(3, 1, 2), bedded(3, axis, rule, a, b, in_turn));
    const int i = (axis + 1) % 3, j = (axis + 2) % 3;
    const struct {
        int driven, field;
        double expected;
    } entries[] = {{axis, axis, across},
                   {axis, i, coupling},
                   {j, axis, coupling},
                   {i, i, along},
                   {j, j, along},
                   {i, j, along - 2 * twist},
                   {2 + i + j, 2 + i + j, twist},
                   {2 + axis + i, 2 + axis + i, slide}};
    for (size_t k = 0; k < COUNT(entries); k++)
        assert_near(response(solver, (dgpml_field)(DGPML_STRESS_XX + entries[k].driven),
                             (dgpml_field)(DGPML_STRESS_XX + entries[k].field)),
                    entries[k].expected, 1e-6 * along);
    assert_near(
        response(solver, DGPML_VELOCITY_X + (unsigned)axis, DGPML_VELOCITY_X + (unsigned)axis),
        2 / (a.density + b.density), 1e-12);
    dgpml_solver_destroy(solver);
}

TEST(fine_beds_average_to_the_medium_of_backus) {
    const dgpml_sampling rules[] = {DGPML_SAMPLE_AVERAGE, DGPML_SAMPLE_PROJECTION,
                                    DGPML_SAMPLE_EFFECTIVE};
    for (int trial = 0; trial < 9; trial++) {
        check_backus(trial % 3, rules[trial / 3], SHALE, GRANITE);
        check_backus(trial % 3, rules[trial / 3], WATER, GRANITE);
    }
}

static const double INTERFACE = 0.53125;

static bool before_interface(int bed) {
    return bed < INTERFACE * BEDS;
}

static double bell(double y) {
    return exp(-pow((y - 0.27) / 0.06, 2));
}

static int scaled_bell(const double *x, double *value, void *user) {
    *value = *(const double *)user * bell(x[1]);
    return 0;
}

/* The largest error of the velocity of a unit pulse that has come back from the interface. */
static double reflection_error(dgpml_sampling rule, bool shear, rock from, rock onto) {
    setup s = periodic_box(2, 6, 1);
    s.elements[1] = 12;
    s.periodic[1] = false;
    dgpml_solver *solver = solver_of(s, bedded(2, 1, rule, from, onto, before_interface));
    const double speed = shear ? from.shear_speed : from.speed, Z = from.density * speed;
    const double beyond = onto.density * (shear ? onto.shear_speed : onto.speed);
    const dgpml_field velocity = shear ? DGPML_VELOCITY_X : DGPML_VELOCITY_Y;
    OK(dgpml_solver_set_field(solver, velocity, scaled_bell, &(double){1}));
    OK(dgpml_solver_set_field(solver, shear ? DGPML_STRESS_XY : DGPML_STRESS_YY, scaled_bell,
                              &(double){-Z}));
    OK(dgpml_solver_advance(solver, 0.55 / speed));
    double error = 0;
    for (int i = 0; i < 40; i++) {
        const double y = 0.01 * i;
        const double exact = (Z - beyond) / (Z + beyond) * bell(2 * INTERFACE - y - 0.55);
        error = larger(error, fabs(probe(solver, velocity, (double[]){0.5, y}) - exact));
    }
    dgpml_solver_destroy(solver);
    return error;
}

TEST(an_interface_inside_an_element_reflects_as_the_impedances_say) {
    for (int trial = 0; trial < 3; trial++) {
        const bool shear = trial == 1;
        const rock from = trial == 2 ? WATER : SHALE, onto = GRANITE;
        const double nearest = reflection_error(DGPML_SAMPLE_NEAREST, shear, from, onto);
        const double average = reflection_error(DGPML_SAMPLE_AVERAGE, shear, from, onto);
        const double projected = reflection_error(DGPML_SAMPLE_PROJECTION, shear, from, onto);
        print_message("nearest %.1e, average %.1e, projected %.1e\n", nearest, average, projected);
        assert_below(larger(average, projected), fmin(0.01, nearest / 4));
    }
}

static dgpml_status create_and_compare_memory(const dgpml_basis *basis, const dgpml_mesh *mesh,
                                              const dgpml_material *material, const dgpml_pml *pml,
                                              const dgpml_solver_options *options,
                                              dgpml_solver **solver) {
    size_t estimate;
    OK(dgpml_solver_estimate_memory(basis, mesh, material, pml, options, &estimate));
    OK(dgpml_solver_create(basis, mesh, material, pml, options, solver));
    const double ratio = (double)estimate / (double)info_of(*solver).bytes;
    assert_near(ratio, 1, 0.1);
    return DGPML_OK;
}

TEST(the_estimate_of_memory_is_within_a_tenth) {
    for (int trial = 0; trial < 12; trial++) {
        const int dim = 2 + trial % 2;
        setup s = unit_box(dim, dim == 2 ? 4 : 2, dim == 2 ? 40 : 12);
        s.layer[0] = s.layer[3] = 0.25;
        s.create = create_and_compare_memory;
        mixture m = {trial & 2 ? DGPML_MAXWELL : DGPML_ELASTIC, {3, 0, 1}, 0};
        dgpml_material *material = trial >= 8   ? mixed_grid(&m, &s, DGPML_SAMPLE_LINEAR)
                                   : trial >= 4 ? mixed_material(&m)
                                                : NULL;
        if (!material)
            OK((trial & 2 ? dgpml_material_create_maxwell_uniform
                          : dgpml_material_create_elastic_uniform)(1, 2, 1, &material));
        dgpml_solver_destroy(solver_of(s, material));
    }
}

static int at_rest(double t, const double *x, double *pressure, double *velocity, void *user) {
    (void)t, (void)x, (void)user;
    *pressure = *velocity = 0;
    return 0;
}

TEST(what_does_not_combine_is_refused_by_name) {
    for (dgpml_equation equation = DGPML_ACOUSTIC; equation <= DGPML_MAXWELL; equation++) {
        mixture m = {equation, {2, 1, 1}, 0};
        dgpml_material *material = mixed_material(&m);
        const char *names[] = {"a sponge", "elastic waves", "Maxwell's equations"};
        setup s = unit_box(2, 2, 2);
        s.material = material;
        s.layer[0] = 0.5;
        s.adjust_pml = shift_and_sponge;
        dgpml_solver *solver = make_solver(&s);
        if (equation != DGPML_ACOUSTIC)
            REFUSED(dgpml_solver_set_exterior(solver, DGPML_X_HIGH, at_rest, NULL),
                    DGPML_ERR_UNSUPPORTED, names[equation]);
        dgpml_solver_destroy(solver);
        s.family = DGPML_GLR;
        REFUSED(try_solver(&s, &solver), DGPML_ERR_UNSUPPORTED, "Radau");
        REFUSED(try_solver(&s, &solver), DGPML_ERR_UNSUPPORTED, names[equation]);
        s.family = DGPML_GL;
        s.adjust_pml = drop_stabilization;
        if (equation != DGPML_ACOUSTIC)
            REFUSED(try_solver(&s, &solver), DGPML_ERR_UNSUPPORTED, "stabilization");
        dgpml_material_destroy(material);
    }
    dgpml_material *material;
    REFUSED(dgpml_material_create_elastic_uniform(1, 1, 0.87, &material), DGPML_ERR_ARGUMENT,
            "bulk modulus");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(energy_never_grows_without_layers_in_any_medium_and_between_any_walls),
        cmocka_unit_test(no_projected_grid_leaves_a_coefficient_that_is_not_finite),
        cmocka_unit_test(sources_and_receivers_are_reciprocal_across_a_sea_floor),
        cmocka_unit_test(moments_forces_and_source_terms_add_what_the_equations_say),
        cmocka_unit_test(an_explosion_in_water_injects_its_moment_over_the_bulk_modulus),
        cmocka_unit_test(a_solid_takes_each_stress_and_a_fluid_only_a_pressure),
        cmocka_unit_test(the_energy_is_that_of_hookes_law),
        cmocka_unit_test(single_precision_serves_in_any_units),
        cmocka_unit_test(fine_beds_average_to_the_medium_of_backus),
        cmocka_unit_test(an_interface_inside_an_element_reflects_as_the_impedances_say),
        cmocka_unit_test(the_estimate_of_memory_is_within_a_tenth),
        cmocka_unit_test(what_does_not_combine_is_refused_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
