/* The features of solvers in every combination, with what docs/combinations.md says of each. */
#include "combinations.h"

#include "linings.h"

/* As the table heads a row or a column, and as messages say it. Equations follow the features. */
static const struct {
    const char *heading, *word;
} NAMES[FEATURES + 3] = {[BENT] = {"Bent mesh", "bent"},
                         [LOSSY] = {"Attenuation", "attenuation"},
                         [WALLS] = {"Walls", "wall"},
                         [LEAPFROG] = {"Leapfrog", "leapfrog"},
                         [RADAU] = {"Radau", "Radau"},
                         [BLAS] = {"BLAS", "blas"},
                         [FEATURES + DGPML_ACOUSTIC] = {"Acoustic", "acoustic"},
                         [FEATURES + DGPML_ELASTIC] = {"Elastic", "elastic"},
                         [FEATURES + DGPML_MAXWELL] = {"Maxwell", "Maxwell"}};

/* The number of the first cell of a line that holds `text`, counted from 1; or 0. */
static int cell_with(const char *line, const char *text) {
    const char *found = strstr(line, text);
    int cell = 0;
    for (const char *c = line; found && c < found; c++)
        cell += *c == '|';
    return cell;
}

static bool says_no(const char *line, int cell) {
    for (; cell > 0; line++)
        cell -= *line == '|';
    return strncmp(line, " no", 3) == 0;
}

static bool table_forbids(int row, int column) {
    FILE *page = fopen(COMBINATIONS_PAGE, "r");
    assert_non_null(page);
    char line[1024];
    int cell = 0;
    bool forbids = false;
    while (fgets(line, sizeof line, page)) {
        if (strncmp(line, "| | ", 4) == 0)
            cell = cell_with(line, NAMES[column].heading);
        else if (cell && cell_with(line, NAMES[row].heading) == 1)
            forbids = says_no(line, cell);
    }
    fclose(page);
    return forbids;
}

static bool has(const combination *c, int name) {
    return name < FEATURES ? c->has[name] : name == FEATURES + (int)c->medium.equation;
}

bool names_a_conflict(const combination *c, const char *message) {
    for (int row = 0; row < FEATURES; row++)
        for (int column = 0; column < (int)COUNT(NAMES); column++)
            if (has(c, row) && has(c, column) && strstr(message, NAMES[row].word) &&
                strstr(message, NAMES[column].word) && table_forbids(row, column))
                return true;
    return false;
}

bool is_allowed(const combination *c) {
    char all_words[256] = "";
    for (size_t i = 0, used = 0; i < COUNT(NAMES); i++)
        used += (size_t)snprintf(all_words + used, sizeof all_words - used, "%s ", NAMES[i].word);
    return !names_a_conflict(c, all_words);
}

bool is_built(const combination *c) {
    setup box = unit_box(2, 1, 1);
    box.kernel = c->box.kernel;
    box.integrator = DGPML_RUNGE_KUTTA;
    dgpml_solver *solver;
    const dgpml_status status = try_solver(&box, &solver);
    dgpml_solver_destroy(solver);
    return status == DGPML_OK;
}

static void add_sponge(dgpml_pml *pml) {
    OK(dgpml_pml_set_sponge(pml, DGPML_ALL_SIDES, 0.2));
}

static void draw_scheme(generator *g, bool open, combination *c) {
    setup *box = &c->box;
    box->degree = draw_int(g, 1, box->dim == 2 ? 7 : 3);
    box->family = c->has[RADAU]      ? DGPML_GLR
                  : box->degree >= 5 ? DGPML_FITTED
                                     : (dgpml_quadrature)draw_int(g, DGPML_GLL, DGPML_GL);
    box->kernel = c->has[BLAS] ? DGPML_KERNEL_BLAS : DGPML_KERNEL_AUTO;
    /* ADER gains energy, and is not reciprocal. */
    const dgpml_integrator others[] = {DGPML_AUTO, DGPML_TAYLOR, DGPML_RUNGE_KUTTA,
                                       DGPML_LOW_STORAGE_RK, DGPML_ADER};
    box->integrator = c->has[LEAPFROG] ? DGPML_LEAPFROG : others[draw_int(g, 0, 3 + open)];
}

static void draw_mesh(generator *g, double nodes, bool open, combination *c) {
    setup *box = &c->box;
    const int elements = (int)ceil(pow(nodes, 1.0 / box->dim) / (box->degree + 1));
    for (int axis = 0; axis < box->dim; axis++) {
        box->elements[axis] = (elements < 2 ? 2 : elements) + draw_int(g, 0, 1);
        box->upper[axis] = box->elements[axis];
    }
    for (int side = 0; side < 2 * box->dim; side++) {
        box->r[side] = open ? draw(g, -1, 1) : 2 * draw_int(g, 0, 1) - 1;
        /* The low side of x stays free for walls. */
        box->layer[side] = open && side > 0 && draw_int(g, 0, 1) ? 0.8 : 0;
    }
    if (open && !c->has[RADAU] && !c->has[BLAS] && draw_int(g, 0, 1))
        box->adjust_pml = add_sponge;
}

