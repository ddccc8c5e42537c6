/* Progress functions for the Python package, which spare a run taking the interpreter's lock at
 * every step. dgpml/_c/patience.py is the other side. */
#include <dgpml/coupling.h>
#include <dgpml/survey.h>
#include <stdatomic.h>
#include <time.h>

typedef struct {
    _Atomic double done;         /* from 0 to 1, for another thread to read */
    atomic_int stop;             /* for another thread to set */
    double start;                /* the solver's time when the call began */
    dgpml_plan_progress_fn hear; /* or NULL; it is called once a `period`, by the clock */
    double period, due;
} watch;

DGPML_API int dgpml_watch_survey(double done, void *user);
DGPML_API int dgpml_watch_solver(const dgpml_solver *solver, double t, double t_end, void *user);

static double seconds_now(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

int dgpml_watch_survey(double done, void *user) {
    watch *w = user;
    w->done = done;
    if (w->hear && seconds_now() >= w->due) {
        w->stop = w->due > 0 && w->hear(done, NULL);
        w->due = seconds_now() + w->period;
    }
    return w->stop;
}

int dgpml_watch_solver(const dgpml_solver *solver, double t, double t_end, void *user) {
    (void)solver;
    const watch *w = user;
    return dgpml_watch_survey((t - w->start) / (t_end - w->start), user);
}
