/* Opens observed data, and reads its shots. */
#include "io/observed/observed.h"

#include "base/check.h"
#include "base/memory.h"
#include "io/plain.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static dgpml_status ask_times(const dgpml_plan *plan, expectation *e) {
    double samples;
    TRY(dgpml_plan_get_number(plan, "samples", &samples));
    e->times.samples = (size_t)samples;
    TRY(dgpml_plan_get_number(plan, "start_time", &e->times.start));
    TRY(dgpml_plan_get_number(plan, "sample_interval", &e->times.interval));
    return dgpml_plan_get_number(plan, "highest_frequency", &e->highest);
}

static dgpml_status ask_plan(const dgpml_plan *plan, expectation *e) {
    double dim, fields, shots, rows;
    size_t count;
    TRY(dgpml_plan_get_number(plan, "dim", &dim));
    TRY(dgpml_plan_get_number(plan, "fields", &fields));
    TRY(dgpml_plan_get_number(plan, "shots", &shots));
    *e =
        (expectation){.plan = plan, .dim = (int)dim, .fields = (int)fields, .shots = (size_t)shots};
    if (!(e->first = dgpml_allocate(e->shots + 1, sizeof *e->first)))
        return DGPML_ERR_MEMORY;
    for (size_t shot = 0; shot < e->shots; shot++) {
        TRY(dgpml_plan_get_shot_numbers(plan, shot, "traces", 1, &rows, &count));
        e->first[shot + 1] = e->first[shot] + (size_t)rows;
    }
    return ask_times(plan, e);
}

static dgpml_status open_recording(const expectation *e, int field, recording *r) {
    struct stat status;
    if (stat(r->path, &status) == 0 && S_ISDIR(status.st_mode))
        return dgpml_io_list_gathers(e, field, r);
    TRY(dgpml_io_open_input(r->path, &r->file));
    const dgpml_format named = dgpml_io_format_of_name(r->path);
    if (named == DGPML_FORMAT_NPY || dgpml_io_starts_with(&r->file, "\x93NUMPY"))
        return dgpml_io_describe_trace_array(&r->file, e, 0, e->shots, &r->array);
    if (named != DGPML_FORMAT_AUTO && named != DGPML_FORMAT_SEGY && named != DGPML_FORMAT_SU)
        return FAIL(DGPML_ERR_UNSUPPORTED,
                    "%s is named as %s; data are read from NPY, SEG-Y and SU", r->path,
                    dgpml_format_name(named));
    return dgpml_io_match_headers(e, r);
}

static dgpml_status share_out_paths(const char *path, dgpml_observed *o) {
    struct stat status;
    const bool is_list = strchr(path, ',') && stat(path, &status) != 0;
    int count = 0;
    for (char *next = o->paths; next; count++) {
        char *comma = is_list ? strchr(next, ',') : NULL;
        if (comma)
            *comma = '\0';
        if (count < MOST_FIELDS && *next)
            o->fields[count].path = next;
        next = comma ? comma + 1 : NULL;
    }
    if (!path[strspn(path, ",")])
        return FAIL(DGPML_ERR_ARGUMENT, "'%s' names no file", dgpml_abridged(path).text);
    if (count == 1 || count == o->expected.fields)
        return DGPML_OK;
    return FAIL(DGPML_ERR_ARGUMENT, "'%s' is no file, and lists %d, but the survey records %s",
                dgpml_abridged(path).text, count,
                o->expected.fields == 1   ? "only the pressure; `velocity` adds the other fields"
                : o->expected.fields == 3 ? "the pressure, vx and vz"
                                          : "the pressure, vx, vy and vz");
}

