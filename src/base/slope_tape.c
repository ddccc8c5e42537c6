/* A tape is a sparse triangular matrix, stored by rows. */
#include "base/slope_tape.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

void dgpml_tape_erase(slope_tape *t) {
    t->steps = t->term_count = t->input_count = 0;
}

void dgpml_tape_free(slope_tape *t) {
    free(t->ends);
    free(t->terms);
    free(t->inputs);
    free(t->changes);
}

static void *with_room(slope_tape *t, void *items, size_t *capacity, size_t needed, size_t size) {
    if (needed <= *capacity || t->failed)
        return items;
    void *grown = dgpml_grow(items, capacity, needed, size);
    t->failed = !grown;
    return grown ? grown : items;
}

static bool reserve_step(slope_tape *t, size_t terms) {
    t->ends = with_room(t, t->ends, &t->step_capacity, t->steps + 1, sizeof *t->ends);
    t->terms = with_room(t, t->terms, &t->term_capacity, t->term_count + terms, sizeof *t->terms);
    return !t->failed;
}

taped dgpml_tape_input(slope_tape *t, double value, int array, size_t offset) {
    if (!t || !(t->wanted >> array & 1))
        return constant(value);
    t->inputs = with_room(t, t->inputs, &t->input_capacity, t->input_count + 1, sizeof *t->inputs);
    if (!reserve_step(t, 0))
        return constant(value);
    t->ends[t->steps++] = t->term_count;
    t->inputs[t->input_count++] = (tape_input){t->steps, offset, array};
    return (taped){value, t->steps};
}

size_t dgpml_tape_record(slope_tape *t, size_t count, const double *slopes, const taped *of,
                         size_t stride) {
    if (!t || !reserve_step(t, count))
        return 0;
    tape_term *first = t->terms + t->term_count, *next = first;
    for (size_t k = 0; k < count; k++, of += stride)
        if (of->step && slopes[k] != 0)
            *next++ = (tape_term){slopes[k], of->step};
    if (next == first)
        return 0;
    t->ends[t->steps++] = t->term_count += (size_t)(next - first);
    return t->steps;
}

dgpml_status dgpml_tape_rewind(slope_tape *t) {
    t->changes = with_room(t, t->changes, &t->change_capacity, t->steps + 1, sizeof *t->changes);
    if (t->failed)
        return DGPML_ERR_MEMORY;
    memset(t->changes, 0, (t->steps + 1) * sizeof *t->changes);
    return DGPML_OK;
}

void dgpml_tape_play(const slope_tape *t) {
    for (size_t step = 1, k = 0; step <= t->steps; step++) {
        double change = t->changes[step];
        for (; k < t->ends[step - 1]; k++)
            change += t->terms[k].slope * t->changes[t->terms[k].step];
        t->changes[step] = change;
    }
}

void dgpml_tape_play_backwards(const slope_tape *t) {
    for (size_t step = t->steps; step > 1; step--) {
        const double weight = t->changes[step];
        for (size_t k = t->ends[step - 2]; k < t->ends[step - 1]; k++)
            t->changes[t->terms[k].step] += t->terms[k].slope * weight;
    }
}
