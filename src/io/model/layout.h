/* A model's samples lie at offsets that are linear in their indices: in its file, or in whatever
 * its format presents in the file's place. Opening a model means finding that layout, and one
 * reader serves them all. */
#ifndef DGPML_IO_MODEL_LAYOUT_H
#define DGPML_IO_MODEL_LAYOUT_H

#include "io/encoding.h"
#include "io/files.h"

#include <dgpml/io/model.h>

/* Of a stored array, in which all but three have one sample. */
enum { MOST_AXES = 8 };

typedef struct model_pair model_pair;

/* Where the samples are not simply in the file, a format gives one of the two ways to read them.
 * Threads call it at once. */
typedef struct {
    void *state;
    dgpml_status (*read_bytes)(const dgpml_model *model, uint64_t offset, size_t count,
                               void *bytes);
    /* Takes a range of each stored index, and gives the values with the last running fastest. */
    dgpml_status (*read_box)(const dgpml_model *model, const size_t *first, const size_t *count,
                             double *values);
    void (*release)(void *state);
} sample_source;

struct dgpml_model {
    input_file file;
    const char *name; /* of the array asked for, while the model is being opened; or NULL */
    bool is_map;      /* see map.h */
    dgpml_model_info info;

    sample_source source;
    uint64_t offset, stride[3]; /* in bytes: of the first stored sample, and along each axis */
    bool reversed[3];           /* whether an axis is stored from its end */
    int rank, index[3];         /* of a stored array: its indices, and the one for each axis */

    bool packed; /* whether a stored number stands for itself times `factor` plus `shift` */
    double factor, shift;
    int gap_count;
    double gaps[2]; /* stored numbers that stand for no value */
    double scale;

    model_pair *pairs; /* what the materials made from it read through */
};

/* The bytes of all samples, once they are known to be fewer than 2^63. */
uint64_t dgpml_io_sample_bytes(const dgpml_model_info *info);

/* Sets the strides of samples without gaps from `model->info`. */
dgpml_status dgpml_io_pack(dgpml_model *model);

/* Checks that samples without gaps end where the file does. */
dgpml_status dgpml_io_check_size(const dgpml_model *model);

/* Reads the samples from `bytes` in place of the file. The model frees them. */
void dgpml_io_hold_in_memory(dgpml_model *model, void *bytes);

static inline dgpml_byte_order host_byte_order(void) {
    return host_is_big_endian() ? DGPML_BIG_ENDIAN : DGPML_LITTLE_ENDIAN;
}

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
