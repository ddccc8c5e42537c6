/* The loss round a source. */
#include "survey/near/site_loss.h"

#include "base/memory.h"
#include "model/loss.h"

#include <stdlib.h>
#include <string.h>

static void find_samples(const model *earth, const surroundings *around, size_t *first,
                         size_t *end) {
    for (int axis = 0; axis < earth->dim; axis++) {
        const double x = around->x[axis], reach = around->reach[axis];
        first[axis] = nearest_sample(earth, axis, fmax(x - reach, around->low[axis]));
        end[axis] = nearest_sample(earth, axis, fmin(x + reach, around->high[axis])) + 1;
    }
}

typedef struct {
    const model *earth;
    const surroundings *around;
    double weight[WAVE_KINDS], mean[WAVE_KINDS];
} running_mean;

/* What is nearer counts for more. Equal samples give their own value. */
static dgpml_status take_in(const earth_sample *s, void *context) {
    running_mean *m = context;
    double weight = 1;
    for (int axis = 0; axis < m->earth->dim; axis++) {
        const double spacing = m->earth->spacing[axis];
        weight *= 1 - fabs((double)s->at[axis] * spacing - m->around->x[axis]) /
                          (m->around->reach[axis] + spacing);
    }
    for (int k = 0; k < WAVE_KINDS && s->speed[k] > 0 && weight > 0; k++) {
        m->weight[k] += weight;
        m->mean[k] += weight / m->weight[k] * (s->loss[k] - m->mean[k]);
    }
    return DGPML_OK;
}

dgpml_status dgpml_site_loss_mean(const model *earth, const dgpml_material *material,
                                  const surroundings *around, double ratio, double *values) {
    size_t first[3] = {0}, end[3] = {1, 1, 1};
    running_mean m = {.earth = earth, .around = around};
    find_samples(earth, around, first, end);
    if (loss_grid(material))
        TRY(dgpml_earth_visit(earth, material, first, end, take_in, &m));
    else // NOLINTNEXTLINE(clang-analyzer-core.NonNullParamChecker): a loss has values.
        memcpy(m.mean, material->loss->values->uniform, sizeof m.mean);
    values[S_WAVES] = ratio > 0 ? m.mean[S_WAVES] : 0;
    /* Means need not keep P waves losing what their shear does. */
    const double share = (2 - 2.0 / earth->dim) * pow(ratio, earth->loss.power > 0 ? 3 : 2);
    values[P_WAVES] = fmax(m.mean[P_WAVES], share * values[S_WAVES]);
    return DGPML_OK;
}

static dgpml_status copy_grid(const model *earth, const dgpml_material *material,
                              const surroundings *around, dgpml_sampling sampling,
                              dgpml_material **out) {
    size_t first[3] = {0}, end[3] = {1, 1, 1};
    find_samples(earth, around, first, end);
    dgpml_grid grid = {sizeof grid, earth->dim, loss_grid(material)->order, DGPML_DOUBLE,
                       .sampling = sampling};
    for (int axis = 0; axis < 3; axis++) {
        grid.shape[axis] = end[axis] - first[axis];
        grid.origin[axis] = (double)first[axis] * earth->spacing[axis];
        grid.spacing[axis] = earth->spacing[axis];
    }
    const size_t count = grid.shape[0] * grid.shape[1] * grid.shape[2];
    double *read = dgpml_allocate(count, WAVE_KINDS * sizeof *read);
    if (!read)
        return DGPML_ERR_MEMORY;
    dgpml_status status =
        dgpml_loss_sample(earth, material, grid.order, first, grid.shape, read, read + count);
    if (status == DGPML_OK)
        status = dgpml_material_make((dgpml_material){&dgpml_losses, .kind = MATERIAL_GRID}, &grid,
                                     (const void *[MAX_PROPERTIES]){read, read + count}, out);
    free(read);
    return status;
}

dgpml_status dgpml_site_loss_copy(const model *earth, const dgpml_material *material,
                                  const surroundings *around, dgpml_sampling sampling,
                                  dgpml_material *copy) {
    const dgpml_material *values = material->loss->values;
    lent_loss lent;
    if (!(copy->loss = dgpml_allocate(1, sizeof *copy->loss)))
        return DGPML_ERR_MEMORY;
    *copy->loss = *dgpml_loss_lend(&earth->relaxation, values->uniform, &lent);
    copy->loss->values = NULL; /* The lent ones must not be freed after a failure. */
    return loss_grid(material) ? copy_grid(earth, material, around, sampling, &copy->loss->values)
                               : dgpml_material_make(lent.values, NULL, NULL, &copy->loss->values);
}
