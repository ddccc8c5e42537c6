/* Energy cannot grow as long as no mechanism, and no relaxed modulus, has a negative eigenvalue. */
#include "space/medium/relaxing.h"

#include "space/medium/smooth_relaxing.h"

#include <string.h>

/* The loss of P waves is moved towards that of S waves in so many steps, until that holds. */
enum { BLENDS = 64 };

/* For qualities that were rounded, or whose speeds were. */
static const double SLACK = 1.03;

static dgpml_status refuse(const relaxing_element *at, size_t node, const char *what, double loss,
                           const char *why) {
    double x[3];
    dgpml_shape_node(at->shape, node, -1, x);
    return FAIL(DGPML_ERR_ARGUMENT, "%s amounts to a Q of %.3g at (%g, %g, %g); %s", what, 1 / loss,
                x[0], x[1], x[2], why);
}

static double relaxed_share(const relaxation_fit *fit, const relaxation_weights *w) {
    double share = 1 + w->rise;
    for (int l = 0; l < fit->mechanisms; l++)
        share -= w->weight[l];
    return share;
}

static bool is_definite(const wave_equation *e, const double *c, double p, double s) {
    double weighed[MAX_COEFFICIENTS] = {0};
    weigh_moduli(e, c, p, s, weighed);
    return factor_block(e, weighed).definite;
}

static bool is_passive(const wave_equation *e, const relaxation_fit *fit, const double *c,
                       const relaxation_weights *w) {
    bool passive = is_definite(e, c, relaxed_share(fit, w), relaxed_share(fit, w + 1));
    for (int l = 0; passive && l < fit->mechanisms; l++)
        passive = is_definite(e, c, w[0].weight[l], w[1].weight[l]);
    return passive;
}

/* Returns how far it had to move the weights of P waves, from 0 to 1. */
static double keep_passive(const wave_equation *e, const relaxation_fit *fit, const double *c,
                           const double *loss, relaxation_weights *w) {
    int blends = 0;
    while (blends < BLENDS && !is_passive(e, fit, c, w)) {
        blends++;
        w[0] = dgpml_relaxation_weights(fit,
                                        loss[1] + (loss[0] - loss[1]) * (BLENDS - blends) / BLENDS);
    }
    return (double)blends / BLENDS;
}

static void relax_smoothly(const relaxing_element *at, size_t node, double *weights) {
    const wave_equation *e = at->medium->equation;
    const int shares = relaxing_shares(e);
    taped c[MAX_COEFFICIENTS] = {{0}}, values[2] = {{0}}, found[2 * MAX_MECHANISMS];
    for (int k = 0; k < coefficient_count(e); k++)
        c[k] = constant(coefficient_at(*at->medium, node, k));
    for (int k = 0; k < shares; k++)
        values[k] = constant(coefficient_at(at->values, node, k));
    const double modulus = c[0].value;
    dgpml_relax_smoothly(NULL, at->loss, e, values, c, found);
    void *own = (char *)at->nodes + node * node_bytes(e);
    if (e->acoustic)
        ((medium *)own)->speed *= sqrt(c[0].value / modulus);
    for (int k = 0; !e->acoustic && k < coefficient_count(e); k++)
        ((double *)own)[k] = c[k].value;
    for (int k = 0; k < at->loss->fit.mechanisms * shares; k++)
        weights[k] = found[k].value;
}

static dgpml_status relax_node(const relaxing_element *at, size_t node, double *weights) {
    const wave_equation *e = at->medium->equation;
    const relaxation_fit *fit = &at->loss->fit;
    const int shares = relaxing_shares(e);
    double loss[2] = {0};
    relaxation_weights w[2] = {{0}};
    for (int k = 0; k < shares; k++) {
        const double speed = wave_at(*at->medium, node, 0, k).speed;
        const double value = fmax(coefficient_at(at->values, node, k), 0); /* if projected */
        loss[k] = speed > 0 ? loss_of_value(&at->loss->law, value, speed) : loss[0];
        w[k] = dgpml_relaxation_weights(fit, fmin(loss[k], GREATEST_LOSS));
        if (loss[k] > GREATEST_LOSS || !(relaxed_share(fit, w + k) > 0))
            return refuse(at, node, k ? "shear_loss" : "loss", loss[k],
                          loss[k] > GREATEST_LOSS ? "it must be at least 5"
                                                  : "that is too low for this band");
    }
    void *own = (char *)at->nodes + node * node_bytes(e);
    double c[MAX_COEFFICIENTS];
    if (!e->acoustic) {
        memcpy(c, own, node_bytes(e));
        if (!at->medium->varying && !is_definite(e, c, SLACK * loss[0], loss[1]))
            return refuse(at, node, "shear_loss", loss[1],
                          "P waves must lose more, or compression would gain energy");
        if (keep_passive(e, fit, c, loss, w) > 0.25 && !at->medium->varying)
            return refuse(at, node, "loss", loss[0],
                          "no passive solid has that with this shear_loss over this band");
    }
    if (at->smooth) {
        relax_smoothly(at, node, weights);
        return DGPML_OK;
    }
    if (e->acoustic)
        ((medium *)own)->speed *= sqrt(1 + w[0].rise);
    else
        weigh_moduli(e, c, 1 + w[0].rise, 1 + w[1].rise, own);
    for (int k = 0; k < fit->mechanisms * shares; k++)
        weights[k] = w[k % shares].weight[k / shares] / (1 + w[k % shares].rise);
    return DGPML_OK;
}

dgpml_status dgpml_relax_element(relaxing_element *at) {
    element_medium *m = at->medium;
    const int shares = relaxing_shares(m->equation);
    const size_t all = power_of(at->shape->line->n, m->equation->dim),
                 bytes = node_bytes(m->equation);
    bool varying = false;
    at->relaxes = at->weights_vary = false;
    for (size_t node = 0; node < (at->values.varying ? all : 1); node++) {
        for (int k = 0; k < shares; k++) {
            at->relaxes |= coefficient_at(at->values, node, k) > 0;
            varying |= coefficient_at(at->values, node, k) != coefficient_at(at->values, 0, k);
        }
    }
    if (!at->relaxes)
        return DGPML_OK;
    for (size_t node = 1; varying && !m->varying && node < all; node++)
        memcpy((char *)at->nodes + node * bytes, at->nodes, bytes);
    m->varying |= varying;
    const size_t count = (size_t)(at->loss->fit.mechanisms * shares), nodes = m->varying ? all : 1;
    for (size_t node = 0; node < nodes; node++)
        TRY(relax_node(at, node, at->weights + node * count));
    at->weights_vary =
        memcmp(at->weights, at->weights + count, (nodes - 1) * count * sizeof(double)) != 0;
    return DGPML_OK;
}
