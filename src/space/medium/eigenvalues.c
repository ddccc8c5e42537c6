/* Bounds the spectrum element by element, from tabulated spectra of uniform meshes. */
#include "space/medium/eigenvalues.h"

#include "space/medium/eigenvalue_table.h"
#include "space/medium/leaning.h"
#include "space/medium/line_end.h"
#include "space/medium/stiffness.h"

_Static_assert(sizeof DIRECTION_X / sizeof *DIRECTION_X == BOUND_DIRECTIONS,
               "the table must have a column for each direction");

#include <math.h>

/* The speed of a uniform medium whose operator is at least as stiff on this line of nodes. Inside
 * the element any bulk modulus may meet any density. At a face, the penalty couples all nodes to
 * one impedance. */
static double line_speed(const nodal_line *line, const wave_equation *e, const medium *waves) {
    double stiffest = 0, lightest = INFINITY;
    for (const medium *m = waves; m < waves + line->n; m++) {
        stiffest = bulk_modulus_of(*m) > stiffest ? bulk_modulus_of(*m) : stiffest;
        lightest = m->density < lightest ? m->density : lightest;
    }
    double speed = sqrt(stiffest / lightest);
    for (int end = 0; end < 2; end++) {
        const line_end at = line_end_of(line, e, waves, end);
        if (at.impedance > 0)
            speed = fmax(speed, fmax(at.modulus / at.impedance, at.buoyancy * at.impedance));
    }
    return speed;
}

static double axis_speed(const nodal_line *line, element_medium m, int axis) {
    const wave_equation *e = m.equation;
    double speed = 0;
    for (int pair = 0; pair < e->pairs; pair++) {
        if (!m.varying)
            speed = fmax(speed, wave_across(m, 0, axis, pair).speed);
        for (size_t point = 0; m.varying && point < power_of(line->n, e->dim - 1); point++) {
            medium waves[MAX_NODES];
            waves_along(m, line->n, axis, pair, point, waves);
            speed = fmax(speed, line_speed(line, e, waves));
        }
    }
    return speed;
}

/* The largest -lambda / (lambda + 2 mu), from 0 to 1/2. It is positive where shear waves have over
 * 0.707 of the speed, and only there are they stiffer than the acoustic waves of that speed. */
static double negative_coupling(const nodal_line *line, element_medium m) {
    const wave_equation *e = m.equation;
    const size_t nodes = m.varying && e->coupled ? power_of(line->n, e->dim) : 1;
    double most = 0;
    for (size_t node = 0; node < nodes; node++)
        for (int k = e->fields; k < conductivity_of(e); k++)
            most = fmax(most, -coefficient_at(m, node, k) / coefficient_at(m, node, 0));
    return most;
}

/* The rise of the stiffness with that, which covers the spectra of uniform meshes. The polynomials
 * are fitted to the shape of the acoustic spectrum, and so need more. */
static const double LEAPFROG_RISE = 0.17, POLYNOMIAL_RISE = 0.45;

/* A fitted basis has no table. It gets the rectangle that its symmetric and skew parts span. */
void dgpml_unit_bounds(const nodal_line *line, int dim, double dissipation, unit_bounds *unit) {
    const bool fitted = line->family == DGPML_FITTED;
    const double length = fitted ? dgpml_stiffness(line, 1, 1, 0) : 0;
    const double height = fitted ? dgpml_stiffness(line, 1, 0, 1) : 0;
    *unit = (unit_bounds){.line = line};
    for (int k = 0; k < dim; k++) {
        unit->of[k].leapfrog_stiffness = dgpml_stiffness(line, k + 1, dissipation, 1);
        for (int j = 0; j < BOUND_DIRECTIONS; j++)
            unit->of[k].support[j] =
                fitted ? fmax(-DIRECTION_X[j], 0) * (k + 1) * length +
                             DIRECTION_Y[j] * sqrt(k + 1) * height
                       : (double)UNIT_SUPPORT[line->family != DGPML_GLL][line->n - 2][k][j];
    }
}

