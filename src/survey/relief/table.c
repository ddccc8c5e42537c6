/* Interpolation in a table of depths. */
#include "survey/relief/table.h"

#include <math.h>
#include <stdlib.h>

/* In mean gaps: how far a covered place may be from the nearest scattered row. */
static const double WIDEST_HOLE = 4;

static int compare(double a, double b) {
    return (a > b) - (a < b);
}

static int by_line(const void *one, const void *other) {
    const depth_row *a = one, *b = other;
    return a->x[1] != b->x[1] ? compare(a->x[1], b->x[1]) : compare(a->x[0], b->x[0]);
}

static int by_strip(const void *one, const void *other) {
    const depth_row *a = one, *b = other;
    if (a->strip != b->strip)
        return a->strip < b->strip ? -1 : 1;
    return a->x[0] != b->x[0] ? compare(a->x[0], b->x[0]) : compare(a->x[1], b->x[1]);
}

static size_t line_of_grid(const depth_table *t) {
    size_t line = 1;
    while (line < t->count && t->rows[line].x[1] == t->rows[0].x[1])
        line++;
    for (size_t i = line; i < t->count; i++)
        if (t->rows[i].x[0] != t->rows[i % line].x[0] ||
            t->rows[i].x[1] != t->rows[i - i % line].x[1])
            return 0;
    return t->count % line ? 0 : line;
}

static size_t strip_of(const depth_table *t, double y) {
    return (size_t)fmin((fmin(fmax(y, t->low[1]), t->high[1]) - t->low[1]) / t->gap,
                        (double)t->count);
}

const depth_row *dgpml_table_arrange(depth_table *t) {
    qsort(t->rows, t->count, sizeof *t->rows, by_line);
    size_t kept = 1;
    for (size_t i = 1; i < t->count; i++) {
        if (by_line(t->rows + i, t->rows + kept - 1))
            t->rows[kept++] = t->rows[i];
        else if (t->rows[i].depth != t->rows[kept - 1].depth)
            return t->rows + i;
    }
    t->count = kept;
    for (int axis = 0; axis < 2; axis++) {
        t->low[axis] = t->high[axis] = t->rows[0].x[axis];
        for (size_t i = 1; i < t->count; i++) {
            t->low[axis] = fmin(t->low[axis], t->rows[i].x[axis]);
            t->high[axis] = fmax(t->high[axis], t->rows[i].x[axis]);
        }
    }
    if ((t->line = line_of_grid(t)) > 0)
        return NULL;
    t->gap = sqrt(t->high[0] - t->low[0]) * sqrt((t->high[1] - t->low[1]) / (double)t->count);
    for (size_t i = 0; i < t->count; i++)
        t->rows[i].strip = strip_of(t, t->rows[i].x[1]);
    qsort(t->rows, t->count, sizeof *t->rows, by_strip);
    return NULL;
}

/* The first of the two rows round `x`, among `count` that lie `stride` apart. */
static size_t bracket(const depth_row *rows, size_t count, size_t stride, int axis, double x,
                      double *share) {
    size_t low = 0, high = count - 1;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        *(rows[middle * stride].x[axis] <= x ? &low : &high) = middle;
    }
    const double from = rows[low * stride].x[axis], to = rows[high * stride].x[axis];
    *share = high > low ? fmin(fmax((x - from) / (to - from), 0), 1) : 0;
    return low * stride;
}

static double along_row(const depth_row *row, double share) {
    return share > 0 ? row[0].depth + share * (row[1].depth - row[0].depth) : row[0].depth;
}

static double depth_on_grid(const depth_table *t, const double *x) {
    double u, v;
    const depth_row *row = t->rows + bracket(t->rows, t->line, 1, 0, x[0], &u) +
                           bracket(t->rows, t->count / t->line, t->line, 1, x[1], &v);
    const double front = along_row(row, u);
    return v > 0 ? front + v * (along_row(row + t->line, u) - front) : front;
}

/* Weighted sums over the rows near a place: of 1, u, v and the depth d, and of their products. */
typedef struct {
    size_t count;
    double w, u, v, d, uu, uv, vv, ud, vd;
} moments;

static size_t first_from(const depth_table *t, size_t strip, double x) {
    const depth_row key = {{x, -INFINITY}, 0, strip};
    size_t low = 0, high = t->count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (by_strip(t->rows + middle, &key) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* With `peaked`, a row's weight grows without bound towards it, and fades at the radius. */
static moments gather(const depth_table *t, const double *x, double radius, bool peaked) {
    moments m = {0};
    for (size_t strip = strip_of(t, x[1] - radius); strip <= strip_of(t, x[1] + radius); strip++) {
        for (const depth_row *row = t->rows + first_from(t, strip, x[0] - radius);
             row < t->rows + t->count && row->strip == strip && row->x[0] <= x[0] + radius; row++) {
            const double u = (row->x[0] - x[0]) / radius, v = (row->x[1] - x[1]) / radius;
            const double away = sqrt(u * u + v * v), d = row->depth - t->rows[0].depth;
            const double root = peaked ? (1 - away) / (away + 1e-4) : 1, w = root * root;
            if (away < 1)
                m = (moments){m.count + 1,      m.w + w,          m.u + w * u,
                              m.v + w * v,      m.d + w * d,      m.uu + w * u * u,
                              m.uv + w * u * v, m.vv + w * v * v, m.ud + w * u * d,
                              m.vd + w * v * d};
        }
    }
    if (m.count == 0)
        return m;
    const double u = m.u / m.w, v = m.v / m.w, d = m.d / m.w;
    return (moments){m.count,
                     1,
                     u,
                     v,
                     d,
                     m.uu / m.w - u * u,
                     m.uv / m.w - u * v,
                     m.vv / m.w - v * v,
                     m.ud / m.w - u * d,
                     m.vd / m.w - v * d};
}

/* The plane that fits the nearest rows best, of which there are enough not to lie in one line. */
static double depth_among_rows(const depth_table *t, const double *x) {
    double radius = t->gap;
    for (int tries = 0; tries < 100; tries++) {
        const moments m = gather(t, x, radius, false);
        if (m.count == t->count || (m.count >= 4 && m.uu * m.vv - m.uv * m.uv > 2e-3))
            break;
        radius *= 1.4;
    }
    const moments m = gather(t, x, 1.4 * radius, true);
    const double spread = m.uu * m.vv - m.uv * m.uv, mean = t->rows[0].depth + m.d;
    if (!(spread > 1e-9 * (m.uu + m.vv) * (m.uu + m.vv)))
        return mean;
    return mean - (m.u * (m.ud * m.vv - m.vd * m.uv) + m.v * (m.vd * m.uu - m.ud * m.uv)) / spread;
}

bool dgpml_table_covers(const depth_table *t, const double *x, const double *slack) {
    for (int axis = 0; axis < 2; axis++)
        if (fmax(t->low[axis] - x[axis], x[axis] - t->high[axis]) > fmax(slack[axis], t->gap))
            return false;
    return t->line || gather(t, x, WIDEST_HOLE * t->gap, false).count > 0;
}

double dgpml_table_depth(const depth_table *t, const double *x) {
    return t->line ? depth_on_grid(t, x) : depth_among_rows(t, x);
}
