/* A solver of the library, set up from a plan and a survey. */
#include "simulation.h"

#include "message.h"

typedef struct {
    dgpml_basis *basis;
    dgpml_mesh *mesh;
    dgpml_pml *pml;
} parts;

static unsigned side_mask(int axis, int side) {
    return 1u << (2 * axis + side);
}

static dgpml_status create_mesh(const plan *p, dgpml_mesh **mesh) {
    double lower[3] = {0}, upper[3] = {0};
    int elements[3] = {0};
    for (int axis = 0; axis < p->dim; axis++) {
        const int first = p->first[axis] - p->layer[axis][0];
        elements[axis] = plan_elements(p, axis);
        lower[axis] = first * p->element_size;
        upper[axis] = (first + elements[axis]) * p->element_size;
    }
    return dgpml_mesh_create_uniform(p->dim, lower, upper, elements, mesh);
}

static dgpml_status create_pml(const plan *p, dgpml_pml **pml) {
    dgpml_status status = dgpml_pml_create(pml);
    for (int axis = 0; axis < p->dim; axis++)
        for (int side = 0; side < 2 && status == DGPML_OK; side++)
            status = dgpml_pml_set_layer(*pml, side_mask(axis, side),
                                         p->layer[axis][side] * p->element_size);
    /* Layers start on element faces, where a sudden constant damping echoes least. */
    if (status == DGPML_OK)
        status = dgpml_pml_set_exponent(*pml, DGPML_ALL_SIDES, 0);
    if (status == DGPML_OK)
        status = dgpml_pml_set_elementwise(*pml, DGPML_ALL_SIDES, 1);
    return status != DGPML_OK ? status
                              : dgpml_pml_set_tolerance(*pml, DGPML_ALL_SIDES, p->layer_tolerance);
}

static bool create_parts(const plan *p, parts *made) {
    return succeeded(dgpml_basis_create(p->family, p->degree, &made->basis), "--degree") &&
           succeeded(create_mesh(p, &made->mesh), "--spacing or --element-size") &&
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

static bool add_survey(dgpml_solver *solver, const survey *shot) {
    dgpml_wavelet *ricker = NULL;
    size_t recording;
    const bool ok =
        succeeded(dgpml_wavelet_create_ricker(shot->frequency, shot->delay, &ricker),
                  "--frequency") &&
        succeeded(dgpml_solver_add_source(solver, shot->source, ricker, 1), "--source") &&
        succeeded(dgpml_solver_add_receivers(solver, DGPML_PRESSURE, shot->receivers,
                                             shot->positions, shot->interval, &recording),
                  "--receivers");
    dgpml_wavelet_destroy(ricker);
    return ok;
}

bool simulation_create(const plan *p, const dgpml_material *material, const survey *shot,
                       dgpml_solver **out) {
    parts made = {0};
    bool ok = create_parts(p, &made) &&
              solver_succeeded(
                  dgpml_solver_create(made.basis, made.mesh, material, made.pml, &p->solver, out));
    destroy_parts(&made);
    const int depth = p->dim - 1;
    if (ok && p->layer[depth][0] == 0)
        ok =
            succeeded(dgpml_solver_set_reflection(*out, side_mask(depth, 0), -1), "--free-surface");
    return ok && add_survey(*out, shot);
}

bool simulation_get_traces(const dgpml_solver *solver, const survey *shot, double **traces) {
    const size_t count = shot->receivers * shot->samples;
    *traces = allocate(count, sizeof **traces, "--receivers");
    return *traces && succeeded(dgpml_solver_get_recording(solver, 0, count, *traces), "recording");
}
