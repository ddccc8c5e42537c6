/* Closed forms on bent meshes: plane waves at a tilted plane, and the modes of a disc or a ball.
 * The mesh holds a piece of each. Where that is cut off, a rim of elements follows the closed form.
 */
#include "media.h"

/* The axes of each stress. */
static const int PAIRS[6][2] = {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {0, 2}, {1, 2}};

static double dot(const double *a, const double *b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/* The fastest wave has unit speed, and an element has about unit size. */
typedef struct {
    setup s;
    double omega;
    double (*field)(const void *solution, dgpml_field field, double t, const double *x);
    const void *solution;
} problem;

/* A free side is part of the problem, and the others are cuts. */
static bool is_on_rim(const setup *s, size_t element) {
    bool rim = false;
    for (int axis = 0; axis < s->dim; element /= (size_t)s->elements[axis++]) {
        const int index = (int)(element % (size_t)s->elements[axis]);
        rim |= (index == 0 && s->r[2 * axis] == 0) ||
               (index == s->elements[axis] - 1 && s->r[2 * axis + 1] == 0);
    }
    return rim;
}

/* The closed form's state at `*t`, or without that, one that is zero except on the rim. */
static double *state_from(const problem *p, dgpml_solver *solver, const double *t) {
    const dgpml_solver_info info = info_of(solver);
    const size_t dim = (size_t)info.dim;
    double *points = zeros(dim * info.nodes), *values = zeros(info.nodes);
    OK(dgpml_solver_get_nodes(solver, info.nodes, points, NULL));
    for (dgpml_field field = info.equation == DGPML_ELASTIC; field <= DGPML_MAGNETIC_Z; field++) {
        if (!(info.fields >> field & 1))
            continue;
        for (size_t i = 0; i < info.nodes; i++)
            values[i] = t ? p->field(p->solution, field, *t,
                                     memcpy((double[3]){0}, points + i * dim, dim * sizeof *points))
                          : is_on_rim(&p->s, i / (info.nodes / info.elements));
        OK(dgpml_solver_set_values(solver, field, info.nodes, values));
    }
    free(points);
    free(values);
    return state_of(solver);
}

/* After a radian of the oscillation, by Runge and Kutta's scheme of order 4. */
static double error_of(problem *p) {
    p->s.integrator = DGPML_RUNGE_KUTTA;
    dgpml_solver *solver = make_solver(&p->s);
    assert_int_equal(info_of(solver).bent_elements, info_of(solver).elements);
    const size_t count = size_of(solver);
    const int steps = (int)fmax(ceil(1 / (p->omega * stable_step_of(solver))), 8);
    const double dt = 1 / (p->omega * steps), share[] = {0, 0.5, 0.5, 1, 0},
                 weight[] = {1, 2, 2, 1};
    double *rim = state_from(p, solver, NULL), *cosine = state_from(p, solver, &(double){0});
    double *q = state_of(solver), *y = state_of(solver), *sum = zeros(count);
    double *sine = state_from(p, solver, &(double){M_PI / 2 / p->omega});
    for (int stage = 0; stage < 4 * steps; stage++) {
        const int k = stage % 4;
        const double phase = (floor(stage / 4.0) + share[k]) / steps, c = cos(phase),
                     s = sin(phase);
        OK(dgpml_solver_rhs(solver, 0, count, y, y));
        for (size_t i = 0; i < count; i++) {
            const double rate = rim[i] != 0 ? p->omega * (c * sine[i] - s * cosine[i]) : y[i];
            sum[i] = (k ? sum[i] : 0) + weight[k] * rate;
            q[i] += k == 3 ? dt * sum[i] / 6 : 0;
            y[i] = q[i] + share[k + 1] * dt * rate;
        }
    }
    for (size_t i = 0; i < count; i++)
        y[i] = cos(1) * cosine[i] + sin(1) * sine[i];
    const double error = relative_difference(q, y, count);
    double *arrays[] = {rim, cosine, sine, q, y, sum};
    for (size_t k = 0; k < COUNT(arrays); k++)
        free(arrays[k]);
    dgpml_solver_destroy(solver);
    return error;
}

/* The gain from two more degrees grows, as no fixed order's would. A fitted basis stops near its
 * tolerance. */
static void assert_convergence(problem *p) {
    double error = 1, gain = 3;
    for (p->s.degree = 1; p->s.degree <= (p->s.dim == 2 ? 7 : 5); p->s.degree += 2) {
        const double before = error;
        error = error_of(p);
        assert_below(error, before / gain);
        gain = p->s.degree == 1 ? 5 : p->s.degree == 3 ? 20 : 50;
    }
    p->s.family = DGPML_FITTED;
    p->s.degree = p->s.dim == 2 ? 8 : 5;
    p->s.fit = 1e-3;
    assert_below(error_of(p), 5 * p->s.fit);
}

/* In the frame of a plane through the origin: along it, across the waves' paths, and normal. */
typedef struct {
    int beyond; /* 1 if it travels in the rock at the high side */
    double slowness[3], motion[3];
} plane_wave;

typedef struct {
    int dim, count;
    double frame[3][3];
    rock rocks[2]; /* no density makes a vacuum */
    plane_wave waves[9];
} plane_waves;

static const double ALONG_PLANE = 0.6, OMEGA = 2;

/* `kind` 0 is P, 1 is SV and 2 is SH. */
static plane_wave wave_in(const plane_waves *w, int beyond, int kind, double direction) {
    const double c = kind ? w->rocks[beyond].shear_speed : w->rocks[beyond].speed;
    const double p = ALONG_PLANE, q = direction * sqrt(1 / (c * c) - p * p);
    const double motion[3][3] = {{c * p, 0, c * q}, {c * q, 0, -c * p}, {0, 1, 0}};
    return (plane_wave){beyond, {p, 0, q}, {motion[kind][0], motion[kind][1], motion[kind][2]}};
}

static double stress_of(const plane_waves *w, const plane_wave *wave, const double *a,
                        const double *b) {
    const rock r = w->rocks[wave->beyond];
    const double *s = wave->slowness, *v = wave->motion;
    const double mu = r.density * pow(r.shear_speed, 2),
                 lambda = r.density * pow(r.speed, 2) - 2 * mu;
    return -lambda * dot(s, v) * dot(a, b) - mu * (dot(s, a) * dot(v, b) + dot(s, b) * dot(v, a));
}

/* A wave's part in the jump of the traction (0 to 2) or of the velocity (3 to 5). */
static double jump_of(const plane_waves *w, const plane_wave *wave, int condition) {
    static const double AXES[3][3] = {{1}, {0, 1}, {0, 0, 1}};
    return (2 * wave->beyond - 1) * (condition < 3 ? stress_of(w, wave, AXES[condition], AXES[2])
                                                   : wave->motion[condition - 3]);
}

/* Gauss and Jordan's elimination, which leaves the solution in the last column. */
static void solve(int n, double a[6][7]) {
    for (int k = 0; k < n; k++) {
        for (int i = k + 1; i < n; i++) {
            const bool better = fabs(a[i][k]) > fabs(a[k][k]);
            for (int j = 0; better && j < 7; j++) {
                const double other = a[i][j];
                a[i][j] = a[k][j];
                a[k][j] = other;
            }
        }
        for (int j = 6; j >= k; j--)
            a[k][j] /= a[k][k];
        for (int i = 0; i < n; i++)
            for (int j = 6; i != k && j >= k; j--)
                a[i][j] -= a[i][k] * a[k][j];
    }
}

/* Every kind of wave arrives from the high side. Those that leave undo their jumps. */
static void scatter(plane_waves *w) {
    int kinds[2];
    for (int side = 0; side < 2; side++) {
        kinds[side] = w->rocks[side].shear_speed > 0 ? 3 : w->rocks[side].density > 0;
        for (int kind = 0; kind < kinds[side]; kind++)
            w->waves[w->count++] = wave_in(w, side, kind, 2 * side - 1);
    }
    const int leaving = w->count;
    for (int kind = 0; kind < kinds[1] && kind < w->dim; kind++)
        w->waves[w->count++] = wave_in(w, 1, kind, -1);
    const bool grips = kinds[1] == 3, welded = kinds[0] == 3;
    const bool holds[6] = {grips, grips, true, welded, welded, kinds[0] > 0};
    double a[6][7] = {{0}};
    for (int condition = 0, row = 0; condition < 6; row += holds[condition++])
        for (int k = 0; holds[condition] && k < w->count; k++)
            a[row][k < leaving ? k : 6] += jump_of(w, &w->waves[k], condition);
    solve(leaving, a);
    for (int k = 0; k < leaving; k++)
        for (int i = 0; i < 3; i++)
            w->waves[k].motion[i] *= -a[k][6];
}

static double plane_field(const void *solution, dgpml_field field, double t, const double *x) {
    const plane_waves *w = solution;
    double place[3], axes[3][3], sum = 0;
    for (int i = 0; i < 3; i++) {
        place[i] = dot(w->frame[i], x);
        for (int axis = 0; axis < 3; axis++)
            axes[axis][i] = w->frame[i][axis];
    }
    for (const plane_wave *wave = w->waves; wave < w->waves + w->count; wave++) {
        if (wave->beyond != (place[2] > 0))
            continue;
        const int *pair = PAIRS[field < DGPML_STRESS_XX ? 0 : field - DGPML_STRESS_XX];
        const double size = field == DGPML_PRESSURE ? -stress_of(w, wave, axes[0], axes[0])
                            : field < DGPML_STRESS_XX
                                ? dot(wave->motion, axes[field - DGPML_VELOCITY_X])
                                : stress_of(w, wave, axes[pair[0]], axes[pair[1]]);
        sum += size * cos(OMEGA * (t - dot(wave->slowness, place)) + 0.5);
    }
    return sum;
}

static int tilted_plane(const double *x, size_t k, double *height, void *user) {
    (void)k;
    const plane_waves *w = user;
    *height = -dot(w->frame[2], x) / w->frame[2][w->dim - 1];
    return 0;
}

static int plane_rocks(const double *x, const double *centre, double *density, double *speed,
                       double *shear_speed, void *user) {
    (void)x;
    const plane_waves *w = user;
    const rock here = w->rocks[dot(w->frame[2], centre) > 0];
    *density = here.density;
    *speed = here.speed;
    *shear_speed = here.shear_speed;
    return 0;
}

static int plane_fluids(const double *x, const double *centre, double *density, double *speed,
                        void *user) {
    return plane_rocks(x, centre, density, speed, &(double){0}, user);
}

/* The plane dips by 23 degrees in 2D and by 27 in 3D. The mesh's ends are level. */
static void check_plane(rock before, rock beyond) {
    static const double FRAMES[2][3][3] = {
        {{12. / 13, 5. / 13}, {0, 0, 1}, {-5. / 13, 12. / 13}},
        {{4. / 9, 7. / 9, 4. / 9}, {-8. / 9, 4. / 9, 1. / 9}, {-1. / 9, -4. / 9, 8. / 9}}};
    for (int dim = 2; dim <= 3; dim++) {
        plane_waves w = {.dim = dim, .rocks = {before, beyond}};
        memcpy(w.frame, FRAMES[dim - 2], sizeof w.frame);
        scatter(&w);
        problem p = {unit_box(dim, 1, 3), OMEGA, plane_field, &w};
        const int v = dim - 1, above = before.density > 0 ? 2 : 0;
        for (int axis = 0; axis < dim; axis++) {
            p.s.upper[axis] = axis < v ? 1.5 : 2;
            p.s.lower[axis] = axis < v ? -1.5 : -above;
        }
        p.s.elements[v] = above + 2;
        p.s.r[2 * v] = above ? 0 : -1;
        p.s.surfaces = 1;
        p.s.faces[0] = above;
        p.s.surface = tilted_plane;
        p.s.surface_user = &w;
        dgpml_material *material;
        OK(beyond.shear_speed > 0
               ? dgpml_material_create_elastic_function(plane_rocks, &w, &material)
               : dgpml_material_create_function(plane_fluids, &w, &material));
        p.s.material = material;
        assert_convergence(&p);
        dgpml_material_destroy(material);
    }
}

static const rock VACUUM = {0, 0, 0}, WATER = {1, 0.6, 0}, MUD = {2, 1, 0}, SHALE = {1.5, 0.8, 0.5},
                  GRANITE = {2.5, 1, 0.6};

TEST(a_tilted_free_surface_reflects_as_a_level_one) {
    check_plane(VACUUM, MUD);
    check_plane(VACUUM, GRANITE);
}

TEST(a_dipping_interface_scatters_as_a_level_one) {
    check_plane(WATER, MUD);
    check_plane(SHALE, GRANITE);
    check_plane(WATER, GRANITE);
}

static const double RADIUS = 4, SHEAR = 0.6;

/* A vector field of size g1(k r) that points away from the centre or circles an axis, where g1 is
 * Bessel's function of order 1, or in 3D the spherical one. The other fields start at rest. */
typedef struct {
    int dim;
    dgpml_field vector;
    bool circles;
    double speed, k;
} mode;

static double bessel(int dim, int order, double z) {
    return dim == 2 ? jn(order, z) : order ? sin(z) / (z * z) - cos(z) / z : sin(z) / z;
}

/* Component i, or with an `axis` from 0 on, its derivative along that. */
static double shape_of(const mode *m, int i, int axis, const double *x) {
    const double pole[3] = {m->dim == 3, 2 * (m->dim == 3), 0.5}, r = sqrt(dot(x, x)), z = m->k * r;
    double map[3] = {0}; /* the field is map . x times g1 / r */
    map[i] = !m->circles;
    map[(i + 2) % 3] = m->circles * pole[(i + 1) % 3];
    map[(i + 1) % 3] = -m->circles * pole[(i + 2) % 3];
    const double size = bessel(m->dim, 1, z) / r;
    if (axis < 0 || axis >= m->dim)
        return axis < 0 ? dot(map, x) * size : 0;
    return map[axis] * size +
           dot(map, x) * x[axis] / (r * r) * (m->k * bessel(m->dim, 0, z) - m->dim * size);
}

/* Density, P speed, permittivity and permeability are all 1. */
static double mode_field(const void *solution, dgpml_field field, double t, const double *x) {
    const mode *m = solution;
    const double omega = m->speed * m->k, integral = sin(omega * t) / omega;
    if (field >= m->vector && field <= m->vector + 2)
        return shape_of(m, (int)(field - m->vector), -1, x) * cos(omega * t);
    if (field >= DGPML_ELECTRIC_X) {
        const int j = (int)(field - DGPML_ELECTRIC_X + 1) % 3, k = (j + 1) % 3;
        return (field < m->vector ? 1 : -1) * (shape_of(m, k, j, x) - shape_of(m, j, k, x)) *
               integral;
    }
    const double divergence = m->circles ? 0 : m->k * bessel(m->dim, 0, m->k * sqrt(dot(x, x)));
    if (field == DGPML_PRESSURE)
        return -divergence * integral;
    const int i = PAIRS[field - DGPML_STRESS_XX][0], j = PAIRS[field - DGPML_STRESS_XX][1];
    return ((i == j) * (1 - 2 * SHEAR * SHEAR) * divergence +
            SHEAR * SHEAR * (shape_of(m, i, j, x) + shape_of(m, j, i, x))) *
           integral;
}

static int dome(const double *x, size_t k, double *height, void *user) {
    (void)k;
    (void)user;
    *height = sqrt(RADIUS * RADIUS - dot(x, x));
    return 0;
}

/* Each wall's condition comes to a g0(z) = b g1(z) / z at z = k RADIUS. Takes over the material. */
static void check_mode(mode m, double a, double b, dgpml_material *material) {
    double z = 7;
    const bool positive = a * bessel(m.dim, 0, z) > b * bessel(m.dim, 1, z) / z;
    for (double step = 1; step > 1e-14;) {
        const double next = z + step;
        if (positive == (a * bessel(m.dim, 0, next) > b * bessel(m.dim, 1, next) / next))
            z = next;
        else
            step /= 2;
    }
    m.k = z / RADIUS;
    problem p = {unit_box(m.dim, 1, 3), m.speed * m.k, mode_field, &m};
    const int v = m.dim - 1;
    for (int axis = 0; axis < m.dim; axis++) {
        p.s.lower[axis] = axis < v ? -1 : 1.8;
        p.s.upper[axis] = axis < v ? 2 : RADIUS;
    }
    p.s.elements[v] = p.s.faces[0] = 2;
    p.s.r[2 * v + 1] = -1;
    p.s.surfaces = 1;
    p.s.surface = dome;
    p.s.material = material;
    assert_convergence(&p);
    dgpml_material_destroy(material);
}

TEST(a_free_ball_of_fluid_or_rock_breathes_and_twists_at_its_own_frequencies) {
    for (int dim = 2; dim <= 3; dim++) {
        dgpml_material *material;
        OK(dgpml_material_create_uniform(1, 1, &material));
        check_mode((mode){dim, DGPML_VELOCITY_X, false, 1, 0}, 1, 0, material);
        OK(dgpml_material_create_elastic_uniform(1, 1, SHEAR, &material));
        check_mode((mode){dim, DGPML_VELOCITY_X, false, 1, 0}, 1, 2 * (dim - 1) * SHEAR * SHEAR,
                   material);
        OK(dgpml_material_create_elastic_uniform(1, 1, SHEAR, &material));
        check_mode((mode){dim, DGPML_VELOCITY_X, true, SHEAR, 0}, 1, dim, material);
    }
}

TEST(a_round_conductor_holds_the_modes_of_both_polarisations) {
    for (int dim = 2; dim <= 3; dim++) {
        dgpml_material *material;
        OK(dgpml_material_create_maxwell_uniform(1, 1, 0, &material));
        check_mode((mode){dim, DGPML_ELECTRIC_X, true, 1, 0}, 0, 1, material);
        OK(dgpml_material_create_maxwell_uniform(1, 1, 0, &material));
        check_mode((mode){dim, DGPML_MAGNETIC_X, true, 1, 0}, 1, dim - 2, material);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_tilted_free_surface_reflects_as_a_level_one),
        cmocka_unit_test(a_dipping_interface_scatters_as_a_level_one),
        cmocka_unit_test(a_free_ball_of_fluid_or_rock_breathes_and_twists_at_its_own_frequencies),
        cmocka_unit_test(a_round_conductor_holds_the_modes_of_both_polarisations),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
