/* The model of scaling in docs/parallel.md, for the cube of ranks.c. It cuts the mesh as a solver
 * would and counts each rank's work, messages and bytes. It times nothing, and needs no MPI. */
#include "space/partition.h"

#include <math.h>
#include <stdio.h>

/* Measured by ranks.c. */
static const double NODE_STAGES_PER_SECOND = 190e6, REDUCTIONS_PER_STAGE = 3.0 / 18;

/* Assumed: 128 ranks share a link of 100 Gbit/s, and every message crosses it. */
static const double LATENCY = 2e-6, BYTES_PER_SECOND = 12.5e9 / 128;

static const double NODES_PER_ELEMENT = 125, BYTES_PER_FACE = 25 * sizeof(float);

typedef struct {
    double computing, messages, bytes; /* of a rank in a stage; the first in seconds */
} load;

static void count_message(int rank, mesh_block part, void *context) {
    (void)rank;
    load *own = context;
    own->messages++;
    own->bytes += BYTES_PER_FACE * block_elements(part);
}

static double seconds_computing(const partition *p, mesh_block block) {
    return dgpml_partition_cost(p, block) * NODES_PER_ELEMENT / NODE_STAGES_PER_SECOND;
}

static load load_of(const partition *p, int rank) {
    const mesh_block block = dgpml_partition_block(p, rank);
    load own = {.computing = seconds_computing(p, block)};
    for (int side = 0; side < MAX_SIDES; side++) {
        mesh_block beyond = block;
        beyond.first[side / 2] += side % 2 ? block.shape[side / 2] : -1;
        beyond.shape[side / 2] = 1;
        dgpml_partition_visit(p, beyond, count_message, &own);
    }
    return own;
}

static void print_row(const partition *p) {
    load most = {0};
    double overlapped = 0, in_turn = 0;
    for (int rank = 0; rank < p->ranks; rank++) {
        const load own = load_of(p, rank);
        const double talking = own.messages * LATENCY + own.bytes / BYTES_PER_SECOND;
        overlapped = fmax(overlapped, fmax(own.computing, talking));
        in_turn = fmax(in_turn, own.computing + talking);
        most = (load){fmax(most.computing, own.computing), fmax(most.messages, own.messages),
                      fmax(most.bytes, own.bytes)};
    }
    const double reducing = REDUCTIONS_PER_STAGE * 2 * log2(p->ranks) * LATENCY;
    const double ideal = seconds_computing(p, whole_block(p->mesh)) / p->ranks;
    printf("| %d³ | %d | %.3g | %.2f | %.0f | %.0f | %.0f%% | %.0f%% |\n", p->mesh->elements[0],
           p->ranks, 1e3 * ideal, most.computing / ideal, most.messages, 1e-3 * most.bytes,
           100 * ideal / (overlapped + reducing), 100 * ideal / (in_turn + reducing));
}

static dgpml_status print_cube(const dgpml_pml *pml, int n) {
    dgpml_mesh *mesh;
    dgpml_status status = dgpml_mesh_create_uniform(3, (double[]){0, 0, 0}, (double[]){n, n, n},
                                                    (int[]){n, n, n}, &mesh);
    for (int ranks = 100; status == DGPML_OK && ranks <= 10000; ranks *= 10) {
        partition p;
        status = dgpml_partition_create(mesh, pml, ranks, &p);
        if (status == DGPML_OK)
            print_row(&p);
    }
    dgpml_mesh_destroy(mesh);
    return status;
}

int main(void) {
    puts("| Elements | Ranks | Ideal stage (ms) | Imbalance | Messages | kB | "
         "Efficiency, overlapped | Not overlapped |\n|---|---|---|---|---|---|---|---|");
    dgpml_pml *pml;
    const int failed = dgpml_pml_create(&pml) || dgpml_pml_set_layer(pml, DGPML_ALL_SIDES, 2) ||
                       print_cube(pml, 200) || print_cube(pml, 1000);
    if (failed)
        fprintf(stderr, "dgpml-scaling: %s\n", dgpml_last_error());
    dgpml_pml_destroy(pml);
    return failed;
}
