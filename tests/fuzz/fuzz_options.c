/* Any lines of "name=value" as options of a small survey. What is accepted reads back as the same
 * text, and is planned or refused at once. A plan that pins its choices plans them again.
 *
 * The first byte chooses the material, and if it is x, y or z the shot is begun too. */
#include "harness.h"

enum { LONGEST = 1 << 12, ROOM = 1 << 20, NX = 12, NZ = 9 };

static void set_and_read_back(dgpml_survey *survey, const char *name, const char *value) {
    static char first[ROOM], second[ROOM];
    size_t length;
    if (!accepted(dgpml_survey_set_text(survey, name, value)) ||
        !accepted(dgpml_survey_get_text(survey, name, ROOM, first, &length)) || length == 0)
        return;
    EXPECT(dgpml_survey_set_text(survey, name, first) == DGPML_OK);
    EXPECT(dgpml_survey_get_text(survey, name, ROOM, second, &length) == DGPML_OK);
    EXPECT(strcmp(first, second) == 0);
}

/* An empty value takes an option away, so that its rival can be given. */
static void set_lines(dgpml_survey *survey, char *text) {
    for (char *line = strtok(text, "\n"); line; line = strtok(NULL, "\n")) {
        char *value = line + strcspn(line, "=");
        if (*value)
            *value++ = '\0';
        if (*value)
            set_and_read_back(survey, line, value);
        else
            accepted(dgpml_survey_set_numbers(survey, line, 0, NULL));
    }
}

/* Water over rock with a sloping floor: as a fluid, as a solid, and as a lossy solid. */
static const dgpml_material *material_for(uint8_t choice) {
    static dgpml_material *materials[3];
    if (materials[0])
        return materials[choice % 3];
    double speed[NX * NZ], shear_speed[NX * NZ];
    for (int i = 0; i < NX * NZ; i++) {
        const bool is_rock = i % NZ > 3 + i / NZ / 4;
        speed[i] = is_rock ? 3000 : 1500;
        shear_speed[i] = is_rock ? 1600 : 0;
    }
    const dgpml_grid grid = {sizeof grid, 2, DGPML_LAST_AXIS_FASTEST, .shape = {NX, NZ},
                             .spacing = {25, 25}};
    const dgpml_attenuation law = {.size = sizeof law};
    EXPECT(!dgpml_material_create_grid(&grid, NULL, speed, &materials[0]));
    EXPECT(!dgpml_material_create_elastic_grid(&grid, NULL, speed, shear_speed, &materials[1]));
    EXPECT(!dgpml_material_create_lossy_uniform(materials[1], &law, 200, 200, &materials[2]));
    return materials[choice % 3];
}

static bool plans(const dgpml_survey *survey, const dgpml_material *material, dgpml_plan **plan) {
    const dgpml_status status = dgpml_plan_create(survey, material, plan);
    return status != DGPML_ERR_MEMORY && accepted(status);
}

static double size_in(const dgpml_plan *plan, const char *name) {
    double size;
    EXPECT(dgpml_plan_get_number(plan, name, &size) == DGPML_OK);
    EXPECT(isfinite(size) && size > 0);
    return size;
}

static int stop_soon(double done, void *calls) {
    EXPECT(done >= 0 && done <= 1);
    return ++*(int *)calls > 40;
}

static void check_shot(const dgpml_plan *plan, const dgpml_material *material) {
    double size;
    size_t count;
    EXPECT(!dgpml_plan_get_shot_numbers(plan, 0, "gather_size", 1, &size, &count));
    double *traces = calloc((size_t)size, sizeof *traces);
    const dgpml_status status =
        dgpml_plan_shoot(plan, material, 0, 1, (size_t)size, traces, stop_soon, &(int){0});
    if (status != DGPML_STOPPED && status != DGPML_ERR_MEMORY && status != DGPML_ERR_UNSTABLE &&
        accepted(status))
        for (size_t i = 0; i < (size_t)size; i++)
            EXPECT(isfinite(traces[i]));
    free(traces);
}

/* A plan may be for a larger machine than this one. */
static void check_plan(const dgpml_plan *plan, const dgpml_material *material, bool shoots) {
    if (size_in(plan, "bytes") > 1e7)
        return;
    size_t length;
    const char *name;
    for (size_t i = 0; (name = dgpml_plan_finding_name(i)) != NULL; i++)
        EXPECT(dgpml_plan_get_text(plan, name, 0, NULL, &length) == DGPML_OK);
    dgpml_survey *pinned;
    dgpml_plan *again;
    EXPECT(dgpml_plan_create_survey(plan, &pinned) == DGPML_OK);
    EXPECT(plans(pinned, material, &again));
    EXPECT(size_in(again, "node_count") == size_in(plan, "node_count"));
    dgpml_plan_destroy(again);
    dgpml_survey_destroy(pinned);
    if (shoots)
        check_shot(plan, material);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0 || size > LONGEST)
        return 0;
    char text[LONGEST], start[] = "source=60,40\nreceivers=20,30:250,30:3\nfrequency=5\n"
                                  "duration=0.5\nthreads=1\n";
    memcpy(text, data + 1, size - 1);
    text[size - 1] = '\0';
    dgpml_survey *survey;
    dgpml_plan *plan;
    EXPECT(!dgpml_survey_create(&survey));
    set_lines(survey, start);
    set_lines(survey, text);
    if (plans(survey, material_for(data[0]), &plan))
        check_plan(plan, material_for(data[0]), data[0] >= 'x' && data[0] <= 'z');
    dgpml_plan_destroy(plan);
    dgpml_survey_destroy(survey);
    return 0;
}
