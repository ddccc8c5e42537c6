/* A 2D survey as a straight line on the map. */
#ifndef DGPML_IO_GEOMETRY_LINE_H
#define DGPML_IO_GEOMETRY_LINE_H

#include "io/geometry/shots.h"

/* Sets the geometry's dimension and, in 2D, its line. `dim` is 2, 3, or 0 for the least that fits.
 */
dgpml_status dgpml_io_find_line(const char *path, int dim, dgpml_geometry *geometry);

/* Gives the `dim` coordinates of a point of the map and its depth. */
void dgpml_io_project(const dgpml_geometry_info *info, const double on_map[3], double *point);

#endif
