/* Cuts the batches into a share for each member of a team, and moves the cuts so that all members
 * are equally busy. Waves reach some shares late, and cores differ. No bit depends on this. */
#ifndef DGPML_SPACE_STAGES_SHARES_H
#define DGPML_SPACE_STAGES_SHARES_H

#include "space/layout/batches.h"

typedef struct {
    int team;
    unsigned division;   /* counts the changes */
    size_t *first_batch; /* of each member's share, and the end */
    double *busy;        /* each member's seconds of work in the latest run */
    double *cuts;        /* in cost, and twice over */
    double *cost_before; /* of each batch, and the end */
} batch_shares;

/* The threads that the batches can keep busy. `asked` is 0 for the default. */
int dgpml_useful_threads(const batch_layout *layout, int asked);

/* For teams of up to `threads`. On failure `shares` still has to be destroyed. */
dgpml_status dgpml_shares_create(const batch_layout *layout, int threads, batch_shares *shares);
void dgpml_shares_destroy(batch_shares *shares);

/* Before each run. */
void dgpml_shares_divide(batch_shares *shares, size_t batch_count, int team);

#endif
