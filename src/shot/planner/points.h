/* The positions of sources or of receivers. */
#ifndef SHOT_POINTS_H
#define SHOT_POINTS_H

#include "shot/console/message.h"
#include "shot/planner/model.h"

typedef struct {
    const char *flag;
    int dim;
    size_t count;
    double *positions;  /* [count][dim] */
    const char **names; /* NULL if they have none */
    dgpml_table *table; /* NULL unless a file lists them */
} points;

/* These check the points against the model. Zeroed points are safe to free, as are failed ones. */
bool points_of_sources(const options *opt, const model *earth, points *list);
bool points_of_receivers(const options *opt, const model *earth, points *list);
void points_free(points *list);

const double *points_at(const points *list, size_t index);

/* Such as "point 2 on line 3, (30, 900)", for a message. */
phrase points_phrase(const points *list, size_t index);

bool is_inside(const model *earth, const double *x);
double distance(int dim, const double *a, const double *b);

#endif
