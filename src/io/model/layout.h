/* In every format, a sample lies at an offset that is linear in its indices. Opening a model means
 * finding that layout, and one reader serves them all. */
#ifndef DGPML_IO_MODEL_LAYOUT_H
#define DGPML_IO_MODEL_LAYOUT_H

#include "io/encoding.h"
#include "io/files.h"

#include <dgpml/io/model.h>

typedef struct model_pair model_pair;

struct dgpml_model {
    input_file file;
    const char *name; /* of the array asked for, while the model is being opened; or NULL */
    dgpml_model_info info;
    uint64_t offset, stride[3]; /* in bytes: of the first sample, and along each axis */
    double scale;
    model_pair *pairs; /* what the materials made from it read through */
};

/* Sets the strides of samples without gaps from `model->info`, and checks that they end where the
 * file does. */
dgpml_status dgpml_io_pack(dgpml_model *model);

typedef struct {
    char text[72];
} shape_text;

/* "nx x ny" or "nx x ny x nz", for messages. */
shape_text dgpml_io_shape_text(int dim, const size_t *shape);

static inline bool same_shape(int dim, const size_t *a, const size_t *b) {
    return a[0] == b[0] && a[1] == b[1] && (dim == 2 || a[2] == b[2]);
}

/* The axis that runs `rank`-th fastest, from 0. */
static inline int axis_at(dgpml_axis_order order, int dim, int rank) {
    return order == DGPML_FIRST_AXIS_FASTEST ? rank : dim - 1 - rank;
}

#endif
