/* The names of a series' frames, and the list of their times. */
#ifndef DGPML_IO_SERIES_H
#define DGPML_IO_SERIES_H

#include "io/output/output.h"

typedef struct {
    bool vtk; /* or else NPY */
    size_t frame;
    double time;
    char frame_path[PATH_MAX], list_path[PATH_MAX];
} series_entry;

/* Fills in the paths of an entry whose other members are set. */
dgpml_status dgpml_io_name_frame(const char *stem, series_entry *entry);

/* Writes the list anew: the frames before this one that it had, then this one. */
dgpml_status dgpml_io_list_frame(const series_entry *entry);

#endif
