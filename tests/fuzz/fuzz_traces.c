/* Any bytes as recorded traces. Their headers are refused, or give shots at finite places; their
 * samples are refused, or give traces that are finite or dead. */
#include "harness.h"

enum { SHOTS = 2, RECEIVERS = 2, SAMPLES = 6 };

static void check_shots(const dgpml_geometry *geometry, size_t size) {
    dgpml_geometry_info info = {.size = sizeof info};
    EXPECT(dgpml_geometry_get_info(geometry, &info) == DGPML_OK);
    EXPECT(info.shots > 0 && info.traces <= size / 240);
    size_t traces = 0;
    for (size_t shot = 0; shot < info.shots; shot++) {
        dgpml_gather gather = {.size = sizeof gather};
        EXPECT(dgpml_geometry_get_shot(geometry, shot, &gather) == DGPML_OK);
        EXPECT(isfinite(gather.start) && isfinite(gather.interval) && gather.interval > 0);
        for (size_t i = 0; i < gather.receivers * (size_t)info.dim; i++)
            EXPECT(isfinite(gather.points[i]) && isfinite(gather.source[i % (size_t)info.dim]));
        traces += gather.receivers;
    }
    EXPECT(traces == info.traces);
}

static const dgpml_plan *small_plan(void) {
    static dgpml_plan *plan;
    if (plan)
        return plan;
    dgpml_survey *survey;
    dgpml_material *water;
    EXPECT(!create_survey("shape=21,11 spacing=10 sources=50,50,150,50 receivers=20,20,180,20 "
                          "frequency=10 duration=0.02 sample_interval=0.004",
                          &survey));
    EXPECT(!dgpml_material_create_uniform(1000, 1500, &water));
    EXPECT(!dgpml_plan_create(survey, water, &plan));
    dgpml_material_destroy(water);
    dgpml_survey_destroy(survey);
    return plan;
}

static void check_samples(const dgpml_observed *observed) {
    char warnings[4096];
    size_t length;
    const bool sound = accepted(dgpml_observed_check(observed, sizeof warnings, warnings, &length));
    for (size_t shot = 0; shot < SHOTS; shot++) {
        double traces[RECEIVERS * SAMPLES];
        const bool read =
            accepted(dgpml_observed_read(observed, shot, sizeof traces / sizeof *traces, traces));
        EXPECT(read || !sound);
        for (int i = 0; read && i < RECEIVERS * SAMPLES; i++)
            EXPECT(isnan(traces[i - i % SAMPLES]) ? isnan(traces[i]) : isfinite(traces[i]));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const dgpml_geometry_options statements[] = {
        {.format = DGPML_FORMAT_AUTO},
        {.format = DGPML_FORMAT_SEGY, .dim = 3},
        {.format = DGPML_FORMAT_SU, .dim = 2, .byte_order = DGPML_LITTLE_ENDIAN}};
    const char *path = file_of(data, size);
    for (size_t i = 0; i < sizeof statements / sizeof *statements; i++) {
        dgpml_geometry_options options = statements[i];
        options.size = sizeof options;
        dgpml_geometry *geometry;
        if (accepted(dgpml_geometry_read(path, &options, &geometry)))
            check_shots(geometry, size);
        dgpml_geometry_destroy(geometry);
    }
    dgpml_observed *observed;
    if (accepted(dgpml_observed_open(path, small_plan(), &observed)))
        check_samples(observed);
    dgpml_observed_destroy(observed);
    return 0;
}
