/* How a shot's times fall on the steps of a solver. */
#include "survey/run/timeline.h"

#include "base/memory.h"
#include "model/wavelet.h"
#include "solver/parts/recorder.h"

#include <dgpml/ops.h>
#include <dgpml/recorder.h>
#include <stdlib.h>

/* Keeps a step that divides the duration from giving one step more by rounding. */
static const double SLACK = 1e-9;

static dgpml_status give_step(const dgpml_solver *solver, double *dt, void *user) {
    (void)solver;
    *dt = *(const double *)user * (1 + SLACK);
    return DGPML_OK;
}

dgpml_status dgpml_timeline_limit(dgpml_solver *solver, double *longest) {
    const dgpml_ops ops = {.size = sizeof ops, .stable_step = give_step};
    return dgpml_solver_set_ops(solver, &ops, longest);
}

dgpml_status dgpml_timeline_create(const dgpml_solver *solver, const mesh_plan *p,
                                   const acquisition *s, timeline *t) {
    double longest;
    TRY(dgpml_solver_stable_step(solver, &longest));
    *t = (timeline){.step = next_time(0, s->end_time, longest),
                    .fade = p->warp.fade,
                    .overrun = p->warp.overrun,
                    .recorded = {s->samples, s->interval}};
    if (p->solver.integrator != DGPML_LEAPFROG)
        return DGPML_OK;
    t->substep = t->step / LEAPFROG_SUBSTEPS;
    t->recorded.interval = t->substep * fmax(floor(p->warp.interval / t->substep), 1);
    t->recorded.count =
        (size_t)dgpml_samples_until(&(seismograms){.interval = t->recorded.interval}, s->end_time);
    return DGPML_OK;
}

/* Samples that last as long as the record are continued beyond their end by turning them round it.
 */
static double value_at(const source_wavelet *w, bool continued, double t) {
    if (!continued || t <= w->end)
        return dgpml_source_wavelet_value(w, t);
    return 2 * dgpml_source_wavelet_value(w, w->end) -
           dgpml_source_wavelet_value(w, 2 * w->end - t);
}

static bool is_continued(const timeline *t, const source_wavelet *w) {
    return w->samples &&
           w->end + t->overrun > ((double)t->recorded.count - 2) * t->recorded.interval;
}

static time_warp warp_of_wavelet(const timeline *t, const source_wavelet *w) {
    const double interval = t->recorded.interval, samples = (double)t->recorded.count;
    const size_t count =
        (size_t)fmin(fmax(w->end + t->overrun, t->overrun) / interval + 2, samples);
    return (time_warp){
        TO_LEAPFROG, t->substep, {count, interval}, {2 * count, interval / 2}, t->fade};
}

static dgpml_status warp_wavelet(const timeline *t, const source_wavelet *w, dgpml_wavelet **out) {
    const time_warp warp = warp_of_wavelet(t, w);
    const size_t count = warp.from.count;
    double *given = dgpml_allocate(count, 3 * sizeof *given);
    if (!given)
        return DGPML_ERR_MEMORY;
    for (size_t i = 0; i < count; i++)
        given[i] = value_at(w, is_continued(t, w), (double)i * warp.from.interval);
    dgpml_status status = dgpml_time_warp(&warp, 1, given, given + count);
    if (status == DGPML_OK)
        status =
            dgpml_wavelet_create_sampled(warp.to.count, given + count, 0, warp.to.interval, out);
    free(given);
    return status;
}

dgpml_status dgpml_timeline_wavelet(const timeline *t, const source_wavelet *w, double delay,
                                    dgpml_wavelet **out) {
    source_wavelet later;
    *out = NULL;
    TRY(dgpml_source_wavelet_delay(w, delay, &later));
    if (t->substep == 0) {
        *out = later.handle;
        return DGPML_OK;
    }
    const dgpml_status status = warp_wavelet(t, &later, out);
    dgpml_wavelet_destroy(later.handle);
    return status;
}

static void spread(series *s, double t, double weight) {
    if (t >= 0)
        dgpml_wavelet_spread(s->count, s->values, s->start, s->interval, t, weight);
}

dgpml_status dgpml_timeline_wavelet_transposed(const timeline *t, const series *weights,
                                               double delay, source_wavelet *w) {
    source_wavelet later = *w;
    later.shaped.start += delay;
    later.end += delay;
    const time_warp warp = warp_of_wavelet(t, &later);
    double *given = dgpml_allocate(warp.from.count, 3 * sizeof *given);
    if (!given)
        return DGPML_ERR_MEMORY;
    series warped = {warp.to.count, given + warp.from.count, 0, warp.to.interval};
    for (size_t k = 0; k < weights->count; k++)
        spread(&warped, weights->start + (double)k * weights->interval, weights->values[k]);
    const dgpml_status status = dgpml_time_warp_transposed(&warp, 1, warped.values, given);
    for (size_t i = 0; status == DGPML_OK && i < warp.from.count; i++) {
        const double time = (double)i * warp.from.interval;
        const bool turned = is_continued(t, &later) && time > later.end;
        spread(&later.shaped, turned ? later.end : time, turned ? 2 * given[i] : given[i]);
        if (turned)
            spread(&later.shaped, 2 * later.end - time, -given[i]);
    }
    free(given);
    return status;
}

time_warp dgpml_timeline_warp(const timeline *t, const acquisition *s, dgpml_field field) {
    return (time_warp){field == DGPML_PRESSURE ? FROM_LEAPFROG : FROM_LEAPFROG_MEANS,
                       t->substep,
                       t->recorded,
                       {s->samples, s->interval},
                       t->fade};
}

dgpml_status dgpml_timeline_traces(const timeline *t, const dgpml_solver *solver,
                                   const acquisition *s, dgpml_field field, double *traces) {
    const size_t count = s->receivers.count * t->recorded.count;
    if (t->substep == 0)
        return dgpml_solver_get_recording(solver, field, count, traces);
    const time_warp warp = dgpml_timeline_warp(t, s, field);
    double *recorded = traces ? dgpml_allocate(count, sizeof *recorded) : NULL;
    dgpml_status status =
        dgpml_solver_agree(solver, traces && !recorded ? DGPML_ERR_MEMORY : DGPML_OK);
    if (status == DGPML_OK)
        status = dgpml_solver_get_recording(solver, field, count, recorded);
    if (status == DGPML_OK)
        status = dgpml_solver_agree(
            solver,
            recorded ? dgpml_time_warp(&warp, s->receivers.count, recorded, traces) : DGPML_OK);
    free(recorded);
    return status;
}
