/* The errors that a mesh is expected to leave at sources and receivers. */
#include "survey/plan/doubts.h"

#include "base/error.h"
#include "survey/earth/shores.h"
#include "survey/near/near_field.h"

/* Of many sources, some stand for all. */
static dgpml_status doubt_sources(const dgpml_material *material, dgpml_plan *plan) {
    const point_list *sources = &plan->layout.sources;
    worst_contrast *worst = &plan->mesh.doubt;
    const bool varies = !model_is_uniform(&plan->earth);
    for (size_t i = 0; varies && i < sources->count; i += 1 + sources->count / 64) {
        double x[3];
        dgpml_source_place(&plan->layout, i, x);
        const region near = dgpml_region_around(&plan->mesh, x);
        double error = 0;
        if (is_inside(&plan->earth, near.source))
            TRY(dgpml_site_doubt(&plan->earth, material, &near, &error));
        if (error <= worst->error)
            continue;
        worst->error = error;
        for (int axis = 0; axis < sources->dim; axis++)
            worst->at[axis] = near.source[axis];
    }
    return DGPML_OK;
}

/* A solid's pressure jumps with its stiffness, of which a receiver gets the mean over a few nodes.
 */
static dgpml_status doubt_receivers(const dgpml_material *material, dgpml_plan *plan) {
    const model *earth = &plan->earth;
    const size_t rows = dgpml_rows_of(&plan->layout, 0);
    for (size_t row = 0; row < rows; row += 1 + rows / 64) {
        double x[3] = {0};
        if (!dgpml_receiver_of(earth, &plan->layout, 0, row, x) || !is_inside(earth, x))
            continue;
        x[earth->dim - 1] = dgpml_beside_shore(earth, x, false);
        const region near = dgpml_region_around(&plan->mesh, x);
        const surroundings close = dgpml_region_close(&near);
        mean_medium there;
        TRY(dgpml_earth_mean(earth, material, &close, &there));
        const double error = fmin(there.shear_spread + there.density_spread / 2, 1);
        if (there.fluid == 0 && error > plan->mesh.doubt.error)
            plan->mesh.doubt = (worst_contrast){error, {x[0], x[1], x[2]}};
    }
    return DGPML_OK;
}

dgpml_status dgpml_doubt_points(const dgpml_material *material, dgpml_plan *plan) {
    TRY(doubt_sources(material, plan));
    return has_solids(&plan->earth) && !model_is_uniform(&plan->earth)
               ? doubt_receivers(material, plan)
               : DGPML_OK;
}

static dgpml_status doubt_near_traces(const dgpml_material *material, const shot_plan *shot,
                                      size_t source, dgpml_plan *plan) {
    const region near = dgpml_region_around(&shot->mesh, points_at(&shot->layout.sources, source));
    source_site site = {0};
    near_doubt *unsure = &plan->unsure;
    TRY(dgpml_site_judge(plan->opt, material, &near, &shot->layout, &site));
    for (size_t row = 0; row < dgpml_rows_of(&plan->layout, shot->index); row++) {
        double x[3];
        if (!dgpml_receiver_of(&plan->earth, &plan->layout, shot->index, row, x))
            continue;
        const double away = distance(plan->earth.dim, x, near.source);
        if (away < site.unsure_within && dgpml_region_has(&near, x))
            *unsure =
                (near_doubt){unsure->count + 1, shot->index,
                             unsure->count ? unsure->first_row : row, fmax(unsure->farthest, away)};
    }
    return DGPML_OK;
}

/* Of many shots and sources, some stand for all. */
dgpml_status dgpml_doubt_near_fields(const dgpml_material *material, const shot_plan *shot,
                                     dgpml_plan *plan) {
    const size_t sources = shot->layout.sources.count;
    if (!(has_solids(&plan->earth) || plan->earth.relief) ||
        !dgpml_near_field_applies(plan->opt, &plan->layout) ||
        shot->index % (1 + plan->layout.shots / 64))
        return DGPML_OK;
    for (size_t i = 0; i < sources && !plan->unsure.count; i += 1 + sources / 64)
        TRY(doubt_near_traces(material, shot, i, plan));
    return DGPML_OK;
}
