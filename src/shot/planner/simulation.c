/* A solver of the library, set up from a plan and a survey. */
#include "shot/planner/simulation.h"

#include "shot/console/message.h"
#include "shot/ranks/team.h"

#include <stdlib.h>

typedef struct {
    dgpml_basis *basis;
    dgpml_mesh *mesh;
    dgpml_pml *pml;
} parts;

static unsigned side_mask(int axis, int side) {
    return 1u << (2 * axis + side);
}

static bool create_mesh(const plan *p, dgpml_mesh **mesh) {
    int elements[3] = {0};
    for (int axis = 0; axis < p->dim; axis++)
        elements[axis] = axis_elements(&p->axes[axis]);
    double *edges =
        allocate((size_t)(elements[0] + elements[1] + elements[2]) + 3, sizeof *edges, "mesh");
    if (!edges)
        return false;
    double *next = edges;
    for (int axis = 0; axis < p->dim; axis++)
        for (int i = 0; i <= elements[axis]; i++)
            *next++ = axis_edge(&p->axes[axis], i - p->axes[axis].layer[0]);
    const dgpml_status status = dgpml_mesh_create(p->dim, elements, edges, mesh);
    free(edges);
    return succeeded(status, "--spacing, --interfaces or --element-size");
}

static dgpml_status set_layer(const plan *p, int axis, int side, dgpml_pml *pml) {
    const unsigned mask = side_mask(axis, side);
    const double strength = p->layer_strength[axis][side];
    const dgpml_status status =
        dgpml_pml_set_layer(pml, mask, axis_layer_width(&p->axes[axis], side));
    if (status != DGPML_OK)
        return status;
    return strength > 0 ? dgpml_pml_set_strength(pml, mask, strength)
                        : dgpml_pml_set_tolerance(pml, mask, p->layer_tolerance);
}

static dgpml_status create_pml(const plan *p, dgpml_pml **pml) {
    dgpml_status status = dgpml_pml_create(pml);
    for (int axis = 0; axis < p->dim; axis++)
        for (int side = 0; side < 2 && status == DGPML_OK; side++)
            status = set_layer(p, axis, side, *pml);
    /* Layers start on element faces, where a sudden constant damping echoes least. */
    if (status == DGPML_OK)
        status = dgpml_pml_set_exponent(*pml, DGPML_ALL_SIDES, 0);
    if (status == DGPML_OK)
        status = dgpml_pml_set_elementwise(*pml, DGPML_ALL_SIDES, 1);
    return status;
}

static bool create_parts(const plan *p, parts *made) {
    return succeeded(dgpml_basis_create(p->family, p->degree, &made->basis), "--degree") &&
           create_mesh(p, &made->mesh) &&
           succeeded(create_pml(p, &made->pml), "--layer-width or --layer-tolerance");
}

static void destroy_parts(parts *made) {
    dgpml_basis_destroy(made->basis);
    dgpml_mesh_destroy(made->mesh);
    dgpml_pml_destroy(made->pml);
}

static bool solver_succeeded(dgpml_status status) {
    if (status == DGPML_ERR_MEMORY || status == DGPML_ERR_LIMIT)
        return fail("%s; lower --frequency or --resolution, or check the units of --speed",
                    dgpml_last_error());
    return succeeded(status, status == DGPML_ERR_UNSUPPORTED ? "--kernel" : "set-up");
}

bool simulation_estimate(const plan *p, const dgpml_material *material, size_t *bytes) {
    parts made = {0};
    const bool ok = create_parts(p, &made) &&
                    solver_succeeded(dgpml_solver_estimate_memory(made.basis, made.mesh, material,
                                                                  made.pml, &p->solver, bytes));
    destroy_parts(&made);
    return ok;
}

bool simulation_create(const plan *p, const dgpml_material *material, bool shared,
                       dgpml_solver **out) {
    parts made = {0};
    const bool ok = create_parts(p, &made) && (!shared || team_ready()) &&
                    solver_succeeded((shared ? team_create_solver : dgpml_solver_create)(
                        made.basis, made.mesh, material, made.pml, &p->solver, out));
    destroy_parts(&made);
    const int depth = p->dim - 1;
    return ok && (p->axes[depth].layer[0] > 0 ||
                  succeeded(dgpml_solver_set_reflection(*out, side_mask(depth, 0), -1),
                            "--free-surface"));
}

static bool add_source(dgpml_solver *solver, const survey *s, const double *x) {
    const dgpml_wavelet *g = s->signal.handle;
    return succeeded(s->force.count ? dgpml_solver_add_force(solver, x, g, s->force.at)
                                    : dgpml_solver_add_source(solver, x, g, 1),
                     s->sources.flag);
}

static bool add_receivers(dgpml_solver *solver, const plan *p, const survey *s) {
    const size_t count = s->receivers.count, dim = (size_t)p->dim;
    double *x = allocate(count * dim, sizeof *x, "--receivers");
    for (size_t i = 0; x && i < count * dim; i++)
        x[i] = axis_off_layers(&p->axes[i % dim], s->receivers.positions[i]);
    bool ok = dgpml_solver_agree(solver, x ? DGPML_OK : DGPML_ERR_MEMORY) == DGPML_OK ||
              fail("--receivers: a rank is out of memory");
    for (size_t field = 0, recording; ok && field < (size_t)s->fields; field++)
        ok = succeeded(dgpml_solver_add_receivers(solver, (dgpml_field)field, count, x, s->interval,
                                                  &recording),
                       "--receivers");
    free(x);
    return ok;
}

bool simulation_load_shot(dgpml_solver *solver, const plan *p, const survey *s,
                          const double *source) {
    return succeeded(dgpml_solver_clear_sources(solver), "set-up") &&
           succeeded(dgpml_solver_clear_receivers(solver), "set-up") &&
           succeeded(dgpml_solver_reset(solver), "set-up") && add_source(solver, s, source) &&
           add_receivers(solver, p, s);
}

bool simulation_get_traces(const dgpml_solver *solver, const survey *s, double *traces) {
    const size_t count = survey_gather_size(s);
    bool ok = true;
    for (size_t field = 0; ok && field < (size_t)s->fields; field++)
        ok = succeeded(dgpml_solver_get_recording(solver, field, count,
                                                  traces ? traces + field * count : NULL),
                       "recording");
    return ok;
}
