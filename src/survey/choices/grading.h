/* The edges of the elements that cover the model. */
#ifndef DGPML_SURVEY_CHOICES_GRADING_H
#define DGPML_SURVEY_CHOICES_GRADING_H

#include "survey/choices/mesh_axis.h"
#include "survey/options/options.h"

/* The largest element for the cell of each sample along an axis. The last cell has no end. */
typedef struct {
    size_t cells;
    double spacing, *size;
} size_profile;

/* Lowers the sizes next to small ones, so that they change gently. `work` has as many cells. */
void dgpml_profile_ease(const size_profile *p, double *work);

/* The elements, with their fraction, that fit between 0 and `x`. */
double dgpml_profile_elements(const size_profile *p, double x);

/* Lays elements over 0 to `extent`, and at least `spare[side]` of one beyond, with edges on the
 * `faces`. If the second `spare` is negative, they end at the extent. */
dgpml_status dgpml_lay_elements(const size_profile *p, const number_list *faces, double extent,
                                const double *spare, mesh_axis *a);

#endif
