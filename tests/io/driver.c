/* Makes one use of libdgpml_io for the tests in Python, as an awkward host: in the environment's
 * locale, rounding upwards and with floating-point traps, all of which each call must leave alone.
 *
 * Usage: driver COMMAND PATH [KEY=VALUE]...   A list of numbers is parted by commas. Arrays come on
 * the standard input. A refusal exits with 100 plus its status and prints its message. */
#include <dgpml/dgpml.h>
#include <dgpml/io.h>
#include <fenv.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_AXES = 32, MOST_NAMES = 64 };

static char **arguments;
static dgpml_model *model;
static dgpml_geometry *geometry;
static dgpml_table *table;
static dgpml_solver *solver;
static double *array;

static void release(void) {
    dgpml_model_destroy(model);
    dgpml_geometry_destroy(geometry);
    dgpml_table_destroy(table);
    dgpml_solver_destroy(solver);
    free(array);
}

static void require(int condition, const char *what) {
    if (condition)
        return;
    fprintf(stderr, "driver: expected %s\n", what);
    exit(1);
}

static int traps(void) {
#ifdef __GLIBC__
    return fegetexcept();
#else
    return 0;
#endif
}

static int host_traps;
static char host_point;

static void become_awkward(void) {
    require(setlocale(LC_ALL, "") != NULL, "the locale to exist");
    host_point = *localeconv()->decimal_point;
    fesetround(FE_UPWARD);
#ifdef __GLIBC__
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
#endif
    host_traps = traps();
}

static void conclude(dgpml_status status) {
    char half[8];
    snprintf(half, sizeof half, "%.1f", 0.5);
    require(half[1] == host_point && uselocale((locale_t)0) == LC_GLOBAL_LOCALE, "the same locale");
    require(fegetround() == FE_UPWARD && traps() == host_traps, "the same floating-point mode");
    fesetenv(FE_DFL_ENV);
    setlocale(LC_ALL, "C");
    if (status == DGPML_OK)
        return;
    fprintf(stderr, "%s\n", dgpml_last_error());
    exit(100 + (int)status);
}

#define CALL(call) conclude((become_awkward(), (call)))

static const char *value_in(const char *argument, const char *key) {
    const size_t length = strlen(key);
    return strncmp(argument, key, length) == 0 && argument[length] == '=' ? argument + length + 1
                                                                          : NULL;
}

static const char *text(const char *key) {
    for (char **a = arguments; *a; a++)
        if (value_in(*a, key))
            return value_in(*a, key);
    return NULL;
}

/* Returns how many there are. */
static int numbers(const char *key, int capacity, double *values) {
    int count = 0;
    char *end;
    for (const char *at = text(key); at && *at && count < capacity; at = end + (*end == ','))
        values[count++] = strtod(at, &end);
    return count;
}

static int sizes(const char *key, int capacity, size_t *values) {
    double given[MOST_AXES];
    const int count = numbers(key, capacity, given);
    for (int i = 0; i < count; i++)
        values[i] = (size_t)given[i];
    return count;
}

static double number(const char *key) {
    double value = 0;
    numbers(key, 1, &value);
    return value;
}

static void allocate(size_t count) {
    array = calloc(count + 1, sizeof *array);
    require(array != NULL, "memory");
}

static void take_input(size_t count, size_t size) {
    allocate(count);
    require(fread(array, size, count, stdin) == count, "more input");
}

static void print_array(size_t count, size_t width) {
    for (size_t i = 0; i < count; i++)
        printf("%.17g%c", array[i], (i + 1) % width ? ' ' : '\n');
}

/* Prints two lines about the model, and then the bytes of the window. */
static void read_model(const char *path) {
    dgpml_model_options options = {.size = sizeof options,
                                   .format = (dgpml_format)number("format"),
                                   .dim = (int)number("dim"),
                                   .order = (dgpml_axis_order)number("order"),
                                   .byte_order = (dgpml_byte_order)number("byte_order"),
                                   .encoding = (dgpml_encoding)number("encoding"),
                                   .scale = number("scale")};
    sizes("shape", 3, options.shape);
    CALL(dgpml_model_open(path, &options, &model));
    dgpml_model_info info = {.size = sizeof info};
    CALL(dgpml_model_get_info(model, &info));
    printf("%s %s %d %d %d %d %zu %zu %zu\n", dgpml_format_name(info.format),
           dgpml_encoding_name(info.encoding), info.byte_order, info.order, info.interval, info.dim,
           info.shape[0], info.shape[1], info.shape[2]);
    printf("%d %d", info.has_spacing, info.has_origin);
    for (int a = 0; a < 3; a++)
        printf(" %.17g %.17g", info.spacing[a], info.origin[a]);
    putchar('\n');
    size_t first[3] = {0}, *count = info.shape;
    sizes("first", 3, first);
    sizes("count", 3, count);
    const dgpml_precision precision = (dgpml_precision)number("precision");
    allocate(count[0] * count[1] * count[2]);
    CALL(dgpml_model_read(model, first, count, (dgpml_axis_order)number("into"), precision, array));
    fwrite(array, precision ? sizeof(float) : sizeof(double), count[0] * count[1] * count[2],
           stdout);
}

