/* NumPy's file format. */
#ifndef SHOT_NPY_H
#define SHOT_NPY_H

#include <stdbool.h>
#include <stdio.h>

typedef struct {
    size_t rows, columns;
    const double *values; /* [rows][columns] */
} matrix;

/* A `writer` (output.h) that stores a matrix as float32. */
bool npy_write(FILE *file, const void *content);

#endif
