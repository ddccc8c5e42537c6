/* The attributes and dimension scales of HDF5, as a catalogue asks for them. */
#ifndef DGPML_IO_MODEL_FORMATS_HDF5_ATTRIBUTES_H
#define DGPML_IO_MODEL_FORMATS_HDF5_ATTRIBUTES_H

#include "io/model/arrays/catalogue.h"
#include "io/model/libraries/libhdf5.h"

/* An identifier is negative unless it is open. */
typedef struct {
    const hdf5_calls *h5;
    const char *path;
    hid_t file, dataset;
} hdf5_file;

/* `file` is an hdf5_file. */
attribute dgpml_io_hdf5_attribute(void *file, const listed_array *array, const char *key);
void dgpml_io_name_hdf5_axis(void *file, const listed_array *array, int index,
                             char name[NAME_SIZE]);

#endif
