/* Every function of the core with every kind of bad argument, and from where it is not allowed.
 * Each gives a status and a message, raises no floating-point flag, and leaves its handle as it
 * was. */
#include "support.h"

#include <fenv.h>
#include <float.h>
#include <limits.h>

static const double NOT_FINITE[] = {NAN, INFINITY, -INFINITY};
static const double NEGATIVE[] = {NAN, INFINITY, -INFINITY, -1, -DBL_MAX};
static const double NOT_POSITIVE[] = {NAN, INFINITY, -INFINITY, -1, -DBL_MAX, 0, DBL_TRUE_MIN};
static const double NO_SIZE[] = {NAN, INFINITY, -INFINITY, -1, 0, DBL_MIN, DBL_MAX};
static const double HUGE_OR_NEGATIVE[] = {NAN, INFINITY, -INFINITY, -1, -DBL_MAX, DBL_MAX};
static const double FAR[] = {NAN, INFINITY, -INFINITY, -DBL_MAX, DBL_MAX};
static const int OUT_OF_RANGE[] = {INT_MIN, -1, 5000, INT_MAX};
static const unsigned NO_SIDES[] = {0, 64, UINT_MAX};
static const size_t WRONG_COUNT[] = {0, 7, (size_t)1 << 32, SIZE_MAX};

static void start_call(void) {
    dgpml_set_last_error(NULL);
    feclearexcept(FE_ALL_EXCEPT);
}

static void check_refusal(dgpml_status status, const char *name, int line) {
    const int flags = fetestexcept(FE_ALL_EXCEPT);
    if (status != DGPML_OK && !flags && strstr(dgpml_last_error(), name))
        return;
    print_error("status %d, flags %#x, and \"%s\" for a bad %s\n", status, flags,
                dgpml_last_error(), name);
    _fail(__FILE__, line);
}

/* The message must hold `name`. */
#define BAD(name, call) (start_call(), check_refusal(call, name, __LINE__))

/* The same with each of `values` as `bad`. */
#define EACH(values, name, call)                                                                   \
    for (size_t each = 0; each < COUNT(values); each++) {                                          \
        const __typeof__(*(values)) bad = (values)[each];                                          \
        BAD(name, call);                                                                           \
    }

static int point(const double *x, double *value, void *user) {
    (void)x;
    *value = user ? *(const double *)user : 0;
    return 0;
}

static int of_time(double t, double *value, void *user) {
    return point(&t, value, user);
}

static int term(double t, const double *x, double *value, void *user) {
    (void)t;
    return point(x, value, user);
}

static int exterior(double t, const double *x, double *pressure, double *velocity, void *user) {
    *pressure = 0;
    return term(t, x, velocity, user);
}

static int medium(const double *x, const double *centre, double *density, double *speed,
                  void *user) {
    (void)centre;
    *density = 1;
    return point(x, speed, user);
}

static int triple_medium(const double *x, const double *centre, double *first, double *second,
                         double *third, void *user) {
    (void)centre;
    *first = *second = 1;
    return point(x, third, user);
}

static int elastic_window(const size_t *first, const size_t *count, void *density, void *speed,
                          void *shear_speed, void *user) {
    (void)first;
    (void)count;
    (void)density;
    *(double *)speed = 1;
    return point(NULL, shear_speed, user);
}

static int window(const size_t *first, const size_t *count, void *density, void *speed,
                  void *user) {
    (void)first;
    (void)count;
    (void)density;
    return point(NULL, speed, user);
}

static int rule(double width, double h, int degree, double *tol, void *user) {
    (void)h;
    (void)degree;
    return of_time(width, tol, user);
}

static const double ZERO[] = {0, 0}, ONE[] = {1, 1};
static const int TWO[] = {2, 2};

TEST(common_calls_take_anything) {
    for (size_t i = 0; i < COUNT(OUT_OF_RANGE); i++) {
        assert_string_equal(dgpml_status_string((dgpml_status)OUT_OF_RANGE[i]), "unknown status");
        assert_null(dgpml_kernel_name((dgpml_kernel)OUT_OF_RANGE[i]));
    }
    char text[2000] = {0};
    dgpml_set_last_error(memset(text, '%', sizeof text - 1));
    dgpml_set_last_error(dgpml_last_error() + 7);
    assert_int_equal(strlen(dgpml_last_error()), 760);
    assert_string_equal(dgpml_version(), DGPML_VERSION_STRING);
    dgpml_basis_destroy(NULL);
    dgpml_mesh_destroy(NULL);
    dgpml_material_destroy(NULL);
    dgpml_pml_destroy(NULL);
    dgpml_wavelet_destroy(NULL);
    dgpml_solver_destroy(NULL);
}

TEST(bases_and_meshes_refuse) {
    dgpml_basis *basis;
    EACH(OUT_OF_RANGE, "family", dgpml_basis_create((dgpml_quadrature)bad, 2, &basis));
    EACH(OUT_OF_RANGE, "degree", dgpml_basis_create(DGPML_GL, bad, &basis));
    BAD("degree", dgpml_basis_create(DGPML_GL, 0, &basis));
    BAD("out", dgpml_basis_create(DGPML_GL, 2, NULL));
    BAD("5 to 12", dgpml_basis_create(DGPML_FITTED, 4, &basis));
    EACH(OUT_OF_RANGE, "degree", dgpml_basis_create_fitted(bad, 1e-3, &basis));
    EACH(NO_SIZE, "tolerance", dgpml_basis_create_fitted(8, bad, &basis));
    BAD("tolerance", dgpml_basis_create_fitted(8, 9e-5, &basis));
    BAD("tolerance", dgpml_basis_create_fitted(8, 0.031, &basis));
    BAD("out", dgpml_basis_create_fitted(8, 1e-3, NULL));
    assert_null(basis);
    OK(dgpml_basis_create(DGPML_GL, 2, &basis));
    BAD("basis", dgpml_basis_get_nodes(NULL, 3, NULL, NULL));
    EACH(WRONG_COUNT, "count", dgpml_basis_get_nodes(basis, bad, NULL, NULL));
    dgpml_basis_destroy(basis);

    dgpml_mesh *mesh;
    const int counts[] = {INT_MIN, -1, 0, (1 << 24) + 1, INT_MAX};
    const double edges[] = {0, 1, 2, 0, 1, 2};
    EACH(OUT_OF_RANGE, "dim", dgpml_mesh_create_uniform(bad, ZERO, ONE, TWO, &mesh));
    EACH(FAR, "lower[1]", dgpml_mesh_create_uniform(2, (double[]){0, bad}, ONE, TWO, &mesh));
    EACH(NO_SIZE, "", dgpml_mesh_create_uniform(2, ZERO, (double[]){1, bad}, TWO, &mesh));
    EACH(counts, "elements[1]", dgpml_mesh_create_uniform(2, ZERO, ONE, (int[]){1, bad}, &mesh));
    BAD("lower", dgpml_mesh_create_uniform(2, NULL, ONE, TWO, &mesh));
    BAD("upper", dgpml_mesh_create_uniform(2, ZERO, NULL, TWO, &mesh));
    BAD("elements", dgpml_mesh_create_uniform(2, ZERO, ONE, NULL, &mesh));
    BAD("out", dgpml_mesh_create_uniform(2, ZERO, ONE, TWO, NULL));
    EACH(OUT_OF_RANGE, "dim", dgpml_mesh_create(bad, TWO, edges, &mesh));
    EACH(counts, "elements[1]", dgpml_mesh_create(2, (int[]){1, bad}, edges, &mesh));
    EACH(NO_SIZE, "of y", dgpml_mesh_create(2, TWO, (double[]){0, 1, 2, 0, bad, 2}, &mesh));
    BAD("elements", dgpml_mesh_create(2, NULL, edges, &mesh));
    BAD("edges", dgpml_mesh_create(2, TWO, NULL, &mesh));
    BAD("out", dgpml_mesh_create(2, TWO, edges, NULL));
    assert_null(mesh);
    OK(dgpml_mesh_create(2, TWO, edges, &mesh));
    BAD("mesh", dgpml_mesh_set_periodic(NULL, 0, 1));
    EACH(OUT_OF_RANGE, "axis", dgpml_mesh_set_periodic(mesh, bad, 1));
    BAD("axis", dgpml_mesh_set_periodic(mesh, 2, 1));
    dgpml_mesh_destroy(mesh);
}

static const dgpml_grid GRID = {.size = sizeof GRID,
                                .dim = 2,
                                .order = DGPML_LAST_AXIS_FASTEST,
                                .shape = {1, 1},
                                .spacing = {1, 1}};

enum { GRIDDED_KINDS = 5 };

