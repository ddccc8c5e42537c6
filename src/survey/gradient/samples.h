/* A box of a material's samples, held as arrays of doubles. Every property then has a grid, and
 * any thread may read it. */
#ifndef DGPML_SURVEY_GRADIENT_SAMPLES_H
#define DGPML_SURVEY_GRADIENT_SAMPLES_H

#include "solver/linear/chain.h"
#include "survey/plan/plan.h"

typedef struct box_samples {
    sample_box box;
    grid_window window;           /* the box, without values */
    size_t count;                 /* of its samples */
    double *values[CHAIN_ARRAYS]; /* NULL for a uniform density, and for what there is not */
    double *origins;         /* under a relief, the sample that each has taken its values from */
    dgpml_material material; /* it points into this struct */
    lent_loss loss;
} box_samples;

static inline bool has_array(const box_samples *samples, int array) {
    return array == CHAIN_DENSITY || samples->values[array];
}

/* `samples` starts zeroed, and is to be freed also after a failure. That zeroes it again. */
dgpml_status dgpml_samples_read(const dgpml_plan *plan, const dgpml_material *material,
                                const sample_box *box, box_samples *samples);

/* Puts each sample on the right side of the faces of a mesh, as dgpml_sort_material() does. */
dgpml_status dgpml_samples_sort(const mesh_plan *p, box_samples *samples);

void dgpml_samples_free(box_samples *samples);

/* Takes a change of the host's array for one of the CHAIN_ARRAYS to that of the samples. */
dgpml_status dgpml_samples_tangent(const model *earth, const box_samples *samples, int array,
                                   const double *whole, double *change);

/* The transpose, in two steps. The first is in place, and leaves the host's units. */
dgpml_status dgpml_samples_transpose(const box_samples *samples, int array, double *gradient);
void dgpml_window_add(const model *earth, const grid_window *window, const double *values,
                      double *whole);

#endif
