/* The survey of a finer run, against which a plan's error is measured. */
#include "base/float_scope.h"
#include "base/memory.h"
#include "model/fitted.h"
#include "survey/earth/shores.h"
#include "survey/plan/plan.h"

#include <stdlib.h>

/* Fitted nodes have no tolerance for a tenth of their two lowest. */
static bool stays_fitted(const mesh_plan *p) {
    return p->family == DGPML_FITTED && dgpml_fitted_level(p->basis_tolerance) >= 2;
}

/* Enough to leave a third of the error or less, also of a rough model. */
static double refinement(const mesh_plan *p) {
    return p->dim == 2 || (p->family == DGPML_FITTED && !stays_fitted(p)) ? 2 : 1.6;
}

static bool is_face(const dgpml_plan *plan, int axis, double x) {
    const number_list *faces = &plan->mesh.faces;
    for (int i = 0; axis == plan->mesh.dim - 1 && i < faces->count; i++)
        if (faces->at[i] == x)
            return true;
    const relief *r = plan->earth.relief;
    if (r && axis == r->dim - 1)
        return x == plan->mesh.bend.anchor;
    if (r)
        return fmin(fabs(x), fabs(x - plan->earth.extent[axis])) <= ON_EDGE * r->length;
    return dgpml_is_on_shore(&plan->earth, axis, x);
}

/* Each run of elements between faces gets more of them, graded alike. */
static size_t divide(const dgpml_plan *plan, int axis, double factor, double *edges) {
    const mesh_axis *a = &plan->mesh.axes[axis];
    size_t count = 0;
    for (int first = 0, last = 1; last <= a->interior; last++) {
        if (last < a->interior && !is_face(plan, axis, a->edges[last]))
            continue;
        const int parts = (int)dgpml_whole_elements(factor * (last - first), 1);
        for (int k = 0; k < parts; k++) {
            const double place = (double)k * (last - first) / parts;
            const double *edge = a->edges + first + (int)place;
            edges[count++] = edge[0] + (place - floor(place)) * (edge[1] - edge[0]);
        }
        first = last;
    }
    edges[count] = a->edges[a->interior];
    return count + 1;
}

static dgpml_status refine_axis(const dgpml_plan *plan, int axis, dgpml_survey *survey) {
    const mesh_plan *p = &plan->mesh;
    const mesh_axis *a = &p->axes[axis];
    const bool is_depth = axis == p->dim - 1;
    double *edges = dgpml_allocate(2 * (size_t)a->interior + 1, sizeof *edges);
    if (!edges)
        return DGPML_ERR_MEMORY;
    const dgpml_status status =
        dgpml_survey_set_numbers(survey,
                                 is_depth ? "edges_z"
                                 : axis   ? "edges_y"
                                          : "edges_x",
                                 divide(plan, axis, refinement(p), edges), edges);
    free(edges);
    return status;
}

static dgpml_status refine(const dgpml_plan *plan, dgpml_survey *survey) {
    static const char *const chosen_anew[] = {
        "precision",       "integrator",    "leapfrog_dissipation", "step",
        "layer_tolerance", "no_near_field", "near_field_reach",     "basis_tolerance",
        "layer_width",     "layer_widths"};
    const mesh_plan *p = &plan->mesh;
    TRY(dgpml_survey_set_numbers(survey, "peak_maps", 0, NULL));
    static const char *const of_gradients[] = {"gradient", "exact_gradient", "memory"};
    for (size_t i = 0; i < sizeof of_gradients / sizeof *of_gradients; i++)
        TRY(dgpml_survey_set_numbers(survey, of_gradients[i], 0, NULL));
    /* A sponge echoes in proportion to its share, which the finer run would hide. */
    if (plan->opt->layer_sponge < 0)
        TRY(dgpml_survey_set_number(survey, "layer_sponge", p->layer_sponge / 2));
    /* The last two keep their values where points may lie in the layers. */
    const size_t count =
        sizeof chosen_anew / sizeof *chosen_anew - (plan->opt->allow_outside ? 2 : 0);
    for (size_t i = 0; i < count; i++)
        TRY(dgpml_survey_set_numbers(survey, chosen_anew[i], 0, NULL));
    for (int axis = 0; axis < p->dim; axis++)
        TRY(refine_axis(plan, axis, survey));
    TRY(dgpml_survey_set_number(survey, "element_size", p->element_size / refinement(p)));
    TRY(dgpml_survey_set_number(survey, "accuracy",
                                fmax(plan->opt->accuracy / 10, FINEST_ACCURACY)));
    /* The other samplings all stand for a model of blocks. */
    if (plan->opt->sampling != DGPML_SAMPLE_LINEAR)
        TRY(dgpml_survey_set_number(survey, "sampling", DGPML_SAMPLE_EFFECTIVE));
    if (!stays_fitted(p))
        return dgpml_survey_set_number(survey, "nodes", DGPML_GL);
    return dgpml_survey_set_number(
        survey, "basis_tolerance",
        dgpml_fitted_tolerance(dgpml_fitted_level(p->basis_tolerance) - 2));
}

dgpml_status dgpml_plan_create_finer_survey(const dgpml_plan *plan, dgpml_survey **out) {
    OWN_FLOAT_MODE;
    TRY(dgpml_plan_create_survey(plan, out));
    const dgpml_status status = refine(plan, *out);
    if (status != DGPML_OK) {
        dgpml_survey_destroy(*out);
        *out = NULL;
    }
    return status;
}
