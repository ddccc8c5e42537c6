/* The material handle. */
#include "model/material.h"

#include "base/float_scope.h"
#include "base/memory.h"
#include "base/reals.h"

#include <stdlib.h>
#include <string.h>

static const char *admit_losses(const wave_physics *p, double *values, int *property) {
    for (*property = 0; *property < p->properties; ++*property) {
        const char *fault = p->optional_fault(values[*property]);
        if (fault)
            return fault;
        if (p->inverts && values[*property] != 0)
            values[*property] = 1 / values[*property];
    }
    return NULL;
}

const char *dgpml_properties_admit(const wave_physics *p, double *values, int *property) {
    if (p->optional_fault)
        return admit_losses(p, values, property);
    for (*property = 0; *property < 2; ++*property)
        if (!is_medium_value(values[*property]))
            return MEDIUM_RANGE;
    if (p->properties == 2)
        return NULL;
    if (fpclassify(values[2]) != FP_ZERO && !is_medium_value(values[2]))
        return "it must be 0, or from 1e-60 to 1e60";
    return p->conflict ? p->conflict(values) : NULL;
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
    if (content->physics->optional_fault)
        return DGPML_OK;
    const bool stated = fpclassify(grid->uniform_density) != FP_ZERO;
    const double density = content->uniform[PROPERTY_DENSITY] = stated ? grid->uniform_density : 1;
    if (!is_medium_value(density))
        return FAIL(DGPML_ERR_ARGUMENT, "uniform_density is %g; " MEDIUM_RANGE, density);
    return DGPML_OK;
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

dgpml_status dgpml_window_allocate(const dgpml_material *material, grid_window *window) {
    const size_t size = real_size(material->grid.precision), *shape = window->count;
    const int properties = material->physics->properties;
    TRY(dgpml_check_memory("a window of the grid", properties * (double)size * (double)shape[0] *
                                                       (double)shape[1] * (double)shape[2]));
    const size_t count = dgpml_window_lay_out(&material->grid, window);
    for (int k = 0; k < properties; k++)
        if (!(window->values[k] = dgpml_allocate(count, size)))
            return DGPML_ERR_MEMORY;
    return DGPML_OK;
}

void dgpml_window_free(grid_window *window) {
    for (int k = 0; k < MAX_PROPERTIES; k++) {
        free(window->values[k]);
        window->values[k] = NULL;
    }
}

static dgpml_status refuse_sample(const dgpml_grid *grid, const grid_window *window,
                                  const char *name, size_t offset, double value,
                                  const char *fault) {
    size_t i[3];
    double x[3];
    for (int axis = 0; axis < 3; axis++) {
        i[axis] = window->first[axis] + offset / window->stride[axis] % window->count[axis];
        x[axis] = grid->origin[axis] + (double)i[axis] * grid->spacing[axis];
    }
    if (grid->dim == 2)
        return FAIL(DGPML_ERR_ARGUMENT, "%s is %g at sample (%zu, %zu), position (%g, %g); %s",
                    name, value, i[0], i[1], x[0], x[1], fault);
    return FAIL(DGPML_ERR_ARGUMENT, "%s is %g at sample (%zu, %zu, %zu), position (%g, %g, %g); %s",
                name, value, i[0], i[1], i[2], x[0], x[1], x[2], fault);
}

static dgpml_status admit_window(const dgpml_material *material, const grid_window *window) {
    const wave_physics *p = material->physics;
    const size_t count = window->count[0] * window->count[1] * window->count[2];
    for (size_t i = 0; i < count; i++) {
        double values[MAX_PROPERTIES];
        for (int k = 0; k < MAX_PROPERTIES; k++)
            values[k] = window_value(material, window, k, i);
        int k;
        const char *fault = dgpml_properties_admit(p, values, &k);
        if (fault)
            return refuse_sample(&material->grid, window, p->property[k], i, values[k], fault);
        for (k = 0; p->inverts && k < p->properties; k++)
            if (window->values[k])
                real_set(material->grid.precision, window->values[k], i, values[k]);
    }
    return DGPML_OK;
}

dgpml_status dgpml_window_call(const dgpml_material *material, const size_t *start,
                               const size_t *count, void *first, void *second, void *third) {
    const unsigned failures = dgpml_failure_count();
    const int code = material->window_fn
                         ? AS_HOST(material->window_fn(start, count, first, second, material->user))
                         : AS_HOST(material->triple_window_fn(start, count, first, second, third,
                                                              material->user));
    if (code == 0 || material->own_windows)
        return (dgpml_status)code;
    return FAIL(DGPML_ERR_CALLBACK, "the grid's function returned %d: %s", code,
                dgpml_reason_since(failures));
}

dgpml_status dgpml_window_fetch(const dgpml_material *material, const grid_window *window) {
    void *const *values = window->values;
    for (size_t i = 0; i < window->count[0] * window->count[1] * window->count[2]; i++)
        real_set(material->grid.precision, values[PROPERTY_DENSITY], i,
                 material->uniform[PROPERTY_DENSITY]);
    TRY(dgpml_window_call(material, window->first, window->count, values[0], values[1], values[2]));
    return admit_window(material, window);
}

static dgpml_status copy_arrays(dgpml_material *material, const void *const *arrays) {
    if (!arrays[1] && !material->physics->optional_fault)
        return FAIL(DGPML_ERR_ARGUMENT, "%s is NULL", material->physics->property[1]);
    const size_t *shape = material->grid.shape, size = real_size(material->grid.precision);
    TRY(dgpml_check_memory("the grid",
                           (double)size * (double)shape[0] * (double)shape[1] * (double)shape[2]));
    memcpy(material->whole.count, shape, sizeof material->whole.count);
    const size_t count = dgpml_window_lay_out(&material->grid, &material->whole);
    for (int k = 0; k < MAX_PROPERTIES; k++) {
        if (!arrays[k])
            continue;
        if (!(material->whole.values[k] = dgpml_allocate(count, size)))
            return DGPML_ERR_MEMORY;
        memcpy(material->whole.values[k], arrays[k], count * size);
    }
    return admit_window(material, &material->whole);
}

static dgpml_status complete(dgpml_material *material, const dgpml_grid *grid,
                             const void *const *arrays) {
    if (material->kind == MATERIAL_UNIFORM) {
        int k;
        const char *fault = dgpml_properties_admit(material->physics, material->uniform, &k);
        return fault ? FAIL(DGPML_ERR_ARGUMENT, "%s is %g; %s", material->physics->property[k],
                            material->uniform[k], fault)
                     : DGPML_OK;
    }
    const bool has_fn =
        material->fn || material->triple_fn || material->window_fn || material->triple_window_fn;
    if (material->kind != MATERIAL_GRID && !has_fn)
        return FAIL(DGPML_ERR_ARGUMENT, "fn is NULL");
    if (material->kind == MATERIAL_FUNCTION)
        return DGPML_OK;
    REQUIRE(grid);
    TRY(read_grid(grid, material));
    return material->kind == MATERIAL_GRID ? copy_arrays(material, arrays) : DGPML_OK;
}

dgpml_status dgpml_material_make(dgpml_material content, const dgpml_grid *grid,
                                 const void *const *arrays, dgpml_material **out) {
    OWN_FLOAT_MODE;
    REQUIRE(out);
    *out = NULL;
    dgpml_material *material = dgpml_allocate(1, sizeof *material);
    if (!material)
        return DGPML_ERR_MEMORY;
    *material = content;
    const dgpml_status status = complete(material, grid, arrays);
    if (status == DGPML_OK)
        *out = material;
    else
        dgpml_material_destroy(material);
    return status;
}

dgpml_status dgpml_material_copy(const dgpml_material *material, dgpml_material **out) {
    const void *arrays[MAX_PROPERTIES];
    dgpml_material content = *material;
    for (int k = 0; k < MAX_PROPERTIES; k++) {
        arrays[k] = material->whole.values[k];
        content.whole.values[k] = NULL;
    }
    content.grid.size = sizeof content.grid;
    return dgpml_material_make(content, &content.grid, arrays, out);
}

dgpml_status dgpml_material_get_equation(const dgpml_material *material, dgpml_equation *equation) {
    REQUIRE(material);
    REQUIRE(equation);
    *equation = material->physics->id;
    return DGPML_OK;
}

static void release(dgpml_material *material) {
    if (material)
        dgpml_window_free(&material->whole);
    free(material);
}

void dgpml_material_destroy(dgpml_material *material) {
    if (material && material->loss) {
        release(material->loss->values);
        free(material->loss);
    }
    release(material);
}
