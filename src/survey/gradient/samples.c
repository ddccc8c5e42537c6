/* A box of a material's samples, held as arrays of doubles. */
#include "survey/gradient/samples.h"

#include "base/memory.h"
#include "survey/run/bent_mesh.h"

#include <stdlib.h>
#include <string.h>

static dgpml_status allocate(box_samples *s, int first, int last) {
    for (int array = first; array <= last; array++)
        if (!(s->values[array] = dgpml_allocate(s->count, sizeof(double))))
            return DGPML_ERR_MEMORY;
    return DGPML_OK;
}

static void describe(const dgpml_plan *plan, const dgpml_material *material, box_samples *s) {
    const model *earth = &plan->earth;
    dgpml_grid grid = {sizeof grid,
                       earth->dim,
                       material->grid.order,
                       DGPML_DOUBLE,
                       DGPML_SAMPLE_EFFECTIVE,
                       .shape = {1, 1, 1},
                       .spacing = {1, 1, 1}};
    s->window.count[2] = 1;
    for (int axis = 0; axis < earth->dim; axis++) {
        s->window.first[axis] = s->box.first[axis];
        s->window.count[axis] = grid.shape[axis] = s->box.last[axis] - s->box.first[axis] + 1;
        grid.spacing[axis] = earth->spacing[axis];
        grid.origin[axis] = (double)s->box.first[axis] * earth->spacing[axis];
    }
    s->count = dgpml_window_lay_out(&grid, &s->window);
    const bool solid = has_solids(earth) && is_elastic(material);
    s->material = (dgpml_material){solid ? &dgpml_elastic : &dgpml_acoustic, MATERIAL_GRID,
                                   .grid = grid, .whole = s->window};
    for (int axis = 0; axis < 3; axis++)
        s->material.whole.first[axis] = 0;
}

static dgpml_status read_loss(const model *earth, const dgpml_material *material, box_samples *s) {
    TRY(allocate(s, CHAIN_LOSS, CHAIN_SHEAR_LOSS));
    s->material.loss = dgpml_loss_lend(&earth->relaxation, (double[WAVE_KINDS]){0}, &s->loss);
    dgpml_material *values = &s->loss.values;
    *values = (dgpml_material){values->physics, MATERIAL_GRID, .grid = s->material.grid,
                               .whole = s->material.whole};
    values->whole.values[P_WAVES] = s->values[CHAIN_LOSS];
    values->whole.values[S_WAVES] = s->values[CHAIN_SHEAR_LOSS];
    return dgpml_loss_read(material->loss->values, material->grid.order, s->window.first,
                           s->window.count, s->values[CHAIN_LOSS], s->values[CHAIN_SHEAR_LOSS]);
}

static void drop_uniform_density(box_samples *s) {
    double *density = s->values[CHAIN_DENSITY];
    for (size_t i = 0; i < s->count; i++)
        if (density[i] != density[0])
            return;
    s->material.uniform[PROPERTY_DENSITY] = density[0];
    s->values[CHAIN_DENSITY] = NULL;
    free(density);
}

dgpml_status dgpml_samples_read(const dgpml_plan *plan, const dgpml_material *material,
                                const sample_box *box, box_samples *s) {
    s->box = *box;
    describe(plan, material, s);
    if (material->loss && has_loss(&plan->earth.loss))
        TRY(read_loss(&plan->earth, material, s));
    TRY(allocate(s, CHAIN_DENSITY, is_elastic(material) ? CHAIN_SHEAR_SPEED : CHAIN_SPEED));
    TRY(dgpml_earth_read(material, s->window.first, s->window.count, s->values[CHAIN_DENSITY],
                         s->values[CHAIN_SPEED], s->values[CHAIN_SHEAR_SPEED]));
    drop_uniform_density(s);
    if (!is_elastic(&s->material)) {
        free(s->values[CHAIN_SHEAR_SPEED]);
        s->values[CHAIN_SHEAR_SPEED] = NULL;
    }
    s->material.whole.values[PROPERTY_DENSITY] = s->values[CHAIN_DENSITY];
    s->material.whole.values[PROPERTY_SPEED] = s->values[CHAIN_SPEED];
    s->material.whole.values[PROPERTY_SHEAR_SPEED] = s->values[CHAIN_SHEAR_SPEED];
    return DGPML_OK;
}

