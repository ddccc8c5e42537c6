/* Whole fields: copies in and out, and reductions. */
#include "space/fields.h"

#include "base/sums/exact_sum.h"

#include <float.h>
#include <string.h>

dgpml_status dgpml_fields_check(const space *s, const char *name, int field, size_t count,
                                const double *values, double *magnitude) {
    const double unit = relative_unit(s, field);
    const double limit = fmin(unit * (s->precision == DGPML_SINGLE ? 1e180 : DBL_MAX), DBL_MAX);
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

dgpml_status dgpml_state_check(const space *s, const double *q, double *magnitude) {
    const size_t nodes = s->elements * s->nodes, physical = (size_t)(1 + s->dim) * nodes;
    TRY(dgpml_fields_check(s, "the pressure in q", DGPML_PRESSURE, nodes, q, magnitude));
    TRY(dgpml_fields_check(s, "the velocity in q", DGPML_VELOCITY_X, physical - nodes, q + nodes,
                           magnitude));
    return dgpml_fields_check(s, "the PML part of q", s->dim + 1, s->state_size - physical,
                              q + physical, magnitude);
}

/* A walk over a range of fields in the flat order, which passes over those an element lacks. */
typedef struct {
    int first, end;
} field_range;

static const double *write_range(space *s, state_buffer buffer, field_range range,
                                 const double *values) {
    const double scale = 1 / field_unit(s, range.first);
    for (size_t element = 0; element < s->elements; element++) {
        const element_slot slot = slot_of(s, element);
        for (int field = range.first; field < range.end && field < slot.batch->fields; field++) {
            const size_t offset = field_offset(s, slot, field);
            for (size_t node = 0; node < s->nodes; node++)
                real_set(s->precision, s->state[buffer].data, offset + node * s->lanes,
                         scale * *values++);
        }
    }
    s->traces_match_state &= buffer != STATE;
    return values;
}

static double *read_range(const space *s, state_buffer buffer, field_range range, double *values) {
    const double unit = field_unit(s, range.first);
    for (size_t element = 0; element < s->elements; element++) {
        const element_slot slot = slot_of(s, element);
        for (int field = range.first; field < range.end && field < slot.batch->fields; field++) {
            const size_t offset = field_offset(s, slot, field);
            for (size_t node = 0; node < s->nodes; node++)
                *values++ =
                    unit * real_get(s->precision, s->state[buffer].data, offset + node * s->lanes);
        }
    }
    return values;
}

/* The parts of the state vector are each physical field, then all PML fields. */
static field_range part_of_state(const space *s, int part) {
    return (field_range){part, part <= s->dim ? part + 1 : MAX_FIELDS};
}

void dgpml_field_write(space *s, int field, const double *values) {
    write_range(s, STATE, part_of_state(s, field), values);
}

void dgpml_field_read(const space *s, int field, double *values) {
    read_range(s, STATE, part_of_state(s, field), values);
}

void dgpml_state_write(space *s, state_buffer buffer, const double *q) {
    for (int part = 0; part <= s->dim + 1; part++)
        q = write_range(s, buffer, part_of_state(s, part), q);
}

void dgpml_state_read(const space *s, state_buffer buffer, double *q) {
    for (int part = 0; part <= s->dim + 1; part++)
        q = read_range(s, buffer, part_of_state(s, part), q);
}

double dgpml_field_largest_stored(const space *s, int field) {
    double largest = 0;
    for (size_t b = 0; b < s->batch_count; b++) {
        const size_t offset = field_offset(s, (element_slot){&s->batches[b], 0}, field);
        for (size_t i = 0; field < s->batches[b].fields && i < s->nodes * s->lanes; i++) {
            const double value = fabs(real_get(s->precision, s->state[STATE].data, offset + i));
            if (isnan(value))
                return value;
            largest = value > largest ? value : largest;
        }
    }
    return largest;
}

double dgpml_field_max_abs(const space *s, int field) {
    double largest = dgpml_field_largest_stored(s, field);
    dgpml_team_max(&s->team, 1, &largest);
    return largest * field_unit(s, field);
}

/* Twice the energy of an element of unit Jacobian, in stored units. */
static double element_energy(const space *s, element_slot slot, const double *weight) {
    const void *q = s->state[STATE].data;
    const size_t first = field_offset(s, slot, 0), field_size = s->nodes * s->lanes;
    double compliance = 0, density = 0, sum = 0;
    for (size_t node = 0; node < s->nodes; node++) {
        if (node == 0 || slot.batch->kernel.kind.varying) {
            compliance = 1 / stored_material(s, slot, DGPML_PRESSURE, node);
            density = 1 / stored_material(s, slot, DGPML_VELOCITY_X, node);
        }
        const double p = real_get(s->precision, q, first + node * s->lanes);
        double speed_squared = 0;
        for (size_t field = 1; field <= (size_t)s->dim; field++) {
            const double u =
                real_get(s->precision, q, first + field * field_size + node * s->lanes);
            speed_squared += u * u;
        }
        sum += weight[node] * (compliance * p * p + density * speed_squared);
    }
    return sum;
}

double dgpml_state_energy(const space *s) {
    double weight[MAX_NODES * MAX_NODES * MAX_NODES];
    for (size_t node = 0; node < s->nodes; node++) {
        weight[node] = 1;
        for (int axis = 0; axis < s->dim; axis++)
            weight[node] *= s->line.weight[index_along(s->line.n, axis, node)];
    }
    exact_sum sum = {0};
    for (size_t element = 0; element < s->elements; element++) {
        const element_box box = dgpml_mesh_element(s->mesh, element);
        double jacobian = 1;
        for (int axis = 0; axis < s->dim; axis++)
            jacobian *= 0.5 * (box.upper[axis] - box.lower[axis]);
        dgpml_sum_add(&sum, jacobian * element_energy(s, slot_of(s, element), weight));
    }
    return 0.5 * dgpml_sum_total(&sum, &s->team) * s->unit.pressure /
           material_unit(s, DGPML_PRESSURE) * s->unit.pressure;
}

void dgpml_state_clear(space *s) {
    for (int buffer = STATE; buffer <= WORK; buffer++)
        memset(s->state[buffer].data, 0, s->state[buffer].bytes);
    s->traces_match_state = s->unit.in_use = false;
    s->unit.pressure = 1;
}
