/* What the correction of a source's near field needs to know of the earth. */
#include "survey/near/site.h"

#include "base/error.h"
#include "base/memory.h"
#include "survey/earth/shores.h"
#include "survey/near/site_loss.h"

#include <dgpml/elastic.h>
#include <stdlib.h>

/* Measured: the error at the nearest receivers if the mean stands for the source's elements, over
 * the spread of density and of speed in them. Then what is left at all others, over the spread of
 * density at the source. */
static const double BY_DENSITY = 1.5, BY_SPEED = 0.2, BY_FINE_DENSITY = 0.16;

/* A solid's near field goes as its rigidity does. */
static const double BY_SHEAR = 1;

static double error_of_mean(const mean_medium *m) {
    return BY_DENSITY * m->density_spread + BY_SPEED * m->speed_spread + BY_SHEAR * m->shear_spread;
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

static bool is_bent(const mesh_plan *p, const element_range *patch) {
    return p->bend.relief && p->axes[p->dim - 1].edges[patch->first[p->dim - 1]] < p->bend.anchor;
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
        double start = edges[site->elements.first[axis]], end = edges[site->elements.last[axis]];
        if (axis == earth->dim - 1 && is_bent(p, &site->elements)) {
            start = 0;
            end = fmax(end, p->bend.anchor);
        }
        const double from = fmin(fmax(round(start / spacing + 1e-6), low), high - 1);
        const double to = fmin(fmax(round(end / spacing - 1e-6), from + 1), high);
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
    dgpml_status status = dgpml_earth_sample(earth, material, first, grid.shape, density,
                                             density + count, density + 2 * count);
    site->grid.speed.least = INFINITY;
    for (size_t i = 0; status == DGPML_OK && i < count; i++) {
        site->grid.speed.least = fmin(site->grid.speed.least, speed[i]);
        site->grid.speed.most = fmax(site->grid.speed.most, speed[i]);
    }
    if (status == DGPML_OK)
        status = site->feels_solid && is_elastic(material)
                     ? dgpml_material_create_elastic_grid(&grid, density, speed, speed + count,
                                                          &site->rough)
                     : dgpml_material_create_grid(&grid, density, speed, &site->rough);
    free(density);
    return status;
}

static double nearest_receiver(const region *near, const point_list *receivers) {
    double nearest = INFINITY;
    for (size_t i = 0; i < receivers->count; i++)
        if (dgpml_region_has(near, points_at(receivers, i)))
            nearest =
                fmin(nearest, distance(receivers->dim, points_at(receivers, i), near->source));
    return nearest;
}

/* Measured: the error of a point source runs far along a free surface. That of a spread force does
 * not, but a bell radiates as a point does only if it is far narrower than a wavelength. */
static void plan_fine_run(const dgpml_survey *opt, const region *near, const acquisition *s,
                          bool bare, bool may_spread, source_site *site) {
    const double wavelength = site->slowest / s->signal.frequency, narrow = wavelength / 12;
    const double depth = near->source[s->dim - 1] - top_over(s->earth, near->source);
    const double nearest = nearest_receiver(near, &s->receivers);
    double smallest = nearest / (1.3 * CLEAR_OF_SOURCE);
    if (may_spread &&
        (smallest < 2 * narrow || (bare && depth < smallest && nearest < 1.2 * wavelength)))
        smallest = fmin(smallest, narrow);
    site->fine =
        dgpml_splitting_choose(near, &site->elements, s, site->slowest, smallest, opt->accuracy);
    site->varies = site->fine.degree > 0;
    site->spreads = may_spread && site->fine.smallest <= narrow;
    site->unsure_within = CLEAR_OF_SOURCE * site->fine.smallest;
    const bool on_surface =
        bare && depth < site->fine.smallest && !(site->spreads && s->force.count);
    if (on_surface ||
        (!dgpml_source_is_isotropic(s) && dgpml_lies_on_shore(s->earth, near->source)))
        site->unsure_within =
            fmax(site->unsure_within, fmin(4 * site->unsure_within, 1.4 * wavelength));
}

/* No closed form has a solid's surface or a sea floor. Where the patch has one, or the source's
 * elements vary, it takes a finer mesh. Failing that, the closed form is better than nothing only
 * if the patch is all solid, and the surface clear of the source's elements. */
static void judge_solid(const dgpml_survey *opt, const region *near, const acquisition *s,
                        const mean_medium *in_elements, const mean_medium *in_patch,
                        source_site *site) {
    const int depth = s->dim - 1;
    const bool dry = in_patch->fluid == 0;
    const bool bare =
        dry && near->mesh->axes[depth].layer[0] == 0 && site->elements.first[depth] == 0;
    const double spread = 1 + 2 * fmax(in_patch->shear_spread, in_patch->speed_spread);
    const double slowest =
        fmin(in_patch->shear / spread, site->shear > 0 ? site->shear : site->around.speed);
    site->feels_solid = true;
    site->slowest = 0.9 * slowest; /* for surface waves */
    site->ratio = fmax(in_patch->mean.speed * spread, site->around.speed) / slowest;
    if (dry && !bare && error_of_mean(in_elements) <= opt->accuracy)
        return;
    plan_fine_run(opt, near, s, bare, dry && s->dim == 2, site);
    if (site->varies)
        return;
    site->unsure_within = INFINITY;
    site->corrected = dry && !(bare && near->own.first[depth] < 1);
}

/* A mirror image stands only for a level surface, and the finer mesh of a rough fluid does not
 * bend. So this takes the finer mesh of a solid, or else the closed form without the surface. */
static void judge_bent_fluid(const dgpml_survey *opt, const region *near, const acquisition *s,
                             source_site *site) {
    const int depth = s->dim - 1;
    const depth_range top = dgpml_sheet_range(&near->mesh->bend.relief->at[0].face);
    const bool bare =
        top.most > top.least && site->elements.first[depth] < near->mesh->thinnest_layer;
    if (!bare && !site->varies)
        return;
    site->elements = dgpml_region_tight_patch(near, &s->receivers);
    site->feels_solid = true;
    site->slowest = site->around.speed;
    plan_fine_run(opt, near, s, false, s->dim == 2, site);
    if (site->varies)
        return;
    site->unsure_within = INFINITY;
    site->feels_solid = bare;
    site->corrected = !(bare && near->own.first[depth] < 1);
}

dgpml_status dgpml_site_judge(const dgpml_survey *opt, const dgpml_material *material,
                              const region *near, const acquisition *s, source_site *site) {
    const model *earth = s->earth;
    site->corrected = is_inside(earth, near->source) && dgpml_region_count(near, &s->receivers) > 0;
    if (!site->corrected)
        return DGPML_OK;
    const surroundings close = dgpml_region_close(near);
    const surroundings whole = dgpml_region_wide(near);
    mean_medium at_source, in_elements, in_patch = {.fluid = 1};
    TRY(dgpml_earth_mean(earth, material, &close, &at_source));
    TRY(dgpml_earth_mean(earth, material, &whole, &in_elements));
    site->around = at_source.mean;
    site->shear = at_source.fluid == 0 ? at_source.shear : 0;
    site->spread = at_source.density_spread;
    site->elements = dgpml_region_tight_patch(near, &s->receivers);
    const surroundings patch = dgpml_region_over(near, &site->elements);
    if (is_elastic(material))
        TRY(dgpml_earth_mean(earth, material, &patch, &in_patch));
    if (in_patch.fluid < 1) {
        int *top = &site->elements.first[s->dim - 1];
        if (near->mesh->axes[s->dim - 1].layer[0] == 0 && *top < near->mesh->thinnest_layer)
            *top = 0;
        judge_solid(opt, near, s, &in_elements, &in_patch, site);
        return DGPML_OK;
    }
    site->elements =
        dgpml_region_patch(near, &s->receivers, site->around.speed / s->signal.frequency);
    site->varies = error_of_mean(&in_elements) > opt->accuracy ||
                   (opt->accuracy < 0.01 && !model_is_uniform(earth) && !has_solids(earth) &&
                    has_thin_elements(near, &site->elements));
    if (is_bent(near->mesh, &site->elements))
        judge_bent_fluid(opt, near, s, site);
    return DGPML_OK;
}

/* To true depths: the first over the source, and the second wherever bending may take it. */
static void raise_surroundings(const region *near, surroundings *close, surroundings *patch) {
    const mesh_plan *p = near->mesh;
    const int v = p->dim - 1;
    close->x[v] = near->source[v];
    close->low[v] = dgpml_true_depth(&p->bend, p->dim, near->source, close->low[v]);
    close->high[v] = dgpml_true_depth(&p->bend, p->dim, near->source, close->high[v]);
    patch->low[v] = 0;
    patch->high[v] = fmax(patch->high[v], p->bend.anchor);
    patch->reach[v] = INFINITY;
}

dgpml_status dgpml_site_read(const dgpml_survey *opt, const model *earth,
                             const dgpml_material *material, const sample_box *box,
                             const region *near, const acquisition *s, source_site *site) {
    TRY(dgpml_site_judge(opt, material, near, s, site));
    dgpml_material lossless = *material;
    lossless.loss = NULL;
    if (site->varies)
        TRY(material->kind == MATERIAL_UNIFORM
                ? dgpml_material_make(lossless, NULL, NULL, &site->rough)
                : copy_samples(opt, earth, material, box, near->mesh, site));
    if (!site->corrected || !material->loss || !has_loss(&earth->loss))
        return DGPML_OK;
    surroundings whole = dgpml_region_wide(near), patch = dgpml_region_over(near, &site->elements);
    if (is_bent(near->mesh, &site->elements))
        raise_surroundings(near, &whole, &patch);
    TRY(dgpml_site_loss_mean(earth, material, &whole, site->shear / site->around.speed,
                             site->loss));
    return site->rough ? dgpml_site_loss_copy(earth, material, &patch,
                                              (dgpml_sampling)opt->sampling, site->rough)
                       : DGPML_OK;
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
