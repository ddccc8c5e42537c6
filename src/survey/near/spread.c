/* A source spread over a few nodes. The upwind flux turns the jumps of a point source's velocity
 * into an error of pressure that grows as the elements shrink. A bell has no such jumps. */
#include "survey/near/spread.h"

#include "base/memory.h"
#include "model/line.h"

#include <math.h>

/* The bell's deviation in the source's element, and where it is cut off in deviations. */
static const double DEVIATION = 0.35, CUT = 4;

enum { MOST_POINTS = 5 * MAX_NODES };

typedef struct {
    size_t count;
    double x[MOST_POINTS], weight[MOST_POINTS];
} bell;

/* A parabola takes the first and second moments out, also where the mesh ends within the bell. It
 * then radiates as a point does, but for the fourth power of its width. */
static void sharpen(double x, double deviation, bell *b) {
    double m[5] = {0};
    for (size_t i = 0; i < b->count; i++) {
        double term = b->weight[i];
        for (int power = 0; power < 5; power++) {
            m[power] += term;
            term *= (b->x[i] - x) / deviation;
        }
    }
    const double c[] = {m[2] * m[4] - m[3] * m[3], m[2] * m[3] - m[1] * m[4],
                        m[1] * m[3] - m[2] * m[2]};
    for (size_t i = 0; i < b->count; i++) {
        const double away = (b->x[i] - x) / deviation;
        b->weight[i] *=
            (c[0] + away * (c[1] + away * c[2])) / (c[0] * m[0] + c[1] * m[1] + c[2] * m[2]);
    }
}

static void lay_bell(const nodal_line *line, const mesh_axis *a, double x, bell *b) {
    int first, last;
    dgpml_axis_locate(a, x, &first, &last);
    double size = 0;
    for (int e = first; e < last; e++)
        size = fmax(size, dgpml_axis_edge(a, e + 1) - dgpml_axis_edge(a, e));
    const double deviation = DEVIATION * size;
    b->count = 0;
    for (int e = first > 2 ? first - 2 : 0; e < first + 3 && e < a->interior; e++) {
        for (int i = 0; i < line->n; i++) {
            const double at = map_to_interval(line->node[i], a->edges[e], a->edges[e + 1]);
            const double away = (at - x) / deviation;
            b->x[b->count] = at;
            b->weight[b->count] =
                line->weight[i] * (a->edges[e + 1] - a->edges[e]) / size * exp(-away * away / 2);
            b->count += fabs(away) < CUT;
        }
    }
    sharpen(x, deviation, b);
}

dgpml_status dgpml_spread_source(const mesh_plan *p, acquisition *s) {
    nodal_line line;
    bell bells[3];
    size_t count = 1;
    dgpml_line_init(&line, DGPML_GL, p->degree + 1);
    double place[3];
    mesh_plan_place(p, s->sources.positions, place);
    for (int axis = 0; axis < p->dim; axis++) {
        lay_bell(&line, &p->axes[axis], place[axis], &bells[axis]);
        count *= bells[axis].count;
    }
    double *x = dgpml_allocate(count, (size_t)(p->dim + 1) * sizeof *x);
    if (!x)
        return DGPML_ERR_MEMORY;
    double *amplitudes = x + count * (size_t)p->dim;
    s->sources.positions = x;
    s->sources.count = count;
    s->amplitudes = amplitudes;
    for (size_t i = 0; i < count; i++) {
        amplitudes[i] = 1;
        for (size_t axis = 0, rest = i; axis < (size_t)p->dim; rest /= bells[axis++].count) {
            *x++ = bells[axis].x[rest % bells[axis].count];
            amplitudes[i] *= bells[axis].weight[rest % bells[axis].count];
        }
        x[-1] = dgpml_true_depth(&p->bend, p->dim, x - p->dim, x[-1]);
    }
    return DGPML_OK;
}