void dgpml_eigenvalues_include(eigenvalue_bound *bound, const unit_bounds *unit,
                               const element_box *box, const double *haste, element_medium m,
                               double damping) {
    const nodal_line *line = unit->line;
    double rate[4] = {0}; /* c / h of the axes, in falling order */
    for (int axis = 0; axis < box->dim; axis++) {
        const double value =
            haste[axis] * axis_speed(line, m, axis) / (box->upper[axis] - box->lower[axis]);
        int i = axis;
        for (; i > 0 && rate[i - 1] < value; i--)
            rate[i] = rate[i - 1];
        rate[i] = value;
    }
    /* The rates at which the leapfrog is stable form a convex set. Its damping is implicit. */
    double stiffness = 0;
    for (int k = 0; k < 3; k++)
        stiffness += (rate[k] - rate[k + 1]) * unit->of[k].leapfrog_stiffness;
    const double coupling = negative_coupling(line, m);
    bound->leapfrog_stiffness =
        fmax(bound->leapfrog_stiffness, stiffness * (1 + LEAPFROG_RISE * coupling));
    for (int k = 0; k < box->dim; k++)
        rate[k] *= m.equation->stiffness * (1 + POLYNOMIAL_RISE * coupling);

    /* The regions below do not quite add up to an oblong element's spectrum, least so on Lobatto
     * nodes of high degree. Taking the element to be less oblong than it is covers the excess. */
    for (int k = 1; k < box->dim; k++)
        rate[k] = rate[0] * pow(rate[k] / rate[0], line->family == DGPML_GLL ? 0.5 : 0.7);

    /* An oblong element's operator is the sum of a cube's, a square's and an interval's. Damping
     * moves eigenvalues to the left by at most its largest value. */
    for (int j = 0; j < BOUND_DIRECTIONS; j++) {
        double support = DIRECTION_X[j] < 0 ? -DIRECTION_X[j] * damping : 0;
        for (int k = 0; k < 3; k++)
            support += (rate[k] - rate[k + 1]) * unit->of[k].support[j];
        bound->support[j] = support > bound->support[j] ? support : bound->support[j];
    }
}

/* The higher frequency of two coupled oscillators: (x^2 - a^2) (x^2 - b^2) = coupling x^2. */
static double coupled_frequency(double a, double b, double coupling) {
    return (sqrt((a + b) * (a + b) + coupling) + sqrt((a - b) * (a - b) + coupling)) / 2;
}

/* A wall brings eigenvalues near the poles of its reflection, which its gains move to the left of
 * those of its branches. It also swings together with the elements' modes, which raises both. */
void dgpml_eigenvalues_include_wall(eigenvalue_bound *bound, const eigenvalue_bound *inside,
                                    const wall_admittance *wall) {
    double gains = 0, damping = 0, resonance = 0, height = 0;
    for (const wall_branch *b = wall->branch; b < wall->branch + wall->branches; b++) {
        gains += fabs(b->gain) / (1 + wall->instant);
        damping = fmax(damping, fmax(b->damping, b->resonance));
        resonance = fmax(resonance, b->resonance);
    }
    for (int j = 0; j < BOUND_DIRECTIONS; j++)
        height = fabs(DIRECTION_X[j]) < 1e-9 ? inside->support[j] : height;
    const double coupling = gains * eigenvalue_extent(inside);
    const double lift = coupled_frequency(height, resonance, coupling) - fmax(height, resonance);
    const double ringing = coupled_frequency(0, resonance, coupling);
    for (int j = 0; j < BOUND_DIRECTIONS; j++) {
        const double left = fmax(-DIRECTION_X[j], 0), up = DIRECTION_Y[j];
        const double own = left * (damping + gains) + up * ringing;
        bound->support[j] =
            fmax(bound->support[j], fmax(own, inside->support[j]) + left * gains / 2 + up * lift);
    }
}

void dgpml_eigenvalues_outline(const eigenvalue_bound *bound, complex_point *corners) {
    const double *h = bound->support, *x = DIRECTION_X, *y = DIRECTION_Y;
    corners[0] = (complex_point){0, 0};
    for (int j = 1; j < BOUND_DIRECTIONS; j++) {
        const double determinant = x[j - 1] * y[j] - y[j - 1] * x[j];
        corners[j] = (complex_point){(h[j - 1] * y[j] - h[j] * y[j - 1]) / determinant,
                                     (h[j] * x[j - 1] - h[j - 1] * x[j]) / determinant};
    }
    corners[BOUND_DIRECTIONS] = (complex_point){-eigenvalue_extent(bound), 0};
}
