/* Relaxation mechanisms that are fitted to a law of attenuation. */
#ifndef DGPML_MODEL_RELAXATION_H
#define DGPML_MODEL_RELAXATION_H

/* With time as exp(i w t), a modulus over rho c^2 at the reference frequency is
 *
 *     1 + rise - sum of weight[l] rate[l] / (rate[l] + i w).
 *
 * A `loss` is 1 / Q at the reference frequency. All nodes share the rates. */

#include <dgpml/attenuation.h>

enum { MAX_MECHANISMS = 8, LOSS_STEPS = 32, FIT_FREQUENCIES = 24 };

#define LEAST_QUALITY 5
/* A projection may overshoot. */
#define GREATEST_LOSS 0.25

typedef struct {
    double rise, weight[MAX_MECHANISMS];
} relaxation_weights;

typedef struct {
    int mechanisms;
    double rate[MAX_MECHANISMS];
    double error;
    relaxation_weights per_loss[LOSS_STEPS + 1]; /* at equal steps of the loss, over that loss */
} relaxation_fit;

typedef struct {
    dgpml_attenuation law; /* with a band, and no member left to its default */
    /* May be NULL. What an error counts at each of fit_frequency(), from 0 to 1. */
    const double *importance;
    /* If not 0, the substep of a leapfrog whose error will be taken out of the traces. Its
     * mechanisms see slightly higher frequencies than its waves do, and the fit allows for that. */
    double leapfrog_step;
} relaxation_goal;

/* They divide the band evenly in the logarithm, ends included. */
double dgpml_fit_frequency(const dgpml_attenuation *law, int k);

void dgpml_fit_relaxation(const relaxation_goal *goal, relaxation_fit *fit);

/* For a loss from 0 to GREATEST_LOSS. */
relaxation_weights dgpml_relaxation_weights(const relaxation_fit *fit, double loss);

/* The wavenumber that the law asks for, times the speed over the angular frequency: its real part,
 * and minus its imaginary part. */
void dgpml_law_slowness(const dgpml_attenuation *law, double loss, double frequency,
                        double *slowness);

#endif
