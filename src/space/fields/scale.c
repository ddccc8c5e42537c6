/* Chooses the unit of pressure. */
#include "space/fields/scale.h"

#include <math.h>

/* Units lie 2^64 apart. The largest value is then stored within 2^32 of one, most problems keep the
 * unit 1, and a rising source changes it a few times at most. */
enum { UNIT_BITS = 64, MOST_UNITS = 9 };

double dgpml_scale_unit_for(double magnitude) {
    const double units = magnitude > 0 ? floor(logb(magnitude) / UNIT_BITS + 0.5) : 0;
    return ldexp(1, UNIT_BITS * (int)fmin(fmax(units, -MOST_UNITS), MOST_UNITS));
}

static void convert(field_store *fields, double magnitude) {
    const double unit = dgpml_scale_unit_for(magnitude), factor = fields->unit.pressure / unit;
    float *values = fields->state[STATE].data;
    for (size_t i = 0; factor != 1 && i < fields->layout->stored_values; i++)
        values[i] = values[i] == 0 ? 0 : (float)(factor * values[i]);
    fields->traces_match_state &= factor == 1;
    fields->unit.pressure = unit;
    fields->unit.in_use = magnitude > 0;
}

void dgpml_scale_anew(field_store *fields, double magnitude) {
    if (fields->layout->precision == DGPML_DOUBLE)
        return;
    dgpml_team_max(&fields->layout->block->team, 1, &magnitude);
    fields->unit.pressure = dgpml_scale_unit_for(magnitude);
    fields->unit.in_use = magnitude > 0;
}

void dgpml_scale_for_field(field_store *fields, dgpml_field field, double magnitude) {
    if (fields->layout->precision == DGPML_DOUBLE)
        return;
    if (fields->unit.in_use)
        magnitude =
            fmax(magnitude, fields->unit.pressure * dgpml_fields_largest_besides(fields, field));
    dgpml_team_max(&fields->layout->block->team, 1, &magnitude);
    convert(fields, magnitude);
}

void dgpml_scale_for_addition(field_store *fields, double magnitude) {
    if (fields->layout->precision == DGPML_SINGLE && magnitude > 0 &&
        (!fields->unit.in_use || dgpml_scale_unit_for(magnitude) > fields->unit.pressure))
        convert(fields, magnitude);
}
