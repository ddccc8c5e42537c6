/* Problems to test on: random ones, and one with a closed form. */
#include "support.h"

/* The SplitMix64 generator of Steele, Lea and Flood. */
double draw(generator *g, double lowest, double highest) {
    uint64_t z = g->state += 0x9e3779b97f4a7c15U;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9U;
    z = (z ^ z >> 27) * 0x94d049bb133111ebU;
    return lowest + (highest - lowest) * ldexp((double)((z ^ z >> 31) >> 11), -53);
}

int draw_int(generator *g, int lowest, int highest) {
    return (int)floor(draw(g, lowest, highest + 1));
}

setup unit_box(int dim, int degree, int elements) {
    return (setup){.dim = dim,
                   .degree = degree,
                   .family = DGPML_GL,
                   .elements = {elements, elements, elements},
                   .upper = {1, 1, 1}};
}

setup random_setup(generator *g, int dim, int degree, int most_elements, bool damped) {
    setup s = {.dim = dim, .degree = degree, .has_edges = true};
    s.family = (dgpml_quadrature)draw_int(g, DGPML_GLL, DGPML_GLR);
    double *edge = s.edges;
    for (int axis = 0; axis < dim; axis++, edge++) {
        s.elements[axis] = draw_int(g, (most_elements + 1) / 2, most_elements);
        s.lower[axis] = *edge = draw(g, -2, 2);
        for (int i = 0; i < s.elements[axis]; i++, edge++)
            edge[1] = edge[0] + draw(g, 0.4, 1.2);
        s.upper[axis] = *edge;
        for (int side = 2 * axis; side < 2 * axis + 2; side++) {
            s.r[side] = fmin(fmax(draw(g, -1.5, 1.5), -1), 1);
            if (damped && draw(g, 0, 1) < 0.6) {
                s.layer[side] = draw(g, 0.1, 0.45) * (s.upper[axis] - s.lower[axis]);
                s.strength[side] = draw(g, 1, 10);
            }
        }
    }
    return s;
}

static generator seeded_by(const double *x, uint64_t seed) {
    generator g = {seed};
    for (int axis = 0; axis < 3; axis++)
        g.state = (uint64_t)draw(&g, 0, 1e18) + (uint64_t)llround(x[axis] * 1e6);
    return g;
}

int rough_medium(const double *x, const double *centre, double *density, double *speed,
                 void *user) {
    const roughness *rough = user;
    generator g = seeded_by(centre, rough->seed);
    if (draw(&g, 0, 1) >= rough->uniform_share)
        g = seeded_by(x, g.state);
    *density = pow(rough->contrast, draw(&g, 0, 1));
    *speed = sqrt(pow(rough->contrast, draw(&g, 0, 1)) / *density);
    return 0;
}

static double gaussian_slope(double t, double sigma) {
    return -t / pow(sigma, 3) * exp(-0.5 * t * t / (sigma * sigma)) / sqrt(2 * M_PI);
}

double gaussian_response(int dim, double density, double speed, double t0, double sigma, double r,
                         double t) {
    if (dim == 3)
        return density * gaussian_slope(t - t0 - r / speed, sigma) / (4 * M_PI * r);
    /* A line of 3D sources. The trapezoidal rule converges exponentially on this integrand. */
    const double ds = 0.004;
    double sum = 0.5 * gaussian_slope(t - t0 - r / speed, sigma);
    for (int i = 1; r / speed * cosh(i * ds) < t - t0 + 10 * sigma; i++)
        sum += gaussian_slope(t - t0 - r / speed * cosh(i * ds), sigma);
    return density * sum * ds / (2 * M_PI);
}

dgpml_material *random_grid(generator *g, const setup *description, double contrast) {
    enum { N = 7 };
    double density[N * N * N], speed[N * N * N];
    for (int i = 0; i < N * N * N; i++) {
        density[i] = pow(contrast, draw(g, -0.5, 0.5));
        speed[i] = pow(contrast, draw(g, -0.5, 0.5));
    }
    dgpml_grid grid = {.size = sizeof grid,
                       .dim = description->dim,
                       .order = DGPML_LAST_AXIS_FASTEST,
                       .sampling = DGPML_SAMPLE_EFFECTIVE,
                       .shape = {N, N, N}};
    for (int axis = 0; axis < grid.dim; axis++) {
        grid.origin[axis] = description->lower[axis];
        grid.spacing[axis] = (description->upper[axis] - description->lower[axis]) / (N - 1);
    }
    dgpml_material *material;
    OK(dgpml_material_create_grid(&grid, density, speed, &material));
    return material;
}

setup paper_strip(dgpml_quadrature family, int degree, double h) {
    return (setup){.dim = 2,
                   .degree = degree,
                   .family = family,
                   .elements = {(int)(120 / h), (int)(50 / h)},
                   .lower = {-60, 0},
                   .upper = {60, 50},
                   .speed = 1.484,
                   .layer = {10, 10}};
}

dgpml_solver *start_paper_run(const setup *description) {
    dgpml_solver *solver = make_solver(description);
    OK(dgpml_solver_set_integrator(solver, DGPML_TAYLOR, 0));
    set_pulse(solver, (pulse){2, {0, 25}, M_LN2 / 9});
    return solver;
}

static int duct_medium(const double *x, const double *centre, double *density, double *speed,
                       void *user) {
    (void)centre;
    const double *a = user, clamped = fmin(fmax(x[0], 1), 4);
    *density = 1 + a[0] * sin(a[1] * clamped + a[2] * x[1]);
    *speed = 2 + a[3] * sin(a[4] * clamped + a[5] * x[1]);
    return 0;
}

setup closed_duct(int degree, double *a) {
    return (setup){.dim = 2,
                   .degree = degree,
                   .family = DGPML_GL,
                   .elements = {5, 3},
                   .upper = {5, 3},
                   .medium = duct_medium,
                   .user = a,
                   .r = {0, 0, 1, -1},
                   .layer = {1, 1},
                   .strength = {8, 8}};
}

void stretch_layers(dgpml_pml *pml) {
    OK(dgpml_pml_set_stretch(pml, DGPML_ALL_SIDES, 50));
}

void drop_stabilization(dgpml_pml *pml) {
    OK(dgpml_pml_set_stabilization(pml, 0));
}
