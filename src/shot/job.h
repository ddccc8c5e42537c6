/* What one call of the program works on, and one shot of it. */
#ifndef SHOT_JOB_H
#define SHOT_JOB_H

#include "shot/output/output.h"
#include "shot/planner/plan.h"
#include "shot/run/schedule.h"

typedef struct {
    options opt;
    model earth;
    survey layout;
    plan mesh;
    dgpml_material *material;
    dgpml_solver *solver;
    schedule times;
} job;

typedef struct {
    const job *owner;
    size_t index;
    const double *source;
    path folder;
    blob wave_field; /* its picture, once the run has passed that time */
} shot;

/* A list of sources gives each shot a folder of its own inside --out. */
shot shot_at(const job *j, size_t index);

/* Runs the shot, or what a resumed run has left of it, and writes its results. */
bool shot_perform(const job *j, size_t index);

#endif