static dgpml_status fill(const char *path, const dgpml_plan *plan, dgpml_observed *o) {
    TRY(ask_plan(plan, &o->expected));
    if (!(o->paths = dgpml_allocate(strlen(path) + 1, 1)))
        return DGPML_ERR_MEMORY;
    memcpy(o->paths, path, strlen(path) + 1);
    TRY(share_out_paths(path, o));
    for (int field = 0; field < o->expected.fields; field++)
        if (o->fields[field].path)
            TRY(open_recording(&o->expected, field, &o->fields[field]));
    return DGPML_OK;
}

static dgpml_status create(const char *path, const dgpml_plan *plan, dgpml_observed **out) {
    dgpml_observed *observed = dgpml_allocate(1, sizeof *observed);
    const dgpml_status status = observed ? fill(path, plan, observed) : DGPML_ERR_MEMORY;
    if (status == DGPML_OK)
        *out = observed;
    else
        dgpml_observed_destroy(observed);
    return status;
}

dgpml_status dgpml_observed_open(const char *path, const dgpml_plan *plan, dgpml_observed **out) {
    REQUIRE(out);
    *out = NULL;
    REQUIRE(path);
    REQUIRE(plan);
    RETURN_PLAINLY(create(path, plan, out));
}

void dgpml_observed_destroy(dgpml_observed *observed) {
    if (!observed)
        return;
    for (recording *r = observed->fields; r < observed->fields + MOST_FIELDS; r++) {
        for (size_t shot = 0; r->files && shot < observed->expected.shots; shot++)
            free(r->files[shot]);
        free((void *)r->files);
        dgpml_geometry_destroy(r->headers);
        dgpml_io_close_input(&r->file);
    }
    free(observed->paths);
    free(observed->expected.first);
    free(observed);
}

static void mask(size_t count, double *values) {
    for (size_t i = 0; i < count; i++)
        values[i] = NAN;
}

/* Takes the resampler's trace to `values`. A failure's message still lacks the trace. */
static dgpml_status take_trace(const resampler *r, double *values) {
    const size_t count = r->from.samples;
    size_t zeros = 0, missing = 0;
    for (size_t i = 0; i < count; i++) {
        zeros += r->trace[i] == 0;
        missing += isnan(r->trace[i]) != 0;
    }
    if (zeros == count || missing == count) {
        mask(r->to.samples, values);
        return DGPML_OK;
    }
    for (size_t i = 0; i < count; i++)
        if (!isfinite(r->trace[i]))
            return FAIL(DGPML_ERR_FORMAT,
                        "has %s at the time %g; to leave a trace out, make all of it NaN or 0",
                        isnan(r->trace[i]) ? "NaN" : "an infinite value",
                        r->from.start + (double)i * r->from.interval);
    dgpml_io_resample(r, values);
    return DGPML_OK;
}

/* Without headers, `values` holds the traces as they are stored. */
static dgpml_status take_shot(const expectation *e, const recording *r, size_t shot,
                              const resampler *to_plan, unsigned char *bytes, double *values) {
    for (size_t row = 0; row < rows_of(e, shot); row++, values += e->times.samples) {
        const size_t trace = e->first[shot] + row;
        if (r->headers)
            TRY(dgpml_io_read_headed_trace(r, trace, bytes, to_plan->trace));
        else
            memcpy(to_plan->trace, values, e->times.samples * sizeof *values);
        if (take_trace(to_plan, values) == DGPML_OK)
            continue;
        const phrase place =
            r->headers ? dgpml_phrase("the file's trace %d", r->headers->traces[trace].index + 1)
            : r->files || r->array.groups > 1 ? dgpml_phrase("row %zu", row)
                                              : dgpml_phrase("row %zu", trace);
        return FAIL(DGPML_ERR_FORMAT, "%s: trace %zu of shot %zu (%s) %s",
                    r->files ? r->files[shot] : r->path, row + 1, shot + 1, place.text,
                    dgpml_last_error());
    }
    return DGPML_OK;
}

