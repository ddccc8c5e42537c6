/* Long runs of elastic waves in layers: what decays, what grows, and what cures it. The elements
 * have size 1, the fastest speed is 1, and the last axis is the depth. */
#include "media.h"

typedef struct {
    int exponent;
    double shift; /* negative for the default */
    double sponge;
} layer_choice;

static layer_choice chosen;

static void apply_choice(dgpml_pml *pml) {
    OK(dgpml_pml_set_exponent(pml, DGPML_ALL_SIDES, chosen.exponent));
    OK(dgpml_pml_set_sponge(pml, DGPML_ALL_SIDES, chosen.sponge));
    if (chosen.shift >= 0)
        OK(dgpml_pml_set_shift(pml, DGPML_ALL_SIDES, chosen.shift));
}

/* Under a free surface, in layers of `width` elements. `planned` takes what plans do: a fitted
 * basis, the leapfrog and even damping. */
static setup ground(int dim, bool planned, int width) {
    setup s = {.dim = dim,
               .degree = planned ? (dim == 2 ? 8 : 5) : (dim == 2 ? 5 : 2),
               .family = planned ? DGPML_FITTED : DGPML_GL,
               .fit = 1e-2,
               .integrator = planned ? DGPML_LEAPFROG : DGPML_AUTO,
               .tolerance = planned ? 1e-8 : 1e-5,
               .adjust_pml = apply_choice};
    for (int axis = 0; axis < dim; axis++) {
        const bool depth = axis == dim - 1;
        s.upper[axis] = s.elements[axis] = depth ? 2 + width : 4 - dim + 2 * width;
        s.layer[2 * axis] = depth ? 0 : width;
        s.layer[2 * axis + 1] = width;
    }
    s.r[2 * dim - 2] = -1;
    chosen = (layer_choice){.exponent = planned ? 0 : 3, .shift = -1};
    return s;
}

/* Eddies in a fluid and locked stresses in a solid stay for ever, so what has to die out is the
 * rate of change. */
static double unrest(dgpml_solver *solver) {
    double *q = state_of(solver);
    OK(dgpml_solver_rhs(solver, 0, size_of(solver), q, q));
    double sum = 0;
    for (size_t i = size_of(solver); i--;)
        sum += q[i] * q[i];
    free(q);
    return sqrt(sum);
}

static dgpml_solver *shaken(setup s, two_rocks rocks) {
    dgpml_material *material = two_rock_material(&rocks);
    s.material = material;
    dgpml_solver *solver = make_solver(&s);
    dgpml_material_destroy(material);
    shake(&(generator){1}, &s, solver);
    return solver;
}

static void assert_decays(setup s, two_rocks rocks, double duration, double left) {
    dgpml_solver *solver = shaken(s, rocks);
    const double first = unrest(solver);
    double previous = first;
    for (int third = 1; third <= 3; third++) {
        OK(dgpml_solver_advance(solver, duration * third / 3));
        assert_below(unrest(solver), previous);
        previous = unrest(solver);
    }
    print_message("%.1e is left\n", previous / first);
    assert_below(previous, left * first);
    dgpml_solver_destroy(solver);
}

static void assert_growth_is_reported(setup s, two_rocks rocks, const char *words) {
    dgpml_solver *solver = shaken(s, rocks);
    REFUSED(dgpml_solver_advance(solver, 2000), DGPML_ERR_UNSTABLE, words);
    dgpml_solver_destroy(solver);
}

static two_rocks half_space(int dim, double ratio, bool under_water) {
    const rock solid = {2.5, 1, 1 / ratio};
    return (two_rocks){under_water ? (rock){1, 0.4, 0} : solid, solid, dim - 1, 1};
}

static const double RATIOS[] = {1.5, 3, 10};

TEST(a_free_surface_and_a_sea_floor_decay_at_ratios_from_1_5_to_10) {
    for (int trial = 0; trial < 12; trial++) {
        const bool planned = trial < 6;
        assert_decays(ground(2, planned, planned ? 1 + trial % 2 : 3),
                      half_space(2, RATIOS[trial / 2 % 3], (trial + trial / 2) % 2),
                      planned ? 600 : 200, 1e-3);
    }
}

