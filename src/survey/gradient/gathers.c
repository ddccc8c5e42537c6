/* The linear path from the recordings of a linear run to a shot's gather, and its transpose. */
#include "survey/gradient/gathers.h"

#include "base/memory.h"
#include "survey/gradient/smoothing.h"
#include "survey/run/stages.h"

#include <stdlib.h>
#include <string.h>

linear_settings dgpml_linear_settings(const dgpml_plan *plan, const timeline *t) {
    const wavelet_band *band = &plan->layout.signal.band;
    const size_t stride = (size_t)round(t->recorded.interval / t->substep);
    const double apart = floor(dgpml_smoothing_interval(band, plan->opt->accuracy) / t->substep);
    return (linear_settings){.substeps = (t->recorded.count - 1) * stride + 1,
                             .substep = t->substep,
                             .record_stride = stride,
                             .sample_stride =
                                 plan->opt->exact_gradient ? 1 : (size_t)fmax(apart, 1),
                             .frequency = band->typical};
}

dgpml_status dgpml_gather_from(const dgpml_plan *plan, const shot_plan *shot, const timeline *t,
                               const double *recordings, double *traces) {
    const acquisition *s = &shot->layout;
    double *warped = dgpml_allocate(recorded_series(shot), s->samples * sizeof *warped);
    dgpml_status status = warped ? DGPML_OK : DGPML_ERR_MEMORY;
    for (size_t field = 0; status == DGPML_OK && field < (size_t)s->fields; field++) {
        const time_warp warp = dgpml_timeline_warp(t, s, (dgpml_field)field);
        status = dgpml_time_warp(&warp, s->receivers.count,
                                 recordings + field * s->receivers.count * t->recorded.count,
                                 warped + field * recorded_size(s));
    }
    if (status == DGPML_OK)
        dgpml_shot_spread_rows(plan, shot->index, warped, traces);
    free(warped);
    return status;
}

/* The transpose of dgpml_shot_spread_rows() for one field, into zeros. */
static void pick_rows(const dgpml_plan *plan, size_t shot, const double *traces, double *picked) {
    const acquisition *s = &plan->layout;
    const size_t dropped = s->skipped > 0 ? (size_t)s->skipped : 0, kept = s->samples - dropped;
    double x[3];
    for (size_t row = 0; row < dgpml_rows_of(s, shot); row++) {
        traces += gather_samples(s);
        if (!dgpml_receiver_of(&plan->earth, s, shot, row, x))
            continue;
        memcpy(picked + dropped, traces - kept, kept * sizeof *traces);
        picked += s->samples;
    }
}

dgpml_status dgpml_gather_transposed(const dgpml_plan *plan, const shot_plan *shot,
                                     const timeline *t, const double *derivative, double *weights) {
    const acquisition *s = &shot->layout;
    const linear_settings run = dgpml_linear_settings(plan, t);
    const size_t receivers = s->receivers.count, fields = (size_t)s->fields;
    double *picked = dgpml_allocate(receivers, (s->samples + t->recorded.count) * sizeof *picked);
    if (!picked)
        return DGPML_ERR_MEMORY;
    double *spikes = picked + recorded_size(s);
    dgpml_status status = DGPML_OK;
    for (size_t field = 0; status == DGPML_OK && field < fields; field++) {
        const time_warp warp = dgpml_timeline_warp(t, s, (dgpml_field)field);
        pick_rows(plan, shot->index,
                  derivative + field * (gather_size(&plan->layout, shot->index) / fields), picked);
        status = dgpml_time_warp_transposed(&warp, receivers, picked, spikes);
        if (status == DGPML_OK)
            status = dgpml_smooth_spikes(&s->signal.band, plan->opt->accuracy, &run, receivers,
                                         spikes, weights + field * receivers * run.substeps);
    }
    free(picked);
    return status;
}
