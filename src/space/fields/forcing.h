/* Forcing that is spread over the mesh or its boundary, as the stages take it. */
#ifndef DGPML_SPACE_FIELDS_FORCING_H
#define DGPML_SPACE_FIELDS_FORCING_H

#include "space/fields/fields.h"

/* Each array holds `samples` values for one node or boundary point after another. It is NULL where
 * there is no such forcing. */
typedef struct {
    int samples;
    unsigned driven;               /* one bit for each field that has a source term */
    double *volume[PUBLIC_FIELDS]; /* source terms, in the user's units */
    double *boundary[MAX_SIDES];   /* from dgpml_exterior_trace() */
} spread_forcing;

/* Adds to the state of batch b what the source terms leave in a time `step`. Each stage has its own
 * `weights` of the samples. Unless `strain` is NULL, it takes those of the fields like the
 * pressure. */
void dgpml_add_source_terms(const field_store *fields, const spread_forcing *forcing,
                            stage_part part, const double *weights, double step, size_t b,
                            void *batch_state, void *strain);

/* Writes the boundary data of one side of batch b into `vectors` and returns them, or NULL if the
 * batch does not touch the boundary there. */
const void *dgpml_boundary_data(const field_store *fields, const spread_forcing *forcing,
                                const double *weights, size_t b, int side, void *vectors);

#endif
