/* Which thread takes which batches, and in what order, so that several stages share one trip to
 * memory. */
#ifndef DGPML_SPACE_STAGES_WAVEFRONT_H
#define DGPML_SPACE_STAGES_WAVEFRONT_H

#include "space/stages/shares.h"

typedef struct {
    size_t batch;
    int stage;
} batch_task;

/* The order of one member's work in `depth` stages. Its border is the batches that another member's
 * read. They take each stage first, so that the other need not wait. */
typedef struct {
    unsigned division;                   /* of the shares that this is for; 0 at first */
    int first_neighbour, last_neighbour; /* the members whose batches it reads lie between these */
    size_t border_count, task_count;
    batch_task *tasks; /* the first stage of the border, then all that needs no other member */
} member_order;

typedef struct {
    int depth;
    member_order *orders;       /* of each member */
    batch_task *tasks;          /* `depth` for each batch, which its member's order uses */
    unsigned char *stages_done; /* of each batch, after those tasks */
    bool *on_border;
} wavefront_plan;

/* For linked batches whose stages go through `bytes` of memory. On failure `plan` still has to be
 * destroyed. */
dgpml_status dgpml_wavefront_create(const batch_layout *layout, int threads, size_t bytes,
                                    wavefront_plan *plan);
void dgpml_wavefront_destroy(wavefront_plan *plan);

/* A member's order, planned anew if the shares have changed. Members may call this at once. */
const member_order *dgpml_wavefront_order(const wavefront_plan *plan, const batch_layout *layout,
                                          const batch_shares *shares, int member);

#endif
