/* The material handle. */
#include "model/material.h"

#include "base/float_scope.h"
#include "base/memory.h"
#include "base/reals.h"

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
    OWN_FLOAT_MODE;
    REQUIRE(out);
    *out = NULL;
    TRY(check_value("density", density));
    TRY(check_value("speed", speed));
    return create((dgpml_material){.kind = MATERIAL_UNIFORM, .density = density, .speed = speed},
                  out);
}

dgpml_status dgpml_material_create_function(dgpml_material_fn fn, void *user,
                                            dgpml_material **out) {
    OWN_FLOAT_MODE;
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
    if ((unsigned)grid->sampling > DGPML_SAMPLE_EFFECTIVE)
        return FAIL(DGPML_ERR_ARGUMENT, "sampling is %d; it must be a dgpml_sampling value",
                    (int)grid->sampling);

    for (int axis = 0; axis < grid->dim; axis++) {
        if (grid->shape[axis] == 0)
            return FAIL(DGPML_ERR_ARGUMENT, "shape[%d] is 0; it must be at least 1", axis);
        if ((double)grid->shape[axis] > 0x1p40)
            return FAIL(DGPML_ERR_LIMIT, "shape[%d] is %zu; it may be at most 2^40", axis,
                        grid->shape[axis]);
        TRY(dgpml_check_range("origin", grid->origin[axis], -1e60, 1e60));
        TRY(dgpml_check_range("spacing", grid->spacing[axis], 1e-60, 1e60));
    }
    return DGPML_OK;
}

static dgpml_status read_grid(const dgpml_grid *given, dgpml_material *content) {
    dgpml_grid *grid = &content->grid;
    TRY(dgpml_read_struct("dgpml_grid", given, offsetof(dgpml_grid, uniform_density), sizeof *grid,
                          grid));
    TRY(check_grid(grid));
    if (grid->dim == 2) {
        grid->shape[2] = 1;
        grid->origin[2] = 0;
        grid->spacing[2] = 1;
    }
    const bool stated = fpclassify(grid->uniform_density) != FP_ZERO;
    content->density = stated ? grid->uniform_density : 1;
    return check_value("uniform_density", content->density);
}

size_t dgpml_window_lay_out(const dgpml_grid *grid, grid_window *window) {
    size_t stride = 1;
    for (int i = 0; i < 3; i++) {
        const int axis = grid->order == DGPML_FIRST_AXIS_FASTEST ? i : 2 - i;
        window->stride[axis] = stride;
        stride *= window->count[axis];
    }
    return stride;
}

static dgpml_status refuse_sample(const dgpml_grid *grid, const grid_window *window,
                                  const char *name, size_t offset, double value) {
    size_t i[3];
    double x[3];
    for (int axis = 0; axis < 3; axis++) {
        i[axis] = window->first[axis] + offset / window->stride[axis] % window->count[axis];
        x[axis] = grid->origin[axis] + (double)i[axis] * grid->spacing[axis];
    }
    if (grid->dim == 2)
        return FAIL(DGPML_ERR_ARGUMENT, "%s is %g at sample (%zu, %zu), position (%g, %g); %s",
                    name, value, i[0], i[1], x[0], x[1], MEDIUM_RANGE);
    return FAIL(DGPML_ERR_ARGUMENT, "%s is %g at sample (%zu, %zu, %zu), position (%g, %g, %g); %s",
                name, value, i[0], i[1], i[2], x[0], x[1], x[2], MEDIUM_RANGE);
}

dgpml_status dgpml_window_check(const dgpml_grid *grid, const grid_window *window, const char *name,
                                const void *values) {
    const size_t count = window->count[0] * window->count[1] * window->count[2];
    for (size_t i = 0; i < count; i++) {
        const double value = real_get(grid->precision, values, i);
        if (!is_medium_value(value))
            return refuse_sample(grid, window, name, i, value);
    }
    return DGPML_OK;
}

static dgpml_status copy_array(dgpml_material *material, const char *name, const void *array,
                               void **copy) {
    const size_t *shape = material->grid.shape, size = real_size(material->grid.precision);
    TRY(dgpml_check_memory("the grid",
                           (double)size * (double)shape[0] * (double)shape[1] * (double)shape[2]));
    memcpy(material->whole.count, shape, sizeof material->whole.count);
    const size_t count = dgpml_window_lay_out(&material->grid, &material->whole);
    TRY(dgpml_window_check(&material->grid, &material->whole, name, array));
    *copy = dgpml_allocate(count, size);
    if (!*copy)
        return DGPML_ERR_MEMORY;
    memcpy(*copy, array, count * size);
    return DGPML_OK;
}

dgpml_status dgpml_material_create_grid(const dgpml_grid *grid, const void *density,
                                        const void *speed, dgpml_material **out) {
    OWN_FLOAT_MODE;
    REQUIRE(out);
    *out = NULL;
    REQUIRE(grid);
    REQUIRE(speed);
    dgpml_material content = {.kind = MATERIAL_GRID};
    TRY(read_grid(grid, &content));
    dgpml_status status = copy_array(&content, "speed", speed, &content.whole.speed);
    if (status == DGPML_OK && density)
        status = copy_array(&content, "density", density, &content.whole.density);
    if (status == DGPML_OK)
        status = create(content, out);
    if (status != DGPML_OK) {
        free(content.whole.speed);
        free(content.whole.density);
    }
    return status;
}

dgpml_status dgpml_material_create_windowed(const dgpml_grid *grid, dgpml_window_fn fn, void *user,
                                            dgpml_material **out) {
    OWN_FLOAT_MODE;
    REQUIRE(out);
    *out = NULL;
    REQUIRE(grid);
    REQUIRE(fn);
    dgpml_material content = {.kind = MATERIAL_WINDOWED, .window_fn = fn, .user = user};
    TRY(read_grid(grid, &content));
    return create(content, out);
}

void dgpml_material_destroy(dgpml_material *material) {
    if (!material)
        return;
    free(material->whole.density);
    free(material->whole.speed);
    free(material);
}
