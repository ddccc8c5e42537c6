/* Nodes, weights and the derivative matrix of the three quadrature families. */
#include "model/line.h"

#include <math.h>

/* The matrices magnify the rounding of the nodes, so they are built from wider numbers. */
typedef long double wide;

typedef struct {
    wide value, slope;
} legendre_pair;

static legendre_pair legendre(int degree, wide x) {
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
static wide newton_correction(dgpml_quadrature family, int n, wide x) {
    const legendre_pair top = legendre(n, x);
    if (family == DGPML_GL)
        return top.value / top.slope;
    const wide sign = family == DGPML_GLR ? 1 : -1;
    const legendre_pair lower = legendre(family == DGPML_GLR ? n - 1 : n - 2, x);
    return (top.value + sign * lower.value) / (top.slope + sign * lower.slope);
}

static wide find_node(dgpml_quadrature family, int n, int i) {
    /* The Chebyshev node of the same family is close enough for Newton's method. */
    const double turn = family == DGPML_GL    ? (i + 0.5) / n
                        : family == DGPML_GLR ? i / (n - 0.5)
                                              : i / (n - 1.0);
    wide x = -cos(M_PI * turn);
    for (int iteration = 0; iteration < 12; iteration++)
        x -= newton_correction(family, n, x);
    return x;
}

static wide node_weight(dgpml_quadrature family, int n, wide x) {
    if (family == DGPML_GL) {
        const wide slope = legendre(n, x).slope;
        return 2 / ((1 - x * x) * slope * slope);
    }
    const wide value = legendre(n - 1, x).value;
    return (family == DGPML_GLR ? (1 - x) / n : 2.0L / (n - 1)) / (n * value * value);
}

static wide lagrange_denominator(const wide *node, int n, int i) {
    wide product = 1;
    for (int j = 0; j < n; j++)
        product *= j == i ? 1 : node[i] - node[j];
    return product;
}

static void fill_row(const wide *node, int i, nodal_line *line) {
    const wide own = lagrange_denominator(node, line->n, i);
    wide diagonal = 0, low = 1, high = 1;
    for (int j = 0; j < line->n; j++) {
        if (j == i)
            continue;
        line->derivative[i][j] =
            (double)(own / (lagrange_denominator(node, line->n, j) * (node[i] - node[j])));
        diagonal += 1 / (node[i] - node[j]);
        low *= -1 - node[j];
        high *= 1 - node[j];
    }
    line->derivative[i][i] = (double)diagonal;
    line->low[i] = (double)(low / own);
    line->high[i] = (double)(high / own);
}

void dgpml_line_init(nodal_line *line, dgpml_quadrature family, int n) {
    *line = (nodal_line){.family = family, .n = n};
    wide node[MAX_NODES] = {0};
    for (int i = 0; i < (family == DGPML_GLR ? n : n / 2); i++) {
        node[i] = find_node(family, n, i);
        if (family != DGPML_GLR)
            node[n - 1 - i] = -node[i];
    }
    for (int i = 0; i < n; i++) {
        line->abscissa[i] = line->node[i] = (double)node[i];
        line->weight[i] = (double)node_weight(family, n, node[i]);
        fill_row(node, i, line);
    }
}

void dgpml_line_lagrange(const nodal_line *line, double xi, double *values) {
    const double at = line->stretch > 0 ? sin(line->stretch * xi) : xi;
    for (int i = 0; i < line->n; i++) {
        double above = 1, below = 1;
        for (int j = 0; j < line->n; j++) {
            if (j == i)
                continue;
            above *= at - line->abscissa[j];
            below *= line->abscissa[i] - line->abscissa[j];
        }
        values[i] = above / below;
    }
}
