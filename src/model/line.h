/* Collocation on the reference interval [-1, 1]. */
#ifndef DGPML_MODEL_LINE_H
#define DGPML_MODEL_LINE_H

#include <dgpml/basis.h>

enum { MAX_DEGREE = 12, MAX_NODES = MAX_DEGREE + 1 };

/* With W = diag(weight), these sum by parts: W D + (W D)^T = high high^T - low low^T. */
typedef struct {
    dgpml_quadrature family;
    int n;
    int level;      /* of a fitted basis; otherwise 0 */
    double stretch; /* it interpolates by polynomials in sin(stretch xi); with 0, in xi itself */
    double abscissa[MAX_NODES]; /* that variable at the nodes */
    double node[MAX_NODES];
    double weight[MAX_NODES];
    double derivative[MAX_NODES][MAX_NODES]; /* D */
    double low[MAX_NODES];                   /* L: interpolates to -1 */
    double high[MAX_NODES];                  /* R: interpolates to +1 */
} nodal_line;

/* For a polynomial family. 1 <= n <= MAX_NODES; GLL needs two nodes. */
void dgpml_line_init(nodal_line *line, dgpml_quadrature family, int n);

/* Tells bases of one size apart. Checkpoints hold it. */
static inline unsigned line_identity(const nodal_line *line) {
    return (unsigned)line->family + 100 * (unsigned)line->level;
}

/* The n cardinal functions at `xi`. */
void dgpml_line_lagrange(const nodal_line *line, double xi, double *values);

/* The position of `xi` in [lower, upper], exact at both ends. */
static inline double map_to_interval(double xi, double lower, double upper) {
    return 0.5 * (1 - xi) * lower + 0.5 * (1 + xi) * upper;
}

static inline size_t power_of(int n, int exponent) {
    size_t power = 1;
    for (int i = 0; i < exponent; i++)
        power *= (size_t)n;
    return power;
}

/* The distance between neighbours along `axis` in an element's nodes, where x runs fastest. */
static inline size_t axis_stride(int n, int axis) {
    return power_of(n, axis);
}

/* The first node of the line along `axis` that ends in face point `point`. A face's points are
 * ordered like the element's nodes, less that axis. */
static inline size_t line_start(int n, int axis, size_t point) {
    const size_t stride = axis_stride(n, axis);
    return point % stride + point / stride * stride * (size_t)n;
}

static inline int index_along(int n, int axis, size_t node) {
    return (int)(node / axis_stride(n, axis) % (size_t)n);
}

#endif
