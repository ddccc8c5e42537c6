/* The table of weights is read by a spline, and the loss of P waves moves just as far as it must
 * for the solid to be passive. */
#include "space/medium/smooth_relaxing.h"

#include "model/moduli.h"

enum { BISECTIONS = 48 };

/* The parts of a modulus, as shares of that at the reference frequency: each mechanism's, then the
 * relaxed one, then the unrelaxed one. `slope` is by the loss. */
typedef struct {
    double share[MAX_MECHANISMS + 2], slope[MAX_MECHANISMS + 2];
} modulus_parts;

/* A quadratic B-spline has no kinks, and keeps the weights from turning negative. */
static modulus_parts parts_at(const relaxation_fit *fit, double loss) {
    const double at = fmin(loss, GREATEST_LOSS) / GREATEST_LOSS * LOSS_STEPS;
    const int nearest = (int)(at + 0.5), relaxed = fit->mechanisms, unrelaxed = relaxed + 1;
    const double x = at - nearest;
    const bool curved = nearest > 0 && nearest < LOSS_STEPS;
    const double below = curved ? (x - 0.5) * (x - 0.5) / 2 : nearest > 0 ? -x : 0;
    const double above = curved ? (x + 0.5) * (x + 0.5) / 2 : nearest > 0 ? 0 : x;
    const double by_below = curved ? x - 0.5 : -(nearest > 0);
    const double by_above = curved ? x + 0.5 : nearest == 0;
    const double spline[] = {below, 1 - below - above, above};
    const double by_at[] = {by_below, -by_below - by_above, by_above};
    modulus_parts p = {{0}, {0}};
    for (int i = nearest == 0; i < 3 && nearest + i - 1 <= LOSS_STEPS; i++) {
        const relaxation_weights *w = &fit->per_loss[nearest + i - 1];
        for (int l = 0; l <= relaxed; l++) {
            const double entry = l < relaxed ? w->weight[l] : w->rise;
            p.share[l + (l == relaxed)] += loss * spline[i] * entry;
            p.slope[l + (l == relaxed)] += (spline[i] + at * by_at[i]) * entry;
        }
    }
    p.share[relaxed] = p.share[unrelaxed] += 1;
    p.slope[relaxed] = p.slope[unrelaxed];
    for (int l = 0; l < relaxed; l++) {
        p.share[relaxed] -= p.share[l];
        p.slope[relaxed] -= p.slope[l];
    }
    return p;
}

static taped part_of(slope_tape *t, const modulus_parts *p, int part, taped loss) {
    return taped_of_one(t, p->share[part], p->slope[part], loss);
}

/* As weigh_moduli(). `weighed` may be `c`. */
static void weigh(slope_tape *t, const wave_equation *e, const taped *c, taped p, taped s,
                  taped *weighed) {
    const taped excess =
        e->acoustic ? constant(0) : taped_product(t, taped_add(t, s, -1, p), c[e->coupled]);
    for (int k = 0; k < e->like_pressure; k++)
        weighed[k] = taped_product(t, e->acoustic || k < e->coupled ? p : s, c[k]);
    for (int k = e->fields; k < conductivity_of(e); k++)
        weighed[k] = taped_add(t, taped_product(t, p, c[k]), -2, excess);
}

/* The first part that has a negative eigenvalue at this loss of P waves, or -1. */
static int active_part(const relaxation_fit *fit, const wave_equation *e, const double *c,
                       double loss, const modulus_parts *s) {
    const modulus_parts p = parts_at(fit, loss);
    for (int part = 0; part <= fit->mechanisms; part++) {
        double weighed[MAX_COEFFICIENTS] = {0};
        weigh_moduli(e, c, p.share[part], s->share[part], weighed);
        if (!factor_block(e, weighed).definite)
            return part;
    }
    return -1;
}

