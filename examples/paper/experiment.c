/* What the paper's experiments share. */
#include "experiment.h"

FILE *open_table(const char *name, const char *header) {
    FILE *table = fopen(name, "w");
    if (!table) {
        perror(name);
        exit(EXIT_FAILURE);
    }
    fprintf(table, "%s\n", header);
    return table;
}

void close_table(FILE *table) {
    if (ferror(table) || fclose(table) != 0) {
        perror("writing a table");
        exit(EXIT_FAILURE);
    }
}

dgpml_solver *box_solver(const box *b, const dgpml_pml *pml) {
    uniform_box whole = {.dim = b->dim,
                         .family = b->family,
                         .degree = b->degree,
                         .density = 1,
                         .speed = b->speed,
                         .precision = b->precision};
    for (int axis = 0; axis < b->dim; axis++) {
        whole.lower[axis] = b->lower[axis];
        whole.upper[axis] = b->upper[axis];
        whole.elements[axis] = (int)lround((b->upper[axis] - b->lower[axis]) / b->h);
    }
    return create_solver(&whole, pml);
}

static int pulse(const double *x, double *value, void *user) {
    (void)user;
    *value = exp(-M_LN2 * (pow(x[0], 2) + pow(x[1] - 25, 2)) / 9);
    return 0;
}

dgpml_solver *pulse_solver(const box *b, const dgpml_pml *pml) {
    dgpml_solver *solver = box_solver(b, pml);
    check(dgpml_solver_set_integrator(solver, DGPML_TAYLOR, b->degree + 1));
    check(dgpml_solver_set_field(solver, DGPML_PRESSURE, pulse, NULL));
    return solver;
}

dgpml_pml *layers(unsigned sides, double width) {
    dgpml_pml *pml;
    check(dgpml_pml_create(&pml));
    check(dgpml_pml_set_layer(pml, sides, width));
    return pml;
}

int paper_steps(const box *b, double duration) {
    return (int)ceil(duration * (2 * b->degree + 1) * b->speed / (0.35 * b->h));
}

double larger(double a, double b) {
    return isnan(a) || a > b ? a : b;
}

double max_pressure(const dgpml_solver *solver) {
    double value;
    check(dgpml_solver_max_abs(solver, DGPML_PRESSURE, &value));
    return value;
}

void write_snapshot(FILE *table, const char *label, const dgpml_solver *solver, const box *b) {
    const int columns = 180;
    const double pixel = (b->upper[0] - b->lower[0]) / columns;
    const int rows = (int)lround((b->upper[1] - b->lower[1]) / pixel);
    double t, p, x[3] = {0, 0, (b->lower[2] + b->upper[2]) / 2};
    check(dgpml_solver_time(solver, &t));
    for (int j = 0; j < rows; j++) {
        for (int i = 0; i < columns; i++) {
            x[0] = b->lower[0] + (i + 0.5) * pixel;
            x[1] = b->lower[1] + (j + 0.5) * pixel;
            check(dgpml_solver_probe(solver, DGPML_PRESSURE, 1, x, &p));
            fprintf(table, "%s,%.4g,%.5g,%.5g,%.4e\n", label, t, x[0], x[1], p);
        }
    }
}
