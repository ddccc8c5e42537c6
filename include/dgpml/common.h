/** @file
 * Status codes, error messages and the enumerations that several handles share. */
#ifndef DGPML_COMMON_H
#define DGPML_COMMON_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Marks the functions that the shared library exports. */
#if defined(__GNUC__)
#define DGPML_API __attribute__((visibility("default")))
#else
#define DGPML_API
#endif

/** The outcome of a call. A failed call leaks nothing and, unless a run had begun, changes
 * nothing; a failed `create` stores NULL. dgpml_last_error() then names the cause. */
typedef enum dgpml_status {
    DGPML_OK,              /**< Success. */
    DGPML_ERR_ARGUMENT,    /**< An argument is NULL, not finite or out of range. */
    DGPML_ERR_STATE,       /**< The call is not allowed now, for instance inside a callback. */
    DGPML_ERR_MEMORY,      /**< An allocation failed, or would exceed the memory there is. */
    DGPML_ERR_LIMIT,       /**< A size exceeds a documented limit. */
    DGPML_ERR_UNSTABLE,    /**< The solution is growing without a source, or has overflowed. */
    DGPML_ERR_CALLBACK,    /**< A callback returned non-zero. */
    DGPML_ERR_IO,          /**< A file could not be read or written. */
    DGPML_ERR_FORMAT,      /**< A file's content is not what its format prescribes. */
    DGPML_ERR_UNSUPPORTED, /**< This build or this CPU lacks what was asked for. */
    DGPML_STOPPED          /**< The host stopped the run, which can be resumed. */
} dgpml_status;

/** A physical field. Acoustics has the first four, elasticity also the stresses, and Maxwell's
 * equations only the last six. 2D has no velocity or stress with a z. */
typedef enum dgpml_field {
    DGPML_PRESSURE,
    DGPML_VELOCITY_X,
    DGPML_VELOCITY_Y,
    DGPML_VELOCITY_Z,
    DGPML_STRESS_XX,
    DGPML_STRESS_YY,
    DGPML_STRESS_ZZ,
    DGPML_STRESS_XY,
    DGPML_STRESS_XZ,
    DGPML_STRESS_YZ,
    DGPML_ELECTRIC_X,
    DGPML_ELECTRIC_Y,
    DGPML_ELECTRIC_Z,
    DGPML_MAGNETIC_X,
    DGPML_MAGNETIC_Y,
    DGPML_MAGNETIC_Z
} dgpml_field;

/** Sides of the mesh, to be combined with `|`. 2D ignores the z sides. */
typedef enum dgpml_side {
    DGPML_X_LOW = 1,
    DGPML_X_HIGH = 2,
    DGPML_Y_LOW = 4,
    DGPML_Y_HIGH = 8,
    DGPML_Z_LOW = 16,
    DGPML_Z_HIGH = 32,
    DGPML_ALL_SIDES = 63
} dgpml_side;

/** A floating-point format: `double` or `float`. */
typedef enum dgpml_precision { DGPML_DOUBLE, DGPML_SINGLE } dgpml_precision;

/** This thread's latest failure in words, or "" if it had none. The text belongs to the library
 * and lasts until the thread's next failure. */
DGPML_API const char *dgpml_last_error(void);

/** Makes a copy of `message`, cut to 767 bytes, this thread's latest failure. A library on top of
 * this one, or an entry of the function table, can so fail in the same way. NULL stands for "". */
DGPML_API void dgpml_set_last_error(const char *message);

/** A fixed phrase for `status`, never NULL. */
DGPML_API const char *dgpml_status_string(dgpml_status status);

#ifdef __cplusplus
}
#endif

#endif
