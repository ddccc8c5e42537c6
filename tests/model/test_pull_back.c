/* What the elements of a bent mesh see of a grid. */
#include "media.h"

enum { MOST_SAMPLES = 41 * 41 * 41 };

/* A top and a horizon over the unit square. Some samples lie right on the horizon. */
static int top_and_horizon(const double *x, size_t k, double *height, void *user) {
    const double y = *(int *)user == 3 ? x[1] : 0;
    *height = k == 0 ? 0.05 + 0.12 * sin(5 * x[0] + 3 * y) : 0.4 + 0.25 * x[0] - 0.125 * y;
    return 0;
}

static int stratum_at(int dim, const double *x) {
    double top, horizon;
    top_and_horizon(x, 0, &top, &dim);
    top_and_horizon(x, 1, &horizon, &dim);
    return (x[dim - 1] >= top) + (x[dim - 1] >= horizon - 1e-12);
}

typedef void (*earth_fn)(int dim, const double *x, double *values);

static void air_water_rock(int dim, const double *x, double *values) {
    static const double STRATA[3][3] = {{0.125, 0.25, 0.125}, {1, 1.5, 0}, {2.5, 3, 1.75}};
    memcpy(values, STRATA[stratum_at(dim, x)], sizeof *STRATA);
}

static void rubble(int dim, const double *x, double *values) {
    rough_medium(x, x, values, values + 1, &(roughness){3, 0, 1});
    values[2] = stratum_at(dim, x) == 2 ? values[1] / 2 : 0;
}

typedef struct {
    dgpml_equation equation;
    dgpml_grid grid;
    earth_fn earth;
} model;

static int fill_window(const size_t *first, const size_t *count, void *a, void *b, void *c,
                       void *user) {
    const model *m = user;
    const dgpml_grid *grid = &m->grid;
    void *arrays[] = {a, b, c};
    for (size_t i = 0; i < count[0] * count[1] * count[2]; i++) {
        double x[3] = {0}, values[3];
        size_t rest = i;
        for (int k = 0; k < grid->dim; k++) {
            const int axis = grid->order == DGPML_FIRST_AXIS_FASTEST ? k : grid->dim - 1 - k;
            const size_t index = first[axis] + rest % count[axis];
            assert_true(index < grid->shape[axis]);
            x[axis] = grid->origin[axis] + (double)index * grid->spacing[axis];
            rest /= count[axis];
        }
        m->earth(grid->dim, x, values);
        for (int p = 0; p < 3 && arrays[p]; p++) {
            if (grid->precision == DGPML_SINGLE)
                ((float *)arrays[p])[i] = (float)values[p];
            else
                ((double *)arrays[p])[i] = values[p];
        }
    }
    return 0;
}

static int fill_fluid_window(const size_t *first, const size_t *count, void *a, void *b,
                             void *user) {
    return fill_window(first, count, a, b, NULL, user);
}

static dgpml_material *gridded(model *m) {
    static double v[3][MOST_SAMPLES];
    fill_window((size_t[3]){0}, m->grid.shape, v[0], v[1], v[2], m);
    dgpml_material *made;
    OK(m->equation == DGPML_ACOUSTIC ? dgpml_material_create_grid(&m->grid, v[0], v[1], &made)
       : m->equation == DGPML_ELASTIC
           ? dgpml_material_create_elastic_grid(&m->grid, v[0], v[1], v[2], &made)
           : dgpml_material_create_maxwell_grid(&m->grid, v[0], v[1], v[2], &made));
    return made;
}

static dgpml_material *windowed(model *m) {
    dgpml_material *made;
    OK(m->equation == DGPML_ACOUSTIC
           ? dgpml_material_create_windowed(&m->grid, fill_fluid_window, m, &made)
           : dgpml_material_create_elastic_windowed(&m->grid, fill_window, m, &made));
    return made;
}

static int by_element(const double *x, const double *centre, double *a, double *b, double *c,
                      void *user) {
    (void)x;
    const model *m = user;
    double values[3];
    m->earth(m->grid.dim, centre, values);
    *a = values[0];
    *b = values[1];
    *c = values[2];
    return 0;
}

static int fluid_by_element(const double *x, const double *centre, double *a, double *b,
                            void *user) {
    return by_element(x, centre, a, b, &(double){0}, user);
}

static dgpml_material *exact(model *m) {
    dgpml_material *made;
    OK(m->equation == DGPML_ACOUSTIC ? dgpml_material_create_function(fluid_by_element, m, &made)
       : m->equation == DGPML_ELASTIC
           ? dgpml_material_create_elastic_function(by_element, m, &made)
           : dgpml_material_create_maxwell_function(by_element, m, &made));
    return made;
}

