/* Checks of the arguments that many calls share. None raises a floating-point exception. */
#ifndef DGPML_BASE_CHECK_H
#define DGPML_BASE_CHECK_H

#include "base/error.h"

#include <math.h>
#include <stdbool.h>

static inline bool is_within(double value, double lowest, double highest) {
    return isfinite(value) && value >= lowest && value <= highest;
}

dgpml_status dgpml_check_finite(const char *name, double value);
dgpml_status dgpml_check_positive(const char *name, double value);
dgpml_status dgpml_check_range(const char *name, double value, double lowest, double highest);
dgpml_status dgpml_check_dim(int dim);
dgpml_status dgpml_check_sides(unsigned sides);
dgpml_status dgpml_check_precision(dgpml_precision precision);
dgpml_status dgpml_check_count(const char *what, size_t count, size_t expected);

/* Copies a size-led struct from a host built against any release. Members that the host's layout
 * lacks become zero; members that ours lacks must be zero. */
dgpml_status dgpml_read_struct(const char *name, const void *given, size_t least_size,
                               size_t our_size, void *ours);

/* The reverse: fills as much of the host's struct as its `size` says. */
dgpml_status dgpml_write_struct(const char *name, const void *ours, size_t least_size,
                                size_t our_size, void *given);

#endif