/* Sorts the samples' own numbers. */
static dgpml_status find_origins(const mesh_plan *p, const dgpml_mesh *mesh, box_samples *s) {
    double *numbers = dgpml_allocate(s->count, 2 * sizeof *numbers);
    if (!numbers)
        return DGPML_ERR_MEMORY;
    for (size_t i = 0; i < s->count; i++)
        numbers[i] = (double)i;
    dgpml_material numbered = {&dgpml_acoustic, MATERIAL_GRID, .grid = s->material.grid,
                               .whole = s->material.whole};
    numbered.whole.values[PROPERTY_SPEED] = numbers;
    sorted_material room;
    dgpml_sort_material(p, mesh, &numbered, &room);
    const dgpml_status status = dgpml_strata_read(
        &room.sorted, numbered.whole.first, s->window.count, numbers + s->count, s->origins, NULL);
    free(numbers);
    return status;
}

/* Gives each sample the value of its origin, or with `back` each origin the sum of its samples'. */
static dgpml_status move(const box_samples *s, bool back, double *values) {
    if (!s->origins || !values)
        return DGPML_OK;
    double *moved = dgpml_allocate(s->count, sizeof *moved);
    if (!moved)
        return DGPML_ERR_MEMORY;
    for (size_t i = 0; i < s->count; i++) {
        const size_t origin = (size_t)s->origins[i];
        moved[back ? origin : i] += values[back ? i : origin];
    }
    memcpy(values, moved, s->count * sizeof *values);
    free(moved);
    return DGPML_OK;
}

dgpml_status dgpml_samples_sort(const mesh_plan *p, box_samples *s) {
    if (!p->bend.relief)
        return DGPML_OK;
    if (!(s->origins = dgpml_allocate(s->count, sizeof *s->origins)))
        return DGPML_ERR_MEMORY;
    dgpml_mesh *mesh;
    TRY(dgpml_planned_mesh_create(p, &mesh));
    dgpml_status status = find_origins(p, mesh, s);
    dgpml_mesh_destroy(mesh);
    for (int array = 0; status == DGPML_OK && array < CHAIN_ARRAYS; array++)
        status = move(s, false, s->values[array]);
    return status;
}

void dgpml_samples_free(box_samples *samples) {
    free(samples->origins);
    for (int array = 0; array < CHAIN_ARRAYS; array++)
        free(samples->values[array]);
    *samples = (box_samples){0};
}

/* The host gives Q, and the material holds 1 / Q. */
static void change_units(const box_samples *s, int array, double *values) {
    if (array < CHAIN_LOSS || s->loss.loss.law.power != 0)
        return;
    for (size_t i = 0; i < s->count; i++)
        values[i] *= -s->values[array][i] * s->values[array][i];
}

/* Where a row of the window along the last of three axes starts in an array of the host's. */
static size_t start_of_row(const model *earth, const grid_window *w, size_t i, size_t j) {
    return ((w->first[0] + i) * earth->shape[1] + w->first[1] + j) * earth->shape[2] + w->first[2];
}

dgpml_status dgpml_samples_tangent(const model *earth, const box_samples *samples, int array,
                                   const double *whole, double *change) {
    const grid_window *w = &samples->window;
    for (size_t i = 0; i < w->count[0]; i++)
        for (size_t j = 0; j < w->count[1]; j++)
            for (size_t k = 0; k < w->count[2]; k++)
                change[i * w->stride[0] + j * w->stride[1] + k * w->stride[2]] =
                    whole[start_of_row(earth, w, i, j) + k];
    TRY(move(samples, false, change));
    change_units(samples, array, change);
    return DGPML_OK;
}

dgpml_status dgpml_samples_transpose(const box_samples *samples, int array, double *gradient) {
    change_units(samples, array, gradient);
    return move(samples, true, gradient);
}

void dgpml_window_add(const model *earth, const grid_window *w, const double *values,
                      double *whole) {
    for (size_t i = 0; i < w->count[0]; i++)
        for (size_t j = 0; j < w->count[1]; j++)
            for (size_t k = 0; k < w->count[2]; k++)
                whole[start_of_row(earth, w, i, j) + k] +=
                    values[i * w->stride[0] + j * w->stride[1] + k * w->stride[2]];
}
