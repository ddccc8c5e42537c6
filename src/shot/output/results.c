/* The gathers, the pictures and the record of a shot. */
#include "shot/output/results.h"

#include "shot/console/message.h"
#include "shot/output/record.h"
#include "shot/pictures/pictures.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const GATHER_NAMES[] = {"gather", "gather_vx", "gather_vy", "gather_vz"};

static dgpml_gather geometry(const job *j, size_t index) {
    const survey *s = &j->layout;
    dgpml_gather g = {.size = sizeof g,
                      .receivers = s->receivers.count,
                      .samples = s->samples,
                      .points = s->receivers.positions,
                      .names = s->receivers.names,
                      .title = j->opt.name,
                      .dim = s->dim,
                      .shot = (int)index + 1,
                      .interval = s->interval};
    memcpy(g.source, points_at(&s->sources, index), (size_t)s->dim * sizeof *g.source);
    return g;
}

bool results_check(const job *j) {
    if (strlen(j->opt.out) > LONGEST_FOLDER)
        return fail("--out: the name is too long");
    for (size_t i = 0; j->opt.segy && i < j->layout.sources.count; i++) {
        const dgpml_gather g = geometry(j, i);
        const dgpml_status status = dgpml_gather_check("/dev/null", DGPML_FORMAT_SEGY, &g);
        if (!succeeded(status, status == DGPML_ERR_LIMIT ? "--segy, --sample-interval" : "--segy"))
            return false;
    }
    return true;
}

static bool write_float32(const path *to, const dgpml_gather *g, const double *traces) {
    const size_t shape[] = {g->receivers, g->samples};
    float *values = allocate(shape[0] * shape[1], sizeof *values, "--receivers");
    bool ok = values;
    for (size_t i = 0; ok && i < shape[0] * shape[1]; i++) {
        ok = fabs(traces[i]) <= FLT_MAX ||
             fail("--density: a value of %g does not fit float32; choose other units", traces[i]);
        values[i] = ok ? (float)traces[i] : 0;
    }
    ok = ok && succeeded(dgpml_npy_write(to->text, 2, shape, DGPML_SINGLE, values), "--out");
    free(values);
    return ok;
}

static bool write_as(const path to, dgpml_format format, const dgpml_gather *g,
                     const double *traces) {
    if (format == DGPML_FORMAT_NPY)
        return write_float32(&to, g, traces);
    return succeeded(dgpml_gather_write(to.text, format, g, traces), "--out");
}

static bool write_gathers(const shot *s, const double *traces, file_set *files) {
    const job *j = s->owner;
    const dgpml_gather g = geometry(j, s->index);
    bool ok = true;
    for (int field = 0; ok && field < j->layout.fields; field++) {
        const char *name = GATHER_NAMES[field == g.dim ? DGPML_VELOCITY_Z : field];
        const double *values = traces + (size_t)field * survey_gather_size(&j->layout);
        ok = write_as(file_set_add(files, name, ".npy"), DGPML_FORMAT_NPY, &g, values) &&
             (!j->opt.csv ||
              write_as(file_set_add(files, name, ".csv"), DGPML_FORMAT_CSV, &g, values)) &&
             (!j->opt.segy ||
              write_as(file_set_add(files, name, ".sgy"), DGPML_FORMAT_SEGY, &g, values));
    }
    return ok;
}

static bool write_picture(const char *name, const blob *png, file_set *files) {
    if (!png->bytes)
        return true;
    const path to = file_set_add(files, name, ".png");
    return blob_write(&to, png);
}

static bool write_pictures(const shot *s, const double *traces, file_set *files) {
    blob gather = {0};
    const bool ok =
        !pictures_wanted(&s->owner->opt) || (picture_gather(&s->owner->layout, traces, &gather) &&
                                             write_picture("gather", &gather, files) &&
                                             write_picture("wavefield", &s->wave_field, files));
    free(gather.bytes);
    return ok;
}

static void warn_if_stale(const file_set *files, const char *stem, const char *ending) {
    char name[NAME_ROOM];
    snprintf(name, sizeof name, "%s%s", stem, ending);
    const path earlier = path_in(files->folder, name);
    if (!file_set_has(files, name) && path_exists(&earlier))
        warning("--out: '%s' is left from an earlier run", earlier.text);
}

/* They would pass for this run's results, but are not ours to remove. */
static void warn_of_stale_results(const shot *s, const file_set *files) {
    static const char *const endings[] = {".npy", ".csv", ".sgy", ".png"};
    for (size_t name = 0; name < sizeof GATHER_NAMES / sizeof *GATHER_NAMES; name++)
        for (size_t ending = 0; ending < sizeof endings / sizeof *endings; ending++)
            warn_if_stale(files, GATHER_NAMES[name], endings[ending]);
    warn_if_stale(files, "wavefield", ".png");
    if (!s->owner->times.frames)
        warn_if_stale(files, "snapshots", "");
}

bool results_write(const shot *s, const double *traces) {
    file_set files = {.folder = s->folder.text};
    bool ok = write_gathers(s, traces, &files) && write_pictures(s, traces, &files);
    if (ok) {
        const path record = file_set_add(&files, "record", ".json");
        ok = record_write(s, &files, &record);
    }
    if (!file_set_close(&files, ok))
        return false;
    for (size_t i = 0; i < files.count; i++)
        printf("wrote      %s/%s\n", files.folder, files.names[i]);
    if (s->owner->times.frames)
        printf("wrote      %zu snapshots in %s/snapshots\n", s->owner->times.frames, files.folder);
    warn_of_stale_results(s, &files);
    return true;
}
