/** @file
 * From a model, sources, receivers and an accuracy to shot gathers.
 *
 * A survey holds options by name: those of dgpml-shot, with underscores. A plan holds what was
 * chosen for a survey and a material. docs/survey.md lists the names. Messages and warnings put
 * them in backticks.
 *
 * The last axis is depth. Positions are given and read in the model's coordinates, but the mesh and
 * the solver count from the model's first sample, so that map coordinates lose nothing. */
#ifndef DGPML_SURVEY_H
#define DGPML_SURVEY_H

#include <dgpml/solver.h>

#ifdef __cplusplus
extern "C" {
#endif

/** What a host asks for. Calls that take a const survey may run at once. */
typedef struct dgpml_survey dgpml_survey;

/** What was chosen for a survey and a material. It never changes, so threads may share it. */
typedef struct dgpml_plan dgpml_plan;

/** What an option takes. */
typedef enum dgpml_option_kind {
    DGPML_OPTION_SWITCH,  /**< 0 or 1; as text also "true", "false", or "" for 1. */
    DGPML_OPTION_NUMBER,  /**< One finite number. */
    DGPML_OPTION_CHOICE,  /**< One of the words that `value` lists between bars. */
    DGPML_OPTION_NUMBERS, /**< Finite numbers; as text, parted by commas. */
    DGPML_OPTION_POINTS,  /**< Numbers, a point after another; as text also "X0,Z0:X1,Z1:COUNT". */
    DGPML_OPTION_TEXT     /**< Any text, such as a path. */
} dgpml_option_kind;

/** The description of an option. Set `size` before asking for it. Its texts last for ever. */
typedef struct dgpml_option {
    size_t size;            /**< `sizeof(dgpml_option)`. */
    const char *name;       /**< In lower case, with underscores. */
    const char *value;      /**< The form of its value, such as "X,Z"; "" for a switch. */
    const char *help;       /**< One line, which ends with the default in brackets. */
    const char *group;      /**< "Model", "Survey" or "Method"; "" if only programs set it. */
    dgpml_option_kind kind; /**< What it takes. */
    int decides_results;    /**< 0 if no bit of a gather depends on it. */
} dgpml_option;

/** Learns the part of the work that is `done`, from 0 to 1. Returns 0 to go on. */
typedef int (*dgpml_plan_progress_fn)(double done, void *user);

/** The number of options that a survey has. */
DGPML_API size_t dgpml_survey_option_count(void);

/** Describes option `index`, counted from 0. The order may differ between releases. */
DGPML_API dgpml_status dgpml_survey_get_option(size_t index, dgpml_option *option);

/** Creates a survey in which no option is set. */
DGPML_API dgpml_status dgpml_survey_create(dgpml_survey **out);

/** Sets an option that takes one number. Each setter checks the value by itself, and
 * dgpml_plan_create() checks them together. An unknown name is refused with the nearest known. */
DGPML_API dgpml_status dgpml_survey_set_number(dgpml_survey *survey, const char *name,
                                               double value);

/** Sets an option to a copy of `count` numbers. With `count` 0 it is no longer set. */
DGPML_API dgpml_status dgpml_survey_set_numbers(dgpml_survey *survey, const char *name,
                                                size_t count, const double *values);

/** Sets an option of any kind as a command line writes it, whatever the locale. */
DGPML_API dgpml_status dgpml_survey_set_text(dgpml_survey *survey, const char *name,
                                             const char *text);

/** Gives the `count` of an option's numbers, 0 if it is not set, and copies them unless `values` is
 * NULL. A `capacity` below the count is refused. A choice gives its value in the C enumeration. */
DGPML_API dgpml_status dgpml_survey_get_numbers(const dgpml_survey *survey, const char *name,
                                                size_t capacity, double *values, size_t *count);

/** Gives an option as text that dgpml_survey_set_text() reads back exactly, or "" if it is not set.
 * `length` leaves out the terminator, for which `capacity` must have room unless `text` is NULL. */
DGPML_API dgpml_status dgpml_survey_get_text(const dgpml_survey *survey, const char *name,
                                             size_t capacity, char *text, size_t *length);

/** Frees the survey. NULL is fine. */
DGPML_API void dgpml_survey_destroy(dgpml_survey *survey);

/** Reads the whole material twice, and chooses what the survey leaves open. It keeps neither
 * handle.
 *
 * The material is acoustic or elastic, and gridded or windowed; a uniform one needs the options
 * `shape` and `spacing`. The options `spacing` and `origin` replace those of its grid, and
 * `sampling` always does. A loss (dgpml/attenuation.h) is uniform or on the same grid, and gets the
 * plan's own mechanisms. */
DGPML_API dgpml_status dgpml_plan_create(const dgpml_survey *survey, const dgpml_material *material,
                                         dgpml_plan **out);

/** Creates the plan's survey with every choice pinned. Its plan gives the same bits. */
DGPML_API dgpml_status dgpml_plan_create_survey(const dgpml_plan *plan, dgpml_survey **out);

/** The name of finding `index`, counted from 0, or NULL beyond the last. A plan answers to these
 * and to the names of the options. */
DGPML_API const char *dgpml_plan_finding_name(size_t index);

/** Gives a finding or an option that is one number, such as "samples" or "degree". */
DGPML_API dgpml_status dgpml_plan_get_number(const dgpml_plan *plan, const char *name,
                                             double *value);

/** Gives a finding or an option as dgpml_survey_get_numbers() does, with defaults filled in. */
DGPML_API dgpml_status dgpml_plan_get_numbers(const dgpml_plan *plan, const char *name,
                                              size_t capacity, double *values, size_t *count);

/** The same for one shot, counted from 0: its own sources, receivers, gather size and mesh. */
DGPML_API dgpml_status dgpml_plan_get_shot_numbers(const dgpml_plan *plan, size_t shot,
                                                   const char *name, size_t capacity,
                                                   double *values, size_t *count);

/** Gives a finding or an option as dgpml_survey_get_text() does. "summary" and "warnings" are lines
 * for the user, each with its line end. */
DGPML_API dgpml_status dgpml_plan_get_text(const dgpml_plan *plan, const char *name,
                                           size_t capacity, char *text, size_t *length);

/** Tells whether the plan serves another material: DGPML_ERR_ARGUMENT if that has another grid, and
 * DGPML_ERR_LIMIT if somewhere it is over 10% slower than the mesh resolves, or its loss is
 * over 1.5 times the plan's greatest. */
DGPML_API dgpml_status dgpml_plan_check_material(const dgpml_plan *plan,
                                                 const dgpml_material *material);

/** Runs `shots` shots from `first` on into `gathers[shot][field][receiver][sample]`. `count` must
 * be the sum of their "gather_size". The material is checked as above, unless `allow_outgrown` is
 * set. Shots are dealt out to threads where that is faster, which changes no bit.
 *
 * `progress` may be NULL. It is called about once a step and can end the run with DGPML_STOPPED.
 * All callbacks come from the caller's thread. A run that ends early leaves part of the gathers. */
DGPML_API dgpml_status dgpml_plan_shoot(const dgpml_plan *plan, const dgpml_material *material,
                                        size_t first, size_t shots, size_t count, double *gathers,
                                        dgpml_plan_progress_fn progress, void *user);

/** Creates the solver of a shot, with its sources and receivers, for a host that advances it to the
 * plan's "end_time" itself. The plan must outlive it. `threads` 0 takes the plan's option.
 *
 * The traces count on the equal steps of one dgpml_solver_advance() to that time, which may be
 * stopped and called again. With the leapfrog, the solver's own fields keep its error in time. */
DGPML_API dgpml_status dgpml_plan_create_solver(const dgpml_plan *plan,
                                                const dgpml_material *material, size_t shot,
                                                int threads, dgpml_solver **out);

/** Puts such a solver at rest, with the sources and receivers of another shot. It is refused unless
 * the finding "shots_share_mesh" is 1. After a failure, load a shot before running it. */
DGPML_API dgpml_status dgpml_plan_load_shot(const dgpml_plan *plan, size_t shot,
                                            dgpml_solver *solver);

/** Gives the finished `traces[field][receiver][sample]` of a shot whose solver has reached the
 * "end_time". They are not the solver's recordings. `count` must be the shot's "gather_size". With
 * a distributed solver this is collective, and ranks other than 0 may pass NULL. */
DGPML_API dgpml_status dgpml_plan_get_traces(const dgpml_plan *plan, const dgpml_material *material,
                                             size_t shot, const dgpml_solver *solver, size_t count,
                                             double *traces);

/** Gives `maps[2][x][y][z]` of such a solver, if the option `peak_maps` is set: at each sample of
 * the model the largest magnitude of the pressure, then its RMS over the duration. They are 0
 * beyond an aperture. The solver gathers them as it advances, and its checkpoints hold them.
 * `count` must be twice the model's samples. Ranks are as for dgpml_plan_get_traces(). */
DGPML_API dgpml_status dgpml_plan_get_peak_maps(const dgpml_plan *plan, size_t shot,
                                                const dgpml_solver *solver, size_t count,
                                                double *maps);

/** Measures the relative error of a shot's `traces` against a finer run, which takes about ten
 * times as long and four times the memory. It is right to a factor of two, down to a tenth of the
 * accuracy. `progress` may be NULL.
 */
DGPML_API dgpml_status dgpml_plan_estimate_error(const dgpml_plan *plan,
                                                 const dgpml_material *material, size_t shot,
                                                 size_t count, const double *traces, double *error,
                                                 dgpml_plan_progress_fn progress, void *user);

/** Creates the survey of that finer run, for a host that runs it itself, as on many ranks. */
DGPML_API dgpml_status dgpml_plan_create_finer_survey(const dgpml_plan *plan, dgpml_survey **out);

/** Gives the `error` of a shot's `traces` over the norm (L2) of a `reference` of as many values:
 * that of the pressure, or of the velocity if that is larger. */
DGPML_API dgpml_status dgpml_plan_compare_gathers(const dgpml_plan *plan, size_t shot, size_t count,
                                                  const double *traces, const double *reference,
                                                  double *error);

/** Frees the plan. NULL is fine. */
DGPML_API void dgpml_plan_destroy(dgpml_plan *plan);

#ifdef __cplusplus
}
#endif

#endif
