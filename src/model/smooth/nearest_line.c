/* Goldfarb and Idnani's method. It pins one node after another, but also lets go of a pin that
 * comes to pull the wrong way. Without that, the outcome would jump when their order changes. */
#include "model/smooth/nearest_line.h"

#include <string.h>

/* It takes about one for each pin. This only ends a cycle that rounding might cause. */
enum { MOST_ROUNDS = 8 * MAX_NODES };

/* A free node is given a force and answers with a value, and a pinned one the other way round. */
typedef struct {
    int n, pins;
    double least, most;
    int side[MAX_NODES]; /* 1 if pinned to `least`, -1 if to `most`, and otherwise 0 */
    double answer[MAX_NODES];
    double response[MAX_NODES][MAX_NODES]; /* of each answer to what each node is given */
} pinned_line;

static double bound_of(const pinned_line *p, int side) {
    return side > 0 ? p->least : p->most;
}

/* The free node that is furthest out of bounds, or -1. */
static int worst_node(const pinned_line *p) {
    int worst = -1;
    double excess = 1e-14 * (fabs(p->least) + fabs(p->most));
    for (int i = 0; i < p->n; i++) {
        const double beyond =
            p->answer[i] < p->least ? p->least - p->answer[i] : p->answer[i] - p->most;
        if (!p->side[i] && beyond > excess) {
            excess = beyond;
            worst = i;
        }
    }
    return worst;
}

static void exchange(pinned_line *p, int node, int side, double answer) {
    double *row = p->response[node];
    const double inverse = 1 / row[node];
    for (int j = 0; j < p->n; j++)
        row[j] *= -inverse;
    row[node] = inverse;
    for (int i = 0; i < p->n; i++) {
        if (i == node)
            continue;
        const double factor = p->response[i][node];
        p->response[i][node] = 0;
        for (int j = 0; j < p->n; j++)
            p->response[i][j] += factor * row[j];
    }
    p->pins += side ? 1 : -1;
    p->side[node] = side;
    p->answer[node] = answer;
}

/* Pushes a node to its bound. Returns false if no line with this integral lies within bounds. */
static bool pin(pinned_line *p, int node) {
    const int side = p->answer[node] < p->least ? 1 : -1;
    for (double force = 0;;) {
        /* The integral takes one degree of freedom. */
        const bool moves = p->pins + 1 < p->n && p->response[node][node] > 0;
        double push = moves ? fabs(bound_of(p, side) - p->answer[node]) / p->response[node][node]
                            : (double)INFINITY;
        int slack = -1;
        for (int i = 0; i < p->n; i++) {
            const double relief = -side * p->side[i] * p->response[i][node];
            if (relief > 0 && fabs(p->answer[i]) < push * relief) {
                push = fabs(p->answer[i]) / relief;
                slack = i;
            }
        }
        if (!moves && slack < 0)
            return false;
        force += side * push;
        for (int i = 0; i < p->n; i++)
            p->answer[i] += side * push * p->response[i][node];
        if (slack < 0) {
            exchange(p, node, side, force);
            return true;
        }
        exchange(p, slack, 0, bound_of(p, p->side[slack]));
    }
}

static void move_nodes(slope_tape *t, const pinned_line *p, taped_range bounds, taped *values) {
    taped moves[MAX_NODES];
    for (int i = 0; i < p->n; i++)
        moves[i] = p->side[i]
                       ? taped_add(t, p->side[i] > 0 ? bounds.least : bounds.most, -1, values[i])
                       : constant(0);
    for (int i = 0; i < p->n; i++) {
        const double value = p->side[i] ? bound_of(p, p->side[i]) : p->answer[i];
        if (value <= p->least || value >= p->most) {
            values[i] = value <= p->least ? bounds.least : bounds.most;
        } else {
            const taped move = {0, dgpml_tape_record(t, (size_t)p->n, p->response[i], moves, 1)};
            values[i] = taped_of_two(t, value, 1, values[i], 1, move);
        }
    }
}

void dgpml_nearest_line(slope_tape *t, const line_limiter *limiter, taped_range bounds,
                        taped *values) {
    bool within = true;
    for (int i = 0; i < limiter->n; i++)
        within &= values[i].value >= bounds.least.value && values[i].value <= bounds.most.value;
    if (within)
        return;
    pinned_line p = {.n = limiter->n, .least = bounds.least.value, .most = bounds.most.value};
    memcpy(p.response, limiter->freedom, sizeof p.response);
    for (int i = 0; i < p.n; i++)
        p.answer[i] = values[i].value;
    for (int round = 0; round < MOST_ROUNDS; round++) {
        const int node = worst_node(&p);
        if (node < 0 || !pin(&p, node))
            break;
    }
    move_nodes(t, &p, bounds, values);
}
