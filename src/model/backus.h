/* From a gridded material to the coefficients at the nodes, for any equation but acoustics. */
#ifndef DGPML_MODEL_BACKUS_H
#define DGPML_MODEL_BACKUS_H

#include "model/grid_sampling.h"
#include "model/line_limiter.h"

/* Keeps a nearly fluid C clear of negative eigenvalues once it is rounded to single precision. */
#define COUPLING_KEPT (1 - 4e-7)

typedef struct {
    const dgpml_material *material;
    const nodal_line *line;
    line_limiter limiter;
    size_t room;    /* for one array */
    double *arrays; /* [2][MAX_COEFFICIENTS][room], which take turns */
} backus_sampler;

/* For elements that see at most `widest[axis]` samples. The caller frees `arrays`. */
dgpml_status dgpml_backus_open(const dgpml_material *material, const nodal_line *line,
                               const size_t *widest, backus_sampler *sampler);

/* Fills [node][coefficient], or only the first node if it returns false. `window` and `work` are
 * those of dgpml_grid_sample(). */
bool dgpml_backus_sample(const backus_sampler *sampler, const grid_window *window,
                         const element_box *box, double *work, double *nodes);

#endif
