/* The weights are linear in the modulus, so for given rates they follow from least squares. The
 * rates are improved by the method of Levenberg and Marquardt, under a ceiling. */
#include "model/relaxation.h"

#include "base/least_squares.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

enum { UNKNOWNS = MAX_MECHANISMS + 1, RESIDUALS = 2 * FIT_FREQUENCIES };

/* The weights are proportional to a loss that is this small. */
static const double SLIGHT_LOSS = 1e-6;

/* What a mechanism adds to the cost of a step. */
static const double MECHANISM_COST = 0.1;

/* Over the band's top. A steep power needs fast mechanisms, but those shorten the step. */
static const double CEILINGS[] = {1.5, 3, 6, 12, 25, 60, 140, 300};

/* The logarithms of the rates end on a lattice, and the rises keep only some bits. So another
 * machine's rounding leads to the same unrelaxed medium, and its checkpoints load. */
static const double LATTICE = 1.0 / 64;
enum { RISE_BITS = 19 };

double dgpml_fit_frequency(const dgpml_attenuation *law, int k) {
    return law->lowest_frequency *
           pow(law->highest_frequency / law->lowest_frequency, k / (FIT_FREQUENCIES - 1.0));
}

void dgpml_law_slowness(const dgpml_attenuation *law, double loss, double frequency,
                        double *slowness) {
    const double x = frequency / law->reference_frequency;
    if (law->power == 0) {
        const double angle = atan(loss) / 2;
        slowness[0] = pow(x, -2 * angle / M_PI);
        slowness[1] = slowness[0] * tan(angle);
        return;
    }
    const double excess = law->power - 1;
    const double dispersion =
        excess > 0 ? -expm1(excess * log(x)) / tan(M_PI / 2 * excess) : -2 / M_PI * log(x);
    slowness[0] = 1 + loss / 2 * dispersion;
    slowness[1] = loss / 2 * pow(x, excess);
}

/* The modulus less 1, over the loss, at the frequencies of the fit. */
typedef struct {
    double loss;
    double seen[FIT_FREQUENCIES]; /* the angular frequency for the mechanisms */
    double real[FIT_FREQUENCIES], imaginary[FIT_FREQUENCIES];
    double weight[FIT_FREQUENCIES];
} target;

static target target_at(const relaxation_goal *goal, double loss) {
    target t = {.loss = fmax(loss, SLIGHT_LOSS)};
    for (int k = 0; k < FIT_FREQUENCIES; k++) {
        const double f = dgpml_fit_frequency(&goal->law, k),
                     sine = fmin(M_PI * f * goal->leapfrog_step, 0.9);
        double s[2];
        dgpml_law_slowness(&goal->law, t.loss, f, s);
        const double square = s[0] * s[0] + s[1] * s[1];
        t.seen[k] = 2 * M_PI * f / sqrt(1 - sine * sine);
        t.real[k] = ((s[0] * s[0] - s[1] * s[1]) / (square * square) - 1) / t.loss;
        t.imaginary[k] = 2 * s[0] * s[1] / (square * square) / t.loss;
        t.weight[k] = (goal->importance ? goal->importance[k] : 1) * t.loss * square *
                      sqrt(square) / (2 * s[1]);
    }
    return t;
}

typedef struct {
    relaxation_weights per_loss;
    double worst;
} solution;

static solution solve(const target *t, int mechanisms, const double *rate, double *residual) {
    const int n = mechanisms + 1;
    double basis[FIT_FREQUENCIES][2][UNKNOWNS], gram[UNKNOWNS * UNKNOWNS] = {0},
                                                                right[UNKNOWNS] = {0};
    for (int k = 0; k < FIT_FREQUENCIES; k++) {
        double *real = basis[k][0], *imaginary = basis[k][1];
        real[0] = t->weight[k];
        imaginary[0] = 0;
        for (int l = 0; l < mechanisms; l++) {
            const double x = t->seen[k] / rate[l];
            real[l + 1] = -t->weight[k] / (1 + x * x);
            imaginary[l + 1] = -x * real[l + 1];
        }
        for (int i = 0; i < n; i++) {
            right[i] += t->weight[k] * (real[i] * t->real[k] + imaginary[i] * t->imaginary[k]);
            for (int j = 0; j <= i; j++)
                gram[i * n + j] += real[i] * real[j] + imaginary[i] * imaginary[j];
        }
    }
    for (int i = 0; i < n; i++)
        for (int j = 0; j < i; j++)
            gram[j * n + i] = gram[i * n + j];
    double work[UNKNOWNS * (UNKNOWNS + 2)], x[UNKNOWNS];
    dgpml_nonnegative_least_squares(n, 1, gram, right, work, x);
    solution s = {.per_loss.rise = x[0]};
    for (int l = 0; l < mechanisms; l++)
        s.per_loss.weight[l] = x[l + 1];
    for (int k = 0; k < FIT_FREQUENCIES; k++) {
        double real = -t->weight[k] * t->real[k], imaginary = -t->weight[k] * t->imaginary[k];
        for (int i = 0; i < n; i++) {
            real += x[i] * basis[k][0][i];
            imaginary += x[i] * basis[k][1][i];
        }
        residual[k] = real;
        residual[FIT_FREQUENCIES + k] = imaginary;
        s.worst = fmax(s.worst, real * real + imaginary * imaginary);
    }
    s.worst = sqrt(s.worst);
    return s;
}

