/* The units in which values are stored. */
#ifndef DGPML_SPACE_MEDIUM_UNITS_H
#define DGPML_SPACE_MEDIUM_UNITS_H

#include "equations/kernel.h"

/* What one stored unit is worth. Storing values of order one keeps single precision clear of
 * overflow and underflow in any system of units, and powers of two change no bit. */
typedef struct {
    double length, speed, impedance, pressure;
    bool in_use; /* STATE may hold a value other than zero, so `pressure` may not fall */
} stored_units;

/* The fields of a class share a unit. The slopes are the layer's variables. */
typedef enum { LIKE_PRESSURE, LIKE_VELOCITY, VELOCITY_SLOPE, PRESSURE_SLOPE } field_class;

static inline field_class class_of_stored(const wave_equation *e, int field) {
    if (field < e->fields)
        return field < e->like_pressure ? LIKE_PRESSURE : LIKE_VELOCITY;
    return is_tailored(e) || (field - e->fields) % 2 == 0 ? VELOCITY_SLOPE : PRESSURE_SLOPE;
}

/* Also for the variables of relaxation. */
static inline field_class class_in(element_kind kind, int field) {
    return field < first_memory(kind) ? class_of_stored(kind.equation, field) : VELOCITY_SLOPE;
}

/* For a field that the equation has. */
static inline field_class class_of_public(const wave_equation *e, dgpml_field field) {
    return class_of_stored(e, e->recipe[field].field[0]);
}

static inline double time_unit(const stored_units *unit) {
    return unit->length / unit->speed;
}

/* A field's unit over that of the pressure. */
static inline double relative_unit(const stored_units *unit, field_class of) {
    return 1 / ((of == LIKE_VELOCITY || of == VELOCITY_SLOPE ? unit->impedance : 1) *
                (of >= VELOCITY_SLOPE ? unit->length : 1));
}

static inline double field_unit(const stored_units *unit, field_class of) {
    return unit->pressure * relative_unit(unit, of);
}

/* What turns a field's stored coefficient, such as kappa or 1 / rho, into the user's units. */
static inline double material_unit(const stored_units *unit, field_class of) {
    return of == LIKE_PRESSURE ? unit->speed * unit->impedance : unit->speed / unit->impedance;
}

static inline double coefficient_unit(const stored_units *unit, const wave_equation *e,
                                      int coefficient) {
    if (coefficient == conductivity_of(e))
        return 1 / (unit->impedance * unit->length);
    return material_unit(unit,
                         coefficient < e->fields ? class_of_stored(e, coefficient) : LIKE_PRESSURE);
}

/* The magnitude (see fields/scale.h) of what a source adds per volume, when integrated over time.
 */
static inline double magnitude_of_impulse(const stored_units *unit, field_class of,
                                          double impulse) {
    return impulse * material_unit(unit, of) / relative_unit(unit, of);
}

#endif
