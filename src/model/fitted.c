/* Completes a fitted basis from its free numbers, as tools/fitted_bases.py does. What the energy
 * estimate needs holds by construction, however those were rounded. */
#include "model/fitted.h"

#include "model/fitted_table.h"
#include "model/line_integrals.h"

#include <math.h>

double dgpml_fitted_tolerance(int level) {
    return FITTED_BASES[0][level].tolerance;
}

int dgpml_fitted_level(double tolerance) {
    int level = 0;
    while (level + 1 < FITTED_LEVELS &&
           tolerance * tolerance >
               dgpml_fitted_tolerance(level) * dgpml_fitted_tolerance(level + 1))
        level++;
    return level;
}

static void set_nodes(const fitted_entry *entry, nodal_line *line) {
    const int n = line->n;
    double total = 0, integral[MAX_NODES];
    for (int i = 0; i < n / 2; i++) {
        line->node[i] = entry->node[i];
        line->node[n - 1 - i] = -entry->node[i];
    }
    for (int i = 0; i < n; i++) {
        line->abscissa[i] = sin(line->stretch * line->node[i]);
        total += entry->high[i];
    }
    line_integrals antiderivatives;
    dgpml_line_integrals_init(line, &antiderivatives);
    dgpml_line_integrate(&antiderivatives, 1, integral);
    for (int i = 0; i < n; i++) {
        line->weight[i] = 0.5 * (integral[i] + integral[n - 1 - i]);
        line->low[n - 1 - i] = line->high[i] = entry->high[i] / total;
    }
}

/* W D = S + (R R^T - L L^T) / 2 for a skew S, which is corrected so that D leaves no constant. */
static void set_derivative(const fitted_entry *entry, nodal_line *line) {
    const int n = line->n;
    double skew[MAX_NODES][MAX_NODES] = {{0}}, defect[MAX_NODES];
    const double *given = entry->skew;
    for (int i = 0; i < n; i++) {
        for (int j = i + 1; j < n - i; j++, given++) {
            skew[i][j] = skew[n - 1 - j][n - 1 - i] = *given;
            skew[j][i] = skew[n - 1 - i][n - 1 - j] = -*given;
        }
    }
    const double *L = line->low, *R = line->high;
    for (int i = 0; i < n; i++) {
        defect[i] = 0.5 * (L[i] - R[i]);
        for (int j = 0; j < n; j++)
            defect[i] -= skew[i][j];
    }
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            line->derivative[i][j] =
                (skew[i][j] + (defect[i] - defect[j]) / n + 0.5 * (R[i] * R[j] - L[i] * L[j])) /
                line->weight[i];
}

void dgpml_fitted_line_init(nodal_line *line, int n, int level) {
    const fitted_entry *entry = &FITTED_BASES[n - 1 - LEAST_FITTED_DEGREE][level];
    *line = (nodal_line){.family = DGPML_FITTED, .n = n, .level = level, .stretch = entry->stretch};
    set_nodes(entry, line);
    set_derivative(entry, line);
}
