/* A material's values at the nodes of one element after another. */
#include "model/sampler.h"

#include "base/float_scope.h"
#include "base/memory.h"
#include "base/reals.h"
#include "model/grid_sampling.h"

#include <stdlib.h>

/* A window holds as many layers of elements as fit in this many samples, and at least one. */
static const double WINDOW_SAMPLES = 4e6;

static size_t widest_reach(const dgpml_grid *grid, const dgpml_mesh *mesh, int axis) {
    size_t widest = 0;
    for (int i = 0; i < mesh->elements[axis]; i++) {
        const double *edge = mesh->edges[axis] + i;
        const sample_range seen = dgpml_grid_reach(grid, axis, edge[0], edge[1]);
        if (seen.last - seen.first >= widest)
            widest = seen.last - seen.first + 1;
    }
    return widest;
}

dgpml_status dgpml_sampler_open(const dgpml_material *material, const nodal_line *line,
                                const dgpml_mesh *mesh, material_sampler *sampler) {
    *sampler = (material_sampler){
        .material = material, .line = line, .mesh = mesh, .window = material->whole};
    if (material->kind != MATERIAL_GRID && material->kind != MATERIAL_WINDOWED)
        return DGPML_OK;
    if (material->grid.dim != mesh->dim)
        return FAIL(DGPML_ERR_ARGUMENT, "the material's grid is %dD but the mesh is %dD",
                    material->grid.dim, mesh->dim);
    size_t widest[3], samples = 0;
    for (int axis = 0; axis < 3; axis++)
        samples += widest[axis] = widest_reach(&material->grid, mesh, axis);
    if (material->grid.sampling == DGPML_SAMPLE_EFFECTIVE)
        return dgpml_effective_create(material, line, mesh, widest, &sampler->effective);
    sampler->work = dgpml_allocate(samples, (size_t)line->n * sizeof *sampler->work);
    return sampler->work ? DGPML_OK : DGPML_ERR_MEMORY;
}

static void drop_window(material_sampler *sampler) {
    if (sampler->material->kind != MATERIAL_WINDOWED)
        return;
    free(sampler->window.density);
    free(sampler->window.speed);
    sampler->window.density = sampler->window.speed = NULL;
}

void dgpml_sampler_close(material_sampler *sampler) {
    drop_window(sampler);
    free(sampler->work);
    dgpml_effective_destroy(sampler->effective);
}

/* Frames the samples that the layers from `first` up to `end` see, and returns their number. */
static double frame_layers(material_sampler *sampler, int first, int end) {
    const dgpml_mesh *mesh = sampler->mesh;
    double samples = 1;
    for (int axis = 0; axis < 3; axis++) {
        const bool layered = axis == mesh->dim - 1;
        const double *low = mesh->edges[axis] + (layered ? first : 0);
        const double *high = mesh->edges[axis] + (layered ? end : mesh->elements[axis]) - 1;
        const dgpml_grid *grid = &sampler->material->grid;
        sampler->window.first[axis] = dgpml_grid_reach(grid, axis, low[0], low[1]).first;
        sampler->window.count[axis] =
            dgpml_grid_reach(grid, axis, high[0], high[1]).last + 1 - sampler->window.first[axis];
        samples *= (double)sampler->window.count[axis];
    }
    return samples;
}

static dgpml_status fetch_window(material_sampler *sampler, int layer) {
    const dgpml_material *material = sampler->material;
    const dgpml_grid *grid = &material->grid;
    grid_window *window = &sampler->window;
    drop_window(sampler);
    int end = layer + 1;
    while (end < sampler->mesh->elements[grid->dim - 1] &&
           frame_layers(sampler, layer, end + 1) <= WINDOW_SAMPLES)
        end++;
    sampler->window_end = end;
    const size_t size = real_size(grid->precision);
    TRY(dgpml_check_memory("a window of the grid",
                           2 * (double)size * frame_layers(sampler, layer, end)));
    const size_t count = dgpml_window_lay_out(grid, window);
    window->density = dgpml_allocate(count, size);
    window->speed = dgpml_allocate(count, size);
    if (!window->density || !window->speed)
        return DGPML_ERR_MEMORY;
    for (size_t i = 0; i < count; i++)
        real_set(grid->precision, window->density, i, material->density);

    const unsigned failures = dgpml_failure_count();
    const int code = AS_HOST(material->window_fn(window->first, window->count, window->density,
                                                 window->speed, material->user));
    if (code != 0)
        return FAIL(DGPML_ERR_CALLBACK, "the grid's function returned %d: %s", code,
                    dgpml_reason_since(failures));
    TRY(dgpml_window_check(grid, window, "speed", window->speed));
    return dgpml_window_check(grid, window, "density", window->density);
}

static dgpml_status sample_function(const dgpml_material *material, const nodal_line *line,
                                    const element_box *box, medium *nodes) {
    double centre[3], x[3];
    for (int axis = 0; axis < 3; axis++)
        centre[axis] = map_to_interval(0, box->lower[axis], box->upper[axis]);
    for (size_t node = 0; node < power_of(line->n, box->dim); node++) {
        dgpml_element_node(box, line, node, x);
        medium m = {.density = NAN, .speed = NAN};
        const int code = AS_HOST(material->fn(x, centre, &m.density, &m.speed, material->user));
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

dgpml_status dgpml_sampler_read(material_sampler *sampler, size_t element, medium *nodes,
                                bool *varying) {
    const dgpml_material *material = sampler->material;
    *varying = false;
    if (material->kind == MATERIAL_UNIFORM) {
        nodes[0] = (medium){.density = material->density, .speed = material->speed};
        return DGPML_OK;
    }
    const element_box box = dgpml_mesh_element(sampler->mesh, element);
    if (material->kind == MATERIAL_WINDOWED && box.index[box.dim - 1] >= sampler->window_end)
        TRY(fetch_window(sampler, box.index[box.dim - 1]));
    if (sampler->effective) {
        *varying = dgpml_effective_sample(sampler->effective, &sampler->window, &box, nodes);
        return DGPML_OK;
    }
    if (material->kind == MATERIAL_FUNCTION)
        TRY(sample_function(material, sampler->line, &box, nodes));
    else
        dgpml_grid_sample(material, &sampler->window, sampler->line, &box, sampler->work, nodes);
    for (size_t node = power_of(sampler->line->n, box.dim) - 1; node > 0 && !*varying; node--)
        *varying = nodes[node].density != nodes[0].density || nodes[node].speed != nodes[0].speed;
    return DGPML_OK;
}