static dgpml_status create_gridded(int kind, const dgpml_grid *grid, dgpml_material **out) {
    switch (kind) {
    case 0:
        return dgpml_material_create_grid(grid, NULL, ONE, out);
    case 1:
        return dgpml_material_create_windowed(grid, window, NULL, out);
    case 2:
        return dgpml_material_create_elastic_grid(grid, NULL, ONE, ZERO, out);
    case 3:
        return dgpml_material_create_elastic_windowed(grid, elastic_window, NULL, out);
    default:
        return dgpml_material_create_maxwell_grid(grid, ONE, ONE, NULL, out);
    }
}

/* Every kind of gridded material must refuse GRID with one member changed. */
#define BAD_GRID(values, name, member, type)                                                       \
    for (int kind = 0; kind < GRIDDED_KINDS; kind++) {                                             \
        dgpml_grid grid = GRID;                                                                    \
        EACH(values, name, (grid.member = (type)bad, create_gridded(kind, &grid, &material)));     \
    }

static int surface(const double *x, size_t k, double *height, void *user) {
    (void)k;
    return user ? point(x, height, user) : 7;
}

TEST(bent_meshes_refuse) {
    dgpml_mesh *flat, *mesh, *twice;
    const int faces[] = {1};
    const size_t counts[] = {0, 4, SIZE_MAX};
    const double touching[] = {-1, 0, 1, 2};
    double height = 0.25, points[] = {0.5, 0.5};
    OK(dgpml_mesh_create_uniform(2, ZERO, ONE, TWO, &flat));
    BAD("flat", dgpml_mesh_create_bent(NULL, 1, faces, surface, &height, &mesh));
    EACH(counts, "count", dgpml_mesh_create_bent(flat, bad, faces, surface, &height, &mesh));
    BAD("faces", dgpml_mesh_create_bent(flat, 1, NULL, surface, &height, &mesh));
    EACH(OUT_OF_RANGE, "faces", dgpml_mesh_create_bent(flat, 1, &bad, surface, &height, &mesh));
    BAD("increase", dgpml_mesh_create_bent(flat, 2, (int[]){1, 1}, surface, &height, &mesh));
    BAD("fn", dgpml_mesh_create_bent(flat, 1, faces, NULL, &height, &mesh));
    BAD("out", dgpml_mesh_create_bent(flat, 1, faces, surface, &height, NULL));
    BAD("returned 7", dgpml_mesh_create_bent(flat, 1, faces, surface, NULL, &mesh));
    EACH(FAR, "surface 0", dgpml_mesh_create_bent(flat, 1, faces, surface, &(double){bad}, &mesh));
    EACH(touching, "touch or cross",
         dgpml_mesh_create_bent(flat, 1, faces, surface, &(double){bad}, &mesh));
    assert_null(mesh);
    OK(dgpml_mesh_create_bent(flat, 1, faces, surface, &height, &mesh));
    BAD("bent already", dgpml_mesh_create_bent(mesh, 1, faces, surface, &height, &twice));
    BAD("mesh", dgpml_mesh_bend_points(NULL, 1, points));
    BAD("solver", dgpml_solver_bend_points(NULL, 1, points));
    BAD("points", dgpml_mesh_bend_points(mesh, 1, NULL));
    BAD("memory", dgpml_mesh_bend_points(mesh, SIZE_MAX, points));
    for (size_t i = 0; i < COUNT(FAR); i++) {
        double two[] = {0.5, 0.5, 0.5, FAR[i]};
        BAD("point 1", dgpml_mesh_bend_points(mesh, 2, two));
        assert_true(two[1] == 0.5);
    }
    OK(dgpml_mesh_bend_points(mesh, 0, NULL));
    dgpml_mesh_destroy(mesh);
    dgpml_mesh_destroy(flat);
}

TEST(materials_refuse) {
    dgpml_material *material;
    EACH(NO_SIZE, "density", dgpml_material_create_uniform(bad, 1, &material));
    EACH(NO_SIZE, "speed", dgpml_material_create_uniform(1, bad, &material));
    BAD("out", dgpml_material_create_uniform(1, 1, NULL));
    BAD("fn", dgpml_material_create_function(NULL, NULL, &material));
    BAD("out", dgpml_material_create_function(medium, NULL, NULL));
    EACH(NO_SIZE, "density", dgpml_material_create_grid(&GRID, &bad, ONE, &material));
    EACH(NO_SIZE, "sample (0, 0)", dgpml_material_create_grid(&GRID, NULL, &bad, &material));
    for (int kind = 0; kind < GRIDDED_KINDS; kind++) {
        BAD("grid", create_gridded(kind, NULL, &material));
        BAD("out", create_gridded(kind, &GRID, NULL));
    }
    BAD("speed", dgpml_material_create_grid(&GRID, ONE, NULL, &material));
    BAD("fn", dgpml_material_create_windowed(&GRID, NULL, NULL, &material));
    const size_t shapes[] = {0, SIZE_MAX};
    BAD_GRID(WRONG_COUNT, "size", size, size_t);
    BAD_GRID(OUT_OF_RANGE, "dim", dim, int);
    BAD_GRID(OUT_OF_RANGE, "order", order, dgpml_axis_order);
    BAD_GRID(OUT_OF_RANGE, "precision", precision, dgpml_precision);
    BAD_GRID(OUT_OF_RANGE, "sampling", sampling, dgpml_sampling);
    BAD_GRID(shapes, "shape[1]", shape[1], size_t);
    BAD_GRID(FAR, "origin", origin[1], double);
    BAD_GRID(NO_SIZE, "spacing", spacing[1], double);
    BAD_GRID(HUGE_OR_NEGATIVE, "uniform_density", uniform_density, double);
    assert_null(material);
}

/* What the third property, which may be 0, cannot be. */
static const double NO_THIRD[] = {NAN, INFINITY, -INFINITY, -1, DBL_MIN, DBL_MAX};

TEST(elastic_materials_refuse) {
    dgpml_material *material;
    const double too_fast[] = {0.867, 1, 2};
    EACH(NO_SIZE, "density", dgpml_material_create_elastic_uniform(bad, 1, 0.5, &material));
    EACH(NO_SIZE, "speed", dgpml_material_create_elastic_uniform(1, bad, 0, &material));
    EACH(NO_THIRD, "shear_speed", dgpml_material_create_elastic_uniform(1, 1, bad, &material));
    EACH(too_fast, "bulk modulus", dgpml_material_create_elastic_uniform(1, 1, bad, &material));
    BAD("out", dgpml_material_create_elastic_uniform(1, 1, 0.5, NULL));
    BAD("fn", dgpml_material_create_elastic_function(NULL, NULL, &material));
    BAD("out", dgpml_material_create_elastic_function(triple_medium, NULL, NULL));
    EACH(NO_SIZE, "density", dgpml_material_create_elastic_grid(&GRID, &bad, ONE, ZERO, &material));
    EACH(NO_SIZE, "speed", dgpml_material_create_elastic_grid(&GRID, ONE, &bad, ZERO, &material));
    EACH(NO_THIRD, "shear_speed",
         dgpml_material_create_elastic_grid(&GRID, ONE, ONE, &bad, &material));
    EACH(too_fast, "sample (0, 0)",
         dgpml_material_create_elastic_grid(&GRID, ONE, ONE, &bad, &material));
    BAD("speed", dgpml_material_create_elastic_grid(&GRID, ONE, NULL, ZERO, &material));
    BAD("shear_speed", dgpml_material_create_elastic_grid(&GRID, ONE, ONE, NULL, &material));
    BAD("fn", dgpml_material_create_elastic_windowed(&GRID, NULL, NULL, &material));
    assert_null(material);
}

TEST(maxwell_materials_refuse) {
    dgpml_material *material;
    EACH(NO_SIZE, "permittivity", dgpml_material_create_maxwell_uniform(bad, 1, 0, &material));
    EACH(NO_SIZE, "permeability", dgpml_material_create_maxwell_uniform(1, bad, 0, &material));
    EACH(NO_THIRD, "conductivity", dgpml_material_create_maxwell_uniform(1, 1, bad, &material));
    BAD("out", dgpml_material_create_maxwell_uniform(1, 1, 0, NULL));
    BAD("fn", dgpml_material_create_maxwell_function(NULL, NULL, &material));
    BAD("out", dgpml_material_create_maxwell_function(triple_medium, NULL, NULL));
    EACH(NO_SIZE, "permittivity",
         dgpml_material_create_maxwell_grid(&GRID, &bad, ONE, NULL, &material));
    EACH(NO_SIZE, "permeability",
         dgpml_material_create_maxwell_grid(&GRID, ONE, &bad, NULL, &material));
    EACH(NO_THIRD, "conductivity",
         dgpml_material_create_maxwell_grid(&GRID, ONE, ONE, &bad, &material));
    BAD("permittivity", dgpml_material_create_maxwell_grid(&GRID, NULL, ONE, ONE, &material));
    BAD("permeability", dgpml_material_create_maxwell_grid(&GRID, ONE, NULL, ONE, &material));
    assert_null(material);
}