/* From here on `t` is two targets, for the greatest loss and for a slight one: the rates that suit
 * one do not quite suit the other. */
typedef struct {
    int mechanisms;
    double place[MAX_MECHANISMS]; /* the logarithm of each rate over the band's top */
    double rate[MAX_MECHANISMS];
    relaxation_weights per_loss; /* of the greatest */
    double residual[2 * RESIDUALS], squares, worst;
} candidate;

static void settle(const target *t, candidate *c) {
    for (int l = 0; l < c->mechanisms; l++)
        c->rate[l] = t->seen[FIT_FREQUENCIES - 1] * exp(c->place[l]);
    const solution greatest = solve(t, c->mechanisms, c->rate, c->residual),
                   slight = solve(t + 1, c->mechanisms, c->rate, c->residual + RESIDUALS);
    c->per_loss = greatest.per_loss;
    c->worst = fmax(greatest.worst, slight.worst);
    c->squares = 0;
    for (int k = 0; k < 2 * RESIDUALS; k++)
        c->squares += c->residual[k] * c->residual[k];
}

/* The normal equations for moving the places down, with the weights following. */
typedef struct {
    double gram[MAX_MECHANISMS * MAX_MECHANISMS], right[MAX_MECHANISMS], trace;
} linearised;

static linearised linearise(const target *t, const candidate *c) {
    const int n = c->mechanisms;
    const double nudge = 1e-3;
    double slope[MAX_MECHANISMS][2 * RESIDUALS];
    linearised m = {0};
    for (int i = 0; i < n; i++) {
        candidate lower = *c;
        lower.place[i] -= nudge;
        settle(t, &lower);
        for (int k = 0; k < 2 * RESIDUALS; k++) {
            slope[i][k] = (lower.residual[k] - c->residual[k]) / nudge;
            m.right[i] -= slope[i][k] * c->residual[k];
            for (int j = 0; j <= i; j++)
                m.gram[j * n + i] = m.gram[i * n + j] += slope[i][k] * slope[j][k];
        }
        m.trace += m.gram[i * n + i];
    }
    return m;
}

/* The unknowns are the depths below the ceiling, which may not be negative. */
static candidate moved(const target *t, candidate c, linearised m, double caution, double ceiling) {
    const int n = c.mechanisms;
    double work[MAX_MECHANISMS * (MAX_MECHANISMS + 2)], depth[MAX_MECHANISMS];
    for (int i = 0; i < n; i++) {
        m.gram[i * n + i] += caution * m.trace;
        for (int j = 0; j < n; j++)
            m.right[i] += m.gram[i * n + j] * (ceiling - c.place[j]);
    }
    dgpml_nonnegative_least_squares(n, 0, m.gram, m.right, work, depth);
    for (int l = 0; l < n; l++)
        c.place[l] += fmax(fmin(ceiling - depth[l] - c.place[l], 1), -1);
    settle(t, &c);
    return c;
}

static candidate improved(const target *t, candidate c, double ceiling) {
    double caution = 1e-3, before = INFINITY;
    for (int round = 0; round < 12 && c.squares < 0.95 * before; round++) {
        const linearised m = linearise(t, &c);
        before = c.squares;
        for (int tries = 0; tries < 4 && c.squares == before; tries++) {
            const candidate tried = moved(t, c, m, caution, ceiling);
            caution *= tried.squares < before ? 0.1 : 10;
            if (tried.squares < before)
                c = tried;
        }
    }
    return c;
}

