/* A solver of the library, set up from a plan and a survey. */
#include "survey/run/simulation.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/team.h"
#include "survey/earth/shores.h"
#include "survey/initial/onto_nodes.h"
#include "survey/run/bent_mesh.h"
#include "survey/run/timeline.h"

#include <dgpml/elastic.h>
#include <dgpml/recorder.h>
#include <dgpml/version.h>
#include <stdlib.h>

typedef struct {
    dgpml_basis *basis;
    dgpml_mesh *mesh;
    dgpml_pml *pml;
} parts;

static unsigned side_mask(int axis, int side) {
    return 1u << (2 * axis + side);
}

static dgpml_status set_layer(const mesh_plan *p, int axis, int side, dgpml_pml *pml) {
    const unsigned mask = side_mask(axis, side);
    const double strength = p->layer_strength[axis][side];
    const dgpml_status status =
        dgpml_pml_set_layer(pml, mask, dgpml_axis_layer_width(&p->axes[axis], side));
    if (status != DGPML_OK)
        return status;
    return strength > 0 ? dgpml_pml_set_strength(pml, mask, strength)
                        : dgpml_pml_set_tolerance(
                              pml, mask, pow(p->layer_tolerance, 1 / (1 + p->layer_easing)));
}

static dgpml_status create_pml(const mesh_plan *p, dgpml_pml **pml) {
    dgpml_status status = dgpml_pml_create(pml);
    for (int axis = 0; axis < p->dim; axis++)
        for (int side = 0; side < 2 && status == DGPML_OK; side++)
            status = set_layer(p, axis, side, *pml);
    /* Layers start on element faces, where a sudden constant damping echoes least. */
    if (status == DGPML_OK)
        status = dgpml_pml_set_exponent(*pml, DGPML_ALL_SIDES, 0);
    if (status == DGPML_OK)
        status = dgpml_pml_set_elementwise(*pml, DGPML_ALL_SIDES, 1);
    if (status == DGPML_OK && p->layer_shift >= 0)
        status = dgpml_pml_set_shift(*pml, DGPML_ALL_SIDES, p->layer_shift);
    return status;
}

static dgpml_status create_parts(const mesh_plan *p, parts *made) {
    TRY(dgpml_blame(p->family == DGPML_FITTED
                        ? dgpml_basis_create_fitted(p->degree, p->basis_tolerance, &made->basis)
                        : dgpml_basis_create(p->family, p->degree, &made->basis),
                    "`degree`"));
    TRY(dgpml_planned_mesh_create(p, &made->mesh));
    TRY(dgpml_blame(create_pml(p, &made->pml),
                    p->layer_shift > 0 ? "`layer_width`, `layer_tolerance` or `layer_shift`"
                                       : "`layer_width` or `layer_tolerance`"));
    return dgpml_blame(dgpml_pml_set_sponge(made->pml, DGPML_ALL_SIDES, p->layer_sponge),
                       "`layer_sponge`");
}

static void destroy_parts(parts *made) {
    dgpml_basis_destroy(made->basis);
    dgpml_mesh_destroy(made->mesh);
    dgpml_pml_destroy(made->pml);
}

static dgpml_status with_remedy(dgpml_status status) {
    if (status == DGPML_ERR_MEMORY || status == DGPML_ERR_LIMIT)
        return FAIL(status, "%s; lower `frequency` or `resolution`, or check the units of `speed`",
                    dgpml_last_error());
    return dgpml_blame(status, status == DGPML_ERR_UNSUPPORTED ? "`kernel`" : "set-up");
}

dgpml_status dgpml_simulation_estimate(const mesh_plan *p, const dgpml_material *material,
                                       size_t *bytes) {
    parts made = {0};
    dgpml_status status = create_parts(p, &made);
    if (status == DGPML_OK)
        status = with_remedy(dgpml_solver_estimate_memory(made.basis, made.mesh, material, made.pml,
                                                          &p->solver, bytes));
    destroy_parts(&made);
    return status;
}

dgpml_status dgpml_simulation_create(const transport *team, const mesh_plan *p,
                                     const dgpml_material *material, dgpml_solver **out) {
    parts made = {0};
    *out = NULL;
    dgpml_status status = agree(team, create_parts(p, &made), THIS_CALL);
    sorted_material sorted = {0};
    material = dgpml_sort_material(p, made.mesh, material, &sorted);
    if (status == DGPML_OK)
        status = with_remedy(dgpml_private_solver_create(DGPML_VERSION_STRING, team, made.basis,
                                                         made.mesh, material, made.pml, &p->solver,
                                                         out));
    destroy_parts(&made);
    const int depth = p->dim - 1;
    if (status != DGPML_OK)
        release_team(team);
    else if (p->reciprocal)
        status = dgpml_solver_set_reflection(*out, DGPML_ALL_SIDES, 1);
    if (status == DGPML_OK && p->axes[depth].layer[0] == 0)
        status = dgpml_solver_set_reflection(*out, side_mask(depth, 0), -1);
    if (status != DGPML_OK) {
        dgpml_solver_destroy(*out);
        *out = NULL;
    }
    return status;
}

