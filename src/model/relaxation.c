/* The weights are linear in the modulus, so for given rates they follow from least squares. The
 * rates form a geometric series, whose two ends are searched for. */
#include "model/relaxation.h"

#include "base/least_squares.h"

#include <math.h>
#include <stdbool.h>

enum { UNKNOWNS = MAX_MECHANISMS + 1 };

/* The weights are proportional to a loss that is this small. */
static const double SLIGHT_LOSS = 1e-6;

/* What a mechanism adds to the cost of a step. */
static const double MECHANISM_COST = 0.1;

/* Over the band's top. A steep power needs fast mechanisms, but those shorten the step. */
static const double FASTEST[] = {3, 10, 30, 100, 300};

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
    double mean_square, worst;
} solution;

static solution solve(const target *t, int mechanisms, const double *rate) {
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
            for (int j = 0; j < n; j++)
                gram[i * n + j] += real[i] * real[j] + imaginary[i] * imaginary[j];
        }
    }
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
        s.mean_square += (real * real + imaginary * imaginary) / FIT_FREQUENCIES;
        s.worst = fmax(s.worst, real * real + imaginary * imaginary);
    }
    s.worst = sqrt(s.worst);
    return s;
}

typedef struct {
    int mechanisms;
    double ends[2]; /* the logarithms of the slowest rate and the fastest */
    double rate[MAX_MECHANISMS];
    solution best;
} series;

static series series_of(const target *t, int mechanisms, double slowest, double fastest) {
    series s = {.mechanisms = mechanisms, .ends = {slowest, fastest}};
    for (int l = 0; l < mechanisms; l++)
        s.rate[l] =
            exp(fastest - (mechanisms - 1 - l) * (fastest - slowest) / fmax(mechanisms - 1, 1));
    s.best = solve(t, mechanisms, s.rate);
    return s;
}

/* By a search on a shrinking pattern, up to the logarithm `limit`. */
static series improve(const target *t, series s, double limit) {
    for (int halvings = 0, moves = 0; halvings < 5 && moves < 100; moves++) {
        const double stride = ldexp(0.8, -halvings), before = s.best.mean_square;
        for (int k = s.mechanisms > 1 ? 0 : 2; k < 4; k++) {
            double ends[] = {s.ends[0], s.ends[1]};
            ends[k / 2] = fmin(ends[k / 2] + (k % 2 ? stride : -stride), limit);
            if (s.mechanisms > 1 && ends[1] - ends[0] < 0.1 * s.mechanisms)
                continue;
            const series tried = series_of(t, s.mechanisms, ends[0], ends[1]);
            if (tried.best.mean_square < 0.999 * s.best.mean_square)
                s = tried;
        }
        halvings += s.best.mean_square == before;
    }
    return s;
}

/* A fit that misses the tolerance is dearer than any that meets it, unless it misses by little. */
static double cost_of(const relaxation_goal *goal, const target *t, const series *s) {
    const double miss = s->best.worst / goal->law.tolerance;
    return (1 + MECHANISM_COST * s->mechanisms) *
           sqrt(fmax(1 + t->loss * s->best.per_loss.rise, 1)) * (miss > 1 ? 4 * miss : 1);
}

static series cheapest_series(const relaxation_goal *goal) {
    const target t = target_at(goal, 1 / goal->law.least_quality);
    const double low = log(t.seen[0]), high = log(t.seen[FIT_FREQUENCIES - 1]);
    series best = {0};
    double least = INFINITY;
    for (int mechanisms = 1;
         mechanisms <= MAX_MECHANISMS && 1 + MECHANISM_COST * mechanisms < least; mechanisms++) {
        series s = series_of(&t, mechanisms, fmin(low, high - 0.2 * mechanisms), high);
        for (size_t k = 0; k < sizeof FASTEST / sizeof *FASTEST; k++) {
            const double limit = high + log(FASTEST[k]);
            s = improve(&t, s, limit);
            if (cost_of(goal, &t, &s) < least) {
                least = cost_of(goal, &t, &s);
                best = s;
            }
            if (s.ends[1] < limit || s.best.worst <= goal->law.tolerance)
                break;
        }
    }
    return best;
}

void dgpml_fit_relaxation(const relaxation_goal *goal, relaxation_fit *fit) {
    const series s = cheapest_series(goal);
    *fit = (relaxation_fit){.mechanisms = s.mechanisms, .error = s.best.worst};
    for (int l = 0; l < s.mechanisms; l++)
        fit->rate[l] = s.rate[l];
    for (int i = 0; i <= LOSS_STEPS; i++) {
        const target t = target_at(goal, GREATEST_LOSS * i / LOSS_STEPS);
        const solution found = solve(&t, s.mechanisms, s.rate);
        fit->per_loss[i] = found.per_loss;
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
