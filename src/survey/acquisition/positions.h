/* The positions of sources or of receivers. */
#ifndef DGPML_SURVEY_ACQUISITION_POSITIONS_H
#define DGPML_SURVEY_ACQUISITION_POSITIONS_H

#include "survey/earth/earth.h"

typedef struct {
    const char *name; /* of the option */
    int dim;
    size_t count;
    double *positions;   /* [count][dim], from the model's first sample */
    const double *lines; /* in their file, or NULL */
} point_list;

/* Takes the points of an option. With `offsets`, their horizontal coordinates stay as they are, and
 * they are not yet settled on the relief. The caller frees `list->positions`, also after a failure.
 */
dgpml_status dgpml_points_create(const model *earth, const char *name, const number_list *given,
                                 const number_list *lines, bool offsets, bool below_surface,
                                 point_list *list);

/* Such as "point 2 on line 3, (30, 900)", for the point `index` that has come to lie at `x`. */
phrase dgpml_points_phrase(const model *earth, const point_list *list, size_t index,
                           const double *x);

static inline const double *points_at(const point_list *list, size_t index) {
    return list->positions + index * (size_t)list->dim;
}

static inline double distance(int dim, const double *a, const double *b) {
    double length = 0;
    for (int axis = 0; axis < dim; axis++)
        length = hypot(length, a[axis] - b[axis]);
    return length;
}

#endif
