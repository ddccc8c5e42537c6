/* The linear path from the samples of a survey's wavelet to the values of a solver's sources. */
#include "survey/gradient/signal.h"

#include "base/memory.h"
#include "model/wavelet.h"
#include "solver/solver.h"

#include <stdlib.h>
#include <string.h>

/* A Ricker wavelet counts as its samples at the times of a trace. */
static dgpml_status create_zero(const acquisition *s, source_wavelet *w) {
    *w = s->signal;
    w->handle = NULL;
    if (!w->samples) {
        w->samples = w->carried = gather_samples(s);
        w->shaped = (series){w->samples + (w->samples == 1), NULL, (double)s->skipped * s->interval,
                             s->interval};
        w->end = dgpml_series_end(&w->shaped);
    }
    w->shaped.values = dgpml_allocate(w->shaped.count, sizeof *w->shaped.values);
    return w->shaped.values ? DGPML_OK : DGPML_ERR_MEMORY;
}

static dgpml_status create_handle(source_wavelet *w) {
    const series *s = &w->shaped;
    return dgpml_wavelet_create_sampled(s->count, s->values, s->start, s->interval, &w->handle);
}

static dgpml_status filter(const source_wavelet *w, series *s) {
    double removed;
    return w->kept_up_to > 0 ? dgpml_series_low_pass(s, w->kept_up_to, INFINITY, &removed)
                             : DGPML_OK;
}

dgpml_status dgpml_signal_tangent(const acquisition *s, const double *change, source_wavelet *w) {
    TRY(create_zero(s, w));
    series given = {w->carried, dgpml_allocate(w->carried, sizeof(double)), 0, w->shaped.interval};
    if (!given.values)
        return DGPML_ERR_MEMORY;
    memcpy(given.values, change, w->samples * sizeof *change);
    for (double *v = given.values + w->samples; v < given.values + given.count; v++)
        *v = w->carried_rising ? 2 * v[-1] - v[-2] : v[-1];
    const dgpml_status status = filter(w, &given);
    for (size_t i = 0; i < given.count && i < w->shaped.count; i++)
        w->shaped.values[i] = given.values[i];
    free(given.values);
    TRY(status);
    return create_handle(w);
}

/* The filter is its own transpose, but for the samples that it adds at each end. */
static dgpml_status unshape(source_wavelet *w, double *gradient) {
    series *s = &w->shaped;
    const size_t unfiltered = s->count;
    TRY(filter(w, s));
    const size_t added = s->count - unfiltered;
    double *carried = dgpml_allocate(w->carried, sizeof *carried);
    if (!carried)
        return DGPML_ERR_MEMORY;
    for (size_t i = 0; i < w->carried && i < unfiltered; i++)
        carried[i] = s->values[i + added];
    for (double *v = carried + w->carried - 1; v >= carried + w->samples; v--) {
        v[-1] += w->carried_rising ? 2 * *v : *v;
        v[-2] -= w->carried_rising ? *v : 0;
    }
    memcpy(gradient, carried, w->samples * sizeof *gradient);
    free(carried);
    return DGPML_OK;
}

size_t dgpml_signal_components(const dgpml_solver *solver) {
    return solver->sources.points.points;
}

/* A solver leaves out the components of a force or a moment that are 0. */
static size_t components_of(const acquisition *s, size_t source) {
    const number_list *given = s->moment.count ? &s->moment : &s->force;
    size_t count = !given->count;
    for (int i = 0; i < given->count; i++)
        count += (s->amplitudes ? s->amplitudes[source] : 1) * given->at[i] != 0;
    return count;
}

typedef struct {
    const timeline *time;
    size_t substeps;
    const point_source *next;
    const double *of_values; /* of the next */
} component_walk;

static dgpml_status add_source(component_walk *walk, size_t components, double delay,
                               source_wavelet *w) {
    if (!components)
        return DGPML_OK;
    const double h = walk->time->substep;
    series weights = {walk->substeps, dgpml_allocate(walk->substeps, sizeof(double)),
                      walk->next->of == LIKE_VELOCITY ? 0 : h / 2, h};
    if (!weights.values)
        return DGPML_ERR_MEMORY;
    for (; components--; walk->next++)
        for (size_t k = 0; k < weights.count; k++)
            weights.values[k] += walk->next->amplitude * *walk->of_values++;
    const dgpml_status status = dgpml_timeline_wavelet_transposed(walk->time, &weights, delay, w);
    free(weights.values);
    return status;
}

dgpml_status dgpml_signal_transpose(const dgpml_solver *solver, const timeline *t,
                                    const acquisition *s, size_t substeps, const double *of_values,
                                    double *gradient) {
    source_wavelet w;
    component_walk walk = {t, substeps, solver->sources.source, of_values};
    dgpml_status status = create_zero(s, &w);
    for (size_t i = 0; status == DGPML_OK && i < s->sources.count; i++)
        status = add_source(&walk, components_of(s, i), s->delays ? s->delays[i] : 0, &w);
    if (status == DGPML_OK)
        status = unshape(&w, gradient);
    dgpml_source_wavelet_free(&w);
    return status;
}
