/* The names of the fields, for messages and files. */
#ifndef DGPML_BASE_FIELD_NAMES_H
#define DGPML_BASE_FIELD_NAMES_H

#include <dgpml/common.h>

/* That of its constant, without "DGPML_". */
static inline const char *field_name(dgpml_field field) {
    static const char *const names[] = {"PRESSURE",   "VELOCITY_X", "VELOCITY_Y", "VELOCITY_Z",
                                        "STRESS_XX",  "STRESS_YY",  "STRESS_ZZ",  "STRESS_XY",
                                        "STRESS_XZ",  "STRESS_YZ",  "ELECTRIC_X", "ELECTRIC_Y",
                                        "ELECTRIC_Z", "MAGNETIC_X", "MAGNETIC_Y", "MAGNETIC_Z"};
    return names[field];
}

#endif
