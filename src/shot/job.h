/* What one call of the program works on, and one shot of it. */
#ifndef SHOT_JOB_H
#define SHOT_JOB_H

#include "shot/command/options.h"
#include "shot/earth.h"
#include "shot/output/output.h"
#include "shot/run/schedule.h"

/* Each thread that runs shots has a copy, with a solver of its own. */
typedef struct {
    options opt;
    dgpml_material *material;
    dgpml_plan *plan;
    dgpml_plan *snapshot_plan; /* of a run of their own, or NULL */
    dgpml_plan *finer_plan;    /* for --verify, or NULL */
    bool resumes_choices;      /* the plan is that of an earlier release's run */
    dgpml_observed *observed;  /* or NULL */
    char *data_warnings;       /* about those, on the first rank */

    /* As the plan has them. */
    model earth;
    size_t shots, samples;
    int fields;
    double start, interval, duration, longest_step;

    bool dealt_to_ranks, leads_threads;
    dgpml_solver *solver;
    dgpml_solver_info solver_info; /* it stays when a gradient's run has destroyed the solver */
    size_t loaded_shot;            /* SIZE_MAX once the solver has run */
    bool runs_for_snapshots;
    schedule times;
    size_t frames; /* the snapshots of a shot, whichever run takes them */
} job;

typedef struct {
    const job *owner;
    size_t index, rows;
    numbers sources, receivers; /* on the map */
    const char **names;         /* of the receivers, or NULL */
    double low[3], extent[3];   /* of the shot's part of the model, from the model's first sample */
    double focus[3]; /* likewise: the first source, or else where the initial pressure is largest */
    path folder;
    blob wave_field; /* its picture, once the run has passed that time */
    double estimated_error, misfit;
    double *maps; /* with --peak-maps, on the first rank after the run */
} shot;

/* Loads the files and plans the survey. */
bool job_create(job *j);
void job_free(job *j);

/* Replaces the plan with that of `survey`. */
bool job_plan(job *j, const dgpml_survey *survey);

/* Plans the runs beside the one that makes the gather, once its plan stands. */
bool job_plan_other_runs(job *j);

/* A number of the plan, or 0 if it has none. If memory runs out, it notes that failure. */
double job_number(const job *j, const char *name);

/* A list of sources gives each shot a folder of its own inside --out. */
bool has_shot_folders(const job *j);
path shot_folder(const job *j, size_t index);

/* Point `index` of a list on the map, from the model's first sample. */
void locate_on_model(const model *earth, const numbers *points, size_t index, double *x);

/* A shot that failed is still to be freed. */
bool shot_create(const job *j, size_t index, shot *s);
void shot_free(shot *s);

/* All sources and receivers over the whole model, for a picture. */
bool shot_create_whole(const job *j, shot *s);

/* Says which shot follows, if it has a folder of its own. */
void shot_announce(const shot *s);

/* The size of its gather. */
static inline size_t shot_values(const shot *s) {
    return (size_t)s->owner->fields * s->rows * s->owner->samples;
}

/* Replaces `values`, which starts zeroed, with the shot's numbers of that name. */
bool shot_numbers(const shot *s, const char *name, numbers *values);

#endif
