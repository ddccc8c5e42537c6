/* Adds one branch at a time. Non-negative least squares picks it from a dictionary, and the method
 * of Levenberg and Marquardt then moves all parameters by factors, so that they stay positive. */
#include "model/wall/fit.h"

#include "base/least_squares.h"
#include "base/memory.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* Each is a resistance in series with nothing, a mass, a spring, or both. */
typedef enum { RESISTANCE, MASS, SPRING, RESONATOR } term_kind;
enum { AMPLITUDE, DAMPING, RESONANCE, PARAMETERS };
enum { MAX_TERMS = MAX_BRANCHES + 1, MAX_UNKNOWNS = PARAMETERS * MAX_TERMS, MOST_ITERATIONS = 40 };

typedef struct {
    term_kind kind;
    double value[PARAMETERS];
} term;

/* The first term is the resistance. */
typedef struct {
    int terms;
    term term[MAX_TERMS];
    double cost;
} network;

/* Fast branches shorten the solver's step, so they are allowed only once slower ones have failed.
 */
static const double FASTEST_RATES[] = {3, 12, 48};
static const double AIM = 0.7; /* of the tolerance, which leaves room between the samples */
static const double SLOWEST_RATE = 1e-7; /* over the lowest frequency */

typedef struct {
    table_kind kind;
    int count;
    wall_sample sample[MAX_WALL_SAMPLES];
    double slowest, fastest;
    bool sharp; /* allows any resonance, but too few to meet a table by chance */

    /* The problem for the amplitudes, linearised about the network that is to be extended. */
    wall_misfit misfit[MAX_WALL_SAMPLES];
    double goal[2 * MAX_WALL_SAMPLES], column[MAX_TERMS][2 * MAX_WALL_SAMPLES];

    double gram[MAX_UNKNOWNS * MAX_UNKNOWNS], right[MAX_UNKNOWNS];
    double damped[MAX_UNKNOWNS * MAX_UNKNOWNS], work[MAX_UNKNOWNS * (MAX_UNKNOWNS + 2)];
} fitter;

/* A term's admittance is its amplitude over this. */
static phasor impedance_of_term(const term *t, double omega) {
    const double b = t->value[DAMPING], resonance = t->value[RESONANCE];
    return t->kind == RESISTANCE ? (phasor){1, 0}
           : t->kind == SPRING   ? (phasor){1, -b / omega}
                                 : (phasor){b, omega - resonance * resonance / omega};
}

static phasor admittance_of_term(const term *t, double omega) {
    return phasor_over((phasor){t->value[AMPLITUDE], 0}, impedance_of_term(t, omega));
}

static phasor admittance_of(const network *n, double omega) {
    phasor sum = {0, 0};
    for (const term *t = n->term; t < n->term + n->terms; t++) {
        const phasor part = admittance_of_term(t, omega);
        sum = (phasor){sum.re + part.re, sum.im + part.im};
    }
    return sum;
}

/* The derivatives by the logarithms of the parameters. */
static void differentiate(const term *t, double omega, phasor *by) {
    const phasor y = by[AMPLITUDE] = admittance_of_term(t, omega);
    const phasor q = phasor_over(y, impedance_of_term(t, omega));
    const double b = t->value[DAMPING];
    const double stiffness = 2 * t->value[RESONANCE] * t->value[RESONANCE] / omega;
    by[DAMPING] = t->kind == SPRING ? (phasor){-q.im * b / omega, q.re * b / omega}
                                    : (phasor){-b * q.re, -b * q.im};
    by[RESONANCE] = (phasor){-stiffness * q.im, stiffness * q.re};
}

static double along(phasor slope, phasor change) {
    return slope.re * change.re + slope.im * change.im;
}

static wall_misfit misfit_at(const fitter *f, const network *n, int i) {
    return dgpml_wall_misfit(f->kind, &f->sample[i], admittance_of(n, f->sample[i].omega));
}

static double cost_of(const fitter *f, const network *n) {
    double sum = 0;
    for (int i = 0; i < f->count; i++) {
        const wall_misfit m = misfit_at(f, n, i);
        sum += m.residual[0] * m.residual[0] + m.residual[1] * m.residual[1];
    }
    return sum;
}