combination draw_combination(int index, double nodes, bool open) {
    const int subset = index / 2;
    combination c = {.seed = (uint64_t)index + 1, .box.dim = 2 + index % 2};
    for (int f = 0; f < FEATURES; f++)
        c.has[f] = subset >> f & 1;
    c.box.precision =
        (dgpml_precision)((index + draw_int(&(generator){(uint64_t)subset}, 0, 1)) % 2);
    generator g = {c.seed};
    draw_scheme(&g, open, &c);
    draw_mesh(&g, nodes, open, &c);
    c.medium = (mixture){(dgpml_equation)(subset >> FEATURES), {3, 0.6, c.seed}, 0.2};
    c.gridded = c.medium.equation != DGPML_ACOUSTIC && draw_int(&g, 0, 1);
    return c;
}

static dgpml_status add_walls(generator *g, dgpml_solver *solver) {
    const double highest = 0.3 / stable_step_of(solver), parts[] = {1, 1 / highest, highest / 4};
    dgpml_wall *wall = fitted_wall(panel, parts, highest / 20, highest, 0.05);
    const dgpml_status status = dgpml_solver_set_wall(solver, DGPML_X_LOW, wall);
    dgpml_wall_destroy(wall);
    if (status == DGPML_OK)
        line_with_random_walls(g, highest, solver);
    return status;
}

/* None, uniform or varying, by turns along x. With one Q for both waves any solid is passive. */
static int patchy_loss(const double *x, const double *centre, double *loss, double *shear_loss,
                       void *user) {
    (void)user;
    const double qualities[] = {14 + 5 * sin(3 * x[0] + x[1]), 0, 30};
    *loss = *shear_loss = qualities[(int)centre[0] % 3];
    return 0;
}

dgpml_status try_combination(const combination *c, dgpml_solver **solver) {
    generator g = {c->seed};
    setup box = c->box;
    mixture medium = c->medium;
    hills h;
    if (c->has[BENT])
        raise_hills(&g, 0.25, &h, &box);
    dgpml_material *base =
        c->gridded ? mixed_grid(&medium, &box, DGPML_SAMPLE_EFFECTIVE) : mixed_material(&medium);
    dgpml_material *lossy = NULL;
    const dgpml_attenuation law = {
        .size = sizeof law, .lowest_frequency = 0.2, .highest_frequency = 2, .tolerance = 0.1};
    dgpml_status status = DGPML_OK;
    if (c->has[LOSSY])
        status = dgpml_material_create_lossy_function(base, &law, patchy_loss, NULL, &lossy);
    box.material = lossy ? lossy : base;
    *solver = NULL;
    if (status == DGPML_OK)
        status = try_solver(&box, solver);
    if (status == DGPML_OK && c->has[WALLS] && (status = add_walls(&g, *solver)) != DGPML_OK) {
        dgpml_solver_destroy(*solver);
        *solver = NULL;
    }
    dgpml_material_destroy(lossy);
    dgpml_material_destroy(base);
    return status;
}

dgpml_field first_field(const combination *c) {
    const dgpml_field fields[] = {DGPML_PRESSURE, DGPML_STRESS_XX, DGPML_ELECTRIC_Y};
    return fields[c->medium.equation];
}

void draw_points(generator *g, const combination *c, const dgpml_solver *solver, size_t count,
                 double *points) {
    for (size_t i = 0; i < count * (size_t)c->box.dim; i++) {
        const int elements = c->box.elements[i % (size_t)c->box.dim];
        points[i] = draw_int(g, 0, 1) ? draw_int(g, 1, elements - 1) : draw(g, 0.1, elements - 0.1);
    }
    OK(dgpml_solver_bend_points(solver, count, points));
}

static int ripples(const double *x, double *value, void *user) {
    (void)user;
    *value = sin(7 * x[0] - 5 * x[1] + 3 * x[2]);
    return 0;
}

void set_ringing(const combination *c, dgpml_solver *solver) {
    enum { POINTS = 6 };
    double points[3 * POINTS];
    draw_points(&(generator){c->seed}, c, solver, POINTS, points);
    const double dt = stable_step_of(solver);
    const dgpml_field moving =
        c->medium.equation == DGPML_MAXWELL ? DGPML_MAGNETIC_X : DGPML_VELOCITY_X;
    dgpml_wavelet *wavelet;
    OK(dgpml_wavelet_create_gaussian(dt, dt, &wavelet));
    for (int i = 0; i < POINTS; i++)
        OK(dgpml_solver_add_field_source(solver, points + i * c->box.dim, wavelet,
                                         i % 2 ? moving : first_field(c), 1, &(double){1}));
    dgpml_wavelet_destroy(wavelet);
    size_t recording;
    OK(dgpml_solver_add_receivers(solver, first_field(c), POINTS, points, 0.7 * dt, &recording));
    OK(dgpml_solver_set_field(solver, moving, ripples, NULL));
}