/* Prints the line, then for each shot its record, times, source and receivers. With `out`, writes
 * the input as the gather of `shot`. */
static void read_geometry(const char *path) {
    const dgpml_geometry_options options = {.size = sizeof options, .dim = (int)number("dim")};
    CALL(dgpml_geometry_read(path, &options, &geometry));
    dgpml_geometry_info info = {.size = sizeof info};
    CALL(dgpml_geometry_get_info(geometry, &info));
    printf("%d %.17g %.17g %.17g %.17g\n", info.dim, info.line_origin[0], info.line_origin[1],
           info.line_direction[0], info.line_direction[1]);
    dgpml_gather g = {.size = sizeof g};
    for (size_t shot = 0; shot < info.shots; shot++) {
        CALL(dgpml_geometry_get_shot(geometry, shot, &g));
        printf("%d %zu %.17g %.17g", g.shot, g.samples, g.start, g.interval);
        for (int a = 0; a < g.dim; a++)
            printf(" %.17g", g.source[a]);
        for (size_t i = 0; i < g.receivers * (size_t)g.dim; i++)
            printf(" %.17g", g.points[i]);
        putchar('\n');
    }
    if (!text("out"))
        return;
    const size_t shot = (size_t)number("shot");
    CALL(dgpml_geometry_check_gather(geometry, shot, text("out")));
    CALL(dgpml_geometry_get_shot(geometry, shot, &g));
    take_input(g.receivers * g.samples, sizeof *array);
    CALL(dgpml_geometry_write_gather(geometry, shot, text("out"), NULL, array));
}

static size_t open_table(const char *path, size_t *columns) {
    size_t rows;
    CALL(dgpml_table_read(path, &table));
    CALL(dgpml_table_size(table, &rows, columns));
    allocate(rows * (*columns + 3));
    return rows;
}

static void read_table(const char *path) {
    size_t columns;
    const size_t rows = open_table(path, &columns);
    for (size_t c = 0; c < columns && dgpml_table_heading(table, c); c++)
        printf("heading %s\n", dgpml_table_heading(table, c));
    for (size_t r = 0; r < rows && dgpml_table_name(table, r); r++)
        printf("name %s\n", dgpml_table_name(table, r));
    CALL(dgpml_table_get_values(table, rows * columns, array));
    print_array(rows * columns, columns);
}

static void read_points(const char *path) {
    size_t columns;
    const size_t rows = open_table(path, &columns), dim = (size_t)number("dim");
    CALL(dgpml_table_get_points(table, (int)dim, rows * dim, array));
    print_array(rows * dim, dim);
}

/* Prints the start, the interval and the values. */
static void read_samples(const char *path) {
    size_t columns;
    const size_t rows = open_table(path, &columns);
    const double given = number("interval");
    CALL(dgpml_table_get_samples(table, given, rows, array + 2, &array[0], &array[1]));
    print_array(rows + 2, 1);
}

static void write_npy(const char *path) {
    size_t shape[MOST_AXES], count = 1;
    const int rank = sizes("shape", MOST_AXES, shape);
    for (int a = 0; a < rank; a++)
        count *= shape[a];
    const dgpml_precision precision = (dgpml_precision)number("precision");
    take_input(count, precision ? sizeof(float) : sizeof(double));
    CALL(dgpml_npy_write(path, rank, shape, precision, array));
}

