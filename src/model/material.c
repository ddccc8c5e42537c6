/* The material handle. */
#include "model/material.h"

#include "base/memory.h"
#include "base/reals.h"
#include "model/grid_sampling.h"

#include <stdlib.h>
#include <string.h>

static dgpml_status check_value(const char *name, double value) {
    if (!is_medium_value(value))
        return FAIL(DGPML_ERR_ARGUMENT, "%s is %g; " MEDIUM_RANGE, name, value);
    return DGPML_OK;
}

static dgpml_status create(dgpml_material content, dgpml_material **out) {
    *out = dgpml_allocate(1, sizeof **out);
    if (!*out)
        return DGPML_ERR_MEMORY;
    **out = content;
    return DGPML_OK;
}

dgpml_status dgpml_material_create_uniform(double density, double speed, dgpml_material **out) {
    REQUIRE(out);
    *out = NULL;
    TRY(check_value("density", density));
    TRY(check_value("speed", speed));
    return create((dgpml_material){.kind = MATERIAL_UNIFORM, .density = density, .speed = speed},
                  out);
}

dgpml_status dgpml_material_create_function(dgpml_material_fn fn, void *user,
                                            dgpml_material **out) {
    REQUIRE(out);
    *out = NULL;
    REQUIRE(fn);
    return create((dgpml_material){.kind = MATERIAL_FUNCTION, .fn = fn, .user = user}, out);
}

static dgpml_status check_grid(const dgpml_grid *grid) {
    TRY(dgpml_check_dim(grid->dim));
    TRY(dgpml_check_precision(grid->precision));
    if (grid->order != DGPML_FIRST_AXIS_FASTEST && grid->order != DGPML_LAST_AXIS_FASTEST)
        return FAIL(DGPML_ERR_ARGUMENT,
                    "order is %d; state DGPML_FIRST_AXIS_FASTEST or DGPML_LAST_AXIS_FASTEST",
                    (int)grid->order);
    if ((unsigned)grid->sampling > DGPML_SAMPLE_PROJECTION)
        return FAIL(DGPML_ERR_ARGUMENT, "sampling is %d; it must be a dgpml_sampling value",
                    (int)grid->sampling);
    double bytes = (double)real_size(grid->precision);
    for (int axis = 0; axis < grid->dim; axis++) {
        if (grid->shape[axis] == 0)
            return FAIL(DGPML_ERR_ARGUMENT, "shape[%d] is 0; it must be at least 1", axis);
        TRY(dgpml_check_range("origin", grid->origin[axis], -1e60, 1e60));
        TRY(dgpml_check_range("spacing", grid->spacing[axis], 1e-60, 1e60));
        bytes *= (double)grid->shape[axis];
    }
    return dgpml_check_memory("the grid", bytes);
}

static void complete_grid(dgpml_material *material) {
    dgpml_grid *grid = &material->grid;
    if (grid->dim == 2) {
        grid->shape[2] = 1;
        grid->origin[2] = 0;
        grid->spacing[2] = 1;
    }
    size_t stride = 1;
    for (int i = 0; i < 3; i++) {
        const int axis = grid->order == DGPML_FIRST_AXIS_FASTEST ? i : 2 - i;
        material->stride[axis] = stride;
        stride *= grid->shape[axis];
    }
}

static dgpml_status refuse_sample(const dgpml_material *material, const char *name, size_t offset,
                                  double value) {
    const dgpml_grid *grid = &material->grid;
    size_t i[3];
    double x[3];
    for (int axis = 0; axis < 3; axis++) {
        i[axis] = offset / material->stride[axis] % grid->shape[axis];
        x[axis] = grid->origin[axis] + (double)i[axis] * grid->spacing[axis];
    }
    if (grid->dim == 2)
        return FAIL(DGPML_ERR_ARGUMENT, "%s is %g at sample (%zu, %zu), position (%g, %g); %s",
                    name, value, i[0], i[1], x[0], x[1], MEDIUM_RANGE);
    return FAIL(DGPML_ERR_ARGUMENT, "%s is %g at sample (%zu, %zu, %zu), position (%g, %g, %g); %s",
                name, value, i[0], i[1], i[2], x[0], x[1], x[2], MEDIUM_RANGE);
}

