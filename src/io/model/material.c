/* A medium that takes its windows from a file for each of its properties. */
#include "io/model/material.h"

#include "base/check.h"
#include "base/memory.h"

#include <dgpml/elastic.h>
#include <stdlib.h>
#include <string.h>

/* A material cannot free its user's data, so the model of the speed owns these. */
struct model_pair {
    const dgpml_model *speed, *shear_speed, *density;
    dgpml_axis_order order;
    dgpml_precision precision;
    model_pair *next;
};

void dgpml_io_free_pairs(model_pair *pairs) {
    while (pairs) {
        model_pair *next = pairs->next;
        free(pairs);
        pairs = next;
    }
}

static int read_pair(const size_t *first, const size_t *count, void *density, void *speed,
                     void *user) {
    const model_pair *p = user;
    return dgpml_model_read(p->speed, first, count, p->order, p->precision, speed) ||
           (p->density &&
            dgpml_model_read(p->density, first, count, p->order, p->precision, density));
}

static int read_elastic(const size_t *first, const size_t *count, void *density, void *speed,
                        void *shear_speed, void *user) {
    const model_pair *p = user;
    return read_pair(first, count, density, speed, user) ||
           dgpml_model_read(p->shear_speed, first, count, p->order, p->precision, shear_speed);
}

static dgpml_status check_same_shape(const dgpml_model *speed, const char *name, int dim,
                                     const size_t *shape) {
    const dgpml_model_info *info = &speed->info;
    if (dim != info->dim || !same_shape(dim, shape, info->shape))
        return FAIL(DGPML_ERR_ARGUMENT, "%s has %s samples, but %s has %s", name,
                    dgpml_io_shape_text(dim, shape).text, speed->file.path,
                    dgpml_io_shape_text(info->dim, info->shape).text);
    return DGPML_OK;
}

static dgpml_status complete_grid(const dgpml_model *speed, const dgpml_grid *given,
                                  dgpml_grid *grid) {
    const size_t first_size = offsetof(dgpml_grid, uniform_density) + sizeof(double);
    TRY(dgpml_read_struct("dgpml_grid", given, first_size, sizeof *grid, grid));
    grid->size = sizeof *grid;
    if (grid->dim == 0)
        grid->dim = speed->info.dim;
    if (grid->order == 0)
        grid->order = speed->info.order;
    if (!grid->shape[0] && !grid->shape[1] && !grid->shape[2])
        memcpy(grid->shape, speed->info.shape, sizeof grid->shape);
    TRY(dgpml_check_dim(grid->dim));
    return check_same_shape(speed, "the grid", grid->dim, grid->shape);
}

/* Without `shear_speed` it is acoustic. */
static dgpml_status create(dgpml_model *speed, const dgpml_model *shear_speed,
                           const dgpml_model *density, const dgpml_grid *grid,
                           dgpml_material **out) {
    if (shear_speed)
        TRY(check_same_shape(speed, shear_speed->file.path, shear_speed->info.dim,
                             shear_speed->info.shape));
    if (density)
        TRY(check_same_shape(speed, density->file.path, density->info.dim, density->info.shape));
    dgpml_grid ours;
    TRY(complete_grid(speed, grid, &ours));
    model_pair *pair = dgpml_allocate(1, sizeof *pair);
    if (!pair)
        return DGPML_ERR_MEMORY;
    *pair = (model_pair){speed, shear_speed, density, ours.order, ours.precision, speed->pairs};
    const dgpml_status status =
        shear_speed ? dgpml_material_create_elastic_windowed(&ours, read_elastic, pair, out)
                    : dgpml_material_create_windowed(&ours, read_pair, pair, out);
    if (status == DGPML_OK)
        speed->pairs = pair;
    else
        free(pair);
    return status;
}

dgpml_status dgpml_model_create_material(dgpml_model *speed, const dgpml_model *density,
                                         const dgpml_grid *grid, dgpml_material **out) {
    REQUIRE(out);
    *out = NULL;
    REQUIRE(speed);
    REQUIRE(grid);
    return create(speed, NULL, density, grid, out);
}

dgpml_status dgpml_model_create_elastic_material(dgpml_model *speed, const dgpml_model *shear_speed,
                                                 const dgpml_model *density, const dgpml_grid *grid,
                                                 dgpml_material **out) {
    REQUIRE(out);
    *out = NULL;
    REQUIRE(speed);
    REQUIRE(shear_speed);
    REQUIRE(grid);
    return create(speed, shear_speed, density, grid, out);
}
