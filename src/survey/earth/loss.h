/* The samples of a material's loss. */
#ifndef DGPML_SURVEY_EARTH_LOSS_H
#define DGPML_SURVEY_EARTH_LOSS_H

#include "survey/earth/earth.h"
#include "survey/relief/strata.h"

/* The grid of a material's loss, or NULL if that is uniform or absent. */
static inline const dgpml_grid *loss_grid(const dgpml_material *material) {
    const dgpml_material *values = material->loss ? material->loss->values : NULL;
    return values && values->kind != MATERIAL_UNIFORM ? &values->grid : NULL;
}

/* Refuses a loss that does not lie on the material's own grid. */
dgpml_status dgpml_loss_check_grid(const dgpml_material *material);

/* Reads a window of the `values` of a loss into arrays of the given order. */
dgpml_status dgpml_loss_read(const dgpml_material *values, dgpml_axis_order order,
                             const size_t *first, const size_t *count, double *of_p, double *of_s);

/* A material that stands for the loss grid of `material`, and the reader of strata that takes it.
 */
dgpml_material dgpml_loss_as_material(const dgpml_material *material, dgpml_axis_order order);
window_reader dgpml_loss_window;

/* As dgpml_loss_read(), but the samples of a material's loss as the earth's relief sorts them. */
dgpml_status dgpml_loss_sample(const model *earth, const dgpml_material *material,
                               dgpml_axis_order order, const size_t *first, const size_t *count,
                               double *of_p, double *of_s);

typedef struct {
    size_t at[3];
    double density, speed[WAVE_KINDS], loss[WAVE_KINDS]; /* a fluid has 0 for S waves */
} earth_sample;

typedef dgpml_status sample_visitor(const earth_sample *sample, void *context);

/* Visits the samples from `first` to before `end`, in the material's order, until one fails. */
dgpml_status dgpml_earth_visit(const model *earth, const dgpml_material *material,
                               const size_t *first, const size_t *end, sample_visitor *visit,
                               void *context);

/* Checks the loss of a material whose other samples are sound, and fills in `earth->loss`. The
 * ranks share this work and its outcome. */
dgpml_status dgpml_loss_scan(const transport *team, const dgpml_material *material, model *earth);

/* A material's loss that owns nothing, and points into itself. */
typedef struct {
    struct material_loss loss;
    dgpml_material values;
} lent_loss;

/* The planned mechanisms with the same two `values` everywhere. */
struct material_loss *dgpml_loss_lend(const planned_loss *planned, const double *values,
                                      lent_loss *lent);

#endif