TEST(the_third_property_of_a_callback_is_checked) {
    dgpml_material *materials[3];
    dgpml_solver *solver;
    dgpml_equation equation;
    double answer;
    OK(dgpml_material_create_elastic_function(triple_medium, &answer, &materials[0]));
    OK(dgpml_material_create_elastic_windowed(&GRID, elastic_window, &answer, &materials[1]));
    OK(dgpml_material_create_maxwell_function(triple_medium, &answer, &materials[2]));
    BAD("material", dgpml_material_get_equation(NULL, &equation));
    BAD("equation", dgpml_material_get_equation(materials[0], NULL));
    for (int i = 0; i < 3; i++) {
        OK(dgpml_material_get_equation(materials[i], &equation));
        assert_int_equal(equation, i < 2 ? DGPML_ELASTIC : DGPML_MAXWELL);
        setup box = unit_box(2, 1, 1);
        box.material = materials[i];
        EACH(NO_THIRD, i < 2 ? "shear_speed" : "conductivity",
             (answer = bad, try_solver(&box, &solver)));
        if (i < 2)
            BAD("bulk modulus", (answer = 1, try_solver(&box, &solver)));
        dgpml_material_destroy(materials[i]);
    }
}

static const dgpml_attenuation LAW = {
    .size = sizeof LAW, .lowest_frequency = 1, .highest_frequency = 2, .tolerance = 1};

static int loss_window(const size_t *first, const size_t *count, void *loss, void *shear_loss,
                       void *user) {
    return window(first, count, shear_loss, loss, user);
}

static int loss_at(const double *x, const double *centre, double *loss, double *shear_loss,
                   void *user) {
    (void)centre;
    *shear_loss = 0;
    return point(x, loss, user);
}

enum { LOSSY_KINDS = 4 };

static dgpml_status create_lossy(int kind, const dgpml_material *base, const dgpml_attenuation *law,
                                 double *loss, dgpml_material **out) {
    switch (kind) {
    case 0:
        return dgpml_material_create_lossy_uniform(base, law, *loss, 0, out);
    case 1:
        return dgpml_material_create_lossy_grid(base, law, &GRID, loss, NULL, out);
    case 2:
        return dgpml_material_create_lossy_function(base, law, loss_at, loss, out);
    default:
        return dgpml_material_create_lossy_windowed(base, law, &GRID, loss_window, loss, out);
    }
}

#define BAD_LAW(values, member, type)                                                              \
    for (int kind = 0; kind < LOSSY_KINDS; kind++) {                                               \
        dgpml_attenuation law = LAW;                                                               \
        EACH(values, #member,                                                                      \
             (law.member = (type)bad, create_lossy(kind, base, &law, &loss, &material)));          \
    }

TEST(lossy_materials_refuse) {
    dgpml_material *base, *glass, *lossy, *material;
    double loss = 20;
    OK(dgpml_material_create_elastic_uniform(1, 2, 1, &base));
    OK(dgpml_material_create_maxwell_uniform(1, 1, 0, &glass));
    OK(create_lossy(0, base, &LAW, &loss, &lossy));
    for (int kind = 0; kind < LOSSY_KINDS; kind++) {
        BAD("base", create_lossy(kind, NULL, &LAW, &loss, &material));
        BAD("already", create_lossy(kind, lossy, &LAW, &loss, &material));
        BAD("conductivity", create_lossy(kind, glass, &LAW, &loss, &material));
        BAD("law", create_lossy(kind, base, NULL, &loss, &material));
        BAD("out", create_lossy(kind, base, &LAW, &loss, NULL));
    }
    const double powers[] = {NAN, INFINITY, -1, 0.99, 2.01}, tops[] = {NAN, INFINITY, 0, 0.9, 2e4},
                 qualities[] = {NAN, -INFINITY, -20, DBL_MIN, 4.9};
    BAD_LAW(WRONG_COUNT, size, size_t);
    BAD_LAW(powers, power, double);
    BAD_LAW(HUGE_OR_NEGATIVE, scale, double);
    BAD_LAW(NO_SIZE, lowest_frequency, double);
    BAD_LAW(tops, highest_frequency, double);
    BAD_LAW(HUGE_OR_NEGATIVE, reference_frequency, double);
    BAD_LAW(HUGE_OR_NEGATIVE, tolerance, double);
    BAD_LAW(qualities, least_quality, double);
    dgpml_attenuation absorbing = LAW;
    absorbing.power = 1;
    EACH(qualities, "at least 5",
         dgpml_material_create_lossy_uniform(base, &LAW, bad, 0, &material));
    EACH(qualities, "shear_loss",
         dgpml_material_create_lossy_uniform(base, &LAW, 0, bad, &material));
    EACH(HUGE_OR_NEGATIVE, "loss",
         dgpml_material_create_lossy_uniform(base, &absorbing, bad, 0, &material));
    EACH(qualities, "shear_loss",
         dgpml_material_create_lossy_grid(base, &LAW, &GRID, &loss, &bad, &material));
    BAD("loss", dgpml_material_create_lossy_grid(base, &LAW, &GRID, NULL, &loss, &material));
    BAD("grid", dgpml_material_create_lossy_grid(base, &LAW, NULL, &loss, NULL, &material));
    BAD("grid",
        dgpml_material_create_lossy_windowed(base, &LAW, NULL, loss_window, NULL, &material));
    BAD("fn", dgpml_material_create_lossy_windowed(base, &LAW, &GRID, NULL, NULL, &material));
    BAD("fn", dgpml_material_create_lossy_function(base, &LAW, NULL, NULL, &material));
    assert_null(material);

    dgpml_relaxation fit = {.size = sizeof fit};
    BAD("material", dgpml_material_get_relaxation(NULL, &fit));
    BAD("relaxation", dgpml_material_get_relaxation(lossy, NULL));
    EACH(WRONG_COUNT, "size", (fit.size = bad, dgpml_material_get_relaxation(lossy, &fit)));
    for (int kind = 2; kind < LOSSY_KINDS; kind++) {
        dgpml_solver *solver;
        setup box = unit_box(2, 1, 1);
        OK(create_lossy(kind, base, &LAW, &loss, &material));
        box.material = material;
        EACH(qualities, "at least 5", (loss = bad, try_solver(&box, &solver)));
        dgpml_material_destroy(material);
    }
    dgpml_material_destroy(base);
    dgpml_material_destroy(glass);
    dgpml_material_destroy(lossy);
}

#define BAD_LAYER(function, ...)                                                                   \
    BAD("pml", function(NULL, 1, __VA_ARGS__));                                                    \
    EACH(NO_SIDES, "sides", function(pml, bad, __VA_ARGS__))

static void misuse_layers(dgpml_pml *pml) {
    BAD("out", dgpml_pml_create(NULL));
    BAD_LAYER(dgpml_pml_set_layer, 0.1);
    BAD_LAYER(dgpml_pml_set_strength, 1);
    BAD_LAYER(dgpml_pml_set_tolerance, 0.1);
    BAD_LAYER(dgpml_pml_set_rule, 1);
    BAD_LAYER(dgpml_pml_set_rule_function, rule, NULL);
    BAD_LAYER(dgpml_pml_set_profile_function, of_time, NULL);
    BAD_LAYER(dgpml_pml_set_exponent, 1);
    BAD_LAYER(dgpml_pml_set_elementwise, 1);
    BAD_LAYER(dgpml_pml_set_stretch, 2);
    BAD_LAYER(dgpml_pml_set_shift, 1);
    BAD_LAYER(dgpml_pml_set_sponge, 0.1);
    EACH(HUGE_OR_NEGATIVE, "alpha", dgpml_pml_set_shift(pml, 1, bad));
    EACH(HUGE_OR_NEGATIVE, "share", dgpml_pml_set_sponge(pml, 1, bad));
    EACH(HUGE_OR_NEGATIVE, "width", dgpml_pml_set_layer(pml, 1, bad));
    EACH(HUGE_OR_NEGATIVE, "d0", dgpml_pml_set_strength(pml, 1, bad));
    EACH(NOT_POSITIVE, "tol", dgpml_pml_set_tolerance(pml, 1, bad));
    BAD("tol", dgpml_pml_set_tolerance(pml, 1, 1));
    EACH(NOT_POSITIVE, "factor", dgpml_pml_set_rule(pml, 1, bad));
    BAD("fn", dgpml_pml_set_rule_function(pml, 1, NULL, NULL));
    BAD("fn", dgpml_pml_set_profile_function(pml, 1, NULL, NULL));
    EACH(HUGE_OR_NEGATIVE, "exponent", dgpml_pml_set_exponent(pml, 1, bad));
    EACH(NO_SIZE, "factor", dgpml_pml_set_stretch(pml, 1, bad));
    EACH(HUGE_OR_NEGATIVE, "omega", dgpml_pml_set_stabilization(pml, bad));
    BAD("pml", dgpml_pml_set_stabilization(NULL, 1));
}