/* Fills the lower half of the normal equations. A rate that presses on its bound is left out. */
static void linearise(fitter *f, const network *n) {
    const int unknowns = PARAMETERS * n->terms;
    memset(f->gram, 0, (size_t)(unknowns * unknowns) * sizeof *f->gram);
    memset(f->right, 0, sizeof f->right);
    for (int i = 0; i < f->count; i++) {
        const wall_misfit m = misfit_at(f, n, i);
        phasor by[MAX_TERMS][PARAMETERS];
        for (int k = 0; k < n->terms; k++)
            differentiate(&n->term[k], f->sample[i].omega, by[k]);
        for (int part = 0; part < 2; part++) {
            double row[MAX_UNKNOWNS];
            for (int j = 0; j < unknowns; j++) {
                row[j] = along(m.slope[part], by[j / PARAMETERS][j % PARAMETERS]);
                f->right[j] -= row[j] * m.residual[part];
                for (int k = 0; k <= j; k++)
                    f->gram[j * unknowns + k] += row[j] * row[k];
            }
        }
    }
    for (int j = 0; j < unknowns; j++) {
        const double value = n->term[j / PARAMETERS].value[j % PARAMETERS];
        if (j % PARAMETERS == AMPLITUDE || value < f->fastest || f->right[j] < 0)
            continue;
        f->right[j] = 0;
        for (int k = 0; k < unknowns; k++)
            f->gram[j * unknowns + k] = f->gram[k * unknowns + j] = 0;
    }
}

/* Sharp resonances between the samples could meet any table, and would mean nothing. So one has to
 * be wide enough to show, unless the table itself turns from a spring into a mass there. The same
 * holds just beyond its ends. */
static double least_damping(const fitter *f, double resonance) {
    if (f->sharp || f->count == 1 || resonance == 0)
        return 0;
    const wall_sample *s = f->sample;
    while (s + 2 < f->sample + f->count && s[1].omega < resonance)
        s++;
    const double beyond = fmax(fmax(s[0].omega - resonance, resonance - s[1].omega), 0);
    if (beyond == 0 && s[0].target.im >= 0 && s[1].target.im <= 0 &&
        s[0].target.im > s[1].target.im)
        return 0;
    return fmax(fmin(2 * (s[1].omega - s[0].omega), resonance) - beyond / 2, 0);
}

static network moved(fitter *f, const network *n, double caution) {
    const int unknowns = PARAMETERS * n->terms;
    double change[MAX_UNKNOWNS];
    for (int j = 0; j < unknowns; j++)
        for (int k = 0; k <= j; k++)
            f->damped[j * unknowns + k] = f->damped[k * unknowns + j] =
                f->gram[j * unknowns + k] + (j == k ? caution : 0);
    dgpml_nonnegative_least_squares(unknowns, unknowns, f->damped, f->right, f->work, change);
    network next = *n;
    for (int j = 0; j < unknowns; j++) {
        double *value = &next.term[j / PARAMETERS].value[j % PARAMETERS];
        const double half = fmin(fmax(change[j], -1.5), 1.5) / 2;
        *value *= (1 + half) / (1 - half);
        if (j % PARAMETERS != AMPLITUDE && *value > 0)
            *value = fmin(fmax(*value, f->slowest), f->fastest);
    }
    for (term *t = next.term; t < next.term + next.terms; t++)
        t->value[DAMPING] = fmax(t->value[DAMPING], least_damping(f, t->value[RESONANCE]));
    next.cost = cost_of(f, &next);
    return next;
}

static void refine(fitter *f, network *n) {
    n->cost = cost_of(f, n);
    double caution = n->cost;
    for (int iteration = 0; iteration < MOST_ITERATIONS && n->cost > 1e-28; iteration++) {
        linearise(f, n);
        network next = moved(f, n, caution);
        for (int tries = 0; tries < 12 && !(next.cost < n->cost); tries++)
            next = moved(f, n, caution *= 4);
        if (!(next.cost < n->cost))
            return;
        const bool settled = next.cost > 0.999 * n->cost && caution < n->cost;
        *n = next;
        if (settled)
            return;
        caution /= 5;
    }
}

static double dot(const fitter *f, const double *a, const double *b) {
    double sum = 0;
    for (int i = 0; i < 2 * f->count; i++)
        sum += a[i] * b[i];
    return sum;
}

/* Makes `t` the unknown k of the problem for `terms` amplitudes, after those before it. */
static void set_column(fitter *f, int terms, int k, term t) {
    t.value[AMPLITUDE] = 1;
    for (int i = 0; i < f->count; i++) {
        const phasor y = admittance_of_term(&t, f->sample[i].omega);
        for (int part = 0; part < 2; part++)
            f->column[k][2 * i + part] = along(f->misfit[i].slope[part], y);
    }
    f->right[k] = dot(f, f->column[k], f->goal);
    for (int j = 0; j <= k; j++)
        f->gram[k * terms + j] = f->gram[j * terms + k] = dot(f, f->column[k], f->column[j]);
}

