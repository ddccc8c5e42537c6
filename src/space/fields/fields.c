/* Whole fields: copies in and out, and reductions. */
#include "space/fields/fields.h"

#include "base/check.h"
#include "space/fields/slack.h"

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
    dgpml_wall_store_destroy(&fields->walls);
}

static dgpml_status check_values(const field_store *fields, const char *name, field_class of,
                                 size_t first, size_t end, const double *values,
                                 double *magnitude) {
    const double unit = relative_unit(&fields->unit, of);
    const double limit =
        fmin(unit * (fields->layout->precision == DGPML_SINGLE ? 1e180 : DBL_MAX), DBL_MAX);
    double largest = 0;
    for (size_t i = first; i < end; i++) {
        if (!is_within(values[i], -limit, limit))
            return FAIL(DGPML_ERR_ARGUMENT, "value %zu of %s is %g; it must be finite and below %g",
                        i, name, values[i], limit);
        largest = fabs(values[i]) > largest ? fabs(values[i]) : largest;
    }
    *magnitude = fmax(*magnitude, largest / unit);
    return DGPML_OK;
}

dgpml_status dgpml_field_check(const field_store *fields, dgpml_field field, size_t count,
                               const double *values, double *magnitude) {
    return check_values(fields, "the field", class_of_public(fields->layout->equation, field), 0,
                        count, values, magnitude);
}

/* A place in the flat state vector, whose parts are each field of the fluid elements, each field of
 * the others, and then all PML variables. It stands at one field of one element. The states of the
 * walls come after all these. */
typedef struct {
    int part, field;
    size_t element;
    size_t offset; /* in a state buffer */
    field_class of;
} state_cursor;

static bool is_in_part(const state_cursor *at, element_slot slot) {
    const wave_equation *e = equation_of(slot);
    if (at->part == 2 * MAX_FIELDS)
        return at->field < slot.batch->fields;
    return at->field < e->fields && at->field + (e->acoustic ? 0 : MAX_FIELDS) == at->part;
}

/* Moves on, from a cursor with a field of -1. Returns false at the end. */
static bool next_field(const batch_layout *layout, state_cursor *at) {
    for (; at->part <= 2 * MAX_FIELDS; at->part++, at->element = 0) {
        for (; at->element < layout->block->elements; at->element++, at->field = -1) {
            const element_slot slot = slot_of(layout, at->element);
            const int first =
                at->part < 2 * MAX_FIELDS ? at->part % MAX_FIELDS : equation_of(slot)->fields;
            at->field = at->field < 0 ? first : at->field + 1;
            if (is_in_part(at, slot)) {
                at->offset = field_offset(layout, slot, at->field);
                at->of = class_in(slot.batch->kernel.kind, at->field);
                return true;
            }
        }
    }
    return false;
}

dgpml_status dgpml_state_check(const field_store *fields, const double *q, double *magnitude) {
    const size_t nodes = fields->layout->block->nodes;
    size_t first = 0;
    for (state_cursor at = {.field = -1}; next_field(fields->layout, &at); first += nodes)
        TRY(check_values(fields, "q", at.of, first, first + nodes, q, magnitude));
    return check_values(fields, "q", LIKE_PRESSURE, first, flat_size(fields), q, magnitude);
}

void dgpml_state_write(field_store *fields, state_buffer buffer, const double *q) {
    const batch_layout *layout = fields->layout;
    for (state_cursor at = {.field = -1}; next_field(layout, &at);) {
        const double scale = 1 / field_unit(&fields->unit, at.of);
        for (size_t node = 0; node < layout->block->nodes; node++)
            real_set(layout->precision, fields->state[buffer].data,
                     at.offset + node * layout->lanes, scale * *q++);
    }
    const wall_store *walls = &fields->walls;
    for (size_t i = 0; i < wall_point_count(walls); i++)
        for (size_t k = 0; k < (size_t)walls->points[i].states; k++)
            walls->state[buffer][walls->points[i].offset + k * walls->points[i].stride] = *q++;
    fields->traces_match_state &= buffer != STATE;
}

void dgpml_state_read(const field_store *fields, state_buffer buffer, double *q) {
    const batch_layout *layout = fields->layout;
    for (state_cursor at = {.field = -1}; next_field(layout, &at);) {
        const double unit = field_unit(&fields->unit, at.of);
        for (size_t node = 0; node < layout->block->nodes; node++)
            *q++ = unit * real_get(layout->precision, fields->state[buffer].data,
                                   at.offset + node * layout->lanes);
    }
    const wall_store *walls = &fields->walls;
    for (size_t i = 0; i < wall_point_count(walls); i++)
        for (size_t k = 0; k < (size_t)walls->points[i].states; k++)
            *q++ = walls->state[buffer][walls->points[i].offset + k * walls->points[i].stride];
}

/* In stored units. */
static double value_at(const field_store *fields, element_slot slot, const field_recipe *recipe,
                       size_t node) {
    const batch_layout *layout = fields->layout;
    double sum = -0.0; /* which leaves any term as it is */
    for (int k = 0; k < recipe->terms; k++)
        sum += recipe->weight[k] *
               real_get(layout->precision, fields->state[STATE].data,
                        field_offset(layout, slot, recipe->field[k]) + node * layout->lanes);
    return recipe->terms ? sum : 0;
}

