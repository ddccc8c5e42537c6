/* The spectrum of the waves that a field of pressure sends out. */
#ifndef DGPML_SURVEY_INITIAL_SPECTRUM_H
#define DGPML_SURVEY_INITIAL_SPECTRUM_H

#include "survey/earth/earth.h"
#include "survey/wavelet/band.h"

/* A field on the model's grid that is negligible but from `first` to before `end`. */
typedef struct {
    const model *earth;
    const double *values;
    size_t first[3], end[3];
    double peak;
} field_box;

/* Gives the band of a point source whose far field is alike, in a medium of this `speed`. Its peak
 * is the mean frequency of that far field, and it ends as for dgpml_band_create(). `roughness` is
 * the part of the field (L2) with under three samples a wavelength along some axis. */
dgpml_status dgpml_field_band(const field_box *box, double speed, double negligible,
                              wavelet_band *band, double *roughness);

#endif
