/* A material's values at the nodes of one element after another. */
#include "model/sampler.h"

#include "base/float_scope.h"
#include "base/memory.h"
#include "base/reals.h"
#include "model/grid_sampling.h"

#include <stdlib.h>
#include <string.h>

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
    if (material->kind == MATERIAL_UNIFORM)
        return DGPML_OK;
    if (material->kind == MATERIAL_FUNCTION) {
        sampler->properties =
            dgpml_allocate(power_of(line->n, mesh->dim), MAX_PROPERTIES * sizeof(double));
        return sampler->properties ? DGPML_OK : DGPML_ERR_MEMORY;
    }
    if (material->grid.dim != mesh->dim)
        return FAIL(DGPML_ERR_ARGUMENT, "the material's grid is %dD but the mesh is %dD",
                    material->grid.dim, mesh->dim);
    size_t widest[3], samples = 0;
    for (int axis = 0; axis < 3; axis++)
        samples += widest[axis] = widest_reach(&material->grid, mesh, axis);
    if (material->grid.sampling == DGPML_SAMPLE_EFFECTIVE)
        TRY(dgpml_effective_create(material, line, mesh, widest, &sampler->effective));
    if (material->physics->coefficients)
        TRY(dgpml_backus_open(material, line, widest, &sampler->backus));
    sampler->work = dgpml_allocate(samples, (size_t)line->n * sizeof *sampler->work);
    return sampler->work ? DGPML_OK : DGPML_ERR_MEMORY;
}

static void drop_window(material_sampler *sampler) {
    if (sampler->material->kind != MATERIAL_WINDOWED)
        return;
    for (int k = 0; k < MAX_PROPERTIES; k++) {
        free(sampler->window.values[k]);
        sampler->window.values[k] = NULL;
    }
}

void dgpml_sampler_close(material_sampler *sampler) {
    drop_window(sampler);
    free(sampler->work);
    free(sampler->properties);
    free(sampler->backus.arrays);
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
    const int properties = material->physics->properties;
    TRY(dgpml_check_memory("a window of the grid",
                           properties * (double)size * frame_layers(sampler, layer, end)));
    const size_t count = dgpml_window_lay_out(grid, window);
    for (int k = 0; k < properties; k++)
        if (!(window->values[k] = dgpml_allocate(count, size)))
            return DGPML_ERR_MEMORY;
    return dgpml_window_fetch(material, window);
}

static dgpml_status ask_function(const dgpml_material *material, const nodal_line *line,
                                 const element_box *box, double *values) {
    double centre[3], x[3];
    for (int axis = 0; axis < 3; axis++)
        centre[axis] = map_to_interval(0, box->lower[axis], box->upper[axis]);
    for (size_t node = 0; node < power_of(line->n, box->dim); node++, values += MAX_PROPERTIES) {
        dgpml_element_node(box, line, node, x);
        values[0] = values[1] = NAN;
        values[2] = material->fn ? 0 : NAN;
        const int code = material->fn
                             ? AS_HOST(material->fn(x, centre, values, values + 1, material->user))
                             : AS_HOST(material->triple_fn(x, centre, values, values + 1,
                                                           values + 2, material->user));
        if (code != 0)
            return FAIL(DGPML_ERR_CALLBACK, "the material function returned %d at (%g, %g, %g)",
                        code, x[0], x[1], x[2]);
        int k;
        const char *fault = dgpml_properties_fault(material->physics, values, &k);
        if (fault)
            return FAIL(DGPML_ERR_ARGUMENT, "%s is %g at (%g, %g, %g); %s",
                        material->physics->property[k], values[k], x[0], x[1], x[2], fault);
    }
    return DGPML_OK;
}

/* From the properties at `count` nodes. Returns the element's equation. */
static const wave_equation *convert(const wave_physics *p, int dim, size_t count,
                                    const double *values, void *nodes) {
    bool fluid = p->fluid != NULL;
    for (size_t node = 0; node < count; node++)
        fluid &= values[node * MAX_PROPERTIES + PROPERTY_SHEAR_SPEED] == 0;
    const wave_equation *e = equation_in(fluid ? p->fluid : p, dim);
    for (size_t node = 0; node < count; node++, values += MAX_PROPERTIES) {
        if (e->acoustic)
            ((medium *)nodes)[node] =
                (medium){.density = values[PROPERTY_DENSITY], .speed = values[PROPERTY_SPEED]};
        else
            p->coefficients(e, values, (double *)nodes + node * (size_t)coefficient_count(e));
    }
    return e;
}

static const wave_physics *physics_of_samples(const material_sampler *sampler,
                                              const element_box *box) {
    const dgpml_material *material = sampler->material;
    if (!material->physics->fluid)
        return material->physics;
    const sample_walk walk = dgpml_grid_walk(&material->grid, &sampler->window, box);
    for (size_t i = 0; i < walk.samples; i++)
        if (window_value(material, &sampler->window, PROPERTY_SHEAR_SPEED, walk_offset(&walk, i)) !=
            0)
            return material->physics;
    return material->physics->fluid;
}

static bool nodes_differ(const wave_equation *e, size_t count, const char *nodes) {
    return memcmp(nodes, nodes + node_bytes(e), (count - 1) * node_bytes(e)) != 0;
}

dgpml_status dgpml_sampler_read(material_sampler *sampler, size_t element, void *nodes,
                                element_medium *found) {
    const dgpml_material *material = sampler->material;
    const int dim = sampler->mesh->dim;
    const size_t count = power_of(sampler->line->n, dim);
    *found = (element_medium){.nodes = nodes};
    if (material->kind == MATERIAL_UNIFORM) {
        found->equation = convert(material->physics, dim, 1, material->uniform, nodes);
        return DGPML_OK;
    }
    const element_box box = dgpml_mesh_element(sampler->mesh, element);
    if (material->kind == MATERIAL_FUNCTION) {
        TRY(ask_function(material, sampler->line, &box, sampler->properties));
        found->equation = convert(material->physics, dim, count, sampler->properties, nodes);
        found->varying = nodes_differ(found->equation, count, nodes);
        return DGPML_OK;
    }
    if (material->kind == MATERIAL_WINDOWED && box.index[dim - 1] >= sampler->window_end)
        TRY(fetch_window(sampler, box.index[dim - 1]));
    const grid_window *window = &sampler->window;
    found->equation = equation_in(physics_of_samples(sampler, &box), dim);
    if (!found->equation->acoustic) {
        found->varying = dgpml_backus_sample(&sampler->backus, window, &box, sampler->work, nodes);
    } else if (sampler->effective) {
        found->varying = dgpml_effective_sample(sampler->effective, window, &box, nodes);
    } else {
        dgpml_grid_sample(material, window, sampler->line, &box, sampler->work, nodes);
        found->varying = nodes_differ(found->equation, count, nodes);
    }
    return DGPML_OK;
}
