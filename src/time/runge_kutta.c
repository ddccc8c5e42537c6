/* Runge-Kutta schemes in Horner's form. For a linear operator, the step of a Butcher tableau is
 *
 *     q + sum_k z^k sum_i (b^T A^k)_i (z q + dt f(t + c_i dt)),
 *
 * which needs the same two copies of the state as any other polynomial. */
#include "time/runge_kutta.h"

#include <string.h>

enum { MOST_STAGES = 5 };

/* The rows of A, then b. */
typedef struct {
    int stages;
    double row[MOST_STAGES + 1][MOST_STAGES];
} tableau;

static const tableau CLASSICAL = {
    4, {{0}, {0.5}, {0, 0.5}, {0, 0, 1}, {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6}}};

/* Carpenter and Kennedy's scheme of 1994: k <- a k + dt f(q), then q <- q + b k. */
static tableau low_storage_tableau(void) {
    const double a[] = {0, -567301805773.0 / 1357537059087, -2404267990393.0 / 2016746695238,
                        -3550918686646.0 / 2091501179385, -1275806237668.0 / 842570457699};
    const double b[] = {1432997174477.0 / 9575080441755, 5161836677717.0 / 13612068292357,
                        1720146321549.0 / 2090206949498, 3134564353537.0 / 4481467310338,
                        2277821191437.0 / 14882151754819};
    tableau t = {.stages = MOST_STAGES};
    double k[MOST_STAGES] = {0};
    for (int i = 0; i < t.stages; i++) {
        for (int j = 0; j <= i; j++) {
            k[j] = j == i ? 1 : a[i] * k[j];
            t.row[i + 1][j] = t.row[i][j] + b[i] * k[j];
        }
    }
    return t;
}

static double sum_of(const double *row) {
    double sum = 0;
    for (int i = 0; i < MOST_STAGES; i++)
        sum += row[i];
    return sum;
}

void dgpml_set_runge_kutta(time_scheme *scheme, bool low_storage) {
    const tableau t = low_storage ? low_storage_tableau() : CLASSICAL;
    scheme->order = 4;
    scheme->stages = scheme->samples = t.stages;
    double weight[MOST_STAGES], previous = 1; /* b^T A^k, and the coefficient of z^k */
    memcpy(weight, t.row[t.stages], sizeof weight);
    for (int m = t.stages - 1; m >= 0; m--) {
        const double coefficient = sum_of(weight);
        scheme->stage[m] =
            (scheme_stage){.fraction = coefficient / previous, .commits = m + 1 == t.stages};
        scheme->sample_time[m] = sum_of(t.row[m]);
        previous = coefficient;
        for (int i = 0; i < t.stages; i++) {
            scheme->sample_weight[m][i] = weight[i] / coefficient;
            weight[i] = 0;
            for (int j = i + 1; j < t.stages; j++)
                weight[i] += weight[j] * t.row[j][i];
        }
    }
}
