/* Walls in a solver against plane waves, the modes of a box, and the balance of energy. */
#include "hills.h"
#include "linings.h"
#include "media.h"

#define PI acos(-1)
#define J ((double complex)I)

static void put_wall(dgpml_solver *solver, unsigned sides, dgpml_wall *wall) {
    OK(dgpml_solver_set_wall(solver, sides, wall));
    dgpml_wall_destroy(wall);
}

typedef struct {
    int axis;
    double across; /* the wavenumber along the wall */
} sheet;

static int sheet_pulse(const double *x, double *value, void *user) {
    const sheet *s = user;
    *value = exp(-100 * pow(x[s->axis] - 1, 2)) * cos(s->across * x[1 - s->axis]);
    return 0;
}

/* The taper removes the ringing of waves that run along the wall. */
static double complex spectrum_of(const dgpml_solver *solver, size_t recording, double interval,
                                  double omega) {
    size_t samples;
    double *values = recording_of(solver, recording, &samples);
    double complex sum = 0;
    for (size_t i = 0; i < samples; i++)
        sum += values[i] * cexp(-J * omega * interval * (double)i) *
               erfc(9 * ((double)i / (double)samples - 0.62));
    free(values);
    return sum;
}

/* With one wavenumber along the wall, each frequency has its own angle, here up to 56 degrees. The
 * pressure and the velocity at a point before the wall tell the two waves apart. */
TEST(a_plane_wave_reflects_as_the_table_says_at_normal_and_oblique_incidence) {
    const double layer[] = {12, 0.25}, distance = 0.2, interval = 0.02;
    for (int trial = 0; trial < 8; trial++) {
        const int side = trial % 4, axis = side / 2;
        sheet s = {axis, trial < 4 ? 0 : 2 * PI};
        setup box = unit_box(2, 7, 2);
        box.upper[axis] = 2;
        box.elements[axis] = 8;
        box.periodic[1 - axis] = true;
        box.precision = (dgpml_precision)(trial % 3 == 1);
        dgpml_solver *solver = make_solver(&box);
        put_wall(solver, 1U << side, fitted_wall(porous_layer, layer, 1, 20, 0));
        OK(dgpml_solver_set_field(solver, DGPML_PRESSURE, sheet_pulse, &s));
        double x[] = {0.1, 0.1};
        x[axis] = side % 2 ? 2 - distance : distance;
        size_t of_p, of_u;
        OK(dgpml_solver_add_receivers(solver, DGPML_PRESSURE, 1, x, interval, &of_p));
        OK(dgpml_solver_add_receivers(solver, axis ? DGPML_VELOCITY_Y : DGPML_VELOCITY_X, 1, x,
                                      interval, &of_u));
        OK(dgpml_solver_advance(solver, s.across > 0 ? 60 : 20));
        double worst = 0;
        for (int i = s.across > 0 ? 15 : 3; i < 40; i++) {
            const double omega = 0.1 + 0.5 * i;
            const double cosine = sqrt(1 - pow(s.across / omega, 2));
            const double complex p = spectrum_of(solver, of_p, interval, omega);
            const double complex u =
                spectrum_of(solver, of_u, interval, omega) / (side % 2 ? cosine : -cosine);
            const double complex measured =
                (p - u) / (p + u) * cexp(2 * J * omega * cosine * distance);
            const double complex z = porous_layer(omega, layer) * cosine;
            worst = larger(worst, cabs(measured - (z - 1) / (z + 1)));
        }
        assert_below(worst, 0.01);
        dgpml_solver_destroy(solver);
    }
}

static const double EXTENT[] = {1, 0.8, 0.7};
static const double PANELS[3][3] = {{20, 0, 60}, {30, 4, 0}, {15, 3, 50}};

typedef struct {
    double complex omega, k[3];
} box_mode;

