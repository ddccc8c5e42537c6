/* The core's transport, over a communicator of its own. */
#include "mpi/transport.h"

#include "base/error.h"
#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    MPI_Comm comm;
    MPI_Request *requests;
    int pending;
    char breakdown[MPI_MAX_ERROR_STRING]; /* the first failure, or "" */
} connection;

static void note(connection *c, int code) {
    int length;
    if (code != MPI_SUCCESS && !*c->breakdown)
        MPI_Error_string(code, c->breakdown, &length);
}

/* Any other call after MPI_Finalize() would abort the process. */
static bool is_finalized(void) {
    int finalized;
    MPI_Finalized(&finalized);
    return finalized;
}

static void reduce(void *context, reduction how, size_t count, uint64_t *values) {
    static const char TOO_LATE[] = "MPI has been finalised";
    connection *c = context;
    if (is_finalized())
        memcpy(c->breakdown, TOO_LATE, sizeof TOO_LATE);
    if (*c->breakdown)
        return;
    note(c, MPI_Allreduce(MPI_IN_PLACE, values, (int)count, MPI_UINT64_T,
                          how == REDUCE_MAX ? MPI_MAX : MPI_SUM, c->comm));
}

static bool reserve(void *context, size_t count) {
    connection *c = context;
    free(c->requests);
    c->requests = dgpml_allocate(2 * count, sizeof(MPI_Request));
    return c->requests != NULL;
}

static void start(void *context, size_t count, const message *incoming, const message *outgoing) {
    connection *c = context;
    for (const message *m = incoming; m < incoming + count && !*c->breakdown; m++)
        note(c, MPI_Irecv(m->data, (int)(m->bytes / 4), MPI_UINT32_T, m->peer, m->tag, c->comm,
                          &c->requests[c->pending++]));
    for (const message *m = outgoing; m < outgoing + count && !*c->breakdown; m++)
        note(c, MPI_Isend(m->data, (int)(m->bytes / 4), MPI_UINT32_T, m->peer, m->tag, c->comm,
                          &c->requests[c->pending++]));
}

static void keep_moving(void *context) {
    connection *c = context;
    int done = 0;
    if (c->pending && !*c->breakdown)
        note(c, MPI_Testall(c->pending, c->requests, &done, MPI_STATUSES_IGNORE));
    if (done)
        c->pending = 0;
}

static void wait_for_all(void *context) {
    connection *c = context;
    if (c->pending && !*c->breakdown)
        note(c, MPI_Waitall(c->pending, c->requests, MPI_STATUSES_IGNORE));
    c->pending = 0;
}

static const char *breakdown(void *context) {
    const connection *c = context;
    return *c->breakdown ? c->breakdown : NULL;
}

static void release(void *context) {
    connection *c = context;
    if (!is_finalized())
        MPI_Comm_free(&c->comm);
    free(c->requests);
    free(c);
}

static int lowest_on_machine(connection *c, int rank) {
    MPI_Comm machine;
    note(c, MPI_Comm_split_type(c->comm, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine));
    if (*c->breakdown)
        return rank;
    note(c, MPI_Bcast(&rank, 1, MPI_INT, 0, machine));
    MPI_Comm_free(&machine);
    return rank;
}

dgpml_status dgpml_mpi_open_transport(MPI_Comm comm, transport *team) {
    connection opened = {.comm = MPI_COMM_NULL};
    note(&opened, MPI_Comm_dup(comm, &opened.comm));
    if (*opened.breakdown)
        return FAIL(DGPML_ERR_IO, "cannot duplicate the communicator: %s", opened.breakdown);
    MPI_Comm_set_errhandler(opened.comm, MPI_ERRORS_RETURN);

    connection *c = dgpml_allocate(1, sizeof *c);
    uint64_t failures = !c;
    reduce(&opened, REDUCE_SUM, 1, &failures);
    if (failures || !c) {
        MPI_Comm_free(&opened.comm);
        free(c);
        return FAIL(DGPML_ERR_MEMORY, "a rank is out of memory");
    }
    *c = opened;
    int level;
    MPI_Query_thread(&level);
    *team = (transport){.forbids_threads = level < MPI_THREAD_FUNNELED,
                        .context = c,
                        .reduce = reduce,
                        .reserve = reserve,
                        .start = start,
                        .keep_moving = keep_moving,
                        .wait = wait_for_all,
                        .breakdown = breakdown,
                        .release = release};
    MPI_Comm_rank(c->comm, &team->rank);
    MPI_Comm_size(c->comm, &team->ranks);
    team->machine = lowest_on_machine(c, team->rank);
    return DGPML_OK;
}
