/* Small rough earths and their surveys, for the tests of gradients. */
#include "experiment.h"

#include "options.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char *const USUAL[] = {
    "sources=130,60:290,90:2 receivers=20,130:380,40:4 frequency=8 duration=0.42 "
    "sample_interval=0.01 degree=3 element_size=70 layer_width=70 precision=double gradient=1",
    "source=70,60,50 receivers=20,30,90:150,100,20:3 frequency=10 duration=0.26 "
    "sample_interval=0.01 degree=2 element_size=80 layer_width=60 precision=double gradient=1"};

double next_random(unsigned *seed) {
    *seed = *seed * 1664525u + 1013904223u;
    return (*seed >> 8) / 8388608.0 - 1;
}

static double *zeros(size_t count) {
    double *values = calloc(count, sizeof *values);
    if (!values)
        abort();
    return values;
}

point point_like(const point *like) {
    point p = *like;
    for (int a = 0; a < ARRAYS; a++)
        p.at[a] = like->at[a] ? zeros(p.count[a]) : NULL;
    return p;
}

void point_free(point *p) {
    for (int a = 0; a < ARRAYS; a++)
        free(p->at[a]);
    *p = (point){0};
}

dgpml_parameters parameters_of(const point *p) {
    return (dgpml_parameters){.size = sizeof(dgpml_parameters),
                              .count = p->count[SPEED],
                              .speed = p->at[SPEED],
                              .density = p->at[DENSITY],
                              .shear_speed = p->at[SHEAR_SPEED],
                              .loss = p->at[LOSS],
                              .shear_loss = p->at[SHEAR_LOSS],
                              .wavelet_count = p->count[WAVELET],
                              .wavelet = p->at[WAVELET]};
}

static void fill_model(experiment *e) {
    const gradient_case *c = e->of;
    const size_t *shape = e->grid.shape, depths = shape[c->dim - 1];
    const size_t count = shape[0] * shape[1] * shape[2];
    const double loss = c->power > 0 ? 2e-5 : 30;
    const double usual[] = {2000, 1800, 1100, loss, c->power > 0 ? 2 * loss : 0.8 * loss};
    const bool has[] = {true, true, c->elastic, c->lossy, c->lossy && c->elastic};
    unsigned seed = 1;
    for (int a = 0; a < WAVELET; a++) {
        e->model.count[a] = count;
        e->model.at[a] = has[a] ? zeros(count) : NULL;
        for (size_t i = 0; has[a] && i < count; i++) {
            const double depth = (double)(i % depths) / (double)depths;
            const bool wet = c->flooded && a == SHEAR_SPEED && i % depths < 4;
            const double roughness = 0.2 * depth + 0.04 * next_random(&seed);
            e->model.at[a][i] =
                wet ? 0 : usual[a] * (a == DENSITY && c->uniform_density ? 1 : 1 + roughness);
        }
    }
}

dgpml_status material_at(const experiment *e, const point *model, dgpml_material **out) {
    const gradient_case *c = e->of;
    const size_t *n = e->grid.shape;
    point p = point_like(model);
    for (int a = 0; a < WAVELET; a++)
        for (size_t i = 0; p.at[a] && i < p.count[a]; i++)
            p.at[a][c->x_fastest ? i / (n[1] * n[2]) + n[0] * (i / n[2] % n[1] + n[1] * (i % n[2]))
                                 : i] = model->at[a][i];
    const bool same = c->uniform_density && model == &e->model;
    const double *density = same ? NULL : p.at[DENSITY];
    dgpml_material *base;
    dgpml_status status = c->elastic
                              ? dgpml_material_create_elastic_grid(&e->grid, density, p.at[SPEED],
                                                                   p.at[SHEAR_SPEED], &base)
                              : dgpml_material_create_grid(&e->grid, density, p.at[SPEED], &base);
    *out = base;
    if (status == DGPML_OK && c->lossy) {
        const dgpml_attenuation law = {.size = sizeof law, .power = c->power};
        status = dgpml_material_create_lossy_grid(base, &law, &e->grid, p.at[LOSS],
                                                  p.at[SHEAR_LOSS], out);
        dgpml_material_destroy(base);
    }
    point_free(&p);
    return status;
}

static size_t finding(const dgpml_plan *plan, const char *name) {
    double value = 0;
    dgpml_plan_get_number(plan, name, &value);
    return (size_t)value;
}

dgpml_status experiment_create(const gradient_case *c, const char *more, experiment *e) {
    *e = (experiment){
        .of = c,
        .grid = {sizeof(dgpml_grid), c->dim,
                 c->x_fastest ? DGPML_FIRST_AXIS_FASTEST : DGPML_LAST_AXIS_FASTEST, DGPML_DOUBLE,
                 .shape = {c->dim == 2 ? 21 : 9, c->dim == 2 ? 12 : 7, c->dim == 2 ? 1 : 8},
                 .spacing = {20, 20, 20}, .uniform_density = 1800}};
    fill_model(e);
    dgpml_status status = material_at(e, &e->model, &e->material);
    if (status == DGPML_OK)
        status = dgpml_survey_create(&e->survey);
    const char *const options[] = {USUAL[c->dim - 2], c->options, more};
    for (int i = 0; status == DGPML_OK && i < 3; i++)
        status = set_options(e->survey, options[i]);
    if (status == DGPML_OK)
        status = dgpml_plan_create(e->survey, e->material, &e->plan);
    if (status != DGPML_OK)
        return status;
    e->shots = finding(e->plan, "shots");
    e->values = finding(e->plan, "gather_size");
    size_t count = e->model.count[WAVELET] = finding(e->plan, "wavelet_count");
    e->model.at[WAVELET] = zeros(count);
    return dgpml_survey_get_numbers(e->survey, "wavelet", count, e->model.at[WAVELET], &count);
}

void experiment_free(experiment *e) {
    dgpml_plan_destroy(e->plan);
    dgpml_survey_destroy(e->survey);
    dgpml_material_destroy(e->material);
    point_free(&e->model);
}

static const double *gather_of(const linear_misfit *m, size_t shot) {
    const double *gather = m->weights;
    for (size_t i = 0, count; i < shot; i++) {
        double size = 0;
        dgpml_plan_get_shot_numbers(m->plan, i, "gather_size", 1, &size, &count);
        gather += (size_t)size;
    }
    return gather;
}

int weigh_traces(size_t shot, size_t count, const double *traces, double *misfit,
                 double *derivative, void *user) {
    memcpy(derivative, gather_of(user, shot), count * sizeof *derivative);
    for (size_t i = 0; i < count; i++)
        *misfit += derivative[i] * traces[i];
    return 0;
}

int fit_traces(size_t shot, size_t count, const double *traces, double *misfit, double *derivative,
               void *user) {
    const linear_misfit *m = user;
    return dgpml_plan_least_squares(m->plan, shot, count, traces, gather_of(m, shot), misfit,
                                    derivative, NULL) != DGPML_OK;
}
