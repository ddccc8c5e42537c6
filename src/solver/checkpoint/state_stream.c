/* Passes the state through a small buffer, so that no rank ever holds all of it. */
#include "solver/checkpoint/state_stream.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { BUFFER_VALUES = 3 << 16 };

state_coding dgpml_state_coding(const field_store *fields) {
    return (state_coding){fields->layout->precision,
                          {field_unit(&fields->unit, LIKE_PRESSURE),
                           field_unit(&fields->unit, LIKE_VELOCITY),
                           field_unit(&fields->unit, VELOCITY_SLOPE)}};
}

/* An element of the whole mesh. Past the last one, index[2] is the number of elements along z. */
typedef struct {
    int index[3];
} cursor;

static void move_on(const rank_block *block, cursor *at) {
    for (int axis = 0; ++at->index[axis] == block->whole->elements[axis] && axis < 2; axis++)
        at->index[axis] = 0;
}

/* No rank knows which elements of the others are fluid, straight or lossless, so those are padded
 * with zeros.
 */
static size_t values_at(const batch_layout *layout, const laid_layers *layers, cursor at) {
    const rank_block *block = layout->block;
    unsigned damped_axes = 0;
    for (int axis = 0; axis < block->dim; axis++)
        damped_axes |= (unsigned)is_damped(layers, axis, at.index[axis]) << axis;
    const wave_equation *e =
        equation_under(layers, layout->equation, damped_axes, block->whole->surfaces != NULL);
    return (size_t)(stored_fields(e, damped_axes) + layout->mechanisms * e->like_pressure) *
           block->nodes;
}

/* The number of values of the elements from `at` on that fit in the buffer. */
static size_t values_that_fit(const batch_layout *layout, const laid_layers *layers, cursor at) {
    const rank_block *block = layout->block;
    size_t count = 0;
    for (; at.index[2] < block->whole->elements[2] &&
           count + values_at(layout, layers, at) <= BUFFER_VALUES;
         move_on(block, &at))
        count += values_at(layout, layers, at);
    return count;
}

static void pack_element(const field_store *fields, element_slot slot, void *values) {
    const batch_layout *layout = fields->layout;
    const size_t offset = field_offset(layout, slot, 0);
    for (size_t i = 0; i < (size_t)slot.batch->fields * layout->block->nodes; i++)
        real_set(
            layout->precision, values, i,
            real_get(layout->precision, fields->state[STATE].data, offset + i * layout->lanes));
}

static double coded_unit(const state_coding *coding, field_class of) {
    const double *unit = coding->unit;
    return of == PRESSURE_SLOPE ? unit[VELOCITY_SLOPE] / unit[LIKE_VELOCITY] * unit[LIKE_PRESSURE]
                                : unit[of];
}

/* Raises `largest` to the largest of the values in stored units, or makes it NaN. */
static void unpack_element(const field_store *fields, element_slot slot, const state_coding *coding,
                           const void *values, double *largest) {
    const batch_layout *layout = fields->layout;
    const rank_block *block = layout->block;
    for (int field = 0, i = 0; field < slot.batch->fields; field++) {
        const field_class of = class_in(slot.batch->kernel.kind, field);
        const double scale = coded_unit(coding, of) / field_unit(&fields->unit, of);
        for (size_t node = 0; node < block->nodes; node++, i++) {
            const size_t at = field_offset(layout, slot, field) + node * layout->lanes;
            const double value = scale * real_get(coding->precision, values, (size_t)i);
            real_set(layout->precision, fields->state[WORK].data, at, value);
            *largest = fabs(value) > *largest || isnan(value) ? fabs(value) : *largest;
        }
    }
}

/* Moves this rank's share of `count` values into the buffer or, given `largest`, out of it. */
static void copy_own_elements(const field_store *fields, const laid_layers *layers,
                              const state_coding *coding, cursor *at, size_t count, void *buffer,
                              double *largest) {
    const batch_layout *layout = fields->layout;
    const rank_block *block = layout->block;
    for (size_t done = 0, element; done < count;
         done += values_at(layout, layers, *at), move_on(block, at)) {
        if (!find_element(block, at->index, &element))
            continue;
        void *values = real_at(coding->precision, buffer, done);
        if (largest)
            unpack_element(fields, slot_of(layout, element), coding, values, largest);
        else
            pack_element(fields, slot_of(layout, element), values);
    }
}

double dgpml_stream_state(byte_stream *stream, const field_store *fields, const laid_layers *layers,
                          const state_coding *coding) {
    const rank_block *block = fields->layout->block;
    if (stream->status != DGPML_OK)
        return 0;
    const size_t size = real_size(coding->precision);
    void *buffer = dgpml_allocate(BUFFER_VALUES, size);
    dgpml_stream_note(stream, buffer ? DGPML_OK : DGPML_ERR_MEMORY);
    double largest = 0;
    for (cursor at = {{0}};
         buffer && stream->status == DGPML_OK && at.index[2] < block->whole->elements[2];) {
        const size_t count = values_that_fit(fields->layout, layers, at),
                     words = (count * size + 7) / 8;
        if (stream->write) {
            copy_own_elements(fields, layers, coding, &at, count, memset(buffer, 0, 8 * words),
                              NULL);
            team_merge(&block->team, words, buffer);
        }
        dgpml_stream_transfer(stream, count, size, buffer);
        if (stream->read)
            copy_own_elements(fields, layers, coding, &at, count, buffer, &largest);
    }
    free(buffer);
    dgpml_team_max(&block->team, 1, &largest);
    return largest;
}
