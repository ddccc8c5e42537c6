/* Chooses the unit of pressure. */
#include "space/scale.h"

#include "space/fields.h"

/* Units lie 2^64 apart. The largest value is then stored within 2^32 of one, most problems keep the
 * unit 1, and a rising source changes it a few times at most. */
enum { UNIT_BITS = 64, MOST_UNITS = 9 };

double dgpml_scale_unit_for(double magnitude) {
    const double units = magnitude > 0 ? floor(logb(magnitude) / UNIT_BITS + 0.5) : 0;
    return ldexp(1, UNIT_BITS * (int)fmin(fmax(units, -MOST_UNITS), MOST_UNITS));
}

static void convert(space *s, double magnitude) {
    const double unit = dgpml_scale_unit_for(magnitude), factor = s->unit.pressure / unit;
    float *values = s->state[STATE].data;
    for (size_t i = 0; factor != 1 && i < s->stored_values; i++)
        values[i] = values[i] == 0 ? 0 : (float)(factor * values[i]);
    s->traces_match_state &= factor == 1;
    s->unit.pressure = unit;
    s->unit.in_use = magnitude > 0;
}

void dgpml_scale_anew(space *s, double magnitude) {
    if (s->precision == DGPML_DOUBLE)
        return;
    dgpml_team_max(&s->team, 1, &magnitude);
    s->unit.pressure = dgpml_scale_unit_for(magnitude);
    s->unit.in_use = magnitude > 0;
}

void dgpml_scale_for_field(space *s, int field, double magnitude) {
    if (s->precision == DGPML_DOUBLE)
        return;
    for (int other = 0; s->unit.in_use && other < MAX_FIELDS; other++)
        if (other != field)
            magnitude = fmax(magnitude, s->unit.pressure * dgpml_field_largest_stored(s, other));
    dgpml_team_max(&s->team, 1, &magnitude);
    convert(s, magnitude);
}

void dgpml_scale_for_addition(space *s, double magnitude) {
    if (s->precision == DGPML_SINGLE && magnitude > 0 &&
        (!s->unit.in_use || dgpml_scale_unit_for(magnitude) > s->unit.pressure))
        convert(s, magnitude);
}