dgpml_status dgpml_io_read_recording(const expectation *e, const recording *r, size_t shot,
                                     double *values) {
    const time_axis times = r->headers ? dgpml_io_times_of_shot(e, r, shot) : e->times;
    if (r->files)
        TRY(dgpml_io_read_listed_gather(e, r, shot, values));
    else if (!r->headers)
        TRY(dgpml_io_read_trace_array(&r->file, &r->array, e->first[shot], rows_of(e, shot),
                                      times.samples, values));
    resampler to_plan;
    unsigned char *bytes = NULL;
    dgpml_status status = dgpml_io_resampler_create(&times, &e->times, &to_plan);
    if (status == DGPML_OK)
        status = (bytes = dgpml_allocate(times.samples, sizeof(double))) != NULL
                     ? take_shot(e, r, shot, &to_plan, bytes, values)
                     : DGPML_ERR_MEMORY;
    free(bytes);
    dgpml_io_resampler_free(&to_plan);
    return status;
}

static dgpml_status read_fields(const dgpml_observed *o, size_t shot, double *traces) {
    const expectation *e = &o->expected;
    const size_t count = rows_of(e, shot) * e->times.samples;
    for (int field = 0; field < e->fields; field++, traces += count)
        if (o->fields[field].path)
            TRY(dgpml_io_read_recording(e, &o->fields[field], shot, traces));
        else
            mask(count, traces);
    return DGPML_OK;
}

dgpml_status dgpml_observed_read(const dgpml_observed *observed, size_t shot, size_t count,
                                 double *traces) {
    REQUIRE(observed);
    REQUIRE(traces);
    const expectation *e = &observed->expected;
    if (shot >= e->shots)
        return FAIL(DGPML_ERR_ARGUMENT, "shot is %zu; the plan has %zu", shot, e->shots);
    const size_t needed = (size_t)e->fields * rows_of(e, shot) * e->times.samples;
    if (count != needed)
        return FAIL(DGPML_ERR_ARGUMENT, "count is %zu; the shot's gather has %zu", count, needed);
    RETURN_PLAINLY(read_fields(observed, shot, traces));
}

static dgpml_status resample(const dgpml_plan *plan, size_t rows, const time_axis *from,
                             const double *values, size_t count, double *traces) {
    expectation e;
    TRY(ask_times(plan, &e));
    TRY(dgpml_check_finite("start", from->start));
    TRY(dgpml_check_positive("interval", from->interval));
    if (rows == 0 || from->samples == 0 || from->samples > PTRDIFF_MAX / sizeof(double) / rows)
        return FAIL(DGPML_ERR_ARGUMENT, "rows is %zu and samples is %zu, which no array has", rows,
                    from->samples);
    if (count % e.times.samples != 0 || count / e.times.samples != rows)
        return FAIL(DGPML_ERR_ARGUMENT, "count is %zu, not %s of the plan's %s", count,
                    dgpml_counted(rows, "row").text, dgpml_counted(e.times.samples, "sample").text);
    TRY(dgpml_io_check_resampling(from, &e.times, e.highest));
    resampler to_plan;
    dgpml_status status = dgpml_io_resampler_create(from, &e.times, &to_plan);
    for (size_t row = 0; status == DGPML_OK && row < rows; row++) {
        memcpy(to_plan.trace, values + row * from->samples, from->samples * sizeof *values);
        if (take_trace(&to_plan, traces + row * e.times.samples) != DGPML_OK)
            status = FAIL(DGPML_ERR_ARGUMENT, "trace %zu (row %zu) %s", row + 1, row,
                          dgpml_last_error());
    }
    dgpml_io_resampler_free(&to_plan);
    return status;
}

dgpml_status dgpml_observed_resample(const dgpml_plan *plan, size_t rows, size_t samples,
                                     double start, double interval, const double *values,
                                     size_t count, double *traces) {
    REQUIRE(plan);
    REQUIRE(values);
    REQUIRE(traces);
    const time_axis from = {samples, start, interval};
    RETURN_PLAINLY(resample(plan, rows, &from, values, count, traces));
}
