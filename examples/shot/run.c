/* The time loop. */
#include "run.h"

#include "message.h"
#include "progress.h"

#include <math.h>

/* Steps between two looks at the progress bar and the section. */
enum { LEG = 8 };

bool schedule_create(const dgpml_solver *solver, double duration, double step, schedule *s) {
    double stable;
    if (!succeeded(dgpml_solver_stable_step(solver, &stable), "set-up"))
        return false;
    if (step > stable)
        return fail("--step: %g exceeds the stable step, %.6g", step, stable);
    const double steps = ceil(step > 0 ? duration / step * (1 - 1e-12) : duration / stable);
    if (steps > 1e12)
        return fail("%s: %g steps are too many", step > 0 ? "--step" : "--duration", steps);
    *s = (schedule){duration, (size_t)steps, step > 0};
    return true;
}

static double time_after(const schedule *s, size_t steps) {
    return s->duration * ((double)steps / (double)s->steps);
}

/* dgpml_solver_advance() is preferred because it also watches for slow growth. */
static dgpml_status take_steps(dgpml_solver *solver, const schedule *s, size_t from, size_t to) {
    if (!s->forced)
        return dgpml_solver_advance(solver, time_after(s, to));
    double t;
    dgpml_status status = DGPML_OK;
    for (size_t i = from; i < to && status == DGPML_OK; i++)
        if ((status = dgpml_solver_time(solver, &t)) == DGPML_OK)
            status = dgpml_solver_step(solver, time_after(s, i + 1) - t);
    return status;
}

bool run(dgpml_solver *solver, const schedule *s, section *cut, double *seconds) {
    progress bar = progress_start();
    dgpml_status status = DGPML_OK;
    for (size_t from = 0; from < s->steps; from += LEG) {
        const size_t to = s->steps - from > LEG ? from + LEG : s->steps;
        if ((status = take_steps(solver, s, from, to)) != DGPML_OK)
            break;
        if (cut && (to == s->steps || time_after(s, to + LEG / 2) >= cut->time)) {
            if (!section_capture(cut, solver))
                return false;
            cut = NULL;
        }
        progress_update(&bar, (double)to / (double)s->steps);
    }
    *seconds = progress_finish(&bar);
    return succeeded(status, "the run failed");
}