TEST(they_decay_in_3d_too) {
    for (int trial = 0; trial < 4; trial++)
        assert_decays(ground(3, trial < 2, 1), half_space(3, trial % 3 ? 1.5 : 10, trial % 2), 120,
                      1e-2);
}

TEST(without_a_shift_they_decay_in_layers_of_one_element_but_not_of_more) {
    for (int trial = 0; trial < 6; trial++) {
        const setup s = ground(2, true, 1);
        chosen.shift = 0;
        assert_decays(s, half_space(2, RATIOS[trial / 2], trial % 2), 600, 1e-3);
    }
    const setup wide = ground(2, true, 2);
    chosen.shift = 0;
    assert_growth_is_reported(wide, half_space(2, 1.7, false), "dgpml_pml_set_shift");
}

TEST(guided_waves_grow_and_are_reported_until_the_layers_have_a_sponge) {
    for (int plate = 0; plate < 2; plate++) {
        setup s = ground(2, true, 1);
        two_rocks rocks = {{1.8, 0.45, 0.09}, {2.5, 1, 0.58}, 1, 0.4};
        if (plate) {
            rocks = half_space(2, 1.5, false);
            s.upper[1] = s.elements[1] = 1;
            s.layer[3] = 0;
            s.r[3] = -1;
        }
        assert_growth_is_reported(s, rocks, "sponge of 0.1");
        chosen.sponge = 0.1;
        assert_decays(s, rocks, 600, 1e-2);
    }
}

/* Of a force under the surface, along the surface, with `margin` more elements on all sides. */
static double *lamb_gather(int margin, double sponge, size_t *count) {
    enum { RECEIVERS = 8 };
    setup s = ground(2, true, 2);
    chosen.sponge = sponge;
    s.lower[0] = -2 - margin;
    s.upper[0] = 8 + margin;
    s.elements[0] = 10 + 2 * margin;
    s.upper[1] = s.elements[1] = 6 + margin;
    dgpml_solver *solver = shaken(s, half_space(2, 1.73, false));
    OK(dgpml_solver_reset(solver));
    dgpml_wavelet *ricker;
    OK(dgpml_wavelet_create_ricker(0.5, 3, &ricker));
    OK(dgpml_solver_add_force(solver, (double[]){2.5, 0.3}, ricker, (double[]){0, 1}));
    dgpml_wavelet_destroy(ricker);
    double points[RECEIVERS][2] = {{0}};
    for (int i = 0; i < RECEIVERS; i++)
        points[i][0] = 0.3 + 0.77 * i;
    size_t recording;
    OK(dgpml_solver_add_receivers(solver, DGPML_VELOCITY_Y, RECEIVERS, *points, 0.1, &recording));
    take_steps(solver, 80, 0.25);
    double *gather = recording_of(solver, recording, count);
    *count *= RECEIVERS;
    dgpml_solver_destroy(solver);
    return gather;
}

/* Well below the 1e-2 that the basis is fitted for. */
TEST(a_rayleigh_wave_echoes_little_even_from_a_sponge) {
    size_t count;
    double *unbounded = lamb_gather(8, 0, &count);
    for (int sponge = 0; sponge < 2; sponge++) {
        double *gather = lamb_gather(0, 0.1 * sponge, &count);
        const double echo = relative_difference(gather, unbounded, count);
        print_message("the echo is %.1e\n", echo);
        assert_below(echo, 2e-3);
        free(gather);
    }
    free(unbounded);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_free_surface_and_a_sea_floor_decay_at_ratios_from_1_5_to_10),
        cmocka_unit_test(they_decay_in_3d_too),
        cmocka_unit_test(without_a_shift_they_decay_in_layers_of_one_element_but_not_of_more),
        cmocka_unit_test(guided_waves_grow_and_are_reported_until_the_layers_have_a_sponge),
        cmocka_unit_test(a_rayleigh_wave_echoes_little_even_from_a_sponge),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
