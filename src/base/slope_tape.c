/* A tape is a sparse triangular matrix, stored by rows. */
#include "base/slope_tape.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

void dgpml_tape_erase(slope_tape *t) {
    t->steps = t->term_count = t->input_count = t->block_count = 0;
}

void dgpml_tape_free(slope_tape *t) {
    free(t->ends);
    free(t->terms);
    free(t->inputs);
    free(t->blocks);
    free(t->changes);
}

static void *with_room(slope_tape *t, void *items, size_t *capacity, size_t needed, size_t size) {
    if (needed <= *capacity || t->failed)
        return items;
    void *grown = dgpml_grow(items, capacity, needed, size);
    t->failed = !grown;
    return grown ? grown : items;
}

static inline bool reserve(slope_tape *t, size_t steps, size_t terms) {
    if (t->steps + steps <= t->step_capacity && t->term_count + terms <= t->term_capacity)
        return !t->failed;
    t->ends = with_room(t, t->ends, &t->step_capacity, t->steps + steps, sizeof *t->ends);
    t->terms = with_room(t, t->terms, &t->term_capacity, t->term_count + terms, sizeof *t->terms);
    return !t->failed;
}

taped dgpml_tape_input(slope_tape *t, double value, int array, size_t offset) {
    if (!t || !(t->wanted >> array & 1))
        return constant(value);
    t->inputs = with_room(t, t->inputs, &t->input_capacity, t->input_count + 1, sizeof *t->inputs);
    if (!reserve(t, 1, 0))
        return constant(value);
    t->ends[t->steps++] = t->term_count;
    t->inputs[t->input_count++] = (tape_input){t->steps, offset, array};
    return (taped){value, t->steps};
}

size_t dgpml_tape_record(slope_tape *t, size_t count, const double *slopes, const taped *of,
                         size_t stride) {
    if (!t || !reserve(t, 1, count))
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

void dgpml_tape_record_block(slope_tape *t, size_t count, const double *slopes, const taped *of,
                             size_t stride, size_t rows, taped *results) {
    if (!t)
        return;
    t->blocks = with_room(t, t->blocks, &t->block_capacity, t->block_count + 1, sizeof *t->blocks);
    if (!reserve(t, rows, count))
        return;
    t->blocks[t->block_count++] = (tape_block){t->steps + 1, rows, slopes};
    for (size_t k = 0; k < count; k++)
        t->terms[t->term_count + k] = (tape_term){0, of[k * stride].step};
    t->term_count += count;
    for (size_t row = 0; row < rows; row++) {
        t->ends[t->steps++] = t->term_count;
        results[row].step = t->steps;
    }
}

dgpml_status dgpml_tape_rewind(slope_tape *t) {
    t->changes = with_room(t, t->changes, &t->change_capacity, t->steps + 1, sizeof *t->changes);
    if (t->failed)
        return DGPML_ERR_MEMORY;
    memset(t->changes, 0, (t->steps + 1) * sizeof *t->changes);
    return DGPML_OK;
}

static size_t first_term(const slope_tape *t, size_t step) {
    return step > 1 ? t->ends[step - 2] : 0;
}

static void play_block(const slope_tape *t, const tape_block *b) {
    double *restrict results = t->changes + b->step;
    const double *restrict column = b->matrix;
    for (size_t k = first_term(t, b->step); k < t->ends[b->step - 1]; k++, column += b->rows) {
        const double change = t->changes[t->terms[k].step];
        for (size_t row = 0; row < b->rows; row++)
            results[row] += column[row] * change;
    }
}

void dgpml_tape_play(const slope_tape *t) {
    for (size_t step = 1, block = 0; step <= t->steps; step++) {
        if (block < t->block_count && t->blocks[block].step == step) {
            play_block(t, &t->blocks[block++]);
            continue;
        }
        double change = t->changes[step];
        for (size_t k = first_term(t, step); k < t->ends[step - 1]; k++)
            change += t->terms[k].slope * t->changes[t->terms[k].step];
        t->changes[step] = change;
    }
}

static void play_block_backwards(const slope_tape *t, const tape_block *b) {
    const double *results = t->changes + b->step, *column = b->matrix;
    for (size_t k = first_term(t, b->step); k < t->ends[b->step - 1]; k++, column += b->rows) {
        double weight = 0;
        for (size_t row = 0; row < b->rows; row++)
            weight += column[row] * results[row];
        t->changes[t->terms[k].step] += weight;
    }
}

void dgpml_tape_play_backwards(const slope_tape *t) {
    for (size_t step = t->steps, block = t->block_count; step > 0; step--) {
        if (block > 0 && t->blocks[block - 1].step == step) {
            play_block_backwards(t, &t->blocks[--block]);
            continue;
        }
        const double weight = t->changes[step];
        for (size_t k = first_term(t, step); k < t->ends[step - 1]; k++)
            t->changes[t->terms[k].step] += t->terms[k].slope * weight;
    }
}
