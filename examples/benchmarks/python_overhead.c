/* The C side of python_overhead.py: what a host does to get the same gather. */
#include <dgpml/dgpml.h>

enum { SIDE = 11, RECEIVERS = 3 };

int shoot(const double *speed, double duration, size_t count, double *traces);

int shoot(const double *speed, double duration, size_t count, double *traces) {
    const dgpml_grid grid = {.size = sizeof grid,
                             .dim = 2,
                             .order = DGPML_LAST_AXIS_FASTEST,
                             .shape = {SIDE, SIDE},
                             .spacing = {20, 20},
                             .uniform_density = 1000};
    const double source[] = {100, 100}, receivers[2 * RECEIVERS] = {10, 10, 100, 10, 190, 10};
    dgpml_material *material = NULL;
    dgpml_survey *survey = NULL;
    dgpml_plan *plan = NULL;
    const int failed = dgpml_material_create_grid(&grid, NULL, speed, &material) ||
                       dgpml_survey_create(&survey) ||
                       dgpml_survey_set_numbers(survey, "source", 2, source) ||
                       dgpml_survey_set_numbers(survey, "receivers", 2 * RECEIVERS, receivers) ||
                       dgpml_survey_set_number(survey, "frequency", 10) ||
                       dgpml_survey_set_number(survey, "duration", duration) ||
                       dgpml_survey_set_number(survey, "sample_interval", 0.01) ||
                       dgpml_survey_set_number(survey, "no_near_field", 1) ||
                       dgpml_survey_set_number(survey, "threads", 1) ||
                       dgpml_plan_create(survey, material, &plan) ||
                       dgpml_plan_shoot(plan, material, 0, 1, count, traces, NULL, NULL);
    dgpml_plan_destroy(plan);
    dgpml_survey_destroy(survey);
    dgpml_material_destroy(material);
    return failed;
}
