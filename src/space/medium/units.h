/* The units in which values are stored. */
#ifndef DGPML_SPACE_MEDIUM_UNITS_H
#define DGPML_SPACE_MEDIUM_UNITS_H

#include <dgpml/solver.h>
#include <stdbool.h>

/* What one stored unit is worth. Storing values of order one keeps single precision clear of
 * overflow and underflow in any system of units, and powers of two change no bit. */
typedef struct {
    int dim;
    double length, speed, impedance, pressure;
    bool in_use; /* STATE may hold a value other than zero, so `pressure` may not fall */
} stored_units;

static inline double time_unit(const stored_units *unit) {
    return unit->length / unit->speed;
}

/* A field's unit over that of the pressure. */
static inline double relative_unit(const stored_units *unit, int field) {
    if (field == DGPML_PRESSURE)
        return 1;
    return 1 / (field <= unit->dim ? unit->impedance : unit->impedance * unit->length);
}

static inline double field_unit(const stored_units *unit, int field) {
    return unit->pressure * relative_unit(unit, field);
}

/* What turns a field's stored coefficient, kappa or 1 / rho, into the user's units. */
static inline double material_unit(const stored_units *unit, int field) {
    return field == DGPML_PRESSURE ? unit->speed * unit->impedance : unit->speed / unit->impedance;
}

/* The magnitude (see fields/scale.h) of what a source of `field` adds per volume, when integrated
 * over time. */
static inline double magnitude_of_impulse(const stored_units *unit, int field, double impulse) {
    return impulse * material_unit(unit, field) / relative_unit(unit, field);
}

#endif
