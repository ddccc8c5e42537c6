/* The handle of observed data. */
#ifndef DGPML_IO_OBSERVED_OBSERVED_H
#define DGPML_IO_OBSERVED_OBSERVED_H

#include "io/observed/recording.h"

#include <dgpml/io/observed.h>

enum { MOST_FIELDS = 4 };

struct dgpml_observed {
    expectation expected;
    char *paths; /* that the recordings point into */
    recording fields[MOST_FIELDS];
};

/* Gives `values[receiver][sample]` of a field that was recorded, with NaN for dead traces. */
dgpml_status dgpml_io_read_recording(const expectation *e, const recording *r, size_t shot,
                                     double *values);

#endif
