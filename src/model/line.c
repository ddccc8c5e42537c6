/* Nodes, weights and the derivative matrix of the three quadrature families. */
#include "model/line.h"

#include <math.h>

typedef struct {
    double value, slope;
} legendre_pair;

static legendre_pair legendre(int degree, double x) {
    legendre_pair previous = {0, 0}, current = {1, 0};
    for (int k = 0; k < degree; k++) {
        const legendre_pair next = {((2 * k + 1) * x * current.value - k * previous.value) /
                                        (k + 1),
                                    previous.slope + (2 * k + 1) * current.value};
        previous = current;
        current = next;
    }
    return current;
}

/* The nodes are the roots of P_n (GL), P_n + P_(n-1) (GLR) or P_n - P_(n-2) (GLL). */
static double newton_correction(dgpml_quadrature family, int n, double x) {
    const legendre_pair top = legendre(n, x);
    if (family == DGPML_GL)
        return top.value / top.slope;
    const double sign = family == DGPML_GLR ? 1 : -1;
    const legendre_pair lower = legendre(family == DGPML_GLR ? n - 1 : n - 2, x);
    return (top.value + sign * lower.value) / (top.slope + sign * lower.slope);
}

static double find_node(dgpml_quadrature family, int n, int i) {
    /* The Chebyshev node of the same family is close enough for Newton's method. */
    const double turn = family == DGPML_GL    ? (i + 0.5) / n
                        : family == DGPML_GLR ? i / (n - 0.5)
                                              : i / (n - 1.0);
    double x = -cos(M_PI * turn);
    for (int iteration = 0; iteration < 12; iteration++)
        x -= newton_correction(family, n, x);
    return x;
}

static double node_weight(dgpml_quadrature family, int n, double x) {
    if (family == DGPML_GL) {
        const double slope = legendre(n, x).slope;
        return 2 / ((1 - x * x) * slope * slope);
    }
    const double value = legendre(n - 1, x).value;
    return (family == DGPML_GLR ? (1 - x) / n : 2.0 / (n - 1)) / (n * value * value);
}

static void fill_derivative(nodal_line *line) {
    const int n = line->n;
    double product[MAX_NODES];
    for (int i = 0; i < n; i++) {
        product[i] = 1;
        for (int j = 0; j < n; j++)
            product[i] *= j == i ? 1 : line->node[i] - line->node[j];
    }
    for (int i = 0; i < n; i++) {
        /* The diagonal makes each row sum to zero, so that a constant has no slope. */
        for (int j = 0; j < n; j++) {
            if (j == i)
                continue;
            line->derivative[i][j] = product[i] / (product[j] * (line->node[i] - line->node[j]));
            line->derivative[i][i] -= line->derivative[i][j];
        }
    }
}

void dgpml_line_init(nodal_line *line, dgpml_quadrature family, int n) {
    *line = (nodal_line){.family = family, .n = n};
    const int to_find = family == DGPML_GLR ? n : n / 2;
    for (int i = 0; i < to_find; i++) {
        line->node[i] = find_node(family, n, i);
        if (family != DGPML_GLR)
            line->node[n - 1 - i] = -line->node[i];
    }
    for (int i = 0; i < n; i++)
        line->weight[i] = node_weight(family, n, line->node[i]);
    fill_derivative(line);
    dgpml_line_lagrange(line, -1, line->low);
    dgpml_line_lagrange(line, 1, line->high);
}

void dgpml_line_lagrange(const nodal_line *line, double xi, double *values) {
    for (int i = 0; i < line->n; i++) {
        double above = 1, below = 1;
        for (int j = 0; j < line->n; j++) {
            if (j == i)
                continue;
            above *= xi - line->node[j];
            below *= line->node[i] - line->node[j];
        }
        values[i] = above / below;
    }
}
