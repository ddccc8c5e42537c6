/* From the axes of a stored array to those of a model: x, perhaps y, and depth. */
#ifndef DGPML_IO_MODEL_ARRAYS_AXES_H
#define DGPML_IO_MODEL_ARRAYS_AXES_H

#include "io/model/layout.h"

/* AXIS_Z is vertical, but does not say which way it grows. */
typedef enum { AXIS_UNKNOWN, AXIS_X, AXIS_Y, AXIS_Z, AXIS_DEPTH, AXIS_ELEVATION } axis_role;

static inline bool is_vertical(axis_role role) {
    return role >= AXIS_Z;
}

typedef struct {
    size_t count;
    axis_role role;
    bool named; /* whether the file has a name for it, known or not */
    bool has_step, has_start;
    double step, start; /* in metres */
} stored_axis;

/* The axes are in the order of the array's indices. */
typedef struct {
    int rank;
    bool column_major; /* whether the first index runs fastest */
    stored_axis axes[MOST_AXES];
} stored_array;

/* Goes by the first word of a name, such as "Depth (km)" or "nx". */
axis_role dgpml_io_role_of(const char *name);

/* Sets the model's dimension, shape, order and strides, given its encoding. Roles decide which axis
 * is which, and else the options do. Spare axes of one sample are dropped. */
dgpml_status dgpml_io_orient(const dgpml_model_options *options, const stored_array *array,
                             dgpml_model *model);

/* Then sets the spacing and the origin, and reverses the axes that run backwards. */
dgpml_status dgpml_io_place(const stored_array *array, dgpml_model *model);

#endif
