/* A wave sees a coefficient only through its integrals against smooth functions. A change is
 * therefore measured after blurring it over about a node's spacing, and the least one that pins a
 * node to its bound is rough and local. Shrinking the whole line instead would blur its jump. */
#include "model/line_limiter.h"

#include <math.h>
#include <string.h>

/* In mean spacings of the nodes. */
static const double BLUR = 1.6;

/* What the roughest change costs beside a smooth one. */
static const double LEAST_COST = 1e-5;

typedef double matrix[MAX_NODES][MAX_NODES];

/* Gauss and Jordan's elimination, which needs no pivoting on a positive definite matrix. */
static void invert(int n, matrix a) {
    for (int k = 0; k < n; k++) {
        const double pivot = 1 / a[k][k];
        a[k][k] = 1;
        for (int j = 0; j < n; j++)
            a[k][j] *= pivot;
        for (int i = 0; i < n; i++) {
            const double factor = i == k ? 0 : a[i][k];
            a[i][k] -= factor;
            for (int j = 0; j < n; j++)
                a[i][j] -= factor * a[k][j];
        }
    }
}

/* Takes the changes along `move` out of the freedom. `size` is what that move does to its target.
 */
static void forbid(int n, const double *move, double size, matrix freedom) {
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            freedom[i][j] -= move[i] * move[j] / size;
}

void dgpml_limiter_init(const nodal_line *line, line_limiter *limiter) {
    const int n = limiter->n = line->n;
    const double *w = memcpy(limiter->weight, line->weight, sizeof line->weight);
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
            const double apart = (line->node[i] - line->node[j]) * n / (2 * BLUR);
            limiter->freedom[i][j] =
                w[i] * w[j] * (exp(-apart * apart / 2) + LEAST_COST * (i == j));
        }
    }
    invert(n, limiter->freedom);
    double move[MAX_NODES] = {0}, size = 0;
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++)
            move[i] += limiter->freedom[i][j] * w[j];
        size += w[i] * move[i];
    }
    forbid(n, move, size, limiter->freedom);
}

/* The node that is furthest out of bounds, or -1. */
static int worst_node(int n, double least, double most, const double *values) {
    int worst = -1;
    double excess = 1e-9 * (least > 0 ? least : fmax(-least, most));
    for (int i = 0; i < n; i++) {
        const double beyond = values[i] < least ? least - values[i] : values[i] - most;
        if (beyond > excess) {
            excess = beyond;
            worst = i;
        }
    }
    return worst;
}

static double clamp(double value, double least, double most) {
    return value < least ? least : value > most ? most : value;
}

static void shrink_to_mean(const line_limiter *limiter, double least, double most, double *values) {
    double mean = 0, share = 1;
    for (int i = 0; i < limiter->n; i++)
        mean += 0.5 * limiter->weight[i] * values[i];
    for (int i = 0; i < limiter->n; i++)
        if (clamp(values[i], least, most) != values[i])
            share = fmin(share, (clamp(values[i], least, most) - mean) / (values[i] - mean));
    for (int i = 0; i < limiter->n; i++)
        values[i] = clamp(mean + share * (values[i] - mean), least, most);
}

void dgpml_limiter_apply(const line_limiter *limiter, double least, double most, double *values) {
    const int n = limiter->n;
    int node = worst_node(n, least, most, values);
    if (node < 0)
        return;
    matrix freedom;
    memcpy(freedom, limiter->freedom, sizeof freedom);
    /* The integral takes one degree of freedom. */
    for (int pinned = 1; node >= 0 && pinned < n && freedom[node][node] > 0; pinned++) {
        double move[MAX_NODES];
        memcpy(move, freedom[node], sizeof move);
        const double bound = clamp(values[node], least, most);
        const double amount = (bound - values[node]) / move[node];
        for (int i = 0; i < n; i++)
            values[i] += amount * move[i];
        values[node] = bound;
        forbid(n, move, move[node], freedom);
        for (int i = 0; i < n; i++)
            freedom[node][i] = freedom[i][node] = 0;
        node = worst_node(n, least, most, values);
    }
    if (node >= 0)
        shrink_to_mean(limiter, least, most, values);
}
