/* The values that measure a material's loss. */
#ifndef DGPML_MODEL_LOSS_H
#define DGPML_MODEL_LOSS_H

#include "model/material.h"

/* Of the values of a material_loss, as they are kept. */
extern const wave_physics dgpml_losses;

/* 1 / Q at the reference frequency, for one of those values and its wave's speed. */
static inline double loss_of_value(const dgpml_attenuation *law, double value, double speed) {
    return law->power == 0
               ? value
               : value * law->scale * pow(law->reference_frequency, law->power - 1) * speed / M_PI;
}

#endif
