/* The samples of a material's loss. */
#include "survey/earth/loss.h"

#include "base/memory.h"
#include "model/loss.h"

#include <stdlib.h>
#include <string.h>

enum { SLAB_SAMPLES = 1 << 16, SLAB_ARRAYS = 5 };

dgpml_status dgpml_loss_check_grid(const dgpml_material *material) {
    const dgpml_grid *grid = loss_grid(material), *own = &material->grid;
    if (!grid)
        return DGPML_OK;
    const char *name = loss_name(material->loss->law.power, false);
    if (material->loss->values->kind == MATERIAL_FUNCTION)
        return FAIL(DGPML_ERR_UNSUPPORTED,
                    "`%s`: a survey needs a gridded, windowed or uniform loss, not one from a "
                    "function",
                    name);
    for (int axis = 0; material->kind != MATERIAL_UNIFORM && axis < 3; axis++)
        if (grid->dim != own->dim || grid->shape[axis] != own->shape[axis] ||
            grid->spacing[axis] != own->spacing[axis] || grid->origin[axis] != own->origin[axis])
            return FAIL(DGPML_ERR_ARGUMENT,
                        "`%s`: its grid differs from that of the `speed` in the shape, spacing or "
                        "origin of axis %d",
                        name, axis);
    return DGPML_OK;
}

static void copy_values(const dgpml_material *values, const grid_window *from,
                        const grid_window *to, double *of_p, double *of_s) {
    size_t start = 0;
    for (int axis = 0; axis < 3; axis++)
        start += (to->first[axis] - from->first[axis]) * from->stride[axis];
    for (size_t i = 0; i < to->count[0]; i++) {
        for (size_t j = 0; j < to->count[1]; j++) {
            for (size_t k = 0; k < to->count[2]; k++) {
                const size_t given =
                    start + i * from->stride[0] + j * from->stride[1] + k * from->stride[2];
                const size_t place = i * to->stride[0] + j * to->stride[1] + k * to->stride[2];
                of_p[place] = window_value(values, from, P_WAVES, given);
                of_s[place] = window_value(values, from, S_WAVES, given);
            }
        }
    }
}

dgpml_status dgpml_loss_read(const dgpml_material *values, dgpml_axis_order order,
                             const size_t *first, const size_t *count, double *of_p, double *of_s) {
    grid_window to = {.first = {first[0], first[1], first[2]},
                      .count = {count[0], count[1], count[2]}};
    grid_window fetched = to;
    dgpml_window_lay_out(&(dgpml_grid){.order = order}, &to);
    if (values->kind != MATERIAL_WINDOWED) {
        copy_values(values, &values->whole, &to, of_p, of_s);
        return DGPML_OK;
    }
    dgpml_status status = dgpml_window_allocate(values, &fetched);
    if (status == DGPML_OK)
        status = dgpml_window_fetch(values, &fetched);
    if (status == DGPML_OK)
        copy_values(values, &fetched, &to, of_p, of_s);
    dgpml_window_free(&fetched);
    return status;
}

dgpml_material dgpml_loss_as_material(const dgpml_material *material, dgpml_axis_order order) {
    dgpml_material holder = {.grid = material->loss->values->grid, .loss = material->loss};
    holder.grid.order = order;
    return holder;
}

dgpml_status dgpml_loss_window(const dgpml_material *material, const size_t *first,
                               const size_t *count, double *of_p, double *of_s, double *unused) {
    (void)unused;
    return dgpml_loss_read(material->loss->values, material->grid.order, first, count, of_p, of_s);
}

dgpml_status dgpml_loss_sample(const model *earth, const dgpml_material *material,
                               dgpml_axis_order order, const size_t *first, const size_t *count,
                               double *of_p, double *of_s) {
    if (!earth->relief || !loss_grid(material))
        return dgpml_loss_read(material->loss->values, order, first, count, of_p, of_s);
    const dgpml_material holder = dgpml_loss_as_material(material, order);
    const strata sorted = {earth->relief, &holder, .flattened = earth->flattened,
                           .read = dgpml_loss_window};
    return dgpml_strata_read(&sorted, first, count, of_p, of_s, NULL);
}

static dgpml_status read_slab(const model *earth, const dgpml_material *material,
                              const size_t *first, const size_t *count, size_t room, double *slab) {
    TRY(dgpml_earth_sample(earth, material, first, count, slab, slab + room, slab + 2 * room));
    if (!material->loss)
        return DGPML_OK;
    const dgpml_status status = dgpml_loss_sample(earth, material, material->grid.order, first,
                                                  count, slab + 3 * room, slab + 4 * room);
    if (status == DGPML_ERR_ARGUMENT && material->loss->law.power == 0)
        return dgpml_blame(status, strncmp(dgpml_last_error(), "shear", 5) ? "`quality`"
                                                                           : "`shear_quality`");
    return status == DGPML_ERR_ARGUMENT ? dgpml_blame(status, "`absorption`") : status;
}

dgpml_status dgpml_earth_visit(const model *earth, const dgpml_material *material,
                               const size_t *first, const size_t *end, sample_visitor *visit,
                               void *context) {
    int axes[3] = {0};
    dgpml_earth_order(earth, material, axes);
    const int slowest = axes[earth->dim - 1];
    size_t count[3] = {end[0] - first[0], end[1] - first[1], end[2] - first[2]};
    count[slowest] = 1;
    const size_t slice = count[0] * count[1] * count[2], left = end[slowest] - first[slowest];
    const size_t slices = SLAB_SAMPLES / slice < left ? 1 + SLAB_SAMPLES / slice : left;
    const size_t room = slices * slice;
    double *slab = dgpml_allocate(room + 1, SLAB_ARRAYS * sizeof *slab);
    dgpml_status status = slab ? DGPML_OK : DGPML_ERR_MEMORY;
    earth_sample s = {.at = {first[0], first[1], first[2]}};
    while (status == DGPML_OK && s.at[slowest] < end[slowest]) {
        count[slowest] =
            end[slowest] - s.at[slowest] < slices ? end[slowest] - s.at[slowest] : slices;
        status = read_slab(earth, material, s.at, count, room, slab);
        for (size_t i = 0; status == DGPML_OK && i < count[slowest] * slice; i++) {
            s.density = slab[i];
            for (size_t k = 0; k < WAVE_KINDS; k++) {
                s.speed[k] = slab[(1 + k) * room + i];
                s.loss[k] = s.speed[k] > 0 ? slab[(3 + k) * room + i] + 0.0 : 0;
            }
            status = visit(&s, context);
            for (const int *axis = axes; ++s.at[*axis] == end[*axis] && *axis != slowest; axis++)
                s.at[*axis] = first[*axis];
        }
    }
    free(slab);
    return status;
}

struct material_loss *dgpml_loss_lend(const planned_loss *planned, const double *values,
                                      lent_loss *lent) {
    lent->values = (dgpml_material){&dgpml_losses, MATERIAL_UNIFORM,
                                    .uniform = {values[P_WAVES], values[S_WAVES]}};
    lent->loss = (struct material_loss){planned->law, planned->fit, &lent->values};
    return &lent->loss;
}
