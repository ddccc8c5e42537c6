/* Passes the state through a small buffer, so that no rank ever holds all of it. */
#include "solver/state_stream.h"

#include <stdlib.h>

enum { BUFFER_VALUES = 1 << 17 };

state_coding dgpml_state_coding(const space *s) {
    return (state_coding){s->precision,
                          {field_unit(s, DGPML_PRESSURE), field_unit(s, DGPML_VELOCITY_X),
                           field_unit(s, s->dim + 1)}};
}

/* An element of the whole mesh. Past the last one, index[2] is the number of elements along z. */
typedef struct {
    int index[3];
} cursor;

static void move_on(const space *s, cursor *at) {
    for (int axis = 0; ++at->index[axis] == s->whole->elements[axis] && axis < 2; axis++)
        at->index[axis] = 0;
}

static size_t values_at(const space *s, cursor at) {
    unsigned damped_axes = 0;
    for (int axis = 0; axis < s->dim; axis++)
        damped_axes |= (unsigned)is_damped(s, axis, at.index[axis]) << axis;
    return (size_t)(1 + s->dim + pml_field_count(s->dim, damped_axes)) * s->nodes;
}

/* The number of values of the elements from `at` on that fit in the buffer. */
static size_t values_that_fit(const space *s, cursor at) {
    size_t count = 0;
    for (; at.index[2] < s->whole->elements[2] && count + values_at(s, at) <= BUFFER_VALUES;
         move_on(s, &at))
        count += values_at(s, at);
    return count;
}

static void pack_element(const space *s, element_slot slot, void *values) {
    const size_t offset = field_offset(s, slot, 0);
    for (size_t i = 0; i < (size_t)slot.batch->fields * s->nodes; i++)
        real_set(s->precision, values, i,
                 real_get(s->precision, s->state[STATE].data, offset + i * s->lanes));
}

/* Raises `largest` to the largest of the values in stored units, or makes it NaN. */
static void unpack_element(const space *s, element_slot slot, const state_coding *coding,
                           const void *values, double *largest) {
    for (int field = 0, i = 0; field < slot.batch->fields; field++) {
        const double scale = coding->unit[(field > 0) + (field > s->dim)] / field_unit(s, field);
        for (size_t node = 0; node < s->nodes; node++, i++) {
            const size_t at = field_offset(s, slot, field) + node * s->lanes;
            const double value = scale * real_get(coding->precision, values, (size_t)i);
            real_set(s->precision, s->state[WORK].data, at, value);
            *largest = fabs(value) > *largest || isnan(value) ? fabs(value) : *largest;
        }
    }
}

/* Moves this rank's share of `count` values into the buffer or, given `largest`, out of it. */
static void copy_own_elements(const space *s, const state_coding *coding, cursor *at, size_t count,
                              void *buffer, double *largest) {
    for (size_t done = 0, element; done < count; done += values_at(s, *at), move_on(s, at)) {
        if (!find_element(s, at->index, &element))
            continue;
        void *values = real_at(coding->precision, buffer, done);
        if (largest)
            unpack_element(s, slot_of(s, element), coding, values, largest);
        else
            pack_element(s, slot_of(s, element), values);
    }
}

double dgpml_stream_state(byte_stream *stream, const space *s, const state_coding *coding) {
    if (stream->status != DGPML_OK)
        return 0;
    const size_t size = real_size(coding->precision);
    void *buffer = dgpml_allocate(BUFFER_VALUES, size);
    dgpml_stream_note(stream, buffer ? DGPML_OK : DGPML_ERR_MEMORY);
    double largest = 0;
    for (cursor at = {{0}};
         buffer && stream->status == DGPML_OK && at.index[2] < s->whole->elements[2];) {
        const size_t count = values_that_fit(s, at), words = (count * size + 7) / 8;
        if (stream->write) {
            copy_own_elements(s, coding, &at, count, memset(buffer, 0, 8 * words), NULL);
            team_merge(&s->team, words, buffer);
        }
        dgpml_stream_transfer(stream, count, size, buffer);
        if (stream->read)
            copy_own_elements(s, coding, &at, count, buffer, &largest);
    }
    free(buffer);
    dgpml_team_max(&s->team, 1, &largest);
    return largest;
}