/* Its grids are finer or coarser than the nodes, and end inside the mesh or beyond it. */
static model draw_model(generator *g, int dim, dgpml_equation equation, earth_fn earth) {
    model m = {equation,
               {.size = sizeof m.grid,
                .dim = dim,
                .order = (dgpml_axis_order)draw_int(g, 1, 2),
                .precision = (dgpml_precision)draw_int(g, 0, 1),
                .sampling = (dgpml_sampling)draw_int(g, 0, DGPML_SAMPLE_EFFECTIVE),
                .shape = {1, 1, 1}},
               earth};
    for (int axis = 0; axis < dim; axis++) {
        const bool vertical = axis == dim - 1;
        m.grid.shape[axis] = draw_int(g, 0, 1) ? 41 : 11;
        m.grid.spacing[axis] = (vertical ? 1.25 : 1) / (double)(m.grid.shape[axis] - 1);
        m.grid.origin[axis] = vertical ? -0.25 : 0;
        m.grid.shape[axis] -= (size_t)draw_int(g, 0, 2);
    }
    return m;
}

static setup bent_box(generator *g, int dim) {
    static int dims[] = {0, 0, 2, 3};
    setup s = unit_box(dim, draw_int(g, 2, dim == 2 ? 7 : 3), 2);
    s.family = s.degree >= 5 ? DGPML_FITTED : draw_int(g, 0, 1) ? DGPML_GL : DGPML_GLL;
    s.elements[0] = 3;
    s.elements[dim - 1] = 4;
    s.surfaces = 2;
    s.faces[1] = 2;
    s.surface = top_and_horizon;
    s.surface_user = &dims[dim];
    return s;
}

/* Takes over the material. */
static dgpml_solver *stepped(setup s, dgpml_material *material) {
    s.material = material;
    dgpml_solver *solver = make_solver(&s);
    dgpml_material_destroy(material);
    shake(&(generator){1}, &s, solver);
    take_steps(solver, 1, 1e-3);
    return solver;
}

static void assert_same_medium(setup s, dgpml_material *one, dgpml_material *other,
                               double tolerance) {
    dgpml_solver *a = stepped(s, one), *b = stepped(s, other);
    assert_int_equal(info_of(a).fluid_elements, info_of(b).fluid_elements);
    double *p = state_of(a), *q = state_of(b);
    if (tolerance > 0)
        assert_below(relative_difference(p, q, size_of(a)), tolerance);
    else
        assert_same_signal(p, q, size_of(a));
    free(p);
    free(q);
    dgpml_solver_destroy(a);
    dgpml_solver_destroy(b);
}

TEST(a_jump_stays_sharp_water_stays_water_and_air_is_not_seen) {
    generator g = {1};
    for (int trial = 0; trial < 48; trial++) {
        model m = draw_model(&g, 2 + trial % 2, (dgpml_equation)(trial % 3), air_water_rock);
        assert_same_medium(bent_box(&g, m.grid.dim), gridded(&m), exact(&m), 1e-14);
    }
}

TEST(windows_and_the_order_of_the_axes_change_no_bit) {
    generator g = {2};
    for (int trial = 0; trial < 32; trial++) {
        const int dim = 2 + trial % 2;
        model m = draw_model(&g, dim, (dgpml_equation)(trial / 2 % 2), rubble);
        setup s = bent_box(&g, dim);
        if (trial % 3 == 0)
            m.grid.shape[draw_int(&g, 0, dim - 1)] = 1;
        s.surfaces -= trial % 5 == 0;
        dgpml_material *whole = gridded(&m);
        m.grid.order = (dgpml_axis_order)draw_int(&g, 1, 2);
        assert_same_medium(s, whole, windowed(&m), 0);
    }
}

static void gradient(int dim, const double *x, double *values) {
    values[0] = 2 + x[dim - 1];
    values[1] = 3;
    values[2] = 1;
}

static int dipping_top(const double *x, size_t k, double *height, void *user) {
    (void)k;
    (void)user;
    *height = 0.5 * x[0] - 0.1;
    return 0;
}

static int x_or_one(const double *x, double *value, void *user) {
    *value = *(int *)user ? x[0] : 1;
    return 0;
}

/* Under the top z = x / 2 - 1 / 10, a density of 2 + z sums to 2.695 - 0.95 x - x^2 / 8. */
TEST(the_mass_is_where_the_grid_has_it_even_in_a_single_column) {
    generator g = {3};
    for (int trial = 0; trial < 16; trial++) {
        const int dim = 2 + trial % 2, power = trial / 8;
        model m = draw_model(&g, dim, (dgpml_equation)(trial / 2 % 2), gradient);
        m.grid.shape[dim - 1] = 41;
        m.grid.spacing[dim - 1] = 1.25 / 40;
        m.grid.shape[0] = trial % 3 ? m.grid.shape[0] : 1;
        setup s = unit_box(dim, 4, 2);
        s.surfaces = 1;
        s.surface = dipping_top;
        dgpml_material *material = gridded(&m);
        s.material = material;
        dgpml_solver *solver = make_solver(&s);
        OK(dgpml_solver_set_field(solver, DGPML_VELOCITY_X, x_or_one, &(int){power}));
        const double k = 2 * power + 1, mass = 2.695 / k - 0.95 / (k + 1) - 0.125 / (k + 2);
        assert_near(2 * energy_of(solver), mass, 1e-3 * mass);
        dgpml_solver_destroy(solver);
        dgpml_material_destroy(material);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_jump_stays_sharp_water_stays_water_and_air_is_not_seen),
        cmocka_unit_test(windows_and_the_order_of_the_axes_change_no_bit),
        cmocka_unit_test(the_mass_is_where_the_grid_has_it_even_in_a_single_column),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
