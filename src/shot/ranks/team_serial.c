/* The team of a build without MPI: one process. */
#include "shot/ranks/team.h"

#include "shot/console/message.h"
#include "shot/ranks/launcher.h"

#include <stdio.h>
#include <string.h>

/* Several copies would each do all the work, and write over each other. */
bool team_start(void) {
    const char *rank = launcher_rank();
    return !rank || strcmp(rank, "0") == 0 ||
           fail("this build lacks MPI, so it cannot run as rank %s; start one process", rank);
}

void team_finish(void) {
}

int team_rank(void) {
    return 0;
}

int team_size(void) {
    return 1;
}

int team_threads(void) {
    return 0;
}

bool team_agree(bool ok) {
    return ok;
}

bool team_largest(size_t count, double *values) {
    (void)count;
    (void)values;
    return true;
}

bool team_sum(uint64_t *value) {
    (void)value;
    return true;
}

bool team_broadcast(size_t count, char *bytes) {
    (void)count;
    (void)bytes;
    return true;
}

dgpml_status team_create_plan(const dgpml_survey *survey, const dgpml_material *material,
                              dgpml_plan **out) {
    return dgpml_plan_create(survey, material, out);
}

dgpml_status team_create_solver(const dgpml_plan *plan, const dgpml_material *material, size_t shot,
                                int threads, dgpml_solver **out) {
    return dgpml_plan_create_solver(plan, material, shot, threads, out);
}

dgpml_status team_plan_gradient(const dgpml_plan *plan, const dgpml_material *material,
                                size_t first, size_t shots, dgpml_misfit_fn fn, double *misfit,
                                const dgpml_parameters *gradient, dgpml_plan_progress_fn progress,
                                void *user) {
    return dgpml_plan_gradient(plan, material, first, shots, fn, misfit, gradient, progress, user);
}

void team_work_alone(bool alone) {
    (void)alone;
}

void team_print(const char *text) {
    fputs(text, stdout);
    fflush(stdout);
}
