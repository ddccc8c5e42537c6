/* The gathers, the pictures and the record of a shot. */
#include "shot/output/results.h"

#include "shot/console/message.h"
#include "shot/output/gradients.h"
#include "shot/output/record.h"
#include "shot/pictures/pictures.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const GATHER_NAMES[] = {"gather", "gather_vx", "gather_vy", "gather_vz"};
static const char *const MAP_NAMES[] = {"peak_pressure", "rms_pressure"};

/* The last component of a velocity is along depth, and is called z in 2D too. */
static const char *gather_name(const job *j, int field) {
    return GATHER_NAMES[field == j->earth.dim ? DGPML_VELOCITY_Z : field];
}

static dgpml_gather geometry(const shot *s) {
    const job *j = s->owner;
    dgpml_gather g = {.size = sizeof g,
                      .receivers = s->rows,
                      .samples = j->samples,
                      .points = s->receivers.at,
                      .names = s->names,
                      .title = j->opt.name,
                      .dim = j->earth.dim,
                      .shot = (int)s->index + 1,
                      .start = j->start,
                      .interval = j->interval};
    for (int axis = 0; axis < g.dim; axis++)
        g.source[axis] =
            s->sources.count ? s->sources.at[axis] : j->earth.origin[axis] + s->focus[axis];
    if (j->earth.top.count)
        g.surface_depth = j->earth.origin[g.dim - 1] + earth_top_over(&j->earth, s->focus);
    return g;
}

static bool check_segy(const shot *s) {
    const dgpml_geometry *headers = dgpml_inputs_geometry(s->owner->opt.inputs);
    if (headers)
        return succeeded(dgpml_geometry_check_gather(headers, s->index, "/dev/null"), "--segy");
    const dgpml_gather g = geometry(s);
    const dgpml_status status = dgpml_gather_check("/dev/null", DGPML_FORMAT_SEGY, &g);
    return succeeded(status, status == DGPML_ERR_LIMIT ? "--segy, --sample-interval" : "--segy");
}

bool results_check(const job *j) {
    bool ok = strlen(j->opt.out) <= LONGEST_FOLDER || fail("--out: the name is too long");
    for (size_t i = 0; ok && j->opt.segy && i < j->shots; i++) {
        shot s;
        ok = shot_create(j, i, &s) && check_segy(&s);
        shot_free(&s);
    }
    return ok && gradients_check(j);
}

static bool write_float32(const path to, int rank, const size_t *shape, const double *doubles) {
    const size_t count = shape[0] * shape[1] * (rank == 3 ? shape[2] : 1);
    float *values = allocate(count, sizeof *values, "--out");
    bool ok = values;
    for (size_t i = 0; ok && i < count; i++) {
        ok = fabs(doubles[i]) <= FLT_MAX ||
             fail("--density: a value of %g does not fit float32; choose other units", doubles[i]);
        values[i] = ok ? (float)doubles[i] : 0;
    }
    ok = ok && succeeded(dgpml_npy_write(to.text, rank, shape, DGPML_SINGLE, values), "--out");
    free(values);
    return ok;
}

static bool write_as(const path to, dgpml_format format, const shot *s, const double *traces) {
    const dgpml_geometry *headers = dgpml_inputs_geometry(s->owner->opt.inputs);
    const dgpml_gather g = geometry(s);
    if (format == DGPML_FORMAT_SEGY && headers)
        return succeeded(dgpml_geometry_write_gather(headers, s->index, to.text, g.title, traces),
                         "--out");
    if (format == DGPML_FORMAT_NPY)
        return write_float32(to, 2, (size_t[]){g.receivers, g.samples}, traces);
    return succeeded(dgpml_gather_write(to.text, format, &g, traces), "--out");
}

static bool write_gathers(const shot *s, const double *traces, file_set *files) {
    const job *j = s->owner;

    bool ok = true;
    for (int field = 0; ok && field < j->fields; field++) {
        const char *name = gather_name(j, field);
        const double *values = traces + (size_t)field * s->rows * j->samples;
        ok = write_as(file_set_add(files, name, ".npy"), DGPML_FORMAT_NPY, s, values) &&
             (!j->opt.csv ||
              write_as(file_set_add(files, name, ".csv"), DGPML_FORMAT_CSV, s, values)) &&
             (!j->opt.segy ||
              write_as(file_set_add(files, name, ".sgy"), DGPML_FORMAT_SEGY, s, values));
    }
    return ok;
}

static bool write_picture(const char *name, const blob *png, file_set *files) {
    if (!png->bytes)
        return true;
    const path to = file_set_add(files, name, ".png");
    return blob_write(&to, png);
}

