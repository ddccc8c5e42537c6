/* The runs of one shot of a plan for gradients. */
#include "survey/gradient/passes.h"

#include "base/memory.h"
#include "base/team.h"
#include "survey/gradient/gathers.h"
#include "survey/gradient/signal.h"
#include "survey/run/simulation.h"

#include <dgpml/coupling.h>
#include <stdlib.h>

/* The part of a gradient's work that its forward run takes, roughly. */
static const double FORWARD_SHARE = 0.4;

static dgpml_status allocate(const pass_terms *terms, size_t rows, size_t columns, double **out) {
    *out = dgpml_allocate(rows, columns * sizeof **out);
    return agree(&terms->team, *out ? DGPML_OK : DGPML_ERR_MEMORY, THIS_CALL);
}

/* Loads the sources and receivers of `s`, and creates their run. */
static dgpml_status load(const pass_terms *terms, linear_shot *shot, const acquisition *s,
                         lane *l) {
    shot->plan.mesh.solver.threads = terms->threads;
    if (!shot->solver)
        TRY(dgpml_held_solver(&terms->team, terms->plan, &shot->plan, shot->material,
                              &shot->solver));
    dgpml_linear_destroy(shot->run);
    shot->run = NULL;
    l->solver = shot->solver;
    TRY(dgpml_solver_set_progress(shot->solver, dgpml_lane_watch, l));
    TRY(dgpml_simulation_load(shot->solver, &shot->plan.mesh, s));
    TRY(dgpml_timeline_create(shot->solver, &shot->plan.mesh, s, &shot->time));
    linear_settings settings = dgpml_linear_settings(terms->plan, &shot->time);
    settings.memory = fmax(terms->memory - terms->overhead, 1);
    return dgpml_linear_create(shot->solver, &settings, &shot->run);
}

static dgpml_status check_memory(const pass_terms *terms, const linear_shot *shot) {
    const double needed = dgpml_linear_least_bytes(shot->run) + terms->overhead;
    if (terms->memory >= needed)
        return DGPML_OK;
    return FAIL(DGPML_ERR_LIMIT,
                "`memory`: %s is too little; a shot needs at least %s, and is much faster with %s",
                dgpml_bytes_phrase(terms->memory).text, dgpml_bytes_phrase(needed).text,
                dgpml_bytes_phrase(2 * needed).text);
}

static dgpml_status finish(const pass_terms *terms, const linear_shot *shot,
                           const double *recordings, double *traces) {
    return agree(&terms->team,
                 dgpml_gather_from(terms->plan, &shot->plan, &shot->time, recordings, traces),
                 THIS_CALL);
}

/* All its receivers may have left the model. */
static bool is_silent(const linear_shot *shot) {
    return recorded_series(&shot->plan) == 0;
}

dgpml_status dgpml_pass_forward(const pass_terms *terms, linear_shot *shot, lane *l, bool keeping,
                                double *traces) {
    if (is_silent(shot))
        return finish(terms, shot, traces, traces);
    l->to = keeping ? FORWARD_SHARE : 1;
    TRY(load(terms, shot, &shot->plan.layout, l));
    if (keeping)
        TRY(check_memory(terms, shot));
    double *recordings;
    dgpml_status status =
        allocate(terms, recorded_series(&shot->plan), shot->time.recorded.count, &recordings);
    if (status == DGPML_OK)
        status = dgpml_linear_forward(shot->run, keeping, recordings);
    if (status == DGPML_OK)
        status = finish(terms, shot, recordings, traces);
    free(recordings);
    return status;
}

static dgpml_status run_backward(const pass_terms *terms, linear_shot *shot,
                                 const double *derivative) {
    const size_t substeps = dgpml_linear_settings(terms->plan, &shot->time).substeps;
    double *weights, *of_values = NULL, *of_wavelet = shot->gradient[WAVELET_ARRAY];
    dgpml_status status = allocate(terms, recorded_series(&shot->plan), substeps, &weights);
    if (status == DGPML_OK && of_wavelet)
        status = allocate(terms, dgpml_signal_components(shot->solver), substeps, &of_values);
    if (status == DGPML_OK)
        status = agree(
            &terms->team,
            dgpml_gather_transposed(terms->plan, &shot->plan, &shot->time, derivative, weights),
            THIS_CALL);
    if (status == DGPML_OK)
        status = dgpml_linear_backward(shot->run, weights, of_values);
    if (status == DGPML_OK && of_wavelet)
        status = agree(&terms->team,
                       dgpml_signal_transpose(shot->solver, &shot->time, &shot->plan.layout,
                                              substeps, of_values, of_wavelet),
                       THIS_CALL);
    free(weights);
    free(of_values);
    return status;
}

/* Whether the host has one of the CHAIN_ARRAYS, and the solver depends on it. */
static bool takes(const pass_terms *terms, const linear_shot *shot, int array) {
    return terms->arrays[array] && has_array(&shot->material->samples, array);
}

static bool takes_material(const pass_terms *terms, const linear_shot *shot) {
    for (int array = 0; array < CHAIN_ARRAYS; array++)
        if (takes(terms, shot, array))
            return true;
    return false;
}