static dgpml_status copy_array(const dgpml_material *material, const char *name, const void *array,
                               void **copy) {
    const dgpml_grid *grid = &material->grid;
    const size_t count = grid->shape[0] * grid->shape[1] * grid->shape[2];
    for (size_t i = 0; i < count; i++) {
        const double value = real_get(grid->precision, array, i);
        if (!is_medium_value(value))
            return refuse_sample(material, name, i, value);
    }
    *copy = dgpml_allocate(count, real_size(grid->precision));
    if (!*copy)
        return DGPML_ERR_MEMORY;
    memcpy(*copy, array, count * real_size(grid->precision));
    return DGPML_OK;
}

dgpml_status dgpml_material_create_grid(const dgpml_grid *grid, const void *density,
                                        const void *speed, dgpml_material **out) {
    REQUIRE(out);
    *out = NULL;
    REQUIRE(grid);
    REQUIRE(speed);
    dgpml_material content = {.kind = MATERIAL_GRID};
    TRY(dgpml_read_struct("dgpml_grid", grid, offsetof(dgpml_grid, uniform_density),
                          sizeof content.grid, &content.grid));
    TRY(check_grid(&content.grid));
    content.density = content.grid.uniform_density == 0 ? 1 : content.grid.uniform_density;
    TRY(check_value("uniform_density", content.density));
    complete_grid(&content);

    dgpml_status status = copy_array(&content, "speed", speed, &content.grid_speed);
    if (status == DGPML_OK && density)
        status = copy_array(&content, "density", density, &content.grid_density);
    if (status == DGPML_OK)
        status = create(content, out);
    if (status != DGPML_OK) {
        free(content.grid_speed);
        free(content.grid_density);
    }
    return status;
}

void dgpml_material_destroy(dgpml_material *material) {
    if (!material)
        return;
    free(material->grid_density);
    free(material->grid_speed);
    free(material);
}

static dgpml_status sample_function(const dgpml_material *material, const nodal_line *line,
                                    const element_box *box, medium *nodes) {
    double centre[3], x[3];
    for (int axis = 0; axis < 3; axis++)
        centre[axis] = map_to_interval(0, box->lower[axis], box->upper[axis]);
    for (size_t node = 0; node < power_of(line->n, box->dim); node++) {
        dgpml_element_node(box, line, node, x);
        medium m = {NAN, NAN};
        const int code = material->fn(x, centre, &m.density, &m.speed, material->user);
        if (code != 0)
            return FAIL(DGPML_ERR_CALLBACK, "the material function returned %d at (%g, %g, %g)",
                        code, x[0], x[1], x[2]);
        const bool bad_density = !is_medium_value(m.density);
        if (bad_density || !is_medium_value(m.speed))
            return FAIL(DGPML_ERR_ARGUMENT, "%s is %g at (%g, %g, %g); " MEDIUM_RANGE,
                        bad_density ? "density" : "speed", bad_density ? m.density : m.speed, x[0],
                        x[1], x[2]);
        nodes[node] = m;
    }
    return DGPML_OK;
}

size_t dgpml_material_work_size(const dgpml_material *material, const nodal_line *line) {
    const size_t *shape = material->grid.shape;
    return (shape[0] + shape[1] + shape[2]) * (size_t)line->n;
}

dgpml_status dgpml_material_sample(const dgpml_material *material, const nodal_line *line,
                                   const element_box *box, double *work, medium *nodes,
                                   bool *varying) {
    *varying = false;
    if (material->kind == MATERIAL_UNIFORM) {
        nodes[0] = (medium){material->density, material->speed};
        return DGPML_OK;
    }
    if (material->kind == MATERIAL_FUNCTION)
        TRY(sample_function(material, line, box, nodes));
    else if (material->grid.dim == box->dim)
        dgpml_grid_sample(material, line, box, work, nodes);
    else
        return FAIL(DGPML_ERR_ARGUMENT, "the material's grid is %dD but the mesh is %dD",
                    material->grid.dim, box->dim);
    for (size_t node = power_of(line->n, box->dim) - 1; node > 0 && !*varying; node--)
        *varying = nodes[node].density != nodes[0].density || nodes[node].speed != nodes[0].speed;
    return DGPML_OK;
}