/* Between a rigid wall and a panel, k tan(k L) = i omega / Z; and omega^2 sums the k^2. */
static box_mode find_mode(const int *order) {
    box_mode m = {3, {1, 1, 1}};
    for (int round = 0; round < 200; round++) {
        double complex square = 0;
        for (int axis = 0; axis < 3; axis++) {
            const double complex k = m.k[axis], load = J * m.omega / panel(m.omega, PANELS[axis]);
            m.k[axis] = order[axis] ? (order[axis] * PI + catan(load / k)) / EXTENT[axis]
                                    : csqrt(load * k / ctan(k * EXTENT[axis]));
            square += m.k[axis] * m.k[axis];
        }
        m.omega = csqrt(square);
    }
    return m;
}

/* The mode's shape in space and a bell in time pick it out. One unit of time later it has gained
 * the factor exp(i omega). */
TEST(the_modes_of_a_box_decay_and_shift_as_their_walls_demand) {
    enum { NODES = 12 * 12 * 12, LOOKS = 20 };
    static double points[NODES][3], weights[NODES], p[NODES];
    static double complex shape[NODES];
    const int orders[][3] = {{1, 0, 0}, {0, 1, 1}, {1, 1, 1}};
    for (size_t trial = 0; trial < COUNT(orders); trial++) {
        setup box = unit_box(3, 5, 2);
        memcpy(box.upper, EXTENT, sizeof EXTENT);
        box.r[0] = box.r[3] = box.r[4] = 1;
        dgpml_solver *solver = make_solver(&box);
        const unsigned sides[] = {DGPML_X_HIGH, DGPML_Y_LOW, DGPML_Z_HIGH};
        for (int axis = 0; axis < 3; axis++)
            put_wall(solver, sides[axis], fitted_wall(panel, PANELS[axis], 1, 10, 1e-5));
        const box_mode m = find_mode(orders[trial]);
        OK(dgpml_solver_get_nodes(solver, NODES, *points, weights));
        for (int i = 0; i < NODES; i++) {
            shape[i] = ccos(m.k[0] * points[i][0]) * ccos(m.k[1] * (points[i][1] - EXTENT[1])) *
                       ccos(m.k[2] * points[i][2]);
            p[i] = creal(shape[i]);
        }
        OK(dgpml_solver_set_values(solver, DGPML_PRESSURE, NODES, p));
        double complex early = 0, late = 0;
        for (int look = 1; look <= 13 * LOOKS; look++) {
            const double t = (double)look / LOOKS - 6;
            OK(dgpml_solver_advance(solver, t + 6));
            OK(dgpml_solver_get_values(solver, DGPML_PRESSURE, NODES, p));
            double complex amplitude = 0;
            for (int i = 0; i < NODES; i++)
                amplitude += weights[i] * shape[i] * p[i];
            early += amplitude * cexp(-J * m.omega * t - t * t / 3);
            late += amplitude * cexp(-J * m.omega * (t - 1) - (t - 1) * (t - 1) / 3);
        }
        const double error = cabs(late / early / cexp(J * m.omega) - 1);
        assert_below(0.05, cimag(m.omega));
        assert_below(error, 0.002 * cimag(m.omega));
        dgpml_solver_destroy(solver);
    }
}

static double energy_in_the_fluid(dgpml_solver *solver) {
    OK(dgpml_solver_set_reflection(solver, DGPML_ALL_SIDES, 1));
    return energy_of(solver);
}

TEST(walls_without_resistance_keep_what_they_take_on_straight_and_bent_sides) {
    for (int trial = 0; trial < 4; trial++) {
        const int dim = 2 + trial % 2;
        setup box = unit_box(dim, 7, dim == 2 ? 5 : 3);
        box.density = 1200;
        box.speed = 340;
        box.precision = (dgpml_precision)(trial == 1 || trial == 2);
        hills h;
        if (trial >= 2) {
            generator g = {5};
            do
                raise_hills(&g, 0.2, &h, &box);
            while (box.faces[box.surfaces - 1] != box.elements[dim - 1]);
        }
        dgpml_solver *solver = make_solver(&box);
        const double springy[] = {0, 0.2 / 340, 5 * 340};
        put_wall(solver, DGPML_ALL_SIDES, fitted_wall(panel, springy, 340, 3400, 1e-5));
        set_pulse(solver, (pulse){dim, {0.5, 0.5, 0.5}, 40});
        const double start = energy_of(solver);
        OK(dgpml_solver_advance(solver, 0.62 / 340));
        const double end = energy_of(solver), held = end - energy_in_the_fluid(solver);
        assert_below(0.1 * start, held);
        assert_below(end, start);
        assert_below(start - end, 1e-3 * held);
        dgpml_solver_destroy(solver);
    }
}

