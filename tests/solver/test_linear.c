/* The derivative of the recordings with respect to the coefficients at the nodes, and its
 * transpose. */
#include "hills.h"
#include "media.h"
#include "model/material.h"
#include "solver/linear/run.h"

enum { RECEIVERS = 4, SUBSTEPS = 70 };

static void add_sponges(dgpml_pml *pml) {
    OK(dgpml_pml_set_sponge(pml, DGPML_ALL_SIDES, 0.2));
}

/* Near the middle of the mesh, which no layer reaches. */
static void draw_point(generator *g, const setup *s, const dgpml_solver *solver, double *x) {
    for (int axis = 0; axis < s->dim; axis++)
        x[axis] = s->lower[axis] + draw(g, 0.45, 0.55) * (s->upper[axis] - s->lower[axis]);
    OK(dgpml_solver_bend_points(solver, 1, x));
}

static dgpml_solver *shot_in(generator g, setup s, dgpml_material *material) {
    material->pins.observed = true;
    s.material = material;
    s.integrator = DGPML_LEAPFROG;
    dgpml_solver *solver = make_solver(&s);
    dgpml_wavelet *wavelet;
    double x[3];
    size_t recording;
    OK(dgpml_wavelet_create_gaussian(0.1, 0.1, &wavelet));
    draw_point(&g, &s, solver, x);
    OK(dgpml_solver_add_source(solver, x, wavelet, 2));
    OK(dgpml_solver_add_force(solver, x, wavelet, (double[]){1, -2, 0.5}));
    OK(dgpml_solver_add_moment(solver, x, wavelet,
                               s.dim == 2 ? (double[]){3, 3, 0} : (double[]){3, 3, 3, 0, 0, 0}));
    dgpml_wavelet_destroy(wavelet);
    for (int i = 0; i < RECEIVERS; i++) {
        if (i == 1 && !s.surfaces) /* on the line of the first */
            x[0] += 1e-3;
        else
            draw_point(&g, &s, solver, x);
        OK(dgpml_solver_add_receivers(solver, (dgpml_field)(i ? i - 1 : 0), 1, x, 1, &recording));
    }
    return solver;
}

static double dot(size_t count, const double *a, const double *b) {
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += a[i] * b[i];
    return sum;
}

/* Sets a random perturbation, or with `reading` gives its product with the gradient. */
static double meet_perturbation(generator g, linear_run *run, bool reading) {
    const rank_block *block = layout_of(run)->block;
    const size_t room = block->nodes * (MAX_COEFFICIENTS + 2 * MAX_MECHANISMS),
                 middle = block->nodes * MAX_COEFFICIENTS;
    double *change = zeros(room), *gradient = zeros(room), product = 0;
    for (size_t element = 0; element < block->elements; element++) {
        for (size_t i = 0; i < room; i++)
            change[i] = draw(&g, -1, 1);
        memset(gradient, 0, room * sizeof *gradient);
        if (reading)
            dgpml_linear_get_gradient(run, element, gradient, gradient + middle);
        else
            dgpml_linear_set_perturbation(run, element, change, change + middle);
        product += dot(room, change, gradient);
    }
    free(change);
    free(gradient);
    return product;
}

static void check_transposes(generator *g, dgpml_solver *solver, bool scant) {
    linear_settings settings = {SUBSTEPS, stable_step_of(solver) / LEAPFROG_SUBSTEPS, 1, 1, 0, 1e9};
    linear_run *run;
    OK(dgpml_linear_create(solver, &settings, &run));
    if (scant) {
        settings.memory = 2 * run->least_bytes;
        dgpml_linear_destroy(run);
        OK(dgpml_linear_create(solver, &settings, &run));
        assert_below(2, dgpml_linear_repeats(run));
        assert_true(dgpml_linear_bytes(run) <= settings.memory);
    }
    enum { COUNTED = RECEIVERS * SUBSTEPS };
    double weights[COUNTED], traces[COUNTED], scattered[COUNTED], by_sources[7 * SUBSTEPS];
    for (size_t i = 0; i < COUNTED; i++)
        weights[i] = draw(g, -1, 1);
    meet_perturbation(*g, run, false);
    OK(dgpml_linear_born(run, scattered));
    OK(dgpml_linear_forward(run, true, traces));
    OK(dgpml_linear_backward(run, weights, by_sources));
    assert_near(meet_perturbation(*g, run, true), dot(COUNTED, weights, scattered),
                1e-11 * peak_of(scattered, COUNTED));
    assert_near(dot(solver->sources.points.points * SUBSTEPS, by_sources, run->source_series),
                dot(COUNTED, weights, traces), 1e-11 * peak_of(traces, COUNTED));
    dgpml_linear_destroy(run);
}

