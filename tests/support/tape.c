/* Checkpoints in memory, and the comparison of two runs. */
#include "support.h"

int write_tape(size_t count, const void *bytes, void *user) {
    tape *t = user;
    unsigned char *grown = realloc(t->bytes, t->size + count);
    if (!grown)
        return 1;
    memcpy(grown + t->size, bytes, count);
    t->bytes = grown;
    t->size += count;
    return 0;
}

int read_tape(size_t count, void *bytes, void *user) {
    tape *t = user;
    if (count > t->size - t->position) {
        dgpml_set_last_error("the tape has run out");
        return 1;
    }
    memcpy(bytes, t->bytes + t->position, count);
    t->position += count;
    return 0;
}

tape saved(const dgpml_solver *solver) {
    tape t = {0};
    OK(dgpml_solver_save(solver, write_tape, &t));
    return t;
}

dgpml_status load_tape(dgpml_solver *solver, tape t) {
    return dgpml_solver_load(solver, read_tape, &t);
}

static void assert_same_values(double *a, double *b, size_t count) {
    assert_same_signal(a, b, count);
    free(a);
    free(b);
}

void assert_same_run(const dgpml_solver *a, const dgpml_solver *b) {
    assert_true(time_of(a) == time_of(b));
    assert_int_equal(size_of(a), size_of(b));
    assert_same_values(state_of(a), state_of(b), size_of(a));
    size_t receivers, samples, other_samples;
    for (size_t i = 0; dgpml_solver_recording_size(a, i, &receivers, &samples) == DGPML_OK; i++) {
        double *other = recording_of(b, i, &other_samples);
        assert_int_equal(samples, other_samples);
        assert_same_values(recording_of(a, i, &samples), other, receivers * samples);
    }
}
