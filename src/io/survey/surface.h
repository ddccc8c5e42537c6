/* One surface, from any of the forms in which users have it to a list of points. */
#ifndef DGPML_IO_SURVEY_SURFACE_H
#define DGPML_IO_SURVEY_SURFACE_H

#include "io/survey/inputs.h"

/* Points on the map, with depth last. It starts zeroed, and its holder frees `points`. */
typedef struct {
    size_t count;
    double *points;
} surface_points;

/* Both add to the list. The model's grid must be known. */
dgpml_status dgpml_io_read_surface(const dgpml_inputs *in, const char *path, surface_points *list);
dgpml_status dgpml_io_take_surface(const dgpml_inputs *in, const dgpml_array *array,
                                   surface_points *list);

#endif
