/* The processes that run one command together: the ranks of MPI, or a single one.
 *
 * All ranks make the same calls in the same order. One that fails returns to main(), which calls
 * team_agree(). Every call here or in the library that waits for other ranks therefore comes after
 * a team_agree(), where the others learn of the failure and return too. */
#ifndef SHOT_TEAM_H
#define SHOT_TEAM_H

#include <dgpml/dgpml.h>

#include <stdbool.h>
#include <stdint.h>

/* Joins the ranks if a launcher started the program. Only rank 0 then has a stdout. */
bool team_start(void);
void team_finish(void);

int team_rank(void);
int team_size(void);

/* The threads with which the ranks of a machine just fill its cores; 0 leaves it to the library. */
int team_threads(void);

/* Whether `ok` holds on all ranks. If not, rank 0 gets the failure of the first that has one, and
 * later calls return false at once. */
bool team_agree(bool ok);

/* Replace each value with the largest, or the wrapping sum, over the ranks. They agree first. */
bool team_largest(size_t count, double *values);
bool team_sum(uint64_t *value);

/* Gives all ranks the bytes of the first. It agrees first. */
bool team_broadcast(size_t count, char *bytes);

/* The calls of dgpml/survey.h and dgpml/gradient.h, with the work shared out among the ranks. */
dgpml_status team_create_plan(const dgpml_survey *survey, const dgpml_material *material,
                              dgpml_plan **out);
dgpml_status team_create_solver(const dgpml_plan *plan, const dgpml_material *material, size_t shot,
                                int threads, dgpml_solver **out);
dgpml_status team_plan_gradient(const dgpml_plan *plan, const dgpml_material *material,
                                size_t first, size_t shots, dgpml_misfit_fn fn, double *misfit,
                                const dgpml_parameters *gradient, dgpml_plan_progress_fn progress,
                                void *user);

/* While it works alone, a rank is a team of one, whose threads may all make the calls here. */
void team_work_alone(bool alone);

/* Prints to the user's stdout from any rank or thread, in one piece. */
void team_print(const char *text);

/* Rank 0 prints, and writes the results. */
static inline bool team_leads(void) {
    return team_rank() == 0;
}

/* The first of `count` items that falls to `rank`. */
static inline size_t team_share(size_t count, int rank) {
    return count * (size_t)rank / (size_t)team_size();
}

/* For a rank without a failure, before a call that waits for the others. */
static inline bool team_ready(void) {
    return team_agree(true);
}

#endif
