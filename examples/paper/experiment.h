/* What the paper's experiments share. Each writes its CSV files into the current folder. */
#ifndef PAPER_EXPERIMENT_H
#define PAPER_EXPERIMENT_H

#include "../set_up.h"

#include <math.h>

#define SPEED 1.484

static const char *const FAMILY_NAME[] = {"gll", "gl", "glr"};

FILE *open_table(const char *name, const char *header);
void close_table(FILE *table);

/* A uniform medium of unit density in a box of square or cubic elements. */
typedef struct {
    int dim, degree;
    dgpml_quadrature family;
    double lower[3], upper[3], h, speed;
    dgpml_precision precision;
} box;

dgpml_solver *box_solver(const box *b, const dgpml_pml *pml);

/* The same with the paper's integrator, starting from its 2D pulse. */
dgpml_solver *pulse_solver(const box *b, const dgpml_pml *pml);

dgpml_pml *layers(unsigned sides, double width);

/* The number of equal steps in `duration` at the paper's CFL number of 0.35. */
int paper_steps(const box *b, double duration);

/* The maximum, or NaN if either is, where fmax() would hide it. */
double larger(double a, double b);

double max_pressure(const dgpml_solver *solver);

/* Appends rows "label,t,x,y,p" on a regular grid in the middle plane of z. */
void write_snapshot(FILE *table, const char *label, const dgpml_solver *solver, const box *b);

#endif
