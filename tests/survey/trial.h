/* A survey that a test changes, plans and shoots again and again. */
#ifndef DGPML_TESTS_TRIAL_H
#define DGPML_TESTS_TRIAL_H

#include "small_survey.h"

#include <stdbool.h>

typedef struct {
    dgpml_survey *survey;
    dgpml_material *material;
    dgpml_plan *plan;
} trial;

/* Takes names and texts in turn. A NULL text unsets its option. */
#define SET(t, ...)                                                                                \
    set_all(t, sizeof(const char *[]){__VA_ARGS__} / sizeof(char *), (const char *[]){__VA_ARGS__})

static inline void set_all(trial *t, size_t count, const char *const *words) {
    for (size_t i = 0; i < count; i += 2)
        assert_succeeds(words[i + 1] ? dgpml_survey_set_text(t->survey, words[i], words[i + 1])
                                     : dgpml_survey_set_numbers(t->survey, words[i], 0, NULL));
}

static inline dgpml_status replan(trial *t) {
    dgpml_plan_destroy(t->plan);
    return dgpml_plan_create(t->survey, t->material, &t->plan);
}

static inline double finding(const trial *t, const char *name) {
    double value = NAN;
    assert_succeeds(dgpml_plan_get_number(t->plan, name, &value));
    return value;
}

static inline bool says(const trial *t, const char *name, const char *phrase) {
    char text[4096];
    size_t length;
    assert_succeeds(dgpml_plan_get_text(t->plan, name, sizeof text, text, &length));
    return strstr(text, phrase) != NULL;
}

/* The caller frees the gather. */
static inline double *shoot(const trial *t) {
    const size_t count = (size_t)finding(t, "gather_size");
    double *gather = test_malloc(count * sizeof *gather);
    assert_succeeds(dgpml_plan_shoot(t->plan, t->material, 0, 1, count, gather, NULL, NULL));
    return gather;
}

/* Relative, in the L2 norm. NaN if both are 0. */
static inline double misfit(size_t count, const double *values, const double *reference) {
    double difference = 0, norm = 0;
    for (size_t i = 0; i < count; i++) {
        difference += (values[i] - reference[i]) * (values[i] - reference[i]);
        norm += reference[i] * reference[i];
    }
    return sqrt(difference / norm);
}

#define assert_below(value, limit)                                                                 \
    do {                                                                                           \
        const double found = (value);                                                              \
        if (!(found < (limit)))                                                                    \
            fail_msg("%s is %g", #value, found);                                                   \
    } while (0)

/* In water. */
static inline int set_up_trial(void **state) {
    static trial t;
    t = (trial){0};
    *state = &t;
    return dgpml_survey_create(&t.survey) || dgpml_material_create_uniform(1000, 1500, &t.material);
}

static inline int tear_down_trial(void **state) {
    trial *t = *state;
    dgpml_plan_destroy(t->plan);
    dgpml_survey_destroy(t->survey);
    dgpml_material_destroy(t->material);
    return 0;
}

#define TRIAL(name) cmocka_unit_test_setup_teardown(name, set_up_trial, tear_down_trial)

#endif
