/* Cuts a mesh into blocks of equal cost, one for each rank. Every rank can work out any block. */
#ifndef DGPML_SPACE_PARTITION_H
#define DGPML_SPACE_PARTITION_H

#include "model/pml.h"

typedef struct {
    const dgpml_mesh *mesh;
    int ranks;
    int first_plain[3], end_plain[3]; /* the elements of each axis that reach into no layer */
} partition;

/* Refuses more ranks than elements. */
dgpml_status dgpml_partition_create(const dgpml_mesh *mesh, const dgpml_pml *pml, int ranks,
                                    partition *p);

mesh_block dgpml_partition_block(const partition *p, int rank);

/* The shares of a block's elements that are damped along no axis, and along just one. */
typedef struct {
    double none, one;
} damped_shares;

damped_shares dgpml_partition_shares(const partition *p, mesh_block block);

/* The time that a block takes, in undamped elements. */
double dgpml_partition_cost(const partition *p, mesh_block block);

/* Visits the ranks that own a part of `region`, each with its part. */
typedef void part_visitor(int rank, mesh_block part, void *context);
void dgpml_partition_visit(const partition *p, mesh_block region, part_visitor *visit,
                           void *context);

#endif
