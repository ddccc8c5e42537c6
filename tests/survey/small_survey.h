/* A small survey in a model whose speed grows with depth. */
#ifndef DGPML_TESTS_SMALL_SURVEY_H
#define DGPML_TESTS_SMALL_SURVEY_H

#include "options.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <dgpml/dgpml.h>
#include <math.h>
#include <stdbool.h>
#include <string.h>

enum { NX = 41, NZ = 21, SHOTS = 3, ROWS = 4, SAMPLES = 31, VALUES = SHOTS * ROWS * SAMPLES };

#define assert_succeeds(call)                                                                      \
    do {                                                                                           \
        if ((call) != DGPML_OK)                                                                    \
            fail_msg("%s", dgpml_last_error());                                                    \
    } while (0)

#define assert_says(call, status, phrase)                                                          \
    do {                                                                                           \
        assert_int_equal(call, status);                                                            \
        if (!strstr(dgpml_last_error(), phrase))                                                   \
            fail_msg("%s", dgpml_last_error());                                                    \
    } while (0)

/* The speed at the top, and the windows that are served before one fails; negative for all. */
typedef struct {
    double top;
    int windows_left;
} slope;

static inline int fill_slope(const size_t *first, const size_t *count, void *density, void *speed,
                             void *user) {
    (void)density;
    slope *s = user;
    for (size_t i = 0; i < count[0] * count[1]; i++)
        ((float *)speed)[i] = (float)(s->top + 50 * (double)(first[1] + i % count[1]));
    return s->windows_left-- == 0;
}

static inline dgpml_grid small_grid(void) {
    return (dgpml_grid){.size = sizeof(dgpml_grid),
                        .dim = 2,
                        .order = DGPML_LAST_AXIS_FASTEST,
                        .precision = DGPML_SINGLE,
                        .shape = {NX, NZ},
                        .spacing = {10, 10},
                        .uniform_density = 1000};
}

static inline dgpml_status create_slope(slope *s, dgpml_material **out) {
    const dgpml_grid grid = small_grid();
    return dgpml_material_create_windowed(&grid, fill_slope, s, out);
}

static inline dgpml_status create_small_survey(dgpml_survey **out) {
    return create_survey(
        "sources=100,50:300,50:3 receivers=30,70:370,70:4 frequency=10 "
        "duration=0.3 sample_interval=0.01 degree=3 element_size=50 layer_width=50",
        out);
}

typedef struct {
    slope earth;
    dgpml_material *material;
    dgpml_survey *survey;
    dgpml_plan *plan;
} fixture;

static inline int set_up_survey(void **state) {
    static fixture f;
    f = (fixture){.earth = {1500, -1}};
    *state = &f;
    return create_slope(&f.earth, &f.material) || create_small_survey(&f.survey) ||
           dgpml_plan_create(f.survey, f.material, &f.plan);
}

static inline int tear_down_survey(void **state) {
    fixture *f = *state;
    dgpml_plan_destroy(f->plan);
    dgpml_survey_destroy(f->survey);
    dgpml_material_destroy(f->material);
    return 0;
}

#define SURVEY_TEST(name) cmocka_unit_test_setup_teardown(name, set_up_survey, tear_down_survey)

#endif
