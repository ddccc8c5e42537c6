/* A material's values at the nodes of one element after another. */
#include "model/sampler.h"

#include "base/float_scope.h"
#include "base/memory.h"
#include "base/reals.h"
#include "model/grid_sampling.h"

#include <stdlib.h>
#include <string.h>

/* A window holds as many layers of elements as fit in this many samples, and at least one. */
static const double WINDOW_SAMPLES = 2e6;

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

static dgpml_status open_flat(const dgpml_material *material, const nodal_line *line,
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

struct moved_sampler {
    pulled_material pulled;
    material_sampler sampler;
};

dgpml_status dgpml_sampler_open(const dgpml_material *material, const nodal_line *line,
                                const dgpml_mesh *whole, mesh_block block, const dgpml_mesh *mesh,
                                material_sampler *sampler) {
    TRY(open_flat(material, line, mesh, sampler));
    if (!whole->surfaces || material->kind == MATERIAL_UNIFORM ||
        material->kind == MATERIAL_FUNCTION)
        return DGPML_OK;
    struct moved_sampler *moved = sampler->moved = dgpml_allocate(1, sizeof *moved);
    if (!moved)
        return DGPML_ERR_MEMORY;
    TRY(dgpml_pull_back(material, whole, block, line->n, &moved->pulled));
    TRY(open_flat(&moved->pulled.material, line, moved->pulled.mesh, &moved->sampler));
    moved->sampler.pulled = &moved->pulled;
    return DGPML_OK;
}

// NOLINTNEXTLINE(misc-no-recursion): the sampler of a moved one is flat.
dgpml_status dgpml_sampler_smooth(material_sampler *sampler) {
    const dgpml_material *material = sampler->material;
    if (!sampler->effective || !is_mechanical(material))
        return DGPML_OK;
    TRY(dgpml_smooth_create(&material->grid, sampler->line, sampler->mesh, &sampler->smooth));
    return sampler->moved ? dgpml_sampler_smooth(&sampler->moved->sampler) : DGPML_OK;
}

static void close_flat(material_sampler *sampler) {
    if (sampler->material && sampler->material->kind == MATERIAL_WINDOWED)
        dgpml_window_free(&sampler->window);
    free(sampler->work);
    free(sampler->properties);
    free(sampler->backus.arrays);
    dgpml_effective_destroy(sampler->effective);
    dgpml_smooth_destroy(sampler->smooth);
}

void dgpml_sampler_close(material_sampler *sampler) {
    close_flat(sampler);
    if (sampler->moved) {
        close_flat(&sampler->moved->sampler);
        dgpml_pull_back_release(&sampler->moved->pulled);
        dgpml_mesh_destroy(sampler->moved->pulled.mesh);
    }
    free(sampler->moved);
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

static bool is_needed(const material_sampler *sampler, int layer) {
    const int v = vertical_of(sampler->mesh);
    return layer < sampler->mesh->elements[v] &&
           (!sampler->pulled ||
            is_moved(sampler->pulled->whole, (int)sampler->mesh->edges[v][layer]));
}

static dgpml_status fetch_window(material_sampler *sampler, int layer) {
    dgpml_window_free(&sampler->window);
    int end = layer + 1;
    while (is_needed(sampler, end) && frame_layers(sampler, layer, end + 1) <= WINDOW_SAMPLES)
        end++;
    sampler->window_end = end;
    frame_layers(sampler, layer, end);
    TRY(dgpml_window_allocate(sampler->material, &sampler->window));
    return sampler->pulled ? dgpml_pull_back_fetch(sampler->pulled, &sampler->window)
                           : dgpml_window_fetch(sampler->material, &sampler->window);
}

static dgpml_status ask_function(const dgpml_material *material, const element_shape *shape,
                                 double *values) {
    double centre[3], x[3];
    dgpml_shape_centre(shape, centre);
    for (size_t node = 0; node < power_of(shape->line->n, shape->box.dim);
         node++, values += MAX_PROPERTIES) {
        dgpml_shape_node(shape, node, -1, x);
        values[0] = values[1] = material->physics->optional_fault ? 0 : NAN;
        values[2] = material->fn ? 0 : NAN;
        const int code = material->fn
                             ? AS_HOST(material->fn(x, centre, values, values + 1, material->user))
                             : AS_HOST(material->triple_fn(x, centre, values, values + 1,
                                                           values + 2, material->user));
        if (code != 0)
            return FAIL(DGPML_ERR_CALLBACK, "the material function returned %d at (%g, %g, %g)",
                        code, x[0], x[1], x[2]);
        int k;
        const char *fault = dgpml_properties_admit(material->physics, values, &k);
        if (fault)
            return FAIL(DGPML_ERR_ARGUMENT, "%s is %g at (%g, %g, %g); %s",
                        material->physics->property[k], values[k], x[0], x[1], x[2], fault);
    }
    return DGPML_OK;
}

/* From the properties at `count` nodes. Returns the element's equation. */
static const wave_equation *convert(const wave_physics *p, int dim, size_t count,
                                    const double *values, void *nodes) {
    bool fluid = true;
    for (size_t node = 0; node < count; node++)
        fluid &= values[node * MAX_PROPERTIES + PROPERTY_SHEAR_SPEED] == 0;
    const wave_equation *e = equation_in(fluid && p->fluid ? p->fluid : p, dim);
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

static material_sampler *sampler_of(material_sampler *sampler, const element_shape *shape) {
    const int layer = shape->box.index[vertical_of(sampler->mesh)];
    return sampler->moved && is_moved(sampler->moved->pulled.whole, layer)
               ? &sampler->moved->sampler
               : sampler;
}

static dgpml_status cover(material_sampler *sampler, const element_box *box) {
    const int layer = box->index[vertical_of(sampler->mesh)];
    return sampler->material->kind == MATERIAL_WINDOWED && layer >= sampler->window_end
               ? fetch_window(sampler, layer)
               : DGPML_OK;
}

dgpml_status dgpml_sampler_read(material_sampler *sampler, size_t element,
                                const element_shape *shape, void *nodes, element_medium *found) {
    const int dim = sampler->mesh->dim;
    sampler = sampler_of(sampler, shape);
    const dgpml_material *material = sampler->material;
    const size_t count = power_of(sampler->line->n, dim);
    *found = (element_medium){.nodes = nodes};
    if (material->kind == MATERIAL_UNIFORM) {
        found->equation = convert(material->physics, dim, 1, material->uniform, nodes);
        return DGPML_OK;
    }
    const element_box box = dgpml_mesh_element(sampler->mesh, element);
    if (material->kind == MATERIAL_FUNCTION) {
        TRY(ask_function(material, shape, sampler->properties));
        found->equation = convert(material->physics, dim, count, sampler->properties, nodes);
        found->varying = nodes_differ(found->equation, count, nodes);
        return DGPML_OK;
    }
    TRY(cover(sampler, &box));
    const grid_window *window = &sampler->window;
    found->equation = equation_in(physics_of_samples(sampler, &box), dim);
    if (sampler->smooth) {
        const sample_source from = {.material = material, .window = window};
        found->varying = dgpml_smooth_sample(sampler->smooth, &from, &box, found->equation, nodes);
    } else if (!found->equation->acoustic) {
        found->varying = dgpml_backus_sample(&sampler->backus, window, &box, sampler->work, nodes);
    } else if (sampler->effective) {
        found->varying = dgpml_effective_sample(sampler->effective, window, &box, nodes);
    } else {
        dgpml_grid_sample(material, window, sampler->line, &box, sampler->work, nodes);
        found->varying = nodes_differ(found->equation, count, nodes);
    }
    return DGPML_OK;
}

dgpml_status dgpml_sampler_record(material_sampler *sampler, size_t element,
                                  const element_shape *shape, slope_tape *tape, int first_array,
                                  taped_medium *found) {
    sampler = sampler_of(sampler, shape);
    const element_box box = dgpml_mesh_element(sampler->mesh, element);
    TRY(cover(sampler, &box));
    const sample_source from = {sampler->material, &sampler->window, sampler->pulled, tape,
                                first_array};
    *found = dgpml_smooth_record(sampler->smooth, &from, &box,
                                 equation_in(physics_of_samples(sampler, &box), box.dim));
    return DGPML_OK;
}
