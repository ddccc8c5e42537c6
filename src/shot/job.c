/* From the command line to a plan, and from the plan to what each shot needs of it. */
#include "shot/job.h"

#include "shot/command/builtin.h"
#include "shot/command/flags.h"
#include "shot/console/message.h"
#include "shot/ranks/team.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

double job_number(const job *j, const char *name) {
    double value = 0;
    size_t count;
    passed(dgpml_plan_get_numbers(j->plan, name, 1, &value, &count));
    return value;
}

/* The planner sees a material, so it names a faulty property but not its file. */
static bool refuse_plan(const job *j) {
    const char *message = dgpml_last_error(), *open = strchr(message, '`');
    const char *close = open ? strchr(open + 1, '`') : NULL;
    const flag *f =
        close && close[1] == ':' ? flag_of_option(open + 1, (size_t)(close - open - 1)) : NULL;
    const bool of_surfaces =
        f && (strcmp(f->name, "--surface") == 0 || strcmp(f->name, "--horizons") == 0) &&
        is_given(&j->opt, f->name);
    if (of_surfaces || (f && dgpml_inputs_model(j->opt.inputs, f->option.name)))
        return fail("%.*s %s%s", (int)(close + 2 - message), message, given_text(&j->opt, f->name),
                    close + 1);
    return fail("%s", message);
}

bool job_plan(job *j, const dgpml_survey *survey) {
    dgpml_plan_destroy(j->plan);
    j->plan = NULL;
    if (!team_ready())
        return false;
    if (team_create_plan(survey, j->material, &j->plan) != DGPML_OK)
        return refuse_plan(j);
    j->shots = (size_t)job_number(j, "shots");
    j->samples = (size_t)job_number(j, "samples");
    j->fields = (int)job_number(j, "fields");
    j->start = job_number(j, "start_time");
    j->interval = job_number(j, "sample_interval");
    j->duration = job_number(j, "duration");
    j->longest_step = job_number(j, "step");
    j->dealt_to_ranks = job_number(j, "dealt_to_ranks") != 0;
    return !*failure_text() && earth_describe(j->plan, j->opt.inputs, &j->earth);
}

bool job_create(job *j) {
    const options *opt = &j->opt;
    j->leads_threads = true;
    if (!is_given(opt, "--threads") && team_threads() &&
        !passed(dgpml_survey_set_number(opt->survey, "threads", team_threads())))
        return false;
    if (!passed(dgpml_inputs_load(opt->inputs, opt->survey, &j->material)))
        return false;
    if (!j->material) {
        j->earth.speed.formula = builtin_speed;
        j->earth.density.formula = builtin_density;
    }
    return (j->material || builtin_create_material(&j->material)) && job_plan(j, opt->survey);
}

static bool plan_and_free(const job *j, bool ok, dgpml_survey *survey, const char *flag_name,
                          dgpml_plan **plan) {
    ok = ok && team_ready() && succeeded(team_create_plan(survey, j->material, plan), flag_name);
    dgpml_survey_destroy(survey);
    return ok;
}

/* The leapfrog's error is taken out of traces only, and its steps are too long to place frames. */
static bool plan_snapshots(job *j) {
    double asked = DGPML_AUTO;
    size_t count;
    if (!passed(dgpml_survey_get_numbers(j->opt.survey, "integrator", 1, &asked, &count)))
        return false;
    if (j->opt.snapshot_interval == 0 || asked == DGPML_LEAPFROG ||
        job_number(j, "integrator") != DGPML_LEAPFROG)
        return true;
    dgpml_survey *survey = NULL;
    const bool ok = passed(dgpml_plan_create_survey(j->plan, &survey)) &&
                    passed(dgpml_survey_set_number(survey, "integrator", DGPML_OPTIMIZED)) &&
                    passed(dgpml_survey_set_numbers(survey, "leapfrog_dissipation", 0, NULL)) &&
                    passed(dgpml_survey_set_numbers(survey, "step", 0, NULL)) &&
                    passed(dgpml_survey_set_number(survey, "peak_maps", 0));
    return plan_and_free(j, ok, survey, "--snapshot-interval", &j->snapshot_plan);
}

bool job_plan_other_runs(job *j) {
    if (!plan_snapshots(j))
        return false;
    if (!j->opt.verify)
        return true;
    dgpml_survey *survey = NULL;
    const bool ok = passed(dgpml_plan_create_finer_survey(j->plan, &survey));
    return plan_and_free(j, ok, survey, "--verify", &j->finer_plan);
}

void job_free(job *j) {
    dgpml_observed_destroy(j->observed);
    free(j->data_warnings);
    dgpml_plan_destroy(j->snapshot_plan);
    dgpml_plan_destroy(j->finer_plan);
    dgpml_solver_destroy(j->solver);
    dgpml_plan_destroy(j->plan);
    dgpml_material_destroy(j->material);
    earth_free(&j->earth);
    options_free(&j->opt);
}

bool has_shot_folders(const job *j) {
    return j->shots > 1 || (is_given(&j->opt, "--sources") && !is_given(&j->opt, "--simultaneous"));
}

