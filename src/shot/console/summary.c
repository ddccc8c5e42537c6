/* What the program tells the user about its choices. */
#include "shot/console/summary.h"

#include "shot/console/message.h"
#include "shot/pictures/pictures.h"
#include "shot/ranks/team.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void print_source_of(const char *lead, const property *p) {
    if (p->file)
        printf("%s in a file (%s, %s)", lead, dgpml_format_name(p->info.format),
               dgpml_encoding_name(p->info.encoding));
    else
        printf("%s %s", lead, p->formula ? "built in" : "constant");
}

static bool get_text(const dgpml_plan *plan, const char *name, char **text) {
    size_t length;
    return passed(dgpml_plan_get_text(plan, name, 0, NULL, &length)) &&
           (*text = allocate(length + 1, 1, name)) != NULL &&
           passed(dgpml_plan_get_text(plan, name, length + 1, *text, &length));
}

bool summary_print_plan(const job *j) {
    char *text = NULL;
    const bool ok = get_text(j->plan, "summary", &text);
    if (ok) {
        print_source_of("input      speed", &j->earth.speed);
        print_source_of(", density", &j->earth.density);
        if (is_given(&j->opt, "--speed") && !is_given(&j->opt, "--density"))
            fputs(" (default)", stdout);
        if (is_given(&j->opt, "--shear-speed"))
            print_source_of(", shear speed", &j->earth.shear_speed);
        if (is_given(&j->opt, "--quality"))
            print_source_of(", quality", &j->earth.quality);
        if (is_given(&j->opt, "--shear-quality"))
            print_source_of(", shear quality", &j->earth.shear_quality);
        if (is_given(&j->opt, "--absorption"))
            print_source_of(", absorption", &j->earth.absorption);
        if (is_given(&j->opt, "--initial-pressure"))
            print_source_of(", initial pressure", &j->earth.initial_pressure);
        printf("\n%s", text);
    }
    free(text);
    if (j->resumes_choices)
        puts("resumed    with the mesh and layers of the earlier run");
    if (!j->opt.no_pictures && !pictures_wanted(&j->opt))
        puts("pictures   none, as this build lacks libpng");
    fflush(stdout);
    return ok;
}

void summary_print_schedule(const job *j) {
    dgpml_solver_info info = {.size = sizeof info};
    if (dgpml_solver_get_info(j->solver, &info) != DGPML_OK)
        return;
    printf("steps      %zu of %.4g, order %d in %d stage%s%s\n", j->times.steps,
           j->times.duration / (double)j->times.steps, info.order, info.stages,
           info.stages == 1 ? "" : "s",
           j->runs_for_snapshots ? ", in a run for the snapshots before the gather's" : "");
    printf("kernel     %s, %s precision, %d thread%s", dgpml_kernel_name(info.kernel),
           info.precision == DGPML_SINGLE ? "single" : "double", info.threads,
           info.threads == 1 ? "" : "s");
    if (team_size() > 1)
        printf(" on each of %d ranks", team_size());
    putchar('\n');
}

static void warn_by_line(const char *text) {
    for (const char *end; (end = strchr(text, '\n')) != NULL; text = end + 1)
        warning("%.*s", (int)(end - text), text);
}

bool summary_print_warnings(const job *j) {
    char of_files[2 * MESSAGE_ROOM], *of_plan = NULL;
    size_t length;
    if (!team_leads())
        return true;
    /* The first of several ranks is to read little more than its share of the model. */
    const size_t samples = team_size() > 1 ? 1 + (1u << 17) / (size_t)team_size() : 0;
    const bool ok = passed(dgpml_inputs_get_warnings(j->opt.inputs, samples, sizeof of_files,
                                                     of_files, &length)) &&
                    get_text(j->plan, "warnings", &of_plan);
    if (ok) {
        warn_by_line(of_files);
        warn_by_line(of_plan);
        warn_by_line(j->data_warnings ? j->data_warnings : "");
    }
    free(of_plan);
    if (j->times.frames && j->opt.snapshot_interval * (double)j->times.steps < j->times.duration)
        warning("--snapshot-interval: it is shorter than a step, so there is one snapshot a step; "
                "--step shortens the steps");
    return ok;
}