/* Pressure does not show shear waves, so an elastic run pictures its velocity too. */
static bool write_pictures(const shot *s, const double *traces, file_set *files) {
    const job *j = s->owner;
    if (!pictures_wanted(&j->opt))
        return true;
    bool ok = true;
    for (int field = 0; ok && field < (is_elastic(&j->earth) ? j->fields : 1); field++) {
        blob gather = {0};
        ok = picture_gather(s, (dgpml_field)field, traces + (size_t)field * s->rows * j->samples,
                            &gather) &&
             write_picture(gather_name(j, field), &gather, files);
        free(gather.bytes);
    }
    return ok && write_picture("wavefield", &s->wave_field, files);
}

static bool write_maps(const shot *s, file_set *files) {
    const model *earth = &s->owner->earth;
    blob png = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < 2; i++)
        ok = write_float32(file_set_add(files, MAP_NAMES[i], ".npy"), earth->dim, earth->shape,
                           s->maps + i * earth_samples(earth));
    if (ok && pictures_wanted(&s->owner->opt))
        ok = picture_peak_map(s, s->maps, &png) && write_picture(MAP_NAMES[0], &png, files);
    free(png.bytes);
    return ok;
}

static void warn_if_stale(const file_set *files, const char *stem, const char *ending) {
    char name[NAME_ROOM];
    snprintf(name, sizeof name, "%s%s", stem, ending);
    const path earlier = path_in(files->folder, name);
    if (!file_set_has(files, name) && path_exists(&earlier))
        warning("--out: '%s' is left from an earlier run", earlier.text);
}

static void warn_of_stale_gradients(const file_set *files) {
    for (size_t i = 0; gradients_stem(i); i++) {
        warn_if_stale(files, gradients_stem(i), ".npy");
        warn_if_stale(files, gradients_stem(i), ".png");
    }
}

/* They would pass for this run's results, but are not ours to remove. */
static void warn_of_stale_results(const shot *s, const file_set *files) {
    static const char *const endings[] = {".npy", ".csv", ".sgy", ".png"};
    for (size_t name = 0; name < sizeof GATHER_NAMES / sizeof *GATHER_NAMES; name++)
        for (size_t ending = 0; ending < sizeof endings / sizeof *endings; ending++)
            warn_if_stale(files, GATHER_NAMES[name], endings[ending]);
    for (size_t name = 0; name < sizeof MAP_NAMES / sizeof *MAP_NAMES; name++) {
        warn_if_stale(files, MAP_NAMES[name], ".npy");
        warn_if_stale(files, MAP_NAMES[name], ".png");
    }
    warn_of_stale_gradients(files);
    warn_if_stale(files, "wavefield", ".png");
    if (!s->owner->frames)
        warn_if_stale(files, "snapshots", "");
}

static bool write_gradient(const job *j, const dgpml_parameters *gradient, file_set *files) {
    if (!gradient)
        return true;
    shot whole;
    const bool ok = shot_create_whole(j, &whole) && gradients_write(&whole, gradient, files);
    shot_free(&whole);
    return ok;
}

static bool close_files(const file_set *files, bool complete) {
    if (!file_set_close(files, complete))
        return false;
    for (size_t i = 0; i < files->count; i++)
        say("wrote      %s/%s\n", files->folder, files->names[i]);
    return true;
}

bool results_write(const shot *s, const double *traces, const dgpml_parameters *gradient) {
    file_set files = {.folder = s->folder.text};
    bool ok = write_gathers(s, traces, &files) && write_pictures(s, traces, &files) &&
              (!s->maps || write_maps(s, &files)) && write_gradient(s->owner, gradient, &files);
    if (ok) {
        const path record = file_set_add(&files, "record", ".json");
        ok = record_write(s, &files, &record);
    }
    if (!close_files(&files, ok))
        return false;
    if (s->owner->frames)
        say("wrote      %zu snapshot%s in %s/snapshots\n", s->owner->frames,
            s->owner->frames == 1 ? "" : "s", files.folder);
    warn_of_stale_results(s, &files);
    return true;
}

/* Other threads, ranks or runs have found the misfits, and their records hold them exactly. */
bool results_write_totals(const job *j, const dgpml_parameters *gradient) {
    file_set files = {.folder = j->opt.out};
    double *misfits = allocate(j->shots, sizeof *misfits, "--observed"), sum = 0;
    bool ok = misfits;
    for (size_t i = 0; ok && i < j->shots; i++) {
        const path record = path_in(shot_folder(j, i).text, "record.json");
        ok = record_read_misfit(&record, misfits + i);
        sum += misfits[i];
    }
    ok = ok && write_gradient(j, gradient, &files);
    if (ok) {
        say("misfit     %.9g in all\n", sum);
        const path record = file_set_add(&files, "record", ".json");
        ok = record_write_totals(j, misfits, sum, &files, &record);
    }
    free(misfits);
    if (!close_files(&files, ok))
        return false;
    warn_of_stale_gradients(&files);
    return true;
}