static dgpml_status run_chain(const pass_terms *terms, linear_shot *shot) {
    const box_samples *samples = &shot->material->samples;
    for (int array = 0; array < CHAIN_ARRAYS; array++)
        if (takes(terms, shot, array))
            TRY(allocate(terms, samples->count, 1, &shot->gradient[array]));
    TRY(dgpml_chain_add_gradient(shot->solver, &samples->material, shot->run, shot->gradient));
    for (int array = 0; array < CHAIN_ARRAYS; array++)
        if (shot->gradient[array])
            TRY(agree(&terms->team, dgpml_samples_transpose(samples, array, shot->gradient[array]),
                      THIS_CALL));
    return DGPML_OK;
}

dgpml_status dgpml_pass_backward(const pass_terms *terms, linear_shot *shot, lane *l,
                                 const double *derivative) {
    if (is_silent(shot))
        return DGPML_OK;
    l->from = FORWARD_SHARE;
    l->to = 1;
    if (terms->arrays[WAVELET_ARRAY])
        TRY(allocate(terms, wavelet_count(&terms->plan->layout), 1,
                     &shot->gradient[WAVELET_ARRAY]));
    TRY(run_backward(terms, shot, derivative));
    return takes_material(terms, shot) ? run_chain(terms, shot) : DGPML_OK;
}

static dgpml_status perturb(const pass_terms *terms, linear_shot *shot, double *scale) {
    const box_samples *samples = &shot->material->samples;
    double *owned[CHAIN_ARRAYS] = {0};
    const double *change[CHAIN_ARRAYS] = {0};
    dgpml_status status = DGPML_OK;
    for (int array = 0; status == DGPML_OK && array < CHAIN_ARRAYS; array++) {
        if (takes(terms, shot, array) &&
            (status = allocate(terms, samples->count, 1, &owned[array])) == DGPML_OK)
            status = dgpml_samples_tangent(&terms->plan->earth, samples, array,
                                           terms->arrays[array], owned[array]);
        change[array] = owned[array];
    }
    if (status == DGPML_OK)
        status = dgpml_chain_set_perturbation(shot->solver, &samples->material, change, shot->run,
                                              scale);
    for (int array = 0; array < CHAIN_ARRAYS; array++)
        free(owned[array]);
    return status;
}

/* Adds the recordings of the wavelet's change. */
static dgpml_status add_signal(const pass_terms *terms, linear_shot *shot, lane *l, size_t count,
                               double *recordings) {
    acquisition changed = shot->plan.layout;
    double *added = NULL;
    dgpml_status status = agree(
        &terms->team,
        dgpml_signal_tangent(&shot->plan.layout, terms->arrays[WAVELET_ARRAY], &changed.signal),
        THIS_CALL);
    if (status == DGPML_OK)
        status = load(terms, shot, &changed, l);
    if (status == DGPML_OK)
        status = allocate(terms, count, 1, &added);
    if (status == DGPML_OK)
        status = dgpml_linear_forward(shot->run, false, added);
    for (size_t i = 0; status == DGPML_OK && i < count; i++)
        recordings[i] += added[i];
    free(added);
    dgpml_source_wavelet_free(&changed.signal);
    return status;
}

static dgpml_status run_born(const pass_terms *terms, linear_shot *shot, lane *l, size_t count,
                             double *recordings) {
    const bool scatters = takes_material(terms, shot);
    l->to = !terms->arrays[WAVELET_ARRAY] ? 1 : scatters ? 1 - FORWARD_SHARE : 0;
    if (scatters) {
        double scale;
        TRY(check_memory(terms, shot));
        TRY(perturb(terms, shot, &scale));
        TRY(dgpml_linear_born(shot->run, recordings));
        for (size_t i = 0; i < count; i++)
            recordings[i] /= scale;
    }
    l->from = l->to;
    l->to = 1;
    return terms->arrays[WAVELET_ARRAY] ? add_signal(terms, shot, l, count, recordings) : DGPML_OK;
}

dgpml_status dgpml_pass_born(const pass_terms *terms, linear_shot *shot, lane *l, double *traces) {
    if (is_silent(shot))
        return finish(terms, shot, traces, traces);
    TRY(load(terms, shot, &shot->plan.layout, l));
    const size_t rows = recorded_series(&shot->plan), samples = shot->time.recorded.count;
    double *recordings;
    dgpml_status status = allocate(terms, rows, samples, &recordings);
    if (status == DGPML_OK)
        status = run_born(terms, shot, l, rows * samples, recordings);
    if (status == DGPML_OK)
        status = finish(terms, shot, recordings, traces);
    free(recordings);
    return status;
}

void dgpml_pass_clear(linear_shot *shot) {
    dgpml_linear_destroy(shot->run);
    dgpml_shot_plan_free(&shot->plan);
    for (int array = 0; array < PARAMETER_ARRAYS; array++)
        free(shot->gradient[array]);
    *shot = (linear_shot){.solver = shot->solver};
}
