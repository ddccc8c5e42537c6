/* The misfit of least squares. */
#include "base/float_scope.h"
#include "survey/plan/plan.h"

#include <dgpml/gradient.h>

static bool is_dead(size_t samples, const double *trace) {
    size_t nans = 0, zeros = 0;
    for (size_t i = 0; i < samples; i++) {
        nans += isnan(trace[i]) != 0;
        zeros += trace[i] == 0;
    }
    return nans == samples || zeros == samples;
}

static dgpml_status refuse(const acquisition *s, size_t shot, size_t place, bool observed,
                           double value) {
    const size_t trace = place / gather_samples(s), rows = dgpml_rows_of(s, shot);
    const size_t field = trace / rows;
    const phrase kind = field ? dgpml_phrase(" of velocity component %zu", field - 1)
                              : dgpml_phrase("%s", s->fields > 1 ? " of the pressure" : "");
    return FAIL(DGPML_ERR_ARGUMENT,
                "%s: trace %zu%s in shot %zu is %g at sample %zu, all counted from 0%s",
                observed ? "`observed`" : "traces", trace % rows, kind.text, shot, value,
                place % gather_samples(s),
                observed ? "; only a trace that is all NaN or all 0 counts as dead" : "");
}

dgpml_status dgpml_plan_least_squares(const dgpml_plan *plan, size_t shot, size_t count,
                                      const double *traces, const double *observed, double *misfit,
                                      double *derivative, size_t *dead_traces) {
    OWN_FLOAT_MODE;
    REQUIRE(plan);
    REQUIRE(traces);
    REQUIRE(observed);
    REQUIRE(misfit);
    const acquisition *s = &plan->layout;
    if (shot >= s->shots)
        return FAIL(DGPML_ERR_ARGUMENT, "shot is %zu; the plan has %zu, counted from 0", shot,
                    s->shots);
    TRY(dgpml_check_count("the gather", count, gather_size(s, shot)));
    const size_t samples = gather_samples(s);
    size_t masked = 0;
    double sum = 0;
    for (size_t first = 0; first < count; first += samples) {
        const bool lives = !is_dead(samples, observed + first);
        double of_trace = 0;
        for (size_t i = first; i < first + samples; i++) {
            if (lives && !isfinite(observed[i]))
                return refuse(s, shot, i, true, observed[i]);
            if (!isfinite(traces[i]))
                return refuse(s, shot, i, false, traces[i]);
            const double residual = lives ? traces[i] - observed[i] : 0;
            of_trace += residual * residual;
            if (derivative)
                derivative[i] = s->interval * residual;
        }
        sum += of_trace;
        masked += !lives;
    }
    *misfit = s->interval / 2 * sum;
    if (dead_traces)
        *dead_traces = masked;
    return DGPML_OK;
}