static dgpml_solver *started_solver(void (*adjust_pml)(dgpml_pml *)) {
    setup box = unit_box(2, 2, 2);
    box.layer[0] = 0.5;
    box.adjust_pml = adjust_pml;
    dgpml_solver *solver = make_solver(&box);
    set_pulse(solver, (pulse){2, {0.5, 0.5}, 9});
    size_t recording;
    OK(dgpml_solver_add_receivers(solver, DGPML_PRESSURE, 1, ONE, 0.1, &recording));
    return solver;
}

/* It runs on as one that saw no bad call. */
static void assert_unharmed(dgpml_solver *solver) {
    dgpml_solver *fresh = started_solver(NULL);
    OK(dgpml_solver_advance(solver, 0.5));
    OK(dgpml_solver_advance(fresh, 0.5));
    assert_same_run(solver, fresh);
    dgpml_solver_destroy(solver);
    dgpml_solver_destroy(fresh);
}

TEST(layers_refuse) {
    assert_unharmed(started_solver(misuse_layers));
}

TEST(wavelets_refuse) {
    dgpml_wavelet *wavelet;
    double value;
    EACH(NOT_FINITE, "t0", dgpml_wavelet_create_gaussian(bad, 1, &wavelet));
    EACH(NO_SIZE, "sigma", dgpml_wavelet_create_gaussian(0, bad, &wavelet));
    BAD("out", dgpml_wavelet_create_gaussian(0, 1, NULL));
    EACH(NO_SIZE, "frequency", dgpml_wavelet_create_ricker(bad, 0, &wavelet));
    EACH(NOT_FINITE, "t0", dgpml_wavelet_create_ricker(1, bad, &wavelet));
    BAD("out", dgpml_wavelet_create_ricker(1, 0, NULL));
    BAD("count", dgpml_wavelet_create_sampled(0, ONE, 0, 1, &wavelet));
    BAD("memory", dgpml_wavelet_create_sampled(SIZE_MAX, ONE, 0, 1, &wavelet));
    BAD("values", dgpml_wavelet_create_sampled(2, NULL, 0, 1, &wavelet));
    EACH(NOT_FINITE, "values[1]",
         dgpml_wavelet_create_sampled(2, (double[]){0, bad}, 0, 1, &wavelet));
    EACH(NOT_FINITE, "start", dgpml_wavelet_create_sampled(2, ONE, bad, 1, &wavelet));
    EACH(NO_SIZE, "interval", dgpml_wavelet_create_sampled(2, ONE, 0, bad, &wavelet));
    BAD("out", dgpml_wavelet_create_sampled(2, ONE, 0, 1, NULL));
    BAD("fn", dgpml_wavelet_create_function(NULL, NULL, &wavelet));
    BAD("out", dgpml_wavelet_create_function(of_time, NULL, NULL));
    assert_null(wavelet);
    double answer = 0;
    OK(dgpml_wavelet_create_function(of_time, &answer, &wavelet));
    BAD("wavelet", dgpml_wavelet_evaluate(NULL, 0, &value));
    EACH(NOT_FINITE, "t is", dgpml_wavelet_evaluate(wavelet, bad, &value));
    BAD("value", dgpml_wavelet_evaluate(wavelet, 0, NULL));
    EACH(NOT_FINITE, "the wavelet is", (answer = bad, dgpml_wavelet_evaluate(wavelet, 0, &value)));
    dgpml_wavelet_destroy(wavelet);
}

/* Both calls that take a problem must refuse it. */
#define BAD_PROBLEM(name, ...)                                                                     \
    (BAD(name, dgpml_solver_estimate_memory(__VA_ARGS__, &bytes)),                                 \
     dgpml_solver_create(__VA_ARGS__, &solver))
