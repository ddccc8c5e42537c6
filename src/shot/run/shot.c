/* One shot, from a solver at rest to its results. */
#include "shot/console/message.h"
#include "shot/console/progress.h"
#include "shot/job.h"
#include "shot/output/results.h"
#include "shot/planner/near_field.h"
#include "shot/planner/simulation.h"
#include "shot/ranks/team.h"
#include "shot/run/restart.h"
#include "shot/run/run.h"

#include <stdio.h>
#include <stdlib.h>

/* The number keeps apart names that are equal, or become so in a file name. */
shot shot_at(const job *j, size_t index) {
    const points *sources = &j->layout.sources;
    shot s = {.owner = j, .index = index, .source = points_at(sources, index)};
    char label[NAME_ROOM / 2] = "", name[NAME_ROOM];
    if (sources->names)
        dgpml_file_safe_name(sources->names[index], sizeof label, label);
    snprintf(name, sizeof name, "shot_%04zu%s%s", index + 1, *label ? "_" : "", label);
    if (j->opt.sources)
        s.folder = path_in(j->opt.out, name);
    else
        snprintf(s.folder.text, sizeof s.folder.text, "%s", j->opt.out);
    return s;
}

static bool conclude(const shot *s, double *traces, double started) {
    const job *j = s->owner;
    if (near_field_applies(&j->opt, &j->layout) && !near_field_correct(s, traces))
        return false;
    printf("done       in %s\n", seconds_phrase(clock_seconds() - started).text);
    if (!results_write(s, traces))
        return false;
    restart_discard(s);
    return true;
}

static bool shoot(shot *s, bool from_checkpoint) {
    const job *j = s->owner;
    const survey *layout = &j->layout;
    const double started = clock_seconds();
    double *traces = NULL;
    bool ok =
        !team_leads() || (output_prepare(s->folder.text) &&
                          (traces = allocate((size_t)layout->fields * survey_gather_size(layout),
                                             sizeof *traces, "--receivers")) != NULL);
    ok = ok && team_ready() && simulation_load_shot(j->solver, &j->mesh, layout, s->source) &&
         (!from_checkpoint || restart_load(s)) && run(s) && team_ready() &&
         simulation_get_traces(j->solver, layout, traces) &&
         (!team_leads() || conclude(s, traces, started));
    free(traces);
    return ok;
}

bool shot_perform(const job *j, size_t index) {
    shot s = shot_at(j, index);
    shot_stage stage;
    if (!restart_find_stage(&s, &stage))
        return false;
    if (j->opt.sources)
        printf("shot       %zu of %zu, at %s\n", index + 1, j->layout.sources.count,
               point_phrase(j->layout.dim, s.source).text);
    if (j->opt.resume && stage != INTERRUPTED)
        puts(stage == FINISHED ? "resumed    finished already" : "resumed    from the start");
    const bool ok = stage == FINISHED || shoot(&s, stage == INTERRUPTED);
    free(s.wave_field.bytes);
    return ok;
}
