/* Nodes without shear. Nothing would ever relax a stress there that is not a pressure, so whatever
 * sets or drives the stresses directly must keep to that. */
#ifndef DGPML_SPACE_FIELDS_SLACK_H
#define DGPML_SPACE_FIELDS_SLACK_H

#include "space/layout/batches.h"

/* Fine beds of fluid and solid leave some of the shear moduli, which also counts. */
static inline bool is_slack(const batch_layout *layout, element_slot slot, size_t node) {
    const wave_equation *e = equation_of(slot);
    for (int field = e->coupled; e->coupled > 0 && field < e->like_pressure; field++)
        if (stored_coefficient(layout, slot, field, node) == 0)
            return true;
    return e->acoustic;
}

#endif
