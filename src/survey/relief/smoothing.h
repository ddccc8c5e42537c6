/* Smooths surfaces to what the waves can tell apart, and finds what the rest asks of the mesh. */
#ifndef DGPML_SURVEY_RELIEF_SMOOTHING_H
#define DGPML_SURVEY_RELIEF_SMOOTHING_H

#include "survey/relief/relief.h"

/* The smoothing length is the peak wavelength over this. */
#define LENGTHS_A_WAVELENGTH 3

/* The rise over the run at 60 degrees. */
#define STEEPEST_SLOPE 1.7321

/* Whether steps of the height `spacing` are what sampling makes of a smooth surface that is not too
 * steep. */
dgpml_status dgpml_steps_are_smooth(const sheet *raw, double spacing, bool *smooth);

/* The grid of the smoothed sheets: the model's columns, and more between them if need be. */
sheet dgpml_smoothing_grid(const relief *r);

/* Makes the `jump` of a boundary that has a table or was found, and notes how far that moved. */
dgpml_status dgpml_boundary_smooth(const relief *r, boundary *b);

/* Gives the factor by which slopes and undulations shorten the elements along a horizontal axis,
 * at each of the model's samples. */
dgpml_status dgpml_relief_crowding(const relief *r, int axis, double wavelength, double accuracy,
                                   double *crowding);

#endif