/* By the least change. The weights of a recipe are equal, and add up to 1 or -1. */
static void set_value(field_store *fields, element_slot slot, const field_recipe *recipe,
                      size_t node, double value) {
    const batch_layout *layout = fields->layout;
    const double change = recipe->terms > 1 ? value - value_at(fields, slot, recipe, node) : value;
    for (int k = 0; k < recipe->terms; k++)
        (recipe->terms > 1 ? real_add : real_set)(layout->precision, fields->state[STATE].data,
                                                  field_offset(layout, slot, recipe->field[k]) +
                                                      node * layout->lanes,
                                                  recipe->weight[k] > 0 ? change : -change);
}

static void set_public_value(field_store *fields, element_slot slot, dgpml_field field, size_t node,
                             double value) {
    const wave_equation *e = equation_of(slot);
    const field_recipe *recipe = &e->recipe[field];
    const int first = recipe->field[0];
    if (first < e->coupled && recipe->terms > 0 && is_slack(fields->layout, slot, node)) {
        for (int normal = 0; normal < e->coupled; normal++)
            set_value(fields, slot, &(field_recipe){1, {normal}, {recipe->weight[0]}}, node, value);
    } else if (e->coupled == 0 || stored_coefficient(fields->layout, slot, first, node) > 0) {
        set_value(fields, slot, recipe, node, value);
    }
}

void dgpml_field_write(field_store *fields, dgpml_field field, const double *values) {
    const batch_layout *layout = fields->layout;
    const double scale = 1 / field_unit(&fields->unit, class_of_public(layout->equation, field));
    for (size_t element = 0; element < layout->block->elements; element++) {
        const element_slot slot = slot_of(layout, element);
        for (size_t node = 0; node < layout->block->nodes; node++)
            set_public_value(fields, slot, field, node, scale * *values++);
    }
    fields->traces_match_state = false;
}

void dgpml_field_read_element(const field_store *fields, dgpml_field field, size_t element,
                              double *values) {
    const batch_layout *layout = fields->layout;
    const double unit = field_unit(&fields->unit, class_of_public(layout->equation, field));
    const element_slot slot = slot_of(layout, element);
    const field_recipe *recipe = &equation_of(slot)->recipe[field];
    const size_t nodes = layout->block->nodes, lanes = layout->lanes;
    if (recipe->terms != 1) {
        for (size_t node = 0; node < nodes; node++)
            values[node] = unit * value_at(fields, slot, recipe, node);
        return;
    }
    const dgpml_precision precision = layout->precision;
    const double weight = recipe->weight[0];
    const void *stored =
        real_at(precision, fields->state[STATE].data, field_offset(layout, slot, recipe->field[0]));
    for (size_t node = 0; node < nodes; node++)
        values[node] = unit * (weight * real_get(precision, stored, node * lanes));
}

void dgpml_field_read(const field_store *fields, dgpml_field field, double *values) {
    const rank_block *block = fields->layout->block;
    for (size_t element = 0; element < block->elements; element++)
        dgpml_field_read_element(fields, field, element, values + element * block->nodes);
}

/* Raises `largest` to that of a batch's values, or makes it NaN. */
static void raise_to_batch(const field_store *fields, element_batch *batch,
                           const field_recipe *recipe, double *largest) {
    for (size_t node = 0; node < fields->layout->block->nodes; node++) {
        for (size_t lane = 0; lane < (size_t)batch->used_lanes; lane++) {
            const double value = fabs(value_at(fields, (element_slot){batch, lane}, recipe, node));
            *largest = value > *largest || isnan(value) ? value : *largest;
        }
    }
}

double dgpml_fields_largest_besides(const field_store *fields, dgpml_field replaced) {
    const batch_layout *layout = fields->layout;
    double largest = 0;
    for (element_batch *b = layout->batches; b < layout->batches + layout->batch_count; b++) {
        const field_recipe *gone = &b->kernel.kind.equation->recipe[replaced];
        for (int field = 0; field < b->fields; field++)
            if (gone->terms != 1 || gone->field[0] != field)
                raise_to_batch(fields, b, &(field_recipe){1, {field}, {1}}, &largest);
    }
    for (size_t i = 0; i < fields->walls.size; i++) {
        const double value = fabs(fields->walls.state[STATE][i]) / fields->unit.pressure;
        largest = value > largest || isnan(value) ? value : largest;
    }
    return largest;
}

double dgpml_field_max_abs(const field_store *fields, dgpml_field field) {
    const batch_layout *layout = fields->layout;
    double largest = 0;
    for (element_batch *b = layout->batches; b < layout->batches + layout->batch_count; b++)
        raise_to_batch(fields, b, &b->kernel.kind.equation->recipe[field], &largest);
    dgpml_team_max(&layout->block->team, 1, &largest);
    return largest * field_unit(&fields->unit, class_of_public(layout->equation, field));
}

void dgpml_state_clear(field_store *fields) {
    /* The leapfrog never writes to WORK, whose pages then take no memory. */
    for (int buffer = STATE; buffer <= WORK; buffer++)
        if (!is_all_zero(fields->state[buffer].data, fields->state[buffer].bytes))
            memset(fields->state[buffer].data, 0, fields->state[buffer].bytes);
    for (int buffer = STATE; fields->walls.size && buffer <= WORK; buffer++)
        memset(fields->walls.state[buffer], 0, fields->walls.size * sizeof(double));
    fields->traces_match_state = fields->unit.in_use = false;
    fields->unit.pressure = 1;
}