/* The derivatives of the block's determinant by its coefficients. */
static void find_cofactors(const wave_equation *e, const taped *c, double *cofactors) {
    double m[3][3] = {[2][2] = 1};
    for (int i = 0; i < e->coupled; i++)
        for (int j = 0; j < e->coupled; j++)
            m[i][j] = c[coefficient_of(e, i, j)].value;
    for (int i = 0; i < e->coupled; i++)
        for (int j = 0; j < e->coupled; j++)
            cofactors[coefficient_of(e, i, j)] +=
                m[(i + 1) % 3][(j + 1) % 3] * m[(i + 2) % 3][(j + 2) % 3] -
                m[(i + 1) % 3][(j + 2) % 3] * m[(i + 2) % 3][(j + 1) % 3];
}

/* At the edge of what is passive a determinant stays zero, which tells how the edge moves. */
static taped passive_loss(slope_tape *t, const relaxation_fit *fit, const wave_equation *e,
                          const taped *c, const taped *loss, const modulus_parts *s) {
    double plain[MAX_COEFFICIENTS] = {0}, active = loss[0].value, passive = loss[1].value;
    for (int k = 0; k < coefficient_count(e); k++)
        plain[k] = c[k].value;
    int part = active_part(fit, e, plain, active, s);
    if (part < 0)
        return loss[0];
    for (int k = 0; k < BISECTIONS; k++) {
        const double middle = (active + passive) / 2;
        const int found = active_part(fit, e, plain, middle, s);
        *(found < 0 ? &passive : &active) = middle;
        part = found < 0 ? part : found;
    }
    const modulus_parts p = parts_at(fit, passive);
    taped weighed[MAX_COEFFICIENTS] = {{0}};
    weigh(t, e, c, constant(p.share[part]), part_of(t, s, part, loss[1]), weighed);
    double cofactors[MAX_COEFFICIENTS] = {0}, by_loss[MAX_COEFFICIENTS] = {0}, slope = 0;
    find_cofactors(e, weighed, cofactors);
    weigh_moduli(e, plain, p.slope[part], 0, by_loss);
    for (int k = 0; k < MAX_COEFFICIENTS; k++)
        slope += cofactors[k] * by_loss[k];
    if (passive == loss[1].value || slope == 0)
        return taped_of_one(t, passive, 1, loss[1]);
    const taped determinant = {0, dgpml_tape_record(t, MAX_COEFFICIENTS, cofactors, weighed, 1)};
    return taped_of_one(t, passive, -1 / slope, determinant);
}

void dgpml_relax_smoothly(slope_tape *t, const struct material_loss *material_loss,
                          const wave_equation *e, const taped *values, taped *c, taped *weights) {
    const relaxation_fit *fit = &material_loss->fit;
    const dgpml_attenuation *law = &material_loss->law;
    const int shares = relaxing_shares(e), last = shares - 1;
    taped loss[2] = {{0}}, unrelaxed[2] = {{0}};
    for (int k = 0; k < shares; k++) {
        const wave_pair pair = e->pair[0][k];
        loss[k] = c[pair.first].value > 0 ? values[k] : loss[0];
        loss[k].value = fmax(loss[k].value, 0);
        if (law->power != 0 && c[pair.first].value > 0) {
            const taped speed = taped_root(t, taped_product(t, c[pair.first], c[pair.second]));
            loss[k] = taped_times(t, loss_of_value(law, 1, 1), taped_product(t, loss[k], speed));
        }
    }
    for (int k = last; k >= 0; k--) {
        const modulus_parts parts = parts_at(fit, loss[k].value);
        unrelaxed[k] = part_of(t, &parts, fit->mechanisms + 1, loss[k]);
        for (int l = 0; l < fit->mechanisms; l++)
            weights[l * shares + k] = taped_ratio(t, part_of(t, &parts, l, loss[k]), unrelaxed[k]);
        if (k == 1)
            loss[0] = passive_loss(t, fit, e, c, loss, &parts);
    }
    weigh(t, e, c, unrelaxed[0], unrelaxed[last], c);
}
