/** @file
 * Acoustic and elastic materials that lose energy.
 *
 * A lossy material is another one with a measure of its loss. Its speeds are then phase speeds at a
 * reference frequency. The loss comes from relaxation mechanisms, which are fitted to a band with
 * positive weights, so that energy cannot grow. The step follows the speed at infinite frequency,
 * which is a little higher. Elements without loss cost nothing more.
 *
 * In a solid `loss` is that of P waves and `shear_loss` that of S waves; a fluid ignores the
 * second. P waves lose at least what their shear does, so their Q may not exceed 0.75 (speed /
 * shear speed)^2 times that of S waves; in 2D, without the 0.75. An element that is uniform is
 * refused beyond that, and any other is held to it. The BLAS kernel is refused
 * (DGPML_ERR_UNSUPPORTED). */
#ifndef DGPML_ATTENUATION_H
#define DGPML_ATTENUATION_H

#include <dgpml/material.h>

#ifdef __cplusplus
extern "C" {
#endif

/** How the loss depends on the frequency f, in cycles per time. Zero it, then set `size`. */
typedef struct dgpml_attenuation {
    size_t size; /**< `sizeof(dgpml_attenuation)`. */
    /** With 0, a loss is a quality factor Q of at least 5, constant as in Kjartansson's model; 0
     * and infinity mean none. With a power from 1 to 2, amplitudes fall as exp(-loss scale f^power
     * distance), with the dispersion that causality asks for. */
    double power;
    double scale; /**< See `power`; 0 means 1. */
    /** The band to fit, of at most four decades. Only a survey takes 0 for both: it fits its own.
     */
    double lowest_frequency;
    double highest_frequency;   /**< See `lowest_frequency`. */
    double reference_frequency; /**< 0 means the band's geometric mean, or in a survey its peak. */
    /** The error in the wavenumber that the fit aims at, over its imaginary part; 0 means 0.01. It
     * takes at most 8 mechanisms, and dgpml_material_get_relaxation() tells what it reached. */
    double tolerance;
    /** The lowest Q, at the reference frequency, for which that is to hold; 0 means 50. */
    double least_quality;
} dgpml_attenuation;

/** The mechanisms of a material. Set `size` before asking for it. */
typedef struct dgpml_relaxation {
    size_t size;           /**< `sizeof(dgpml_relaxation)`. */
    size_t mechanisms;     /**< 0 without loss, or without a band. */
    double frequencies[8]; /**< At which each loses most. */
    double error;          /**< Of the fit, as `tolerance` measures it. */
    double speed_factor; /**< The speed at infinite frequency over the given, at `least_quality`. */
} dgpml_relaxation;

/** Gives the losses at a node, as a dgpml_material_fn gives the medium. Both start as 0. */
typedef int (*dgpml_loss_fn)(const double *x, const double *centre, double *loss,
                             double *shear_loss, void *user);

/** Gives the losses in a window, as a dgpml_window_fn gives the medium. Both start as 0. */
typedef int (*dgpml_loss_window_fn)(const size_t *first, const size_t *count, void *loss,
                                    void *shear_loss, void *user);

/** Creates a copy of `base`, which has no loss yet, with the same loss everywhere. */
DGPML_API dgpml_status dgpml_material_create_lossy_uniform(const dgpml_material *base,
                                                           const dgpml_attenuation *law,
                                                           double loss, double shear_loss,
                                                           dgpml_material **out);

/** The same with a loss from a function, which is called like a dgpml_material_fn. */
DGPML_API dgpml_status dgpml_material_create_lossy_function(const dgpml_material *base,
                                                            const dgpml_attenuation *law,
                                                            dgpml_loss_fn fn, void *user,
                                                            dgpml_material **out);

/** The same with a loss from arrays, on a grid of their own. A NULL `shear_loss` means `loss`. The
 * rules that average take the mean of 1 / Q. */
DGPML_API dgpml_status dgpml_material_create_lossy_grid(const dgpml_material *base,
                                                        const dgpml_attenuation *law,
                                                        const dgpml_grid *grid, const void *loss,
                                                        const void *shear_loss,
                                                        dgpml_material **out);

/** The same with a grid that is never held whole, like dgpml_material_create_windowed(). */
DGPML_API dgpml_status dgpml_material_create_lossy_windowed(const dgpml_material *base,
                                                            const dgpml_attenuation *law,
                                                            const dgpml_grid *grid,
                                                            dgpml_loss_window_fn fn, void *user,
                                                            dgpml_material **out);

/** Fills the first `relaxation->size` bytes of `relaxation`. */
DGPML_API dgpml_status dgpml_material_get_relaxation(const dgpml_material *material,
                                                     dgpml_relaxation *relaxation);

#ifdef __cplusplus
}
#endif

#endif
