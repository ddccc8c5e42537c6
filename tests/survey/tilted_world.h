/* An earth of plane layers that dip along x, and surveys that are turned with it. */
#ifndef DGPML_TESTS_TILTED_WORLD_H
#define DGPML_TESTS_TILTED_WORLD_H

#include "small_survey.h"

#include <dgpml/elastic.h>
#include <stdbool.h>

enum { MOST_VALUES = 4096 };

typedef struct {
    double density, speed, shear;
} rock;

/* `upper` lies on `lower`, and they meet in a plane through `pivot`. Samples are 10 apart. */
typedef struct {
    int dim;
    size_t shape[3];
    double pivot[3], dip;
    rock upper, lower;
    dgpml_material *material;
    dgpml_survey *survey;
    dgpml_plan *plan;
} world;

static inline double plane_depth(const world *w, double x) {
    return w->pivot[w->dim - 1] + tan(w->dip) * (x - w->pivot[0]);
}

static inline int fill_world(const size_t *first, const size_t *count, void *density, void *speed,
                             void *shear, void *user) {
    const world *w = user;
    const size_t depths = count[w->dim - 1];
    for (size_t i = 0; i < count[0] * count[1] * count[2]; i++) {
        const size_t column = first[0] + i / (count[1] * count[2]);
        const size_t row = first[w->dim - 1] + i % depths;
        const rock *r =
            10 * (double)row < plane_depth(w, 10 * (double)column) ? &w->upper : &w->lower;
        ((double *)density)[i] = r->density;
        ((double *)speed)[i] = r->speed;
        ((double *)shear)[i] = r->shear;
    }
    return 0;
}

static inline void set_text(world *w, const char *name, const char *text) {
    assert_succeeds(dgpml_survey_set_text(w->survey, name, text));
}

static inline void open_world(world *w) {
    const dgpml_grid grid = {sizeof grid,
                             w->dim,
                             DGPML_LAST_AXIS_FASTEST,
                             DGPML_DOUBLE,
                             .shape = {w->shape[0], w->shape[1], w->shape[2]},
                             .spacing = {10, 10, 10}};
    assert_succeeds(dgpml_material_create_elastic_windowed(&grid, fill_world, w, &w->material));
    assert_succeeds(dgpml_survey_create(&w->survey));
    w->plan = NULL;
    set_text(w, "frequency", "10");
    set_text(w, "duration", "0.4");
    set_text(w, "sample_interval", "0.01");
    set_text(w, "threads", "1");
}

static inline void close_world(world *w) {
    dgpml_plan_destroy(w->plan);
    dgpml_survey_destroy(w->survey);
    dgpml_material_destroy(w->material);
}

/* Gives the plane as a table of its corners. */
static inline void set_plane(world *w, const char *name) {
    const double x = 10 * (double)(w->shape[0] - 1), y = 10 * (double)(w->shape[1] - 1);
    const double left = plane_depth(w, 0), right = plane_depth(w, x);
    const double line[] = {0, left, x, right};
    const double grid[] = {0, 0, left, x, 0, right, 0, y, left, x, y, right};
    assert_succeeds(
        dgpml_survey_set_numbers(w->survey, name, w->dim == 2 ? 4 : 12, w->dim == 2 ? line : grid));
}

/* A vector along and under the plane, in the model's axes. */
static inline void turn(const world *w, double along, double under, double *x) {
    x[0] = cos(w->dip) * along - sin(w->dip) * under;
    x[1] = 0;
    x[w->dim - 1] = sin(w->dip) * along + cos(w->dip) * under;
}

/* Sets an option to points that are given along and under the plane, from the pivot. */
static inline void set_points(world *w, const char *name, size_t count, const double *places) {
    double x[24];
    const size_t dim = (size_t)w->dim;
    for (size_t i = 0; i < count; i++) {
        turn(w, places[2 * i], places[2 * i + 1], x + i * dim);
        for (size_t axis = 0; axis < dim; axis++)
            x[i * dim + axis] += w->pivot[axis];
    }
    assert_succeeds(dgpml_survey_set_numbers(w->survey, name, count * dim, x));
}

static inline dgpml_status plan_world(world *w) {
    dgpml_plan_destroy(w->plan);
    return dgpml_plan_create(w->survey, w->material, &w->plan);
}

static inline double finding(const world *w, const char *name) {
    double value;
    assert_succeeds(dgpml_plan_get_number(w->plan, name, &value));
    return value;
}

/* Returns the number of values. */
static inline size_t shoot_plan(const world *w, const dgpml_plan *plan, double *gather) {
    const size_t count = (size_t)finding(w, "gather_size");
    assert_true(count <= MOST_VALUES);
    assert_succeeds(dgpml_plan_shoot(plan, w->material, 0, (size_t)finding(w, "shots"), count,
                                     gather, NULL, NULL));
    return count;
}

static inline double misfit(size_t count, const double *values, const double *expected) {
    double error = 0, norm = 0;
    for (size_t i = 0; i < count; i++) {
        error += (values[i] - expected[i]) * (values[i] - expected[i]);
        norm += expected[i] * expected[i];
    }
    return sqrt(error / norm);
}

#endif
