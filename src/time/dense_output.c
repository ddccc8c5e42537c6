/* The solution within a step, as a combination of the step's own stage values.
 *
 * The combination should equal exp(theta z) up to the scheme's order. Solved exactly, that needs
 * weights of up to 3^order, which would magnify rounding errors. So the weights minimise the sum
 * of the squared defects and the squared rounding errors that they let through. */
#include "time/scheme.h"

#include <string.h>

enum { MAX_ROWS = MAX_ORDER + 1 + MAX_STAGES + 1, MAX_COLUMNS = MAX_STAGES + 1 + MAX_ORDER + 1 };

/* The |z| of the waves that matter, which weighs the defect of each power. */
static const double RESOLVED = 0.7;

/* The relative size of the modes that the mesh does not resolve. */
static const double STIFF_CONTENT = 1e-4;

static int dense_powers(const time_scheme *scheme) {
    return scheme->order + 1 + (scheme->stages > scheme->order ? 3 : 0);
}

/* The columns of the unknowns, followed by those of the right-hand sides. */
typedef struct {
    int rows, unknowns, columns;
    double column[MAX_COLUMNS][MAX_ROWS];
    double triangle[MAX_STAGES + 1][MAX_COLUMNS];
} least_squares;

static double inner(const double *a, const double *b, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += a[i] * b[i];
    return sum;
}

/* Modified Gram-Schmidt, which is stable when it carries the right-hand sides along. */
static void triangulate(least_squares *system) {
    for (int j = 0; j < system->unknowns; j++) {
        double *pivot = system->column[j];
        system->triangle[j][j] = sqrt(inner(pivot, pivot, system->rows));
        for (int i = 0; i < system->rows; i++)
            pivot[i] /= system->triangle[j][j];
        for (int k = j + 1; k < system->columns; k++) {
            system->triangle[j][k] = inner(pivot, system->column[k], system->rows);
            for (int i = 0; i < system->rows; i++)
                system->column[k][i] -= system->triangle[j][k] * pivot[i];
        }
    }
}

static void back_substitute(const least_squares *system, int column, double *x) {
    for (int j = system->unknowns - 1; j >= 0; j--) {
        const double *row = system->triangle[j];
        x[j] = (row[column] - inner(row + j + 1, x + j + 1, system->unknowns - j - 1)) / row[j];
    }
}

/* The straight line between the step's ends leaves sum_(k > 1) (theta^k - theta) z^k / k!. Fitting
 * that remainder keeps the output exact at both ends. */
void dgpml_scheme_fit_dense_output(time_scheme *scheme, double rounding) {
    const int values = scheme->stages + 1, powers = dense_powers(scheme);
    least_squares system = {
        .rows = powers + values, .unknowns = values, .columns = values + powers};
    /* With stages to spare, small weights also keep stiff modes down, and the spare freedom goes
     * into the next powers. The order's own conditions come first. */
    const double penalty = scheme->stages > scheme->order ? STIFF_CONTENT : rounding;
    double importance = penalty / rounding, factorial = 1;
    for (int k = 0; k < powers; k++) {
        for (int m = 0; m < values; m++)
            system.column[m][k] = importance * scheme->polynomial[m][k];
        system.column[values + k][k] = importance / factorial;
        importance *= k == scheme->order ? RESOLVED * rounding / penalty : RESOLVED;
        factorial *= k + 1;
    }
    for (int m = 0; m < values; m++)
        system.column[m][powers + m] = penalty;
    triangulate(&system);

    memset(scheme->dense, 0, sizeof scheme->dense);
    scheme->dense[0][0] = 1;
    scheme->dense[1][0] = -1;
    scheme->dense[1][scheme->stages] = 1;
    for (int k = 2; k < powers; k++) {
        back_substitute(&system, values + k, scheme->dense[k]);
        for (int m = 0; m < values; m++)
            scheme->dense[1][m] -= scheme->dense[k][m];
    }
}

void dgpml_scheme_dense_weights(const time_scheme *scheme, double theta, double *weights) {
    for (int m = 0; m <= scheme->stages; m++) {
        weights[m] = 0;
        for (int k = dense_powers(scheme) - 1; k >= 0; k--)
            weights[m] = weights[m] * theta + scheme->dense[k][m];
    }
}
