/* From trace headers to the sources, the receivers and the time axis of a survey. */
#include "base/memory.h"
#include "io/survey/inputs.h"

#include <stdlib.h>
#include <string.h>

static dgpml_status check_rivals(const dgpml_inputs *in, const dgpml_survey *survey) {
    static const char *const rivals[] = {"source",          "sources",          "receivers",
                                         "receiver_counts", "moving_receivers", "simultaneous",
                                         "start_time",      "duration",         "sample_interval"};
    for (size_t i = 0; i < sizeof rivals / sizeof *rivals; i++) {
        bool set;
        TRY(is_set(survey, rivals[i], &set));
        if (set || (in->text[SOURCES] && strcmp(rivals[i], "sources") == 0) ||
            (in->text[RECEIVERS] && strcmp(rivals[i], "receivers") == 0))
            return FAIL(DGPML_ERR_ARGUMENT,
                        "its headers state the sources, the receivers and the time axis; give "
                        "either this or `%s`",
                        rivals[i]);
    }
    return DGPML_OK;
}

static dgpml_status set_time_axis(const dgpml_gather *g, dgpml_survey *survey) {
    TRY(dgpml_survey_set_number(survey, "sample_interval", g->interval));
    TRY(dgpml_survey_set_number(survey, "start_time", g->start));
    return dgpml_survey_set_number(survey, "duration",
                                   g->start + (double)(g->samples - 1) * g->interval);
}

/* `work` has room for all points and a count for each shot. */
static dgpml_status set_shots(const dgpml_geometry *geometry, const dgpml_geometry_info *info,
                              dgpml_survey *survey, double *work) {
    const size_t dim = (size_t)info->dim;
    double *counts = work, *sources = counts + info->shots;
    double *receivers = sources + dim * info->shots, *next = receivers;
    dgpml_gather first = {.size = sizeof first}, g = first;
    TRY(dgpml_geometry_get_shot(geometry, 0, &first));
    for (size_t shot = 0; shot < info->shots; shot++) {
        TRY(dgpml_geometry_get_shot(geometry, shot, &g));
        if (g.samples != first.samples || g.interval != first.interval || g.start != first.start)
            return FAIL(DGPML_ERR_FORMAT,
                        "field record %d has another time axis than record %d; split the file",
                        g.shot, first.shot);
        counts[shot] = (double)g.receivers;
        memcpy(sources + dim * shot, g.source, dim * sizeof *work);
        memcpy(next, g.points, dim * g.receivers * sizeof *work);
        next += dim * g.receivers;
    }
    TRY(dgpml_survey_set_numbers(survey, "sources", dim * info->shots, sources));
    TRY(dgpml_survey_set_numbers(survey, "receivers", dim * info->traces, receivers));
    TRY(dgpml_survey_set_numbers(survey, "receiver_counts", info->shots, counts));
    return set_time_axis(&first, survey);
}

static dgpml_status load(dgpml_inputs *in, dgpml_survey *survey) {
    const dgpml_geometry_options options = {.size = sizeof options, .dim = in->grid.dim};
    dgpml_geometry_info info = {.size = sizeof info};
    TRY(check_rivals(in, survey));
    TRY(dgpml_geometry_read(in->text[GEOMETRY], &options, &in->geometry));
    TRY(dgpml_geometry_get_info(in->geometry, &info));
    double *work = dgpml_allocate(4 * info.shots + 3 * info.traces, sizeof *work);
    const dgpml_status status =
        work ? set_shots(in->geometry, &info, survey, work) : DGPML_ERR_MEMORY;
    free(work);
    return status;
}

dgpml_status dgpml_io_load_geometry(dgpml_inputs *in, dgpml_survey *survey) {
    return dgpml_blame(load(in, survey), "`geometry`");
}
