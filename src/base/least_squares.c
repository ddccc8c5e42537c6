/* Lawson and Hanson's method of active sets, on the normal equations. */
#include "base/least_squares.h"

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <string.h>

/* Of its diagonal entry: an unknown with a smaller pivot adds nothing to the others. */
static const double DEPENDENT = 1e-13;

typedef struct {
    ptrdiff_t count;
    const double *gram, *right;
    double *factor, *trial;
    double *state; /* of each unknown */
} problem;

static const double HELD = 0, FREE = 1, USELESS = -1;

/* For the free unknowns, with the others at 0. Returns false if they depend on each other. */
static bool solve_free(const problem *p) {
    const ptrdiff_t n = p->count;
    double *a = p->factor, *z = p->trial;
    for (ptrdiff_t i = 0; i < n; i++) {
        z[i] = p->state[i] == FREE ? p->right[i] : 0;
        for (ptrdiff_t j = 0; p->state[i] == FREE && j <= i; j++) {
            double sum = p->state[j] == FREE ? p->gram[i * n + j] : 0;
            for (ptrdiff_t k = 0; p->state[j] == FREE && k < j; k++)
                sum -= a[i * n + k] * a[j * n + k];
            if (j == i && !(sum > DEPENDENT * p->gram[i * n + i]))
                return false;
            a[i * n + j] = j == i ? sqrt(sum) : p->state[j] == FREE ? sum / a[j * n + j] : 0;
            z[i] = j == i ? z[i] / a[i * n + i] : z[i] - a[i * n + j] * z[j];
        }
    }
    for (ptrdiff_t i = n; i-- > 0;) {
        z[i] = p->state[i] == FREE ? z[i] / a[i * n + i] : 0;
        for (ptrdiff_t j = 0; p->state[i] == FREE && j < i; j++)
            z[j] -= a[i * n + j] * z[i];
    }
    return true;
}

/* The held unknown whose release gains most, or -1. */
static ptrdiff_t best_held(const problem *p, const double *x) {
    ptrdiff_t best = -1;
    double most = 0;
    for (ptrdiff_t i = 0; i < p->count; i++) {
        double slope = p->right[i];
        for (ptrdiff_t j = 0; j < p->count; j++)
            slope -= p->gram[i * p->count + j] * x[j];
        if (p->state[i] == HELD && slope > 1e-13 * fabs(p->right[i]) &&
            slope * slope > most * p->gram[i * p->count + i]) {
            most = slope * slope / p->gram[i * p->count + i];
            best = i;
        }
    }
    return best;
}

/* Moves towards the trial as far as the bounds allow. Returns whether it got there. */
static bool approach(const problem *p, int unbounded, double *x) {
    double share = 1;
    ptrdiff_t blocked = -1;
    for (ptrdiff_t i = unbounded; i < p->count; i++) {
        if (p->trial[i] < 0 && x[i] < share * (x[i] - p->trial[i])) {
            share = x[i] / (x[i] - p->trial[i]);
            blocked = i;
        }
    }
    for (ptrdiff_t i = 0; i < p->count; i++) {
        x[i] = i == blocked ? 0 : x[i] + share * (p->trial[i] - x[i]);
        x[i] = i < unbounded || x[i] > 0 ? x[i] : 0;
    }
    if (blocked >= 0)
        p->state[blocked] = share > 0 ? HELD : USELESS;
    return blocked < 0;
}

void dgpml_nonnegative_least_squares(int count, int unbounded, const double *gram,
                                     const double *right, double *work, double *x) {
    const ptrdiff_t n = count;
    const problem p = {n, gram, right, work, work + n * n, work + n * (n + 1)};
    memset(x, 0, (size_t)count * sizeof *x);
    /* Mostly no bound holds, and then one solution is all that it takes. */
    for (ptrdiff_t i = 0; i < n; i++)
        p.state[i] = FREE;
    if (solve_free(&p) && approach(&p, unbounded, x))
        return;
    memset(x, 0, (size_t)count * sizeof *x);
    for (ptrdiff_t i = 0; i < n; i++)
        p.state[i] = i < unbounded ? FREE : HELD;
    ptrdiff_t released = -1;
    for (int round = 0; round < 8 * count; round++) {
        if (!solve_free(&p)) {
            if (released < 0)
                return;
            p.state[released] = USELESS;
        } else if (approach(&p, unbounded, x)) {
            if ((released = best_held(&p, x)) < 0)
                return;
            p.state[released] = FREE;
        }
    }
}