#define BAD_OPTION(values, member, type)                                                           \
    EACH(values, #member,                                                                          \
         (options = (dgpml_solver_options){.size = sizeof options}, options.member = (type)bad,    \
          BAD_PROBLEM(#member, basis, mesh, material, NULL, &options)))

TEST(creation_refuses) {
    dgpml_basis *basis;
    dgpml_mesh *mesh;
    dgpml_material *material;
    dgpml_pml *pml;
    dgpml_solver *solver;
    dgpml_solver_options options;
    size_t bytes;
    double answer = 1;
    OK(dgpml_basis_create(DGPML_GL, 2, &basis));
    OK(dgpml_mesh_create_uniform(2, ZERO, ONE, TWO, &mesh));
    OK(dgpml_material_create_function(medium, &answer, &material));
    OK(dgpml_pml_create(&pml));
    BAD("basis", BAD_PROBLEM("basis", NULL, mesh, material, NULL, NULL));
    BAD("mesh", BAD_PROBLEM("mesh", basis, NULL, material, NULL, NULL));
    BAD("material", BAD_PROBLEM("material", basis, mesh, NULL, NULL, NULL));
    BAD("out", dgpml_solver_create(basis, mesh, material, NULL, NULL, NULL));
    BAD("bytes", dgpml_solver_estimate_memory(basis, mesh, material, NULL, NULL, NULL));
    BAD_OPTION(WRONG_COUNT, size, size_t);
    BAD_OPTION(OUT_OF_RANGE, precision, dgpml_precision);
    BAD_OPTION(OUT_OF_RANGE, threads, int);
    BAD_OPTION(OUT_OF_RANGE, kernel, dgpml_kernel);
    BAD_OPTION(OUT_OF_RANGE, reserved, int);
    BAD_OPTION(HUGE_OR_NEGATIVE, leapfrog_dissipation, double);
    BAD_OPTION(OUT_OF_RANGE, integrator, dgpml_integrator);
    BAD_OPTION(OUT_OF_RANGE, reserved_too, int);
    EACH(NO_SIZE, ", 0); it must be positive",
         (answer = bad, dgpml_solver_create(basis, mesh, material, pml, NULL, &solver)));

    double of_layer;
    answer = 1;
    OK(dgpml_pml_set_layer(pml, 1, 0.5));
    OK(dgpml_pml_set_profile_function(pml, 1, of_time, &of_layer));
    EACH(NO_SIZE, "profile",
         (of_layer = bad, dgpml_solver_create(basis, mesh, material, pml, NULL, &solver)));
    OK(dgpml_pml_set_rule_function(pml, 1, rule, &of_layer));
    EACH(NOT_POSITIVE, "rule",
         (of_layer = bad, dgpml_solver_create(basis, mesh, material, pml, NULL, &solver)));
    OK(dgpml_mesh_set_periodic(mesh, 0, 1));
    BAD("periodic", BAD_PROBLEM("periodic", basis, mesh, material, pml, NULL));
    assert_null(solver);
    dgpml_basis_destroy(basis);
    dgpml_mesh_destroy(mesh);
    dgpml_material_destroy(material);
    dgpml_pml_destroy(pml);
}

TEST(structs_of_other_releases_are_taken_as_far_as_they_are_known) {
    struct {
        dgpml_grid grid;
        double later_member;
    } longer = {GRID, 0};
    longer.grid.size = sizeof longer;
    dgpml_material *material;
    OK(dgpml_material_create_grid(&longer.grid, NULL, ONE, &material));
    dgpml_material_destroy(material);
    longer.later_member = 1;
    REFUSED(dgpml_material_create_grid(&longer.grid, NULL, ONE, &material), DGPML_ERR_UNSUPPORTED,
            "later release");

    dgpml_solver *solver = started_solver(NULL);
    dgpml_solver_info shorter = {.size = offsetof(dgpml_solver_info, threads), .threads = 77};
    OK(dgpml_solver_get_info(solver, &shorter));
    assert_true(shorter.degree == 2 && shorter.threads == 77);
    dgpml_solver_destroy(solver);
}

TEST(solver_options_of_the_first_release_end_before_the_leapfrogs) {
    const dgpml_solver_options options = {.size = offsetof(dgpml_solver_options, reserved) + 4,
                                          .precision = DGPML_SINGLE,
                                          .leapfrog_dissipation = NAN,
                                          .integrator = DGPML_LEAPFROG,
                                          .reserved_too = 1};
    dgpml_basis *basis;
    dgpml_mesh *mesh;
    dgpml_material *material;
    dgpml_solver *solver;
    OK(dgpml_basis_create(DGPML_GL, 2, &basis));
    OK(dgpml_mesh_create_uniform(2, ZERO, ONE, TWO, &mesh));
    OK(dgpml_material_create_uniform(1, 1, &material));
    OK(dgpml_solver_create(basis, mesh, material, NULL, &options, &solver));
    assert_int_equal(info_of(solver).precision, DGPML_SINGLE);
    assert_int_equal(info_of(solver).integrator, DGPML_OPTIMIZED);
    dgpml_solver_destroy(solver);
    dgpml_basis_destroy(basis);
    dgpml_mesh_destroy(mesh);
    dgpml_material_destroy(material);
}

enum { NODES = 36, STATE = 3 * NODES + NODES / 2 };

/* Makes every call that changes a solver, soundly, on one that cannot be changed now. */
static void try_changes(dgpml_solver *solver, const char *why) {
    double q[STATE] = {0};
    size_t recording;
    dgpml_wavelet *wavelet;
    dgpml_ops defaults = {.size = sizeof defaults};
    OK(dgpml_ops_get_default(&defaults));
    OK(dgpml_wavelet_create_ricker(1, 1, &wavelet));
    BAD(why, dgpml_solver_set_reflection(solver, 1, 1));
    BAD(why, dgpml_solver_set_reflection_function(solver, 1, point, NULL));
    dgpml_wall *wall;
    OK(dgpml_wall_create_impedance(1, ONE, ONE, NULL, 0, &wall));
    BAD(why, dgpml_solver_set_wall(solver, 1, wall));
    BAD(why, dgpml_solver_set_wall_where(solver, 1, wall, point, NULL));
    dgpml_wall_destroy(wall);
    BAD(why, dgpml_solver_set_field(solver, DGPML_PRESSURE, point, NULL));
    BAD(why, dgpml_solver_set_values(solver, DGPML_PRESSURE, NODES, q));
    BAD(why, dgpml_solver_set_state(solver, 0, STATE, q));
    BAD(why, dgpml_solver_add_source(solver, ONE, wavelet, 1));
    BAD(why, dgpml_solver_add_force(solver, ONE, wavelet, ONE));
    BAD(why, dgpml_solver_add_field_source(solver, ONE, wavelet, DGPML_PRESSURE, 1, ONE));
    BAD(why, dgpml_solver_add_moment(solver, ONE, wavelet, q));
    BAD(why, dgpml_solver_add_dipole(solver, ONE, wavelet, q));
    BAD(why, dgpml_solver_set_source_term(solver, DGPML_PRESSURE, term, NULL));
    BAD(why, dgpml_solver_set_exterior(solver, 1, exterior, NULL));
    BAD(why, dgpml_solver_clear_sources(solver));
    BAD(why, dgpml_solver_add_receivers(solver, DGPML_PRESSURE, 1, ONE, 1, &recording));
    BAD(why, dgpml_solver_clear_receivers(solver));
    BAD(why, dgpml_solver_reset(solver));
    BAD(why, dgpml_solver_set_integrator(solver, DGPML_TAYLOR, 3));
    BAD(why, dgpml_solver_set_growth_check(solver, 0));
    BAD(why, dgpml_solver_set_progress(solver, NULL, NULL));
    BAD(why, dgpml_solver_set_ops(solver, NULL, NULL));
    BAD(why, dgpml_solver_step(solver, 0.01));
    BAD(why, dgpml_solver_advance(solver, 1));
    BAD(why, dgpml_solver_rhs(solver, 0, STATE, q, q));
    BAD(why, dgpml_solver_load(solver, read_tape, NULL));
    BAD(why, defaults.step(solver, 0.01, NULL));
    BAD(why, defaults.advance(solver, 1, NULL));
    BAD(why, defaults.rhs(solver, 0, STATE, q, q, NULL));
    dgpml_solver_destroy(solver);
    dgpml_wavelet_destroy(wavelet);
}

TEST(every_call_refuses_a_null_solver) {
    double q[STATE];
    size_t count;
    try_changes(NULL, "solver is NULL");
    BAD("solver",
        dgpml_solver_get_info(NULL, &(dgpml_solver_info){.size = sizeof(dgpml_solver_info)}));
    BAD("solver", dgpml_solver_agree(NULL, DGPML_OK));
    BAD("solver", dgpml_solver_probe(NULL, DGPML_PRESSURE, 1, ONE, q));
    BAD("solver", dgpml_solver_time(NULL, q));
    BAD("solver", dgpml_solver_stable_step(NULL, q));
    BAD("solver", dgpml_solver_energy(NULL, q));
    BAD("solver", dgpml_solver_max_abs(NULL, DGPML_PRESSURE, q));
    BAD("solver", dgpml_solver_state_size(NULL, &count));
    BAD("solver", dgpml_solver_get_state(NULL, STATE, q));
    BAD("solver", dgpml_solver_get_nodes(NULL, NODES, q, q));
    BAD("solver", dgpml_solver_get_values(NULL, DGPML_PRESSURE, NODES, q));
    BAD("solver", dgpml_solver_recording_size(NULL, 0, &count, &count));
    BAD("solver", dgpml_solver_get_recording(NULL, 0, 1, q));
    BAD("solver", dgpml_solver_save(NULL, write_tape, NULL));
}

TEST(calls_that_read_a_solver_refuse) {
    dgpml_solver *solver = started_solver(NULL);
    double q[STATE];
    size_t count;
    BAD("info", dgpml_solver_get_info(solver, NULL));
    EACH(WRONG_COUNT, "size", dgpml_solver_get_info(solver, &(dgpml_solver_info){.size = bad}));
    EACH(OUT_OF_RANGE, "status", dgpml_solver_agree(solver, (dgpml_status)bad));
    EACH(OUT_OF_RANGE, "field", dgpml_solver_probe(solver, (dgpml_field)bad, 1, ONE, q));
    EACH(HUGE_OR_NEGATIVE, "point 1",
         dgpml_solver_probe(solver, DGPML_PRESSURE, 2, (double[]){0, 0, 0, bad}, q));
    BAD("memory", dgpml_solver_probe(solver, DGPML_PRESSURE, SIZE_MAX, ONE, q));
    BAD("points", dgpml_solver_probe(solver, DGPML_PRESSURE, 1, NULL, q));
    BAD("values", dgpml_solver_probe(solver, DGPML_PRESSURE, 1, ONE, NULL));
    OK(dgpml_solver_probe(solver, DGPML_PRESSURE, 0, NULL, NULL));
    BAD("t is", dgpml_solver_time(solver, NULL));
    BAD("dt", dgpml_solver_stable_step(solver, NULL));
    BAD("energy", dgpml_solver_energy(solver, NULL));
    EACH(OUT_OF_RANGE, "field", dgpml_solver_max_abs(solver, (dgpml_field)bad, q));
    BAD("value", dgpml_solver_max_abs(solver, DGPML_PRESSURE, NULL));
    BAD("count", dgpml_solver_state_size(solver, NULL));
    EACH(WRONG_COUNT, "count", dgpml_solver_get_state(solver, bad, q));
    BAD("q is", dgpml_solver_get_state(solver, STATE, NULL));
    EACH(WRONG_COUNT, "count", dgpml_solver_get_nodes(solver, bad, q, q));
    EACH(OUT_OF_RANGE, "field", dgpml_solver_get_values(solver, (dgpml_field)bad, NODES, q));
    EACH(WRONG_COUNT, "count", dgpml_solver_get_values(solver, DGPML_PRESSURE, bad, q));
    BAD("values", dgpml_solver_get_values(solver, DGPML_PRESSURE, NODES, NULL));
    BAD("recording", dgpml_solver_recording_size(solver, SIZE_MAX, &count, &count));
    BAD("receivers", dgpml_solver_recording_size(solver, 0, NULL, &count));
    BAD("samples", dgpml_solver_recording_size(solver, 0, &count, NULL));
    BAD("recording", dgpml_solver_get_recording(solver, 1, 1, q));
    EACH(WRONG_COUNT, "count", dgpml_solver_get_recording(solver, 0, bad, q));
    BAD("values", dgpml_solver_get_recording(solver, 0, 1, NULL));
    BAD("fn", dgpml_solver_save(solver, NULL, NULL));
    assert_unharmed(solver);
}

TEST(tables_of_walls_refuse) {
    const double f[] = {1, 2}, half[] = {0.5, 0.5};
    const dgpml_incidence normal = DGPML_NORMAL_INCIDENCE;
    dgpml_wall *wall;
    for (int i = 0; i < 2; i++) {
#define CREATE(count, frequencies, values, tolerance, out)                                         \
    (i ? dgpml_wall_create_impedance(count, frequencies, values, NULL, tolerance, out)             \
       : dgpml_wall_create_absorption(count, frequencies, values, normal, tolerance, out))
        const char *name = i ? "resistance" : "absorption";
        BAD("count", CREATE(0, f, half, 0, &wall));
        REFUSED(CREATE(SIZE_MAX, f, half, 0, &wall), DGPML_ERR_LIMIT, "count");
        BAD("frequencies", CREATE(2, NULL, half, 0, &wall));
        EACH(NO_SIZE, "frequencies[1]", CREATE(2, ((double[]){1, bad}), half, 0, &wall));
        BAD("must rise", CREATE(2, half, half, 0, &wall));
        BAD("six decades", CREATE(2, ((double[]){1, 2e6}), half, 0, &wall));
        BAD(name, CREATE(2, f, NULL, 0, &wall));
        EACH(HUGE_OR_NEGATIVE, name, CREATE(2, f, ((double[]){1, bad}), 0, &wall));
        EACH(HUGE_OR_NEGATIVE, "tolerance", CREATE(2, f, half, bad, &wall));
        BAD("out", CREATE(2, f, half, 0, NULL));
        assert_null(wall);
#undef CREATE
    }
    EACH(FAR, "reactance[0]", dgpml_wall_create_impedance(1, f, f, &bad, 0, &wall));
    BAD("free surface", dgpml_wall_create_impedance(1, f, &(double){0}, NULL, 0, &wall));
    EACH(OUT_OF_RANGE, "incidence",
         dgpml_wall_create_absorption(2, f, half, (dgpml_incidence)bad, 0, &wall));
    BAD("0.951", dgpml_wall_create_absorption(1, f, f, DGPML_RANDOM_INCIDENCE, 0, &wall));
    dgpml_wall_destroy(NULL);
}

TEST(calls_that_take_a_wall_refuse) {
    const double f[] = {1, 2};
    dgpml_solver *solver = started_solver(NULL);
    dgpml_wall *wall;
    double x;
    OK(dgpml_wall_create_impedance(2, f, (double[]){1, 1}, f, 0, &wall));
    BAD("wall", dgpml_wall_get_info(NULL, &(dgpml_wall_info){.size = sizeof(dgpml_wall_info)}));
    BAD("info", dgpml_wall_get_info(wall, NULL));
    BAD("size", dgpml_wall_get_info(wall, &(dgpml_wall_info){0}));
    BAD("wall", dgpml_wall_reflection(NULL, 1, 0, &x, &x));
    EACH(NO_SIZE, "frequency", dgpml_wall_reflection(wall, bad, 0, &x, &x));
    EACH(HUGE_OR_NEGATIVE, "angle", dgpml_wall_reflection(wall, 1, bad, &x, &x));
    BAD("real_part", dgpml_wall_reflection(wall, 1, 0, NULL, &x));
    BAD("imaginary_part", dgpml_wall_reflection(wall, 1, 0, &x, NULL));
    EACH(NO_SIDES, "sides", dgpml_solver_set_wall(solver, bad, wall));
    BAD("wall", dgpml_solver_set_wall(solver, 4, NULL));
    EACH(NO_SIDES, "sides", dgpml_solver_set_wall_where(solver, bad, wall, point, NULL));
    BAD("wall", dgpml_solver_set_wall_where(solver, 4, NULL, point, NULL));
    BAD("fn", dgpml_solver_set_wall_where(solver, 4, wall, NULL, NULL));
    EACH(NOT_FINITE, "mask", (x = bad, dgpml_solver_set_wall_where(solver, 4, wall, point, &x)));
    assert_int_equal(size_of(solver), STATE);
    dgpml_wall_destroy(wall);
    dgpml_solver_destroy(solver);
}

TEST(calls_that_set_a_solver_up_refuse) {
    dgpml_solver *solver = started_solver(NULL);
    dgpml_wavelet *wavelet;
    size_t index;
    double answer;
    OK(dgpml_wavelet_create_ricker(1, 1, &wavelet));
    EACH(NO_SIDES, "sides", dgpml_solver_set_reflection(solver, bad, 1));
    EACH(FAR, "r is", dgpml_solver_set_reflection(solver, 1, bad));
    EACH(NO_SIDES, "sides", dgpml_solver_set_reflection_function(solver, bad, point, NULL));
    BAD("fn", dgpml_solver_set_reflection_function(solver, 1, NULL, NULL));
    EACH(FAR, "r is",
         (answer = bad, dgpml_solver_set_reflection_function(solver, 1, point, &answer)));
    EACH(HUGE_OR_NEGATIVE, "point 0",
         dgpml_solver_add_source(solver, (double[]){0, bad}, wavelet, 1));
    EACH(NOT_FINITE, "amplitude", dgpml_solver_add_source(solver, ONE, wavelet, bad));
    BAD("x is", dgpml_solver_add_source(solver, NULL, wavelet, 1));
    BAD("wavelet", dgpml_solver_add_source(solver, ONE, NULL, 1));
    EACH(HUGE_OR_NEGATIVE, "point 0",
         dgpml_solver_add_force(solver, (double[]){0, bad}, wavelet, ONE));
    EACH(NOT_FINITE, "force", dgpml_solver_add_force(solver, ONE, wavelet, (double[]){1, bad}));
    BAD("x is", dgpml_solver_add_force(solver, NULL, wavelet, ONE));
    BAD("wavelet", dgpml_solver_add_force(solver, ONE, NULL, ONE));
    BAD("force", dgpml_solver_add_force(solver, ONE, wavelet, NULL));
    EACH(OUT_OF_RANGE, "field", dgpml_solver_set_source_term(solver, (dgpml_field)bad, term, NULL));
    EACH(NO_SIDES, "sides", dgpml_solver_set_exterior(solver, bad, exterior, NULL));
    EACH(OUT_OF_RANGE, "field",
         dgpml_solver_add_receivers(solver, (dgpml_field)bad, 1, ONE, 1, &index));
    BAD("count", dgpml_solver_add_receivers(solver, DGPML_PRESSURE, 0, ONE, 1, &index));
    BAD("memory", dgpml_solver_add_receivers(solver, DGPML_PRESSURE, SIZE_MAX, ONE, 1, &index));
    BAD("points", dgpml_solver_add_receivers(solver, DGPML_PRESSURE, 1, NULL, 1, &index));
    EACH(HUGE_OR_NEGATIVE, "point 0",
         dgpml_solver_add_receivers(solver, DGPML_PRESSURE, 1, (double[]){0, bad}, 1, &index));
    EACH(NOT_POSITIVE, "interval",
         dgpml_solver_add_receivers(solver, DGPML_PRESSURE, 1, ONE, bad, &index));
    BAD("recording", dgpml_solver_add_receivers(solver, DGPML_PRESSURE, 1, ONE, 1, NULL));
    EACH(OUT_OF_RANGE, "integrator", dgpml_solver_set_integrator(solver, (dgpml_integrator)bad, 0));
    for (int integrator = DGPML_AUTO; integrator <= DGPML_LOW_STORAGE_RK; integrator++)
        EACH(OUT_OF_RANGE, "order",
             dgpml_solver_set_integrator(solver, (dgpml_integrator)integrator, bad));
    BAD("ops", dgpml_ops_get_default(NULL));
    EACH(WRONG_COUNT, "size", dgpml_ops_get_default(&(dgpml_ops){.size = bad}));
    EACH(WRONG_COUNT, "size", dgpml_solver_set_ops(solver, &(dgpml_ops){.size = bad}, NULL));
    dgpml_wavelet_destroy(wavelet);
    assert_unharmed(solver);
}

static dgpml_status try_equation(dgpml_equation equation, setup box, dgpml_solver **solver) {
    dgpml_material *material;
    OK(equation == DGPML_ELASTIC ? dgpml_material_create_elastic_uniform(1, 1, 0.5, &material)
                                 : dgpml_material_create_maxwell_uniform(1, 1, 0, &material));
    box.material = material;
    const dgpml_status status = try_solver(&box, solver);
    dgpml_material_destroy(material);
    return status;
}

/* No refused source has left a part of itself behind. */
static void assert_silent(dgpml_solver *solver) {
    OK(dgpml_solver_advance(solver, 1));
    assert_true(energy_of(solver) == 0);
    dgpml_solver_destroy(solver);
}

TEST(moments_dipoles_and_field_sources_refuse) {
    const double three[] = {1, 2, 3}, many[16] = {1, 1, 1, 1, 1, 1, 1, 1};
    const size_t counts[] = {0, 7, (size_t)1 << 32, SIZE_MAX};
    const dgpml_field ex = DGPML_ELECTRIC_X;
    dgpml_solver *fluid = make_solver(&(setup){2, 2, .elements = {1, 1}, .upper = {1, 1}});
    dgpml_solver *solid, *glass;
    dgpml_wavelet *wavelet;
    OK(try_equation(DGPML_ELASTIC, unit_box(2, 2, 1), &solid));
    OK(try_equation(DGPML_MAXWELL, unit_box(2, 2, 1), &glass));
    OK(dgpml_wavelet_create_ricker(1, 1, &wavelet));

    EACH(HUGE_OR_NEGATIVE, "point 0",
         dgpml_solver_add_moment(solid, (double[]){0, bad}, wavelet, three));
    EACH(NOT_FINITE, "moment", dgpml_solver_add_moment(solid, ONE, wavelet, (double[]){1, 1, bad}));
    BAD("x is", dgpml_solver_add_moment(solid, NULL, wavelet, three));
    BAD("wavelet", dgpml_solver_add_moment(solid, ONE, NULL, three));
    BAD("moment", dgpml_solver_add_moment(solid, ONE, wavelet, NULL));
    BAD("fluid", dgpml_solver_add_moment(fluid, ONE, wavelet, three));
    BAD("Maxwell", dgpml_solver_add_moment(glass, ONE, wavelet, three));
    BAD("Maxwell", dgpml_solver_add_source(glass, ONE, wavelet, 1));
    BAD("Maxwell", dgpml_solver_add_force(glass, ONE, wavelet, ONE));

    EACH(HUGE_OR_NEGATIVE, "point 0",
         dgpml_solver_add_dipole(glass, (double[]){0, bad}, wavelet, three));
    EACH(NOT_FINITE, "current",
         dgpml_solver_add_dipole(glass, ONE, wavelet, (double[]){1, 1, bad}));
    BAD("x is", dgpml_solver_add_dipole(glass, NULL, wavelet, three));
    BAD("wavelet", dgpml_solver_add_dipole(glass, ONE, NULL, three));
    BAD("current", dgpml_solver_add_dipole(glass, ONE, wavelet, NULL));
    BAD("elastic", dgpml_solver_add_dipole(solid, ONE, wavelet, three));
    BAD("acoustic", dgpml_solver_add_dipole(fluid, ONE, wavelet, three));

    EACH(HUGE_OR_NEGATIVE, "point 0",
         dgpml_solver_add_field_source(glass, (double[]){0, bad}, wavelet, ex, 1, ONE));
    EACH(OUT_OF_RANGE, "field",
         dgpml_solver_add_field_source(glass, ONE, wavelet, (dgpml_field)bad, 2, ONE));
    EACH(counts, "", dgpml_solver_add_field_source(glass, ONE, wavelet, ex, bad, many));
    EACH(NOT_FINITE, "amplitudes",
         dgpml_solver_add_field_source(glass, ONE, wavelet, ex, 2, (double[]){1, bad}));
    BAD("x is", dgpml_solver_add_field_source(glass, NULL, wavelet, ex, 1, ONE));
    BAD("wavelet", dgpml_solver_add_field_source(glass, ONE, NULL, ex, 1, ONE));
    BAD("amplitudes", dgpml_solver_add_field_source(glass, ONE, wavelet, ex, 1, NULL));
    BAD("2D", dgpml_solver_add_field_source(solid, ONE, wavelet, DGPML_STRESS_XX, 3, three));

    dgpml_wavelet_destroy(wavelet);
    assert_silent(fluid);
    assert_silent(solid);
    assert_silent(glass);
}

TEST(the_other_equations_refuse_by_name_what_only_acoustics_has) {
    for (dgpml_equation equation = DGPML_ELASTIC; equation <= DGPML_MAXWELL; equation++) {
        const dgpml_status unsupported = DGPML_ERR_UNSUPPORTED;
        dgpml_solver *solver;
        setup radau = unit_box(2, 2, 2), blas = radau, unstable = radau;
        radau.family = DGPML_GLR;
        blas.kernel = DGPML_KERNEL_BLAS;
        unstable.layer[0] = 0.5;
        unstable.adjust_pml = drop_stabilization;
        REFUSED(try_equation(equation, radau, &solver), unsupported, "Radau");
        REFUSED(try_equation(equation, blas, &solver), unsupported, "blas");
        REFUSED(try_equation(equation, unstable, &solver), unsupported, "stabilization");
        OK(try_equation(equation, unit_box(2, 2, 1), &solver));
        REFUSED(dgpml_solver_set_exterior(solver, 1, exterior, NULL), unsupported, "exterior");
        const dgpml_field foreign = equation == DGPML_ELASTIC ? DGPML_MAGNETIC_Z : DGPML_PRESSURE;
        const char *name = equation == DGPML_ELASTIC ? "elastic" : "Maxwell";
        double values[9] = {0};
        size_t recording;
        BAD(name, dgpml_solver_probe(solver, foreign, 1, ONE, values));
        BAD(name, dgpml_solver_max_abs(solver, foreign, values));
        BAD(name, dgpml_solver_get_values(solver, foreign, COUNT(values), values));
        BAD(name, dgpml_solver_set_values(solver, foreign, COUNT(values), values));
        BAD(name, dgpml_solver_set_field(solver, foreign, point, NULL));
        BAD(name, dgpml_solver_set_source_term(solver, foreign, term, NULL));
        BAD(name, dgpml_solver_add_receivers(solver, foreign, 1, ONE, 1, &recording));
        assert_silent(solver);
    }
}

TEST(calls_that_change_the_state_refuse) {
    dgpml_solver *solver = started_solver(NULL);
    double q[STATE] = {0}, answer;
    EACH(OUT_OF_RANGE, "field", dgpml_solver_set_field(solver, (dgpml_field)bad, point, NULL));
    BAD("fn", dgpml_solver_set_field(solver, DGPML_PRESSURE, NULL, NULL));
    EACH(NOT_FINITE, "the field is",
         (answer = bad, dgpml_solver_set_field(solver, DGPML_PRESSURE, point, &answer)));
    EACH(OUT_OF_RANGE, "field", dgpml_solver_set_values(solver, (dgpml_field)bad, NODES, q));
    EACH(WRONG_COUNT, "count", dgpml_solver_set_values(solver, DGPML_PRESSURE, bad, q));
    BAD("values", dgpml_solver_set_values(solver, DGPML_PRESSURE, NODES, NULL));
    EACH(NOT_FINITE, "t is", dgpml_solver_set_state(solver, bad, STATE, q));
    EACH(WRONG_COUNT, "count", dgpml_solver_set_state(solver, 0, bad, q));
    BAD("q is", dgpml_solver_set_state(solver, 0, STATE, NULL));
    EACH(NOT_FINITE, "t is", dgpml_solver_rhs(solver, bad, STATE, q, q));
    EACH(WRONG_COUNT, "count", dgpml_solver_rhs(solver, 0, bad, q, q));
    BAD("q is", dgpml_solver_rhs(solver, 0, STATE, NULL, q));
    BAD("dq_dt", dgpml_solver_rhs(solver, 0, STATE, q, NULL));
    EACH(NOT_FINITE, "value 5",
         (q[5] = bad, dgpml_solver_set_values(solver, DGPML_PRESSURE, NODES, q)));
    EACH(NOT_FINITE, "value 5", (q[5] = bad, dgpml_solver_set_state(solver, 0, STATE, q)));
    EACH(NOT_FINITE, "value 5", (q[5] = bad, dgpml_solver_rhs(solver, 0, STATE, q, q)));
    EACH(NOT_POSITIVE, "dt", dgpml_solver_step(solver, bad));
    EACH(NEGATIVE, "t_end", dgpml_solver_advance(solver, bad));
    BAD("t_end", dgpml_solver_advance(solver, DBL_MAX));
    BAD("fn", dgpml_solver_load(solver, NULL, NULL));
    OK(dgpml_solver_set_source_term(solver, DGPML_PRESSURE, term, &answer));
    EACH(NOT_FINITE, "source term", (answer = bad, dgpml_solver_advance(solver, 1)));
    OK(dgpml_solver_clear_sources(solver));
    OK(dgpml_solver_set_exterior(solver, 1, exterior, &answer));
    EACH(NOT_FINITE, "exterior field", (answer = bad, dgpml_solver_advance(solver, 1)));
    OK(dgpml_solver_clear_sources(solver));
    assert_unharmed(solver);
}

TEST(huge_values_that_are_allowed_end_in_a_status_or_in_finite_results) {
    for (int i = 0; i < 8; i++) {
        setup box = unit_box(2, 2, 2);
        box.precision = (dgpml_precision)(i % 2);
        dgpml_solver *solver = make_solver(&box);
        dgpml_wavelet *wavelet;
        double huge = DBL_MAX;
        OK(dgpml_wavelet_create_gaussian(0, 0.1, &wavelet));
        dgpml_status status = i / 2 == 0 ? dgpml_solver_add_source(solver, ONE, wavelet, huge)
                              : i / 2 == 1
                                  ? dgpml_solver_set_field(solver, DGPML_PRESSURE, point, &huge)
                              : i / 2 == 2 ? dgpml_solver_set_exterior(solver, 1, exterior, &huge)
                                           : dgpml_solver_add_source(solver, ONE, wavelet, 1);
        if (status == DGPML_OK)
            status = dgpml_solver_step(solver, i / 2 == 3 ? huge : 0.01);
        assert_true(status != DGPML_OK || isfinite(max_pressure(solver)));
        OK(dgpml_solver_clear_sources(solver));
        OK(dgpml_solver_reset(solver));
        OK(dgpml_solver_advance(solver, 0.1));
        assert_true(max_pressure(solver) == 0);
        dgpml_wavelet_destroy(wavelet);
        dgpml_solver_destroy(solver);
    }
}

static dgpml_solver *meddled_with;
static int meddlings;

/* Every callback below ends the call that it came from. */
static int meddle(void) {
    try_changes(meddled_with, "from inside its own callback");
    assert_true(energy_of(meddled_with) > 0);
    return ++meddlings;
}

static int meddling_point(const double *x, double *value, void *user) {
    return point(x, value, user) + meddle();
}

static int meddling_wavelet(double t, double *value, void *user) {
    return of_time(t, value, user) + meddle();
}

static int meddling_term(double t, const double *x, double *value, void *user) {
    return term(t, x, value, user) + meddle();
}

static int meddling_exterior(double t, const double *x, double *p, double *u, void *user) {
    return exterior(t, x, p, u, user) + meddle();
}

static int meddling_write(size_t count, const void *bytes, void *user) {
    return count && bytes && !user ? meddle() : 0;
}

static int meddling_read(size_t count, void *bytes, void *user) {
    return meddling_write(count, bytes, user);
}

static int meddling_progress(const dgpml_solver *solver, double t, double t_end, void *user) {
    return solver && t <= t_end && !user ? meddle() : 0;
}

static dgpml_status meddling_limit(const dgpml_solver *solver, double *dt, void *user) {
    return solver && meddling_point(NULL, dt, user) ? DGPML_ERR_CALLBACK : DGPML_OK;
}

static dgpml_status meddling_probe(const dgpml_solver *solver, dgpml_field field, size_t count,
                                   const double *points, double *values, void *user) {
    return field == DGPML_PRESSURE && count && points ? meddling_limit(solver, values, user)
                                                      : DGPML_OK;
}

TEST(no_callback_can_change_or_destroy_its_solver) {
    dgpml_solver *solver = meddled_with = started_solver(NULL);
    dgpml_wavelet *wavelet;
    double value;
    OK(dgpml_wavelet_create_function(meddling_wavelet, NULL, &wavelet));
#define ENDED(call) assert_int_equal(call, DGPML_ERR_CALLBACK)
    ENDED(dgpml_solver_set_field(solver, DGPML_PRESSURE, meddling_point, NULL));
    ENDED(dgpml_solver_set_reflection_function(solver, 1, meddling_point, NULL));
    ENDED(dgpml_solver_save(solver, meddling_write, NULL));
    ENDED(dgpml_solver_load(solver, meddling_read, NULL));
    for (int i = 0; i < 3; i++) {
        OK(i == 0   ? dgpml_solver_add_source(solver, ONE, wavelet, 1)
           : i == 1 ? dgpml_solver_set_source_term(solver, DGPML_PRESSURE, meddling_term, NULL)
                    : dgpml_solver_set_exterior(solver, 1, meddling_exterior, NULL));
        ENDED(dgpml_solver_advance(solver, 0.5));
        OK(dgpml_solver_clear_sources(solver));
    }
    const dgpml_ops ops = {
        .size = sizeof ops, .probe = meddling_probe, .stable_step = meddling_limit};
    OK(dgpml_solver_set_ops(solver, &ops, NULL));
    ENDED(dgpml_solver_probe(solver, DGPML_PRESSURE, 1, ONE, &value));
    ENDED(dgpml_solver_stable_step(solver, &value));
    OK(dgpml_solver_set_ops(solver, NULL, NULL));
    OK(dgpml_solver_set_progress(solver, meddling_progress, NULL));
    assert_int_equal(dgpml_solver_advance(solver, 0.5), DGPML_STOPPED);
    OK(dgpml_solver_set_progress(solver, NULL, NULL));
    assert_int_equal(meddlings, 10);
    dgpml_wavelet_destroy(wavelet);
    assert_unharmed(solver);
}

/* Each entry makes its own public call, which would recurse without end. */
static dgpml_status endless_step(dgpml_solver *solver, double dt, void *user) {
    return user ? dgpml_solver_advance(solver, 1) : dgpml_solver_step(solver, dt);
}

static dgpml_status endless_advance(dgpml_solver *solver, double t_end, void *user) {
    (void)user;
    dgpml_solver_destroy(solver);
    BAD("inside", dgpml_solver_set_ops(solver, NULL, NULL));
    return dgpml_solver_advance(solver, t_end);
}

static dgpml_status endless_probe(const dgpml_solver *solver, dgpml_field field, size_t count,
                                  const double *points, double *values, void *user) {
    (void)user;
    return dgpml_solver_probe(solver, field, count, points, values);
}

static dgpml_status endless_rhs(dgpml_solver *solver, double t, size_t count, const double *q,
                                double *dq_dt, void *user) {
    (void)user;
    return dgpml_solver_rhs(solver, t, count, q, dq_dt);
}

static dgpml_status endless_limit(const dgpml_solver *solver, double *dt, void *user) {
    (void)user;
    return dgpml_solver_stable_step(solver, dt);
}

TEST(no_entry_of_the_table_can_make_its_own_public_call) {
    dgpml_solver *solver = started_solver(NULL);
    double q[STATE] = {0};
    const dgpml_ops ops = {sizeof ops,    endless_step, endless_advance,
                           endless_probe, endless_rhs,  endless_limit};
    for (int i = 0; i < 2; i++) {
        OK(dgpml_solver_set_ops(solver, &ops, i ? q : NULL));
        REFUSED(dgpml_solver_step(solver, 0.01), DGPML_ERR_STATE, "inside");
    }
    REFUSED(dgpml_solver_advance(solver, 1), DGPML_ERR_STATE, "inside");
    REFUSED(dgpml_solver_probe(solver, DGPML_PRESSURE, 1, ONE, q), DGPML_ERR_STATE, "inside");
    REFUSED(dgpml_solver_rhs(solver, 0, STATE, q, q), DGPML_ERR_STATE, "inside");
    REFUSED(dgpml_solver_stable_step(solver, q), DGPML_ERR_STATE, "inside");
    OK(dgpml_solver_set_ops(solver, NULL, NULL));
    assert_unharmed(solver);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(common_calls_take_anything),
        cmocka_unit_test(bases_and_meshes_refuse),
        cmocka_unit_test(bent_meshes_refuse),
        cmocka_unit_test(materials_refuse),
        cmocka_unit_test(elastic_materials_refuse),
        cmocka_unit_test(maxwell_materials_refuse),
        cmocka_unit_test(lossy_materials_refuse),
        cmocka_unit_test(the_third_property_of_a_callback_is_checked),
        cmocka_unit_test(layers_refuse),
        cmocka_unit_test(wavelets_refuse),
        cmocka_unit_test(creation_refuses),
        cmocka_unit_test(structs_of_other_releases_are_taken_as_far_as_they_are_known),
        cmocka_unit_test(solver_options_of_the_first_release_end_before_the_leapfrogs),
        cmocka_unit_test(every_call_refuses_a_null_solver),
        cmocka_unit_test(calls_that_read_a_solver_refuse),
        cmocka_unit_test(tables_of_walls_refuse),
        cmocka_unit_test(calls_that_take_a_wall_refuse),
        cmocka_unit_test(calls_that_set_a_solver_up_refuse),
        cmocka_unit_test(moments_dipoles_and_field_sources_refuse),
        cmocka_unit_test(the_other_equations_refuse_by_name_what_only_acoustics_has),
        cmocka_unit_test(calls_that_change_the_state_refuse),
        cmocka_unit_test(huge_values_that_are_allowed_end_in_a_status_or_in_finite_results),
        cmocka_unit_test(no_callback_can_change_or_destroy_its_solver),
        cmocka_unit_test(no_entry_of_the_table_can_make_its_own_public_call),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