static int compare(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* On the lattice, and with the fastest last. */
static candidate tidied(const target *t, candidate c) {
    for (int l = 0; l < c.mechanisms; l++)
        c.place[l] = LATTICE * round(c.place[l] / LATTICE);
    qsort(c.place, (size_t)c.mechanisms, sizeof *c.place, compare);
    settle(t, &c);
    return c;
}

/* Over the band, but for the fastest. */
static candidate spread_evenly(const target *t, int mechanisms, double fastest) {
    const double width = fmax(log(t->seen[FIT_FREQUENCIES - 1] / t->seen[0]), 0.4 * mechanisms);
    candidate c = {.mechanisms = mechanisms};
    for (int l = 0; l < mechanisms - 1; l++)
        c.place[l] = -width * (mechanisms - 1 - l) / (mechanisms - 1);
    c.place[mechanisms - 1] = fastest;
    settle(t, &c);
    return c;
}

/* Nothing would move a mechanism without weight. */
static bool uses_all(const candidate *c) {
    bool all = true;
    for (int l = 0; l < c->mechanisms; l++)
        all &= c->per_loss.weight[l] > 0;
    return all;
}

/* A fit that misses the tolerance is dearer than any that meets it, unless it misses by little. */
static double cost_of(const relaxation_goal *goal, const target *t, const candidate *c) {
    const double miss = c->worst / goal->law.tolerance;
    return (1 + MECHANISM_COST * c->mechanisms) * sqrt(fmax(1 + t->loss * c->per_loss.rise, 1)) *
           (miss > 1 ? 4 * miss : 1);
}

static candidate cheapest(const relaxation_goal *goal) {
    const target t[] = {target_at(goal, 1 / goal->law.least_quality), target_at(goal, 0)};
    candidate best = {0};
    double least = INFINITY;
    for (int mechanisms = 1;
         mechanisms <= MAX_MECHANISMS && 1 + MECHANISM_COST * mechanisms < least; mechanisms++) {
        candidate c = {.mechanisms = mechanisms};
        double before = INFINITY;
        for (size_t k = 0; k < sizeof CEILINGS / sizeof *CEILINGS; k++) {
            const double ceiling = log(CEILINGS[k]);
            if (!uses_all(&c))
                c = spread_evenly(t, mechanisms, ceiling);
            c = tidied(t, improved(t, c, ceiling));
            const double cost = cost_of(goal, t, &c);
            if (cost < least) {
                least = cost;
                best = c;
            }
            if (c.worst <= goal->law.tolerance || (uses_all(&c) && c.squares > 0.95 * before))
                break;
            before = c.squares;
        }
    }
    return best;
}

/* The fastest mechanism takes back what that adds, so that the band hardly sees it. */
static relaxation_weights with_rounded_rise(relaxation_weights w, int fastest) {
    int exponent;
    const double bits = ceil(ldexp(frexp(w.rise, &exponent), RISE_BITS)),
                 rise = ldexp(bits, exponent - RISE_BITS);
    w.weight[fastest] += rise - w.rise;
    w.rise = rise;
    return w;
}

void dgpml_fit_relaxation(const relaxation_goal *goal, relaxation_fit *fit) {
    const candidate s = cheapest(goal);
    *fit = (relaxation_fit){.mechanisms = s.mechanisms, .error = s.worst};
    for (int l = 0; l < s.mechanisms; l++)
        fit->rate[l] = s.rate[l];
    for (int i = 0; i <= LOSS_STEPS; i++) {
        const target t = target_at(goal, GREATEST_LOSS * i / LOSS_STEPS);
        double residual[RESIDUALS];
        const solution found = solve(&t, s.mechanisms, s.rate, residual);
        fit->per_loss[i] = with_rounded_rise(found.per_loss, s.mechanisms - 1);
        if (t.loss * goal->law.least_quality <= 1)
            fit->error = fmax(fit->error, found.worst);
    }
}

relaxation_weights dgpml_relaxation_weights(const relaxation_fit *fit, double loss) {
    const double at = loss / GREATEST_LOSS * LOSS_STEPS;
    const int i = at < LOSS_STEPS ? (int)at : LOSS_STEPS - 1;
    const relaxation_weights *low = &fit->per_loss[i], *high = low + 1;
    const double above = loss * (at - i), below = loss - above;
    relaxation_weights w = {.rise = below * low->rise + above * high->rise};
    for (int l = 0; l < fit->mechanisms; l++)
        w.weight[l] = below * low->weight[l] + above * high->weight[l];
    return w;
}
