/* Lengths as files state them: in some unit, and rounded. */
#ifndef DGPML_IO_MODEL_ARRAYS_COORDINATES_H
#define DGPML_IO_MODEL_ARRAYS_COORDINATES_H

#include "io/model/arrays/axes.h"

/* Converts the step and the start of the axis called `name` from `unit`, which may be empty. */
dgpml_status dgpml_io_to_metres(const char *path, const char *name, const char *unit,
                                stored_axis *axis);

/* What turns a speed or a density in `unit` into SI; 1 if the unit is not known. */
double dgpml_io_factor_to_si(const char *unit);

/* Sets the step and the start from the axis's coordinates, which must be evenly spaced. */
dgpml_status dgpml_io_fit_axis(const char *path, const char *name, const double *coordinates,
                               stored_axis *axis);

#endif
