/* What the kernels multiply by. */
#ifndef DGPML_SPACE_LAYOUT_COEFFICIENTS_H
#define DGPML_SPACE_LAYOUT_COEFFICIENTS_H

#include "space/layout/halo.h"
#include "space/medium/media.h"

/* Collective. Fills the coefficients of every batch. */
dgpml_status dgpml_coefficients_create(batch_layout *layout, const halo_plan *halo,
                                       const laid_layers *layers, const stored_units *unit,
                                       element_media *v);

#endif
