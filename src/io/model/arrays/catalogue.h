/* The arrays of a file that may hold several, and the choice of one as the model. */
#ifndef DGPML_IO_MODEL_ARRAYS_CATALOGUE_H
#define DGPML_IO_MODEL_ARRAYS_CATALOGUE_H

#include "io/model/arrays/axes.h"

enum { NAME_SIZE = 320, TEXT_SIZE = 64 };

/* An array of real numbers. */
typedef struct {
    char name[NAME_SIZE]; /* with its groups, parted by slashes */
    int rank;
    size_t shape[MOST_AXES];
    size_t handle; /* whatever the format finds it by */
} listed_array;

typedef struct {
    char text[TEXT_SIZE];
    size_t count; /* of numbers; 0 if there are more than 3 */
    double numbers[3];
} attribute;

typedef struct {
    const char *path;
    listed_array *arrays; /* to be released with free() */
    size_t count, capacity;
    bool column_major;

    void *file; /* for the calls below, of which the last two may be NULL */
    dgpml_status (*read)(void *file, const listed_array *array, double *values);
    /* Of the file if `array` is NULL. One that is absent is empty. */
    attribute (*attribute)(void *file, const listed_array *array, const char *key);
    /* Leaves `name` alone if the index has none. */
    void (*name_axis)(void *file, const listed_array *array, int index, char name[NAME_SIZE]);
} catalogue;

dgpml_status dgpml_io_list_array(catalogue *list, const listed_array *array);

/* The array called `name`, or without a name the only one that can be a model. */
dgpml_status dgpml_io_pick_array(const catalogue *list, const char *name,
                                 const listed_array **array);

/* The array called `name` in the group of `beside` or one above it; or NULL. */
const listed_array *dgpml_io_find_array(const catalogue *list, const listed_array *beside,
                                        const char *name);

/* The number of values of a scalar, a row or a column; 0 for any other array, or for NULL. */
size_t dgpml_io_vector_length(const listed_array *array);

#endif
