/* The record of a shot. It holds no clock, and no count of threads or ranks that the program chose,
 * so that equal results have equal records. */
#include "shot/output/record.h"

#include "shot/command/flags.h"
#include "shot/console/message.h"
#include "shot/output/snapshots.h"

#include <stdlib.h>
#include <string.h>

static void put_file(json *out, const char *key, const property *p) {
    if (!p->file)
        return;
    json_open(out, key, '{');
    json_text(out, "format", dgpml_format_name(p->info.format));
    json_text(out, "encoding", dgpml_encoding_name(p->info.encoding));
    json_text(out, "byte_order", p->info.byte_order == DGPML_BIG_ENDIAN ? "big" : "little");
    json_text(out, "fastest_axis", p->info.order == DGPML_FIRST_AXIS_FASTEST ? "x" : "depth");
    json_close(out, '}');
}

static void put_flags(json *out, const options *opt) {
    json_open(out, "flags", '{');
    for (const flag *f = all_flags(); *f->name; f++) {
        const char *text = opt->given[f - all_flags()];
        if (!text || strcmp(f->name, "--out") == 0 || strcmp(f->name, "--resume") == 0)
            continue;
        if (f->option.kind == DGPML_OPTION_SWITCH)
            json_truth(out, f->name, true);
        else
            json_text(out, f->name, text);
    }
    json_close(out, '}');
}

static void put_if_found(json *out, const shot *s, const char *name) {
    numbers found = {0};
    if (shot_numbers(s, name, &found) && found.count)
        json_numbers(out, name, (int)found.count, found.at);
    free(found.at);
}

static void put_files(json *out, const file_set *files) {
    json_open(out, "files", '[');
    for (size_t i = 0; files && i < files->count; i++)
        json_text(out, NULL, files->names[i]);
    json_close(out, ']');
}

static void put_snapshot_origin(json *out, const shot *s) {
    const dgpml_snapshot grid = snapshots_grid(s);
    double origin[3];
    for (int axis = 0; axis < 3; axis++)
        origin[axis] = grid.origin[axis] + grid.map_offset[axis];
    json_numbers(out, "snapshot_origin", s->owner->earth.dim, origin);
}

static void put_run(json *out, const shot *s, const file_set *files) {
    const job *j = s->owner;
    double nodes = 0;
    size_t count;
    passed(dgpml_plan_get_shot_numbers(j->plan, s->index, "node_count", 1, &nodes, &count));
    const dgpml_solver_info info = j->solver_info;
    json_text(out, "version", dgpml_version());
    json_text(out, "choices", j->resumes_choices ? "resumed" : "planned");
    put_flags(out, &j->opt);
    put_file(out, "speed_file", &j->earth.speed);
    put_file(out, "density_file", &j->earth.density);
    put_file(out, "shear_speed_file", &j->earth.shear_speed);
    put_file(out, "quality_file", &j->earth.quality);
    put_file(out, "shear_quality_file", &j->earth.shear_quality);
    put_file(out, "absorption_file", &j->earth.absorption);
    put_file(out, "initial_pressure_file", &j->earth.initial_pressure);
    put_if_found(out, s, "relaxation_error");
    put_if_found(out, s, "smoothing");
    json_number(out, "travel_time", job_number(j, "travel_time"));
    json_number(out, "near_field_reach", job_number(j, "near_field_reach"));
    json_number(out, "node_count", nodes);
    /* A gradient's run has seen the solver of one shot only. */
    if (j->solver || job_number(j, "shots_share_mesh") != 0)
        json_numbers(out, "layer_strengths", 2 * info.dim, info.strength);
    json_text(out, "kernel", dgpml_kernel_name(info.kernel));
    json_number(out, "order", info.order);
    json_number(out, "stages", info.stages);
    json_number(out, "steps", (double)j->times.steps);
    json_number(out, "step", j->times.duration / (double)j->times.steps);
    json_number(out, "end_time", j->times.duration);
    json_number(out, "snapshots", (double)j->frames);
    if (j->opt.snapshot_interval > 0)
        put_snapshot_origin(out, s);
    if (j->resumes_choices && job_number(j, "no_wavelet_hold") != 0)
        json_truth(out, "no_wavelet_hold", true);
    if (j->runs_for_snapshots)
        json_truth(out, "for_snapshots", true);
    if (files && j->finer_plan)
        json_number(out, "estimated_error", s->estimated_error);
    if (files && j->observed)
        json_number(out, "misfit", s->misfit);
    put_files(out, files);
}