static void pose_amplitudes(fitter *f, const network *n) {
    for (int i = 0; i < f->count; i++) {
        const wall_misfit m = f->misfit[i] = misfit_at(f, n, i);
        for (int part = 0; part < 2; part++)
            f->goal[2 * i + part] =
                along(m.slope[part], admittance_of(n, f->sample[i].omega)) - m.residual[part];
    }
    for (int k = 0; k < n->terms; k++)
        set_column(f, n->terms + 1, k, n->term[k]);
}

/* Replaces `best` if `n` does better with `t`. Costs here are the linear ones, less a constant. */
static void try_term(fitter *f, const network *n, term t, network *best) {
    double amplitude[MAX_TERMS], cost = 0;
    set_column(f, n->terms + 1, n->terms, t);
    dgpml_nonnegative_least_squares(n->terms + 1, 0, f->gram, f->right, f->work, amplitude);
    for (int k = 0; k <= n->terms; k++)
        cost -= amplitude[k] * f->right[k];
    if (!(cost < best->cost))
        return;
    *best = (network){.cost = cost};
    for (int k = 0; k <= n->terms; k++) {
        if (k > 0 && amplitude[k] == 0)
            continue;
        best->term[best->terms] = k < n->terms ? n->term[k] : t;
        best->term[best->terms++].value[AMPLITUDE] = amplitude[k];
    }
}

static network extended(fitter *f, const network *n, term_kind kind) {
    network best = *n;
    best.cost = 0;
    pose_amplitudes(f, n);
    double rate = f->fastest;
    while (rate > f->sample[0].omega / 8) {
        double b = fmax(least_damping(f, rate), rate / 64);
        if (kind != RESONATOR)
            try_term(f, n, (term){kind, {1, rate, 0}}, &best);
        while (kind == RESONATOR && b <= fmin(4 * rate, f->fastest)) {
            try_term(f, n, (term){kind, {1, b, rate}}, &best);
            b *= 3;
        }
        rate /= 1.2;
    }
    refine(f, &best);
    return best;
}

static wall_admittance wall_of(const network *n) {
    wall_admittance wall = {.instant = n->term[0].value[AMPLITUDE]};
    for (const term *t = n->term + 1; t < n->term + n->terms; t++) {
        const double a = t->value[AMPLITUDE], b = t->value[DAMPING];
        if (a * a < 1e-100) /* The energy divides by the gain. */
            continue;
        wall.instant += t->kind == SPRING ? a : 0;
        wall.branch[wall.branches++] =
            (wall_branch){t->kind == SPRING ? -a * b : a, b, t->value[RESONANCE]};
    }
    return wall;
}

typedef struct {
    const wall_table *table;
    double aim, error;
    wall_admittance wall;
} best_wall;

/* Returns whether the search is over. */
static bool consider(const network *n, best_wall *best) {
    const wall_admittance wall = wall_of(n);
    size_t worst;
    const double error = dgpml_wall_error(best->table, &wall, &worst);
    if (error < best->error) {
        best->error = error;
        best->wall = wall;
    }
    return best->error <= best->aim;
}

static bool search(fitter *f, best_wall *best) {
    const network rigid = {0};
    network n = {.terms = 1};
    pose_amplitudes(f, &rigid);
    try_term(f, &rigid, (term){.kind = RESISTANCE}, &n);
    refine(f, &n);
    if (consider(&n, best))
        return true;
    const int most = f->sharp && f->count < 12 * MAX_BRANCHES ? 2 + f->count / 16 : MAX_TERMS;
    for (int round = 0; round < 2 * MAX_BRANCHES && n.terms < most; round++) {
        network next = n;
        for (term_kind kind = MASS; kind <= RESONATOR; kind++) {
            const network candidate = extended(f, &n, kind);
            if (consider(&candidate, best))
                return true;
            if (candidate.cost < next.cost)
                next = candidate;
        }
        if (next.cost > 0.98 * n.cost)
            break;
        n = next;
    }
    return false;
}

dgpml_status dgpml_wall_fit(const wall_table *table, double tolerance, wall_admittance *wall) {
    fitter *f = dgpml_allocate(1, sizeof *f);
    if (!f)
        return DGPML_ERR_MEMORY;
    f->kind = table->kind;
    f->count = dgpml_wall_samples(table, f->sample);
    f->slowest = SLOWEST_RATE * f->sample[0].omega;
    best_wall best = {.table = table, .aim = AIM * tolerance, .error = INFINITY};
    for (size_t i = 0; i < sizeof FASTEST_RATES / sizeof *FASTEST_RATES; i++) {
        f->fastest = FASTEST_RATES[i];
        f->sharp = true;
        if (table->kind == IMPEDANCES && search(f, &best))
            break;
        f->sharp = false;
        if (search(f, &best) || best.error <= tolerance)
            break;
    }
    free(f);
    *wall = best.wall;
    return DGPML_OK;
}