/* The input is the receivers' points, then the traces. */
static void write_gather(const char *path) {
    const char *names[MOST_NAMES];
    size_t named = 0;
    for (char **a = arguments; *a && named < MOST_NAMES; a++)
        if (value_in(*a, "name"))
            names[named++] = value_in(*a, "name");
    dgpml_gather gather = {.size = sizeof gather,
                           .receivers = (size_t)number("receivers"),
                           .samples = (size_t)number("samples"),
                           .names = named ? names : NULL,
                           .title = text("title"),
                           .shot = (int)number("shot"),
                           .start = number("start"),
                           .interval = number("interval"),
                           .surface_depth = number("surface_depth")};
    gather.dim = numbers("source", 3, gather.source);
    const size_t coordinates = gather.receivers * (size_t)gather.dim;
    take_input(coordinates + gather.receivers * gather.samples, sizeof *array);
    gather.points = array;
    const dgpml_format format = (dgpml_format)number("format");
    if (text("check"))
        CALL(dgpml_gather_check(path, format, &gather));
    else
        CALL(dgpml_gather_write(path, format, &gather, array + coordinates));
}

/* A polynomial that the elements hold exactly. */
static int polynomial(const double *x, double *value, void *field) {
    *value = (1 + *(int *)field) * (1 + x[0] + 2 * x[1] * x[1]) + 3 * x[0] * x[2];
    return 0;
}

static int tilted_end(const double *x, size_t end, double *height, void *dim) {
    *height = (*(int *)dim == 2 ? 0.7 * (double)end : 2 + (double)end) + number("tilt") * x[0];
    return 0;
}

/* On the box from (-1, 0, 2) to (2, 0.7, 3), whose last axis a tilt shears. */
static void make_solver(int dim, double time) {
    dgpml_basis *basis;
    dgpml_mesh *mesh;
    dgpml_material *material;
    require(!dgpml_basis_create(DGPML_GL, 2, &basis), "a basis");
    require(!dgpml_mesh_create_uniform(dim, (double[]){-1, 0, 2}, (double[]){2, 0.7, 3},
                                       (int[]){3, 2, 2}, &mesh),
            "a mesh");
    if (text("tilt")) {
        dgpml_mesh *flat = mesh;
        require(!dgpml_mesh_create_bent(flat, 2, (int[]){0, 2}, tilted_end, &dim, &mesh), "a tilt");
        dgpml_mesh_destroy(flat);
    }
    const dgpml_equation equation = (dgpml_equation)number("equation");
    require(!(equation == DGPML_ELASTIC ? dgpml_material_create_elastic_uniform(2, 3, 1, &material)
              : equation == DGPML_MAXWELL
                  ? dgpml_material_create_maxwell_uniform(2, 3, 0, &material)
                  : dgpml_material_create_uniform(2, 3, &material)),
            "a material");
    require(!dgpml_solver_create(basis, mesh, material, NULL, NULL, &solver), "a solver");
    dgpml_material_destroy(material);
    dgpml_mesh_destroy(mesh);
    dgpml_basis_destroy(basis);
    dgpml_solver_info info = {.size = sizeof info};
    require(!dgpml_solver_get_info(solver, &info), "its fields");
    for (int field = 0; info.fields >> field; field++)
        require(!(info.fields >> field & 1) ||
                    !dgpml_solver_set_field(solver, (dgpml_field)field, polynomial, &field),
                "a field");
    size_t count;
    require(!dgpml_solver_state_size(solver, &count), "a size");
    allocate(count);
    require(!dgpml_solver_get_state(solver, count, array) &&
                !dgpml_solver_set_state(solver, time, count, array),
            "a time");
}

static void write_snapshot(const char *stem) {
    dgpml_snapshot snapshot = {.size = sizeof snapshot,
                               .format = (dgpml_format)number("format"),
                               .precision = (dgpml_precision)number("precision"),
                               .fields = (unsigned)number("fields")};
    numbers("origin", 3, snapshot.origin);
    numbers("spacing", 3, snapshot.spacing);
    make_solver(sizes("shape", 3, snapshot.shape), number("time"));
    const size_t frame = (size_t)number("frame");
    CALL(dgpml_snapshot_write(solver, stem, &snapshot, frame));
}

static void print_decimal_point(const char *unused) {
    (void)unused;
    CALL(DGPML_OK);
    putchar(host_point);
}

int main(int argc, char **argv) {
    static const struct {
        const char *name;
        void (*run)(const char *path);
    } commands[] = {{"model", read_model},        {"table", read_table},
                    {"points", read_points},      {"samples", read_samples},
                    {"npy", write_npy},           {"gather", write_gather},
                    {"snapshot", write_snapshot}, {"locale", print_decimal_point},
                    {"geometry", read_geometry}};
    require(argc >= 3 && atexit(release) == 0, "a command and a path");
    arguments = argv + 3;
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++)
        if (strcmp(argv[1], commands[i].name) == 0) {
            commands[i].run(argv[2]);
            return 0;
        }
    require(0, "a known command");
}