static dgpml_status add_source(dgpml_solver *solver, const mesh_plan *p, const acquisition *s,
                               size_t index, const dgpml_wavelet *g) {
    const double amplitude = s->amplitudes ? s->amplitudes[index] : 1;
    double x[3];
    dgpml_source_place(s, index, x);
    for (int axis = 0; p->reciprocal && axis < p->dim; axis++)
        x[axis] = dgpml_axis_off_layers(&p->axes[axis], x[axis]);
    TRY(dgpml_place_on_mesh(solver, p, 1, x));
    const number_list *given = s->moment.count ? &s->moment : &s->force;
    double scaled[6] = {0};
    for (int i = 0; i < given->count; i++)
        scaled[i] = amplitude * given->at[i];
    return s->moment.count  ? dgpml_solver_add_moment(solver, x, g, scaled)
           : s->force.count ? dgpml_solver_add_force(solver, x, g, scaled)
                            : dgpml_solver_add_source(solver, x, g, amplitude);
}

/* Sources in a row with the same delay share their wavelet. */
static dgpml_status add_sources(dgpml_solver *solver, const mesh_plan *p, const timeline *t,
                                const acquisition *s) {
    dgpml_wavelet *g = NULL;
    dgpml_status status = DGPML_OK;
    for (size_t i = 0; status == DGPML_OK && i < s->sources.count; i++) {
        if (i == 0 || (s->delays && s->delays[i] != s->delays[i - 1])) {
            dgpml_wavelet_destroy(g);
            status = dgpml_solver_agree(
                solver, dgpml_timeline_wavelet(t, &s->signal, s->delays ? s->delays[i] : 0, &g));
        }
        if (status == DGPML_OK)
            status = add_source(solver, p, s, i, g);
    }
    dgpml_wavelet_destroy(g);
    return dgpml_blame(status, dgpml_phrase("`%s`", s->sources.name).text);
}

static dgpml_status add_receivers(dgpml_solver *solver, const mesh_plan *p, const timeline *t,
                                  const acquisition *s) {
    const size_t count = s->receivers.count, dim = (size_t)p->dim;
    double *x = dgpml_allocate(count * dim, sizeof *x);
    dgpml_status status = dgpml_solver_agree(solver, x ? DGPML_OK : DGPML_ERR_MEMORY);
    for (size_t field = 0, recording; x && status == DGPML_OK && field < (size_t)s->fields;
         field++) {
        for (size_t i = 0; i < count * dim; i++)
            x[i] = dgpml_axis_off_layers(&p->axes[i % dim], s->receivers.positions[i]);
        for (size_t i = dim - 1; i < count * dim; i += dim)
            x[i] = dgpml_beside_shore(s->earth, x + i + 1 - dim, field != DGPML_PRESSURE);
        status = dgpml_place_on_mesh(solver, p, count, x);
        if (status == DGPML_OK)
            status = dgpml_solver_add_receivers(solver, (dgpml_field)field, count, x,
                                                t->recorded.interval, &recording);
    }
    free(x);
    return dgpml_blame(status, "`receivers`");
}

dgpml_status dgpml_simulation_load(dgpml_solver *solver, const mesh_plan *p, const acquisition *s) {
    timeline t;
    TRY(dgpml_timeline_create(solver, p, s, &t));
    TRY(dgpml_solver_clear_sources(solver));
    TRY(dgpml_solver_clear_receivers(solver));
    TRY(dgpml_solver_reset(solver));
    if (s->initial)
        TRY(dgpml_initial_set(s->initial, s->earth, solver));
    TRY(add_sources(solver, p, &t, s));
    return s->receivers.count ? add_receivers(solver, p, &t, s) : DGPML_OK;
}

dgpml_status dgpml_simulation_get_traces(const dgpml_solver *solver, const mesh_plan *p,
                                         const acquisition *s, double *traces) {
    const size_t count = recorded_size(s);
    timeline t;
    TRY(dgpml_timeline_create(solver, p, s, &t));
    for (size_t field = 0; count && field < (size_t)s->fields; field++)
        TRY(dgpml_timeline_traces(&t, solver, s, (dgpml_field)field,
                                  traces ? traces + field * count : NULL));
    return DGPML_OK;
}