static bool finish(const json *out) {
    const bool complete = !ferror(out->file);
    return (fclose(out->file) == 0 && complete) || fail("record: out of memory");
}

/* Unless it is `whole`, the text ends after the set-up. */
static bool compose(const shot *s, bool whole, const file_set *files, blob *text) {
    json out = {.file = open_memstream(&text->bytes, &text->count)};
    if (!out.file)
        return fail("record: out of memory");
    json_open(&out, NULL, '{');
    const bool ok = record_setup(&out, s);
    if (whole) {
        put_run(&out, s, files);
        json_close(&out, '}');
    }
    return finish(&out) && ok && !*failure_text();
}

bool record_write(const shot *s, const file_set *files, const path *to) {
    blob text = {0};
    const bool ok = compose(s, true, files, &text) && blob_write(to, &text);
    free(text.bytes);
    return ok;
}

bool record_write_totals(const job *j, const double *misfits, double sum, const file_set *files,
                         const path *to) {
    blob text = {0};
    json out = {.file = open_memstream(&text.bytes, &text.count)};
    if (!out.file)
        return fail("record: out of memory");
    json_open(&out, NULL, '{');
    json_text(&out, "version", dgpml_version());
    put_flags(&out, &j->opt);
    json_number(&out, "shots", (double)j->shots);
    json_number(&out, "sample_interval", j->interval);
    json_number(&out, "misfit", sum);
    json_numbers(&out, "shot_misfits", (int)j->shots, misfits);
    put_files(&out, files);
    json_close(&out, '}');
    const bool ok = finish(&out) && blob_write(to, &text);
    free(text.bytes);
    return ok;
}

bool record_read_misfit(const path *record, double *misfit) {
    static const char key[] = "\n  \"misfit\": ";
    blob text = {0};
    const char *found = blob_read(record, &text) ? strstr(text.bytes, key) : NULL;
    const bool ok = found || fail("--out: cannot read the misfit in '%s'", record->text);
    *misfit = found ? strtod(found + strlen(key), NULL) : 0;
    free(text.bytes);
    return ok;
}

bool record_is_of_snapshots(const path *record) {
    blob text = {0};
    const bool found =
        blob_read(record, &text) && strstr(text.bytes, "\n  \"for_snapshots\": true");
    free(text.bytes);
    return found;
}

/* The start of the line that begins at `line`, without its indentation and its comma. */
static phrase excerpt(const char *line) {
    phrase p;
    line += strspn(line, " ");
    const int length = (int)strcspn(line, "\n");
    snprintf(p.text, sizeof p.text, "%.*s", length - (length && line[length - 1] == ','), line);
    return p;
}

/* How much of our line must agree. The nodes a wavelength follow from the rest, and round otherwise
 * once the mesh is pinned. The wavelet's band does too, but only for its own release. */
static size_t compared_length(const char *line, bool of_other_release) {
    static const char *const derived[] = {"    \"nodes_per_wavelength\"", "    \"peak_frequency\"",
                                          "    \"highest_frequency\""};
    for (int i = 0; i < (of_other_release ? 3 : 1); i++)
        if (strncmp(line, derived[i], strlen(derived[i])) == 0)
            return strlen(derived[i]);
    const size_t length = strcspn(line, "\n");
    return length + (line[length] != 0);
}

static void describe(const char *theirs, const char *ours, bool of_other_release,
                     difference *found) {
    while (*ours) {
        const size_t length = strcspn(ours, "\n");
        if (strncmp(theirs, ours, compared_length(ours, of_other_release)) != 0) {
            snprintf(found->text, sizeof found->text, "it has %s instead of %s",
                     excerpt(theirs).text, excerpt(ours).text);
            return;
        }
        ours += length + (ours[length] != 0);
        theirs += strcspn(theirs, "\n");
        theirs += *theirs != 0;
    }
}

bool record_compare(const shot *s, const path *record, difference *found) {
    blob ours = {0}, theirs = {0};
    bool ok = true;
    *found = (difference){""};
    if (!blob_read(record, &theirs))
        *found = (difference){"its record cannot be read"};
    else if ((ok = compose(s, false, NULL, &ours)) && ours.bytes)
        describe(theirs.bytes, ours.bytes, s->owner->resumes_choices, found);
    free(ours.bytes);
    free(theirs.bytes);
    return ok;
}
