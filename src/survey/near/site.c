/* What the correction of a source's near field needs to know of the earth. */
#include "survey/near/site.h"

#include "base/error.h"
#include "base/memory.h"

#include <stdlib.h>

/* Measured: the error at the nearest receivers if the mean stands for the source's elements, over
 * the spread of density and of speed in them. Then what is left at all others, over the spread of
 * density at the source. */
static const double BY_DENSITY = 1.5, BY_SPEED = 0.2, BY_FINE_DENSITY = 0.16;

static double error_of_mean(const mean_medium *m) {
    return BY_DENSITY * m->density_spread + BY_SPEED * m->speed_spread;
}

/* Such elements are there for slower rock, and would shorten the step of a uniform patch. */
static bool has_thin_elements(const region *near, const element_range *patch) {
    for (int axis = 0; axis < near->mesh->dim; axis++) {
        const mesh_axis *a = &near->mesh->axes[axis];
        const mesh_axis part = {patch->last[axis] - patch->first[axis],
                                .edges = a->edges + patch->first[axis]};
        const int own = near->own.first[axis];
        if (dgpml_axis_thinnest(&part) <
            0.25 * (dgpml_axis_edge(a, own + 1) - dgpml_axis_edge(a, own)))
            return true;
    }
    return false;
}

/* Those that the patch sees, and no more: a contrast inside a layer would echo unlike on each mesh.
 */
static dgpml_status copy_samples(const dgpml_survey *opt, const model *earth,
                                 const dgpml_material *material, const sample_box *box,
                                 const mesh_plan *p, source_site *site) {
    dgpml_grid grid = {sizeof grid,
                       earth->dim,
                       material->grid.order,
                       DGPML_DOUBLE,
                       (dgpml_sampling)opt->sampling,
                       .shape = {1, 1, 1}};
    size_t first[3] = {0};
    site->grid = (model){.dim = earth->dim, .shape = {1, 1, 1}};
    for (int axis = 0; axis < earth->dim; axis++) {
        const double spacing = earth->spacing[axis], *edges = p->axes[axis].edges;
        const double low = (double)box->first[axis], high = (double)box->last[axis];
        const double from =
            fmin(fmax(round(edges[site->elements.first[axis]] / spacing + 1e-6), low), high - 1);
        const double to =
            fmin(fmax(round(edges[site->elements.last[axis]] / spacing - 1e-6), from + 1), high);
        first[axis] = (size_t)from;
        site->grid.shape[axis] = grid.shape[axis] = (size_t)(to - from) + 1;
        site->grid.origin[axis] = grid.origin[axis] = from * spacing;
        site->grid.spacing[axis] = grid.spacing[axis] = spacing;
        site->grid.extent[axis] = (to - from) * spacing;
    }
    const size_t count = grid.shape[0] * grid.shape[1] * grid.shape[2];
    double *density = dgpml_allocate(count, 3 * sizeof *density);
    if (!density)
        return DGPML_ERR_MEMORY;
    const double *speed = density + count;
    dgpml_status status = dgpml_earth_read(material, first, grid.shape, density, density + count,
                                           density + 2 * count);
    site->grid.speed.least = INFINITY;
    for (size_t i = 0; status == DGPML_OK && i < count; i++) {
        site->grid.speed.least = fmin(site->grid.speed.least, speed[i]);
        site->grid.speed.most = fmax(site->grid.speed.most, speed[i]);
    }
    if (status == DGPML_OK)
        status = dgpml_material_create_grid(&grid, density, speed, &site->rough);
    free(density);
    return status;
}

dgpml_status dgpml_site_read(const dgpml_survey *opt, const model *earth,
                             const dgpml_material *material, const sample_box *box,
                             const region *near, const acquisition *s, source_site *site) {
    site->corrected = is_inside(earth, near->source) && dgpml_region_count(near, &s->receivers) > 0;
    if (!site->corrected)
        return DGPML_OK;
    const surroundings close = dgpml_region_close(near);
    const surroundings whole = dgpml_region_wide(near);
    mean_medium at_source, in_elements;
    TRY(dgpml_earth_mean(earth, material, &close, &at_source));
    TRY(dgpml_earth_mean(earth, material, &whole, &in_elements));
    site->around = at_source.mean;
    site->spread = at_source.density_spread;
    site->elements =
        dgpml_region_patch(near, &s->receivers, site->around.speed / s->signal.frequency);
    const double error = error_of_mean(&in_elements);
    const bool rough = error > opt->accuracy || (opt->accuracy < 0.01 && !model_is_uniform(earth) &&
                                                 has_thin_elements(near, &site->elements));
    return rough ? copy_samples(opt, earth, material, box, near->mesh, site) : DGPML_OK;
}

void dgpml_site_free(source_site *site) {
    dgpml_material_destroy(site->rough);
}

dgpml_status dgpml_site_medium(const source_site *site, const region *near, medium *found) {
    surroundings close = dgpml_region_close(near);
    for (int axis = 0; axis < site->grid.dim; axis++) {
        close.x[axis] -= site->grid.origin[axis];
        close.low[axis] -= site->grid.origin[axis];
        close.high[axis] -= site->grid.origin[axis];
    }
    mean_medium at_source;
    TRY(dgpml_earth_mean(&site->grid, site->rough, &close, &at_source));
    *found = at_source.mean;
    return DGPML_OK;
}

/* In 3D a fine patch mostly costs too much, so the mean may have to do. */
dgpml_status dgpml_site_doubt(const model *earth, const dgpml_material *material,
                              const region *near, double *error) {
    const surroundings close = dgpml_region_close(near), whole = dgpml_region_wide(near);
    mean_medium at_source, in_elements = {.density_spread = 0};
    TRY(dgpml_earth_mean(earth, material, &close, &at_source));
    if (earth->dim == 3)
        TRY(dgpml_earth_mean(earth, material, &whole, &in_elements));
    *error =
        fmin(fmax(BY_FINE_DENSITY * at_source.density_spread, error_of_mean(&in_elements) / 3), 1);
    return DGPML_OK;
}
