/* Fits a passive admittance to a table. */
#ifndef DGPML_MODEL_WALL_FIT_H
#define DGPML_MODEL_WALL_FIT_H

#include "model/wall/table.h"

#include <dgpml/common.h>

/* Gives the first wall that is well within `tolerance`, or else the best that it saw. Its rates are
 * over the table's highest angular frequency. Fails only for want of memory.
 *
 * Checkpoints hold a digest of the branches, so a fit that finds others cannot load them. */
dgpml_status dgpml_wall_fit(const wall_table *table, double tolerance, wall_admittance *wall);

#endif