/* The number keeps apart names that are equal, or become so in a file name. */
path shot_folder(const job *j, size_t index) {
    path folder;
    if (!has_shot_folders(j)) {
        snprintf(folder.text, sizeof folder.text, "%s", j->opt.out);
        return folder;
    }
    char label[NAME_ROOM / 2] = "", name[NAME_ROOM];
    const char *source = dgpml_inputs_point_name(j->opt.inputs, "sources", index);
    if (source)
        dgpml_file_safe_name(source, sizeof label, label);
    snprintf(name, sizeof name, "shot_%04zu%s%s", index + 1, *label ? "_" : "", label);
    return path_in(j->opt.out, name);
}

bool shot_numbers(const shot *s, const char *name, numbers *values) {
    const dgpml_plan *plan = s->owner->plan;
    size_t count;
    free(values->at);
    *values = (numbers){0};
    return passed(dgpml_plan_get_shot_numbers(plan, s->index, name, 0, NULL, &count)) &&
           (values->at = allocate(count + 1, sizeof *values->at, name)) != NULL &&
           passed(dgpml_plan_get_shot_numbers(plan, s->index, name, count, values->at,
                                              &values->count));
}

static bool name_receivers(shot *s) {
    const dgpml_inputs *inputs = s->owner->opt.inputs;
    if (!dgpml_inputs_point_name(inputs, "receivers", 0) ||
        is_given(&s->owner->opt, "--receiver-counts"))
        return true;
    s->names = allocate(s->rows, sizeof *s->names, "--receivers");
    for (size_t i = 0; s->names && i < s->rows; i++)
        s->names[i] = dgpml_inputs_point_name(inputs, "receivers", i);
    return s->names != NULL;
}

void locate_on_model(const model *earth, const numbers *points, size_t index, double *x) {
    for (int axis = 0; axis < earth->dim; axis++)
        x[axis] = points->at[index * (size_t)earth->dim + (size_t)axis] - earth->origin[axis];
}

static bool find_focus(shot *s) {
    const job *j = s->owner;
    if (s->sources.count) {
        locate_on_model(&j->earth, &s->sources, 0, s->focus);
        return true;
    }
    numbers pressure = {0};
    const bool ok = plan_numbers(j->plan, "initial_pressure", &pressure);
    if (pressure.count)
        earth_locate_largest(&j->earth, pressure.at, s->focus);
    free(pressure.at);
    return ok;
}

/* The box takes in hills that rise above the first sample. Only a bent mesh may be sampled above
 * its top, so over any other the box starts at that. */
static void fit_box_to_top(shot *s) {
    const model *earth = &s->owner->earth;
    const int depth = earth->dim - 1;
    const double spacing = earth->spacing[depth], bottom = s->low[depth] + s->extent[depth];
    if (!earth->top.count || s->low[depth] > 0)
        return;
    const double summit = earth_summit(earth, s->low, s->extent) / spacing;
    s->low[depth] =
        spacing * (earth->bent ? fmin(floor(summit + 1e-6), 0) : ceil(summit - 1e-12)) + 0.0;
    s->extent[depth] = bottom - s->low[depth];
}

bool shot_create(const job *j, size_t index, shot *s) {
    *s = (shot){.owner = j, .index = index, .folder = shot_folder(j, index)};
    double first[3], last[3];
    size_t dim;
    if (!shot_numbers(s, "sources", &s->sources) || !shot_numbers(s, "receivers", &s->receivers) ||
        !passed(dgpml_plan_get_shot_numbers(j->plan, index, "first_sample", 3, first, &dim)) ||
        !passed(dgpml_plan_get_shot_numbers(j->plan, index, "last_sample", 3, last, &dim)))
        return false;
    for (size_t axis = 0; axis < dim; axis++) {
        s->low[axis] = first[axis] * j->earth.spacing[axis];
        s->extent[axis] = (last[axis] - first[axis]) * j->earth.spacing[axis];
    }
    s->rows = s->receivers.count / (size_t)j->earth.dim;
    fit_box_to_top(s);
    return name_receivers(s) && find_focus(s);
}

bool shot_create_whole(const job *j, shot *s) {
    *s = (shot){.owner = j};
    if (!plan_numbers(j->plan, "sources", &s->sources) ||
        !plan_numbers(j->plan, "receivers", &s->receivers))
        return false;
    for (int axis = 0; axis < j->earth.dim; axis++)
        s->extent[axis] = (double)(j->earth.shape[axis] - 1) * j->earth.spacing[axis];
    s->rows = s->receivers.count / (size_t)j->earth.dim;
    fit_box_to_top(s);
    return true;
}

void shot_announce(const shot *s) {
    if (has_shot_folders(s->owner))
        say("shot       %zu of %zu, at %s\n", s->index + 1, s->owner->shots,
            point_phrase(s->owner->earth.dim, s->sources.at).text);
}

void shot_free(shot *s) {
    free(s->sources.at);
    free(s->receivers.at);
    free(s->names);
    free(s->maps);
    free(s->wave_field.bytes);
}
