/* Whole fields: copies in and out, and reductions. */
#include "space/fields/fields.h"

#include "base/check.h"
#include "base/sums/exact_sum.h"

#include <float.h>
#include <math.h>
#include <string.h>

dgpml_status dgpml_fields_create(const batch_layout *layout, stored_units unit,
                                 field_store *fields) {
    *fields = (field_store){.layout = layout, .unit = unit};
    for (int buffer = STATE; buffer <= WORK; buffer++)
        TRY(dgpml_block_create(layout->stored_values * real_size(layout->precision),
                               &fields->state[buffer]));
    return DGPML_OK;
}

void dgpml_fields_destroy(field_store *fields) {
    for (int buffer = STATE; buffer <= WORK; buffer++)
        dgpml_block_destroy(&fields->state[buffer]);
}

dgpml_status dgpml_fields_check(const field_store *fields, const char *name, int field,
                                size_t count, const double *values, double *magnitude) {
    const double unit = relative_unit(&fields->unit, field);
    const double limit =
        fmin(unit * (fields->layout->precision == DGPML_SINGLE ? 1e180 : DBL_MAX), DBL_MAX);
    double largest = 0;
    for (size_t i = 0; i < count; i++) {
        if (!is_within(values[i], -limit, limit))
            return FAIL(DGPML_ERR_ARGUMENT, "value %zu of %s is %g; it must be finite and below %g",
                        i, name, values[i], limit);
        largest = fabs(values[i]) > largest ? fabs(values[i]) : largest;
    }
    *magnitude = fmax(*magnitude, largest / unit);
    return DGPML_OK;
}

dgpml_status dgpml_state_check(const field_store *fields, const double *q, double *magnitude) {
    const rank_block *block = fields->layout->block;
    const size_t nodes = block->elements * block->nodes,
                 physical = (size_t)(1 + block->dim) * nodes;
    TRY(dgpml_fields_check(fields, "the pressure in q", DGPML_PRESSURE, nodes, q, magnitude));
    TRY(dgpml_fields_check(fields, "the velocity in q", DGPML_VELOCITY_X, physical - nodes,
                           q + nodes, magnitude));
    return dgpml_fields_check(fields, "the PML part of q", block->dim + 1,
                              fields->layout->state_size - physical, q + physical, magnitude);
}

/* A walk over a range of fields in the flat order, which passes over those an element lacks. */
typedef struct {
    int first, end;
} field_range;

static const double *write_range(field_store *fields, state_buffer buffer, field_range range,
                                 const double *values) {
    const batch_layout *layout = fields->layout;
    const rank_block *block = layout->block;
    const double scale = 1 / field_unit(&fields->unit, range.first);
    for (size_t element = 0; element < block->elements; element++) {
        const element_slot slot = slot_of(layout, element);
        for (int field = range.first; field < range.end && field < slot.batch->fields; field++) {
            const size_t offset = field_offset(layout, slot, field);
            for (size_t node = 0; node < block->nodes; node++)
                real_set(layout->precision, fields->state[buffer].data,
                         offset + node * layout->lanes, scale * *values++);
        }
    }
    fields->traces_match_state &= buffer != STATE;
    return values;
}

static double *read_range(const field_store *fields, state_buffer buffer, field_range range,
                          double *values) {
    const batch_layout *layout = fields->layout;
    const rank_block *block = layout->block;
    const double unit = field_unit(&fields->unit, range.first);
    for (size_t element = 0; element < block->elements; element++) {
        const element_slot slot = slot_of(layout, element);
        for (int field = range.first; field < range.end && field < slot.batch->fields; field++) {
            const size_t offset = field_offset(layout, slot, field);
            for (size_t node = 0; node < block->nodes; node++)
                *values++ = unit * real_get(layout->precision, fields->state[buffer].data,
                                            offset + node * layout->lanes);
        }
    }
    return values;
}

/* The parts of the state vector are each physical field, then all PML fields. */
static field_range part_of_state(const rank_block *block, int part) {
    return (field_range){part, part <= block->dim ? part + 1 : MAX_FIELDS};
}