TEST(energy_never_grows_on_rough_bent_and_lossy_media) {
    generator g = {11};
    for (int trial = 0; trial < 24; trial++) {
        setup d = random_setup(&g, 2 + trial % 2, draw_int(&g, 1, 4), 3, false);
        roughness rough = {3, 0.5, g.state};
        dgpml_material *material;
        OK(dgpml_material_create_function(rough_medium, &rough, &material));
        d.material = material = trial % 3 ? material : with_rough_loss(material, 0.05);
        hills h;
        if (trial & 2 && d.family != DGPML_GLR)
            raise_hills(&g, 0.3, &h, &d);
        dgpml_solver *solver = make_solver(&d);
        dgpml_material_destroy(material);
        line_with_random_walls(&g, exp(draw(&g, -2, 2)) / stable_step_of(solver), solver);
        OK(dgpml_solver_set_integrator(solver, DGPML_TAYLOR, 8));
        double *q = random_state(&g, solver);
        OK(dgpml_solver_set_state(solver, 0, size_of(solver), q));
        free(q);
        for (int step = 0; step < 100; step++) {
            const double before = energy_of(solver);
            take_steps(solver, 1, stable_step_of(solver) / 2);
            assert_below(energy_of(solver), before);
        }
        dgpml_solver_destroy(solver);
    }
}

/* The ground runs on into the layers. A mesh so long that nothing returns gives the truth. */
TEST(a_wall_that_runs_into_a_layer_sends_nothing_back_and_stays_quiet) {
    double *traces[2];
    size_t samples, recording;
    for (int wide = 0; wide < 2; wide++) {
        setup duct = unit_box(2, 5, 4);
        duct.upper[0] = wide ? 4 : 2;
        duct.elements[0] = wide ? 16 : 8;
        duct.r[0] = duct.r[3] = 1;
        duct.layer[1] = wide ? 0 : 0.75;
        duct.tolerance = 1e-6;
        dgpml_solver *solver = make_solver(&duct);
        put_wall(solver, DGPML_Y_LOW, fitted_wall(porous_layer, (double[]){30, 0.1}, 1, 20, 0));
        set_pulse(solver, (pulse){2, {0, 0.2}, 30});
        OK(dgpml_solver_add_receivers(solver, DGPML_PRESSURE, 1, (double[]){1, 0.1}, 0.05,
                                      &recording));
        const double start = energy_of(solver);
        OK(dgpml_solver_advance(solver, 4));
        traces[wide] = recording_of(solver, recording, &samples);
        if (!wide) {
            OK(dgpml_solver_advance(solver, 300));
            assert_below(energy_of(solver), 1e-4 * start);
        }
        dgpml_solver_destroy(solver);
    }
    assert_below(relative_difference(traces[0], traces[1], samples), 2e-3);
    free(traces[0]);
    free(traces[1]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_plane_wave_reflects_as_the_table_says_at_normal_and_oblique_incidence),
        cmocka_unit_test(the_modes_of_a_box_decay_and_shift_as_their_walls_demand),
        cmocka_unit_test(walls_without_resistance_keep_what_they_take_on_straight_and_bent_sides),
        cmocka_unit_test(energy_never_grows_on_rough_bent_and_lossy_media),
        cmocka_unit_test(a_wall_that_runs_into_a_layer_sends_nothing_back_and_stays_quiet),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
