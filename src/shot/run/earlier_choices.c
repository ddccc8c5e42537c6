/* Resumes a run of another release. A record has one member or item a line, and is read so. */
#include "shot/run/earlier_choices.h"

#include "shot/command/flags.h"
#include "shot/console/message.h"
#include "shot/output/record.h"
#include "shot/ranks/team.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Where the value of the first such member starts, or NULL. */
static const char *value_of(const char *record, const char *key) {
    char start[NAME_ROOM];
    snprintf(start, sizeof start, " \"%s\": ", key);
    const char *found = record ? strstr(record, start) : NULL;
    return found ? found + strlen(start) : NULL;
}

static bool has_text(const char *record, const char *key, const char *text) {
    const char *value = value_of(record, key);
    return value && *value == '"' && strncmp(value + 1, text, strlen(text)) == 0 &&
           value[strlen(text) + 1] == '"';
}

static bool is_of_this_command(const options *opt, const char *record) {
    for (const flag *f = all_flags(); *f->name; f++) {
        const char *text = opt->given[f - all_flags()];
        if (f->owner == OF_SURVEY && f->option.decides_results &&
            (text && *text ? !has_text(record, f->name, text)
                           : !text != !value_of(record, f->name)))
            return false;
    }
    return true;
}

static bool differs(const job *j, size_t index, const path *record, bool *result) {
    shot s;
    difference found = {""};
    const bool ok = shot_create(j, index, &s) && record_compare(&s, record, &found);
    shot_free(&s);
    *result = *found.text;
    return ok;
}

/* Reads the first record that the folders hold, if its choices may be worth taking up. */
static bool find_record(const job *j, size_t *index, path *place, blob *record) {
    for (size_t i = 0; i < 2 * j->shots; i++) {
        *index = i < j->shots ? i : i - j->shots;
        *place =
            path_in(shot_folder(j, *index).text, i < j->shots ? "checkpoint.json" : "record.json");
        if (!path_exists(place))
            continue;
        bool wanted = blob_read(place, record) && is_of_this_command(&j->opt, record->bytes) &&
                      !(has_text(record->bytes, "version", dgpml_version()) &&
                        has_text(record->bytes, "choices", "planned"));
        const bool ok = !wanted || differs(j, *index, place, &wanted);
        record->count = wanted ? record->count : 0;
        return ok;
    }
    return true;
}

/* Sets an option to the words or numbers of the `lines` lines from `text` on. What the survey
 * refuses is left out, and shows when the set-ups are compared. */
static const char *pin(dgpml_survey *survey, const char *name, const char *text, int lines,
                       char *work) {
    size_t length = 0;
    for (; text && *text && lines > 0; lines -= *text++ == '\n')
        if (!strchr(" \n\"[]", *text))
            work[length++] = *text;
    work[length - (length && work[length - 1] == ',')] = '\0';
    dgpml_survey_set_numbers(survey, name, 0, NULL);
    dgpml_survey_set_text(survey, name, work);
    return text;
}

/* 0.1.0 ended a sampled wavelet with its file, and left the near field alone if that made a jump.
 */
static void pin_wavelet(dgpml_survey *survey, const char *record, char *work) {
    const char *corrected = value_of(record, "near_field");
    if (corrected && *corrected == 'f')
        pin(survey, "no_near_field", "1", 1, work);
    if (has_text(record, "wavelet", "sampled") &&
        (has_text(record, "version", "0.1.0") || value_of(record, "no_wavelet_hold")))
        pin(survey, "no_wavelet_hold", "1", 1, work);
}

static bool plan_as_recorded(job *j, const blob *record) {
    static const char *const keys[] = {"degree",          "nodes",
                                       "precision",       "sampling",
                                       "element_size",    "layer_tolerance",
                                       "sample_interval", "near_field_reach",
                                       "basis_tolerance", "leapfrog_dissipation",
                                       "smoothing_length"};
    /* A record leaves these out where they have this value. */
    static const char *const omitted[][2] = {{"integrator", "optimized"}, {"layer_sponge", "0"}};
    dgpml_survey *survey = NULL;
    char *work = allocate(record->count + 1, 1, "--resume");
    bool ok = work && passed(dgpml_plan_create_survey(j->plan, &survey));
    for (size_t i = 0; ok && i < sizeof keys / sizeof *keys; i++)
        pin(survey, keys[i], value_of(record->bytes, keys[i]), 1, work);
    if (ok) {
        for (size_t i = 0; i < sizeof omitted / sizeof *omitted; i++) {
            const char *value = value_of(record->bytes, omitted[i][0]);
            pin(survey, omitted[i][0], value ? value : omitted[i][1], 1, work);
        }
        /* An earlier release may have left straight what this one would bend. */
        if (!value_of(record->bytes, "bent") && j->earth.bent)
            pin(survey, "interfaces", "flat", 1, work);
        pin_wavelet(survey, record->bytes, work);
        const char *edges = pin(survey, "edges_x", value_of(record->bytes, "edges"), 2, work);
        pin(survey, "edges_z", j->earth.dim == 3 ? pin(survey, "edges_y", edges, 1, work) : edges,
            1, work);
        pin(survey, "layer_widths", value_of(record->bytes, "layer_widths"), j->earth.dim + 1,
            work);
    }
    free(work);
    dgpml_plan *trial = NULL;
    ok = ok && team_ready();
    j->resumes_choices = ok && team_create_plan(survey, j->material, &trial) == DGPML_OK;
    dgpml_plan_destroy(trial);
    ok = ok && (!j->resumes_choices || job_plan(j, survey));
    dgpml_survey_destroy(survey);
    return ok;
}

static bool share(blob *record) {
    uint64_t count = record->count;
    if (!team_sum(&count))
        return false;
    record->count = (size_t)count;
    return (team_leads() || (record->bytes = allocate(record->count + 1, 1, "--resume")) != NULL) &&
           team_broadcast(record->count, record->bytes);
}

bool take_up_earlier_choices(job *j) {
    if (!j->opt.resume || j->opt.observed || is_given(&j->opt, "--aperture"))
        return true;
    size_t index = 0;
    path place;
    blob record = {0};
    bool other = false;
    bool ok = (!team_leads() || find_record(j, &index, &place, &record)) && share(&record) &&
              (!record.count || plan_as_recorded(j, &record));
    free(record.bytes);
    if (!ok || !j->resumes_choices)
        return ok;
    ok = !team_leads() || differs(j, index, &place, &other);
    uint64_t mismatch = other;
    ok = ok && team_sum(&mismatch);
    j->resumes_choices = !mismatch;
    return ok && (!mismatch || job_plan(j, j->opt.survey));
}