void dgpml_field_write(field_store *fields, int field, const double *values) {
    write_range(fields, STATE, part_of_state(fields->layout->block, field), values);
}

void dgpml_field_read(const field_store *fields, int field, double *values) {
    read_range(fields, STATE, part_of_state(fields->layout->block, field), values);
}

void dgpml_state_write(field_store *fields, state_buffer buffer, const double *q) {
    const rank_block *block = fields->layout->block;
    for (int part = 0; part <= block->dim + 1; part++)
        q = write_range(fields, buffer, part_of_state(block, part), q);
}

void dgpml_state_read(const field_store *fields, state_buffer buffer, double *q) {
    const rank_block *block = fields->layout->block;
    for (int part = 0; part <= block->dim + 1; part++)
        q = read_range(fields, buffer, part_of_state(block, part), q);
}

double dgpml_field_largest_stored(const field_store *fields, int field) {
    const batch_layout *layout = fields->layout;
    double largest = 0;
    for (size_t b = 0; b < layout->batch_count; b++) {
        const size_t offset = field_offset(layout, (element_slot){&layout->batches[b], 0}, field);
        for (size_t i = 0;
             field < layout->batches[b].fields && i < layout->block->nodes * layout->lanes; i++) {
            const double value =
                fabs(real_get(layout->precision, fields->state[STATE].data, offset + i));
            if (isnan(value))
                return value;
            largest = value > largest ? value : largest;
        }
    }
    return largest;
}

double dgpml_field_max_abs(const field_store *fields, int field) {
    double largest = dgpml_field_largest_stored(fields, field);
    dgpml_team_max(&fields->layout->block->team, 1, &largest);
    return largest * field_unit(&fields->unit, field);
}

/* Twice the energy of an element of unit Jacobian, in stored units. */
static double element_energy(const field_store *fields, element_slot slot, const double *weight) {
    const batch_layout *layout = fields->layout;
    const rank_block *block = layout->block;
    const void *q = fields->state[STATE].data;
    const size_t first = field_offset(layout, slot, 0), field_size = block->nodes * layout->lanes;
    double sum = 0;
    for (int field = 0; field <= block->dim; field++) {
        const size_t start = first + (size_t)field * field_size;
        double mass = 0;
        for (size_t node = 0; node < block->nodes; node++) {
            if (node == 0 || slot.batch->kernel.kind.varying)
                mass = 1 / stored_material(layout, slot, field, node);
            const double value = real_get(layout->precision, q, start + node * layout->lanes);
            sum += weight[node] * mass * value * value;
        }
    }
    return sum;
}

double dgpml_state_energy(const field_store *fields) {
    const rank_block *block = fields->layout->block;
    double weight[MAX_NODES * MAX_NODES * MAX_NODES];
    for (size_t node = 0; node < block->nodes; node++) {
        weight[node] = 1;
        for (int axis = 0; axis < block->dim; axis++)
            weight[node] *= block->line.weight[index_along(block->line.n, axis, node)];
    }
    exact_sum sum = {0};
    for (size_t element = 0; element < block->elements; element++) {
        const element_box box = dgpml_mesh_element(block->mesh, element);
        double jacobian = 1;
        for (int axis = 0; axis < block->dim; axis++)
            jacobian *= 0.5 * (box.upper[axis] - box.lower[axis]);
        dgpml_sum_add(&sum,
                      jacobian * element_energy(fields, slot_of(fields->layout, element), weight));
    }
    return 0.5 * dgpml_sum_total(&sum, &block->team) * fields->unit.pressure /
           material_unit(&fields->unit, DGPML_PRESSURE) * fields->unit.pressure;
}

void dgpml_state_clear(field_store *fields) {
    /* The leapfrog never writes to WORK, whose pages then take no memory. */
    for (int buffer = STATE; buffer <= WORK; buffer++)
        if (!is_all_zero(fields->state[buffer].data, fields->state[buffer].bytes))
            memset(fields->state[buffer].data, 0, fields->state[buffer].bytes);
    fields->traces_match_state = fields->unit.in_use = false;
    fields->unit.pressure = 1;
}
