/* What the tests share: assertions, seeded random numbers, and solvers from a description. */
#ifndef DGPML_TESTS_SUPPORT_H
#define DGPML_TESTS_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <dgpml/dgpml.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

#define TEST(name) static void name(void **unused __attribute__((unused)))

#define OK(call) check_status((call), DGPML_OK, NULL, __FILE__, __LINE__)

/* The call must fail with `status` and a message that contains `words`. */
#define REFUSED(call, status, words) check_status((call), status, words, __FILE__, __LINE__)

/* These two fail on numbers that are not finite. They also fail where 0 meets a bound of 0, which
 * is what a relative bound comes to in a silent run. */
#define assert_below(value, bound) check_below((value), (bound), #value, __FILE__, __LINE__)
#define assert_near(value, expected, tolerance)                                                    \
    check_near((value), (expected), (tolerance), #value, __FILE__, __LINE__)

/* A signal is finite throughout and not all zero. The same signal has the same bits. */
#define assert_signal(values, count) check_signal((values), (count), #values, __FILE__, __LINE__)
#define assert_same_signal(a, b, count) check_same_signal((a), (b), (count), #a, __FILE__, __LINE__)

bool is_below(double value, double bound);
bool is_near(double value, double expected, double tolerance);
bool is_same_signal(const double *a, const double *b, size_t count);

void check_status(dgpml_status got, dgpml_status expected, const char *words, const char *file,
                  int line);
void check_below(double value, double bound, const char *text, const char *file, int line);
void check_near(double value, double expected, double tolerance, const char *text, const char *file,
                int line);
void check_signal(const double *values, size_t count, const char *text, const char *file, int line);
void check_same_signal(const double *a, const double *b, size_t count, const char *text,
                       const char *file, int line);

/* The maximum, or NaN if either is. Gather errors with this, since fmax() drops a NaN. */
double larger(double a, double b);

/* max |values|, or NaN unless all are finite. */
double peak_of(const double *values, size_t count);

/* max |a - b| / max |b|, or NaN unless both are signals. */
double relative_difference(const double *a, const double *b, size_t count);

typedef struct {
    uint64_t state;
} generator;

double draw(generator *g, double lowest, double highest);
int draw_int(generator *g, int lowest, int highest);

enum { MAX_TEST_EDGES = 64 };

/* A solver's description. Zero means the plainest choice; sides are in the order of dgpml_side. */
typedef struct {
    int dim, degree;
    dgpml_quadrature family;
    double fit; /* the tolerance of a fitted basis */
    int elements[3];
    double lower[3], upper[3];
    bool periodic[3];
    bool has_edges;
    double edges[MAX_TEST_EDGES];
    size_t surfaces; /* that bend the mesh */
    int faces[4];
    dgpml_surface_fn surface;
    void *surface_user;
    double density, speed;
    dgpml_material_fn medium;
    void *user;
    const dgpml_material *material;
    double r[6], layer[6], strength[6], tolerance;
    void (*adjust_pml)(dgpml_pml *);
    dgpml_precision precision;
    dgpml_kernel kernel;
    int threads;
    dgpml_integrator integrator;
    double dissipation;
    dgpml_status (*create)(const dgpml_basis *, const dgpml_mesh *, const dgpml_material *,
                           const dgpml_pml *, const dgpml_solver_options *, dgpml_solver **);
} setup;

dgpml_status try_solver(const setup *description, dgpml_solver **solver);
dgpml_solver *make_solver(const setup *description);

/* [0, 1]^dim in `elements`^dim elements of Gauss nodes. */
setup unit_box(int dim, int degree, int elements);

/* An uneven mesh with random walls, and random layers if `damped`. */
setup random_setup(generator *g, int dim, int degree, int most_elements, bool damped);

/* A medium that is a pseudo-random function of position, log-uniform over a ratio of `contrast`.
 * About `uniform_share` of the elements are uniform inside. */
typedef struct {
    double contrast, uniform_share;
    uint64_t seed;
} roughness;
int rough_medium(const double *x, const double *centre, double *density, double *speed, void *user);

/* The effective medium of a few random samples, over a ratio of `contrast`, that span the mesh. */
dgpml_material *random_grid(generator *g, const setup *description, double contrast);

/* The paper's 2D problem: layers 10 wide at both ends of x, and the pulse that it starts from. */
setup paper_strip(dgpml_quadrature family, int degree, double h);
dgpml_solver *start_paper_run(const setup *description);

/* A closed duct with layers at both ends. Its density is 1 + a[0] sin(a[1] X + a[2] y) and its
 * speed 2 + a[3] sin(a[4] X + a[5] y), where X is x clamped to between the layers. */
setup closed_duct(int degree, double *a);
#define GROWING_DUCT                                                                               \
    { -0.7, 0, 0.8, 1.4, 1.8, 0.2 }

void stretch_layers(dgpml_pml *pml);
void drop_stabilization(dgpml_pml *pml);

/* Fills `kernels` with those that run here, the reference first, and returns their number. */
int available_kernels(dgpml_kernel kernels[8]);

/* Gives two states of `*count` values, one after the other, which are the caller's to free. */
typedef double *exercise_fn(const setup *description, uint64_t seed, size_t *count);

/* Holds the `kernels`, in both precisions, to the reference in double. */
void compare_kernels(setup s, const dgpml_kernel *kernels, int kernel_count, exercise_fn *exercise,
                     uint64_t seed);

/* Arrays are the caller's to free. */
double *zeros(size_t count);
double *state_of(const dgpml_solver *solver);
double *random_state(generator *g, const dgpml_solver *solver);
double *recording_of(const dgpml_solver *solver, size_t recording, size_t *samples);

size_t size_of(const dgpml_solver *solver);
dgpml_solver_info info_of(const dgpml_solver *solver);
double time_of(const dgpml_solver *solver);
double energy_of(const dgpml_solver *solver);
/* Over the energy, in one stable step; it changes the state. The energy is quadratic, so a central
 * difference is exact. */
double energy_gain(dgpml_solver *solver);
double stable_step_of(const dgpml_solver *solver);
double max_pressure(const dgpml_solver *solver);
double probe(const dgpml_solver *solver, dgpml_field field, const double *x);

void take_steps(dgpml_solver *solver, int steps, double dt);
void add_gaussian_source(dgpml_solver *solver, const double *x, double t0, double sigma);

typedef struct {
    dgpml_field field;
    double x[3];
} field_point;

/* From rest, what a pulse at `from` gives at `to` in so many steps of `dt`. It has about one sample
 * a step, and is the caller's to free. */
double *trace_between(dgpml_solver *solver, field_point from, field_point to, int steps, double dt,
                      size_t *samples);

/* The relative difference of the traces either way, with the sign that reciprocity gives them. */
double reciprocity_error(dgpml_solver *solver, field_point a, field_point b, int steps, double dt);

/* p = exp(-sharpness |x - centre|^2) over the first `dim` coordinates. */
typedef struct {
    int dim;
    double centre[3], sharpness;
} pulse;
void set_pulse(dgpml_solver *solver, pulse shape);

/* A checkpoint in memory. `bytes` is the caller's to free. */
typedef struct {
    unsigned char *bytes;
    size_t size, position;
} tape;
int write_tape(size_t count, const void *bytes, void *user);
int read_tape(size_t count, void *bytes, void *user);
tape saved(const dgpml_solver *solver);
dgpml_status load_tape(dgpml_solver *solver, tape t);

/* The two have the same time, state and recordings, bit for bit, and these are signals. */
void assert_same_run(const dgpml_solver *a, const dgpml_solver *b);

/* The pressure at distance r from a source with a Gaussian wavelet, in free space. */
double gaussian_response(int dim, double density, double speed, double t0, double sigma, double r,
                         double t);

/* The rows of a CSV file in tests/golden. A family's name reads as its value, no entry as NaN. */
typedef struct {
    size_t rows;
    double (*value)[10];
} table;
table read_golden(const char *name);

#endif
