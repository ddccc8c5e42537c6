/* The leapfrog takes its penalties from the old values. That lowers the masses in its energy by
 * dt / 2 times the penalties, and it is stable as long as that energy stays positive. The stiffest
 * mode is alike along all axes, and turns by some phase from one element to the next. */
#include "space/medium/stiffness.h"

#include <math.h>
#include <stdbool.h>

/* The stiffness between these phases is higher by less than the step's margin. */
enum { PHASES = 8, MOST_ROWS = 2 * MAX_NODES };

static const double RESOLUTION = 1.0 / 1024;

typedef double matrix[MOST_ROWS][MOST_ROWS];

/* The lower triangle for [pressure, velocity]. The Hermitian matrix turns into its conjugate when
 * the element is mirrored, so its real part plus its mirrored imaginary part has its eigenvalues.
 */
static void assemble(const nodal_line *line, int dim, double penalty, double slope, double phase,
                     matrix a) {
    const int n = line->n;
    const double *L = line->low, *R = line->high, *w = line->weight, c = cos(phase), s = sin(phase);
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
            const double LL = L[i] * L[j], RR = R[i] * R[j], LR = L[i] * R[j], RL = R[i] * L[j];
            const double jumps = 0.5 * (LL + RR - c * (LR + RL)), turn = 0.5 * s * (LL - RR);
            const double means = 0.5 * (LL - RR + c * (RL - LR) + s * (LL + RR));
            const double scale = 2 / sqrt(w[i] * w[j]);
            a[i][j] = scale * dim * penalty * (jumps + turn);
            a[n + i][n + j] = scale * penalty * (jumps - turn);
            a[n + i][j] = scale * sqrt(dim) * slope * (w[i] * line->derivative[i][j] + means);
        }
    }
}

/* Whether `bound` exceeds all eigenvalues, by the elimination of bound I - a. */
static bool is_above(int rows, matrix a, double bound) {
    matrix rest = {{0}};
    for (int i = 0; i < rows; i++)
        for (int j = 0; j <= i; j++)
            rest[i][j] = (i == j ? bound : 0) - a[i][j];
    for (int k = rows; k-- > 0;) {
        if (!(rest[k][k] > 0))
            return false;
        for (int i = 0; i < k; i++) {
            const double factor = rest[k][i] / rest[k][k];
            for (int j = 0; j <= i; j++)
                rest[i][j] -= factor * rest[k][j];
        }
    }
    return true;
}

/* Raises `bound` until it does. */
static double raise_above(int rows, matrix a, double bound) {
    if (is_above(rows, a, bound))
        return bound;
    double stride = bound / 16;
    while (!is_above(rows, a, bound + stride)) {
        bound += stride;
        stride *= 2;
    }
    while (stride > RESOLUTION * bound) {
        stride /= 2;
        bound += is_above(rows, a, bound + stride) ? 0 : stride;
    }
    return bound + stride;
}

double dgpml_stiffness(const nodal_line *line, int dim, double penalty, double slope) {
    double bound = 0.25 * line->n;
    for (int k = 0; k <= PHASES; k++) {
        matrix a = {{0}};
        /* The middle phases come first, as they are mostly the stiffest. */
        assemble(line, dim, penalty, slope, M_PI * ((k + PHASES / 2) % (PHASES + 1)) / PHASES, a);
        bound = raise_above(2 * line->n, a, bound);
    }
    return bound;
}
