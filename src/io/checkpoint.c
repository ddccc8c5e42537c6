/* A checkpoint file is the stream of dgpml_solver_save(), then the stream's length in 8 bytes,
 * least significant first. With it, a wrong size is known before the solver is touched. */
#include "base/error.h"
#include "base/text/phrase.h"
#include "io/output/output.h"

#include <dgpml/io/checkpoint.h>

enum { TRAILER = 8 };

/* The solver reports any failure of a callback as its own, so the true one is kept here. */
typedef struct {
    output_file out;
    input_file in;
    uint64_t position;
    dgpml_status failure;
    char message[MESSAGE_SIZE];
} transfer;

static int note(transfer *t, size_t count, dgpml_status status) {
    t->position += count;
    if (status == DGPML_OK)
        return 0;
    t->failure = status;
    snprintf(t->message, sizeof t->message, "%s", dgpml_last_error());
    return 1;
}

static dgpml_status true_failure(const transfer *t, dgpml_status status) {
    return t->failure != DGPML_OK ? FAIL(t->failure, "%s", t->message) : status;
}

static bool is_rank_zero(const dgpml_solver *solver) {
    dgpml_solver_info info = {.size = sizeof info};
    return dgpml_solver_get_info(solver, &info) == DGPML_OK && info.rank == 0;
}

static int write_piece(size_t count, const void *bytes, void *user) {
    transfer *t = user;
    return note(t, count, dgpml_io_put(&t->out, count, bytes));
}

static dgpml_status put_trailer(transfer *t) {
    unsigned char trailer[TRAILER];
    for (int i = 0; i < TRAILER; i++)
        trailer[i] = (unsigned char)(t->position >> 8 * i);
    return dgpml_io_put(&t->out, TRAILER, trailer);
}

static dgpml_status open_for_writing(const char *path, transfer *t) {
    REQUIRE(path);
    return dgpml_io_open_output(path, 0, &t->out);
}

dgpml_status dgpml_checkpoint_write(const dgpml_solver *solver, const char *path) {
    REQUIRE(solver);
    transfer t = {0};
    const bool writes = is_rank_zero(solver);
    dgpml_status status =
        dgpml_solver_agree(solver, writes ? open_for_writing(path, &t) : DGPML_OK);
    if (status == DGPML_OK)
        status = true_failure(&t, dgpml_solver_save(solver, write_piece, &t));
    if (status == DGPML_OK && writes)
        status = put_trailer(&t);
    return dgpml_solver_agree(solver, dgpml_io_close_output(&t.out, status));
}

static int read_piece(size_t count, void *bytes, void *user) {
    transfer *t = user;
    if (count > t->in.bytes - TRAILER - t->position)
        return note(t, 0, FAIL(DGPML_ERR_FORMAT, "%s is cut short", t->in.path));
    return note(t, count, dgpml_io_read_at(&t->in, t->position, count, bytes));
}

static dgpml_status open_for_reading(const char *path, transfer *t) {
    REQUIRE(path);
    TRY(dgpml_io_open_input(path, &t->in));
    const uint64_t bytes = t->in.bytes;
    unsigned char trailer[TRAILER];
    if (bytes > TRAILER) {
        TRY(dgpml_io_read_at(&t->in, bytes - TRAILER, TRAILER, trailer));
        if (unsigned_from(trailer, TRAILER, false) == bytes - TRAILER)
            return DGPML_OK;
    }
    return FAIL(DGPML_ERR_FORMAT,
                "%s (%s) is no whole checkpoint: it is cut short, damaged, followed by "
                "other bytes, or another kind of file",
                path, dgpml_counted((uintmax_t)bytes, "byte").text);
}

dgpml_status dgpml_checkpoint_read(dgpml_solver *solver, const char *path) {
    REQUIRE(solver);
    transfer t = {0};
    dgpml_status status =
        dgpml_solver_agree(solver, is_rank_zero(solver) ? open_for_reading(path, &t) : DGPML_OK);
    if (status == DGPML_OK) {
        status = dgpml_solver_load(solver, read_piece, &t);
        if (status != DGPML_OK && t.in.path)
            dgpml_set_message("%s: %s", path, dgpml_last_error());
        status = dgpml_solver_agree(solver, true_failure(&t, status));
    }
    dgpml_io_close_input(&t.in);
    return status;
}
