/* Interpolation and smoothing of a sheet. */
#include "survey/relief/sheet.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { STENCIL = 6, BAND = 3 };

/* In nodes a radian. Beyond it the smoother's equations drown in rounding. */
static const double LONGEST_SMOOTHING = 150;

dgpml_status dgpml_sheet_copy(const sheet *like, sheet *s) {
    *s = *like;
    if (!(s->depth = dgpml_allocate(sheet_nodes(s), sizeof *s->depth)))
        return DGPML_ERR_MEMORY;
    if (like->depth)
        memcpy(s->depth, like->depth, sheet_nodes(s) * sizeof *s->depth);
    return DGPML_OK;
}

typedef struct {
    size_t first, count;
    double weight[STENCIL];
} stencil;

static stencil stencil_at(const sheet *s, int axis, double x) {
    const size_t nodes = s->shape[axis];
    const double place = nodes > 1 ? fmin(fmax(x / s->spacing[axis], 0), (double)(nodes - 1)) : 0;
    if (fabs(place - round(place)) < 1e-9)
        return (stencil){(size_t)round(place), 1, {1}};
    stencil at = {.count = nodes < STENCIL ? nodes : STENCIL};
    at.first = (size_t)fmin(fmax(place + 1 - STENCIL / 2.0, 0), (double)(nodes - at.count));
    for (size_t i = 0; i < at.count; i++) {
        double above = 1, below = 1;
        for (size_t k = 0; k < at.count; k++) {
            above *= k == i ? 1 : place - (double)(at.first + k);
            below *= k == i ? 1 : (double)i - (double)k;
        }
        at.weight[i] = above / below;
    }
    return at;
}

/* Differences keep a level sheet level to the bit. */
double dgpml_sheet_depth(const sheet *s, const double *x) {
    const stencil u = stencil_at(s, 0, x[0]), v = stencil_at(s, 1, x[1]);
    const double *corner = s->depth + u.first * s->shape[1] + v.first;
    double sum = 0;
    for (size_t i = 0; i < u.count; i++)
        for (size_t j = 0; j < v.count; j++)
            sum += u.weight[i] * v.weight[j] * (corner[i * s->shape[1] + j] - *corner);
    return *corner + sum;
}

depth_range dgpml_sheet_range(const sheet *s) {
    depth_range range = {INFINITY, -INFINITY};
    for (size_t i = 0; i < sheet_nodes(s); i++)
        range = (depth_range){fmin(range.least, s->depth[i]), fmax(range.most, s->depth[i])};
    return range;
}

double dgpml_sheet_slope(const sheet *s, size_t node, int axis) {
    const size_t stride = axis ? 1 : s->shape[1], index = node / stride % s->shape[axis];
    const size_t back = index > 0, ahead = index + 1 < s->shape[axis];
    if (back + ahead == 0)
        return 0;
    return (s->depth[node + ahead * stride] - s->depth[node - back * stride]) /
           ((double)(back + ahead) * s->spacing[axis]);
}

/* Row i of a Cholesky factor, from its diagonal leftwards. */
typedef double factor_row[BAND + 1];

/* Of D D^T + slack, where D takes third differences. */
static void factorise(size_t count, double slack, factor_row *factor) {
    const double band[] = {20 + slack, -15, 6, -1};
    for (size_t i = 0; i < count; i++) {
        for (size_t back = (i < BAND ? i : BAND) + 1; back-- > 0;) {
            double sum = band[back];
            for (size_t k = back + 1; k <= BAND && k <= i; k++)
                sum -= factor[i][k] * factor[i - back][k - back];
            factor[i][back] = back ? sum / factor[i - back][0] : sqrt(sum);
        }
    }
}

/* Whittaker's smoother, as the part to take away: D^T (D D^T + slack)^-1 D depth. */
static void smooth_line(size_t count, factor_row *factor, double *work, double *depth,
                        size_t stride) {
    for (size_t i = 0; i < count; i++) {
        const double *z = depth + i * stride;
        work[i] = z[3 * stride] - z[0] - 3 * (z[2 * stride] - z[stride]);
        for (size_t k = 1; k <= BAND && k <= i; k++)
            work[i] -= factor[i][k] * work[i - k];
        work[i] /= factor[i][0];
    }
    for (size_t i = count; i-- > 0;) {
        for (size_t k = 1; k <= BAND && i + k < count; k++)
            work[i] -= factor[i + k][k] * work[i + k];
        work[i] /= factor[i][0];
    }
    static const double difference[] = {-1, 3, -3, 1};
    for (size_t i = 0; i < count + BAND; i++) {
        double rough = 0;
        for (size_t k = 0; k <= BAND && k <= i; k++)
            rough += i - k < count ? difference[k] * work[i - k] : 0;
        depth[i * stride] -= rough;
    }
}

dgpml_status dgpml_sheet_smooth(sheet *s, int axis, double length) {
    if (s->shape[axis] <= BAND)
        return DGPML_OK;
    const size_t count = s->shape[axis] - BAND;
    factor_row *factor = dgpml_allocate(count, sizeof *factor + sizeof(double));
    if (!factor)
        return DGPML_ERR_MEMORY;
    const double cut = fmin(fmax(2 * M_PI * s->spacing[axis] / length, 1 / LONGEST_SMOOTHING), 1e3);
    factorise(count, cut * cut * cut * cut * cut * cut, factor);
    for (size_t line = 0; line < s->shape[1 - axis]; line++)
        smooth_line(count, factor, (double *)(factor + count),
                    s->depth + line * (axis ? s->shape[1] : 1), axis ? 1 : s->shape[1]);
    free(factor);
    return DGPML_OK;
}