TEST(the_backward_run_is_the_transpose_of_born_and_of_the_sources) {
    generator g = {1};
    for (int trial = 0; trial < 32; trial++) {
        const int dim = trial % 8 == 7 || trial == 2 ? 3 : 2;
        setup s = random_setup(&g, dim, dim == 2 ? draw_int(&g, 2, 7) : 2, dim == 2 ? 7 : 5, true);
        for (int side = 0; side < 6; side++) {
            s.layer[side] = s.layer[side] > 0 ? 0.39 : 0;
            s.r[side] = s.r[side] > 0 ? 1 : -1;
        }
        s.family = s.degree >= 6 ? DGPML_FITTED : DGPML_GL;
        s.adjust_pml = trial % 3 ? NULL : add_sponges;
        s.threads = 1 + trial % 5 / 4;
        s.has_edges = false;
        hills h;
        if (trial / 4 % 2)
            raise_hills(&g, 0.2, &h, &s);
        mixture m = {(dgpml_equation)(trial % 2), {3, 0.5, g.state}, 0};
        dgpml_material *material = mixed_material(&m);
        if (trial / 2 % 2)
            material = with_rough_loss(material, 0.05);
        dgpml_solver *solver = shot_in(g, s, material);
        check_transposes(&g, solver, trial % 5 == 1);
        dgpml_solver_destroy(solver);
        dgpml_material_destroy(material);
    }
}

static void record(const setup *s, dgpml_material *material, double h, double *traces) {
    dgpml_solver *solver = shot_in((generator){7}, *s, material);
    linear_run *run;
    OK(dgpml_linear_create(solver, &(linear_settings){SUBSTEPS, h, 1, 1, 0, 1e9}, &run));
    OK(dgpml_linear_forward(run, false, traces));
    dgpml_linear_destroy(run);
    dgpml_solver_destroy(solver);
}

TEST(born_is_the_derivative_of_the_recordings) {
    enum { COUNTED = RECEIVERS * SUBSTEPS };
    setup s = unit_box(2, 3, 5);
    s.layer[0] = s.layer[1] = s.layer[3] = 0.2;
    s.r[0] = s.r[1] = s.r[3] = 1;
    s.r[2] = -1;
    const double density = 2, speed = 3, h = 2e-3, step = 1e-5;
    dgpml_material *base, *moved;
    OK(dgpml_material_create_uniform(density, speed, &base));
    base->pins.layer_speed = speed;
    double traces[2][COUNTED], born[COUNTED], change[16][3];
    for (int k = 0; k < 2; k++) {
        OK(dgpml_material_create_uniform(density * (k ? 1 + step : 1 - step), speed, &moved));
        moved->pins = (material_pins){.layer_speed = speed, .impedances = base};
        record(&s, moved, h, traces[k]);
        dgpml_material_destroy(moved);
    }
    dgpml_solver *solver = shot_in((generator){7}, s, base);
    linear_run *run;
    OK(dgpml_linear_create(solver, &(linear_settings){SUBSTEPS, h, 1, 1, 0, 1e9}, &run));
    for (int node = 0; node < 16; node++)
        memcpy(change[node], (double[]){density * speed * speed, -1 / density, -1 / density},
               sizeof *change);
    for (size_t element = 0; element < 25; element++)
        dgpml_linear_set_perturbation(run, element, change[0], NULL);
    OK(dgpml_linear_born(run, born));
    for (size_t i = 0; i < COUNTED; i++)
        traces[0][i] = (traces[1][i] - traces[0][i]) / (2 * step);
    assert_below(relative_difference(born, traces[0], COUNTED), 1e-8);
    dgpml_linear_destroy(run);
    dgpml_solver_destroy(solver);
    dgpml_material_destroy(base);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(born_is_the_derivative_of_the_recordings),
        cmocka_unit_test(the_backward_run_is_the_transpose_of_born_and_of_the_sources),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
