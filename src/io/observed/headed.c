/* Traces in SEG-Y or SU, matched to the shots of a plan. */
#include "base/memory.h"
#include "io/encoding.h"
#include "io/geometry/headers.h"
#include "io/observed/recording.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static int by_index(const void *left, const void *right) {
    const survey_trace *a = left, *b = right;
    return (a->index > b->index) - (a->index < b->index);
}

/* The first shot whose traces in the file are not as many as the plan's; e->shots if none. */
static size_t find_other_shot(const expectation *e, const dgpml_geometry *g) {
    size_t shot = 0;
    while (shot < e->shots && shot < g->info.shots && g->first[shot + 1] == e->first[shot + 1])
        shot++;
    return shot;
}

static dgpml_status refuse_count(const expectation *e, const recording *r) {
    const dgpml_geometry *g = r->headers;
    const size_t shot = find_other_shot(e, g);
    if (g->info.shots != e->shots)
        return FAIL(DGPML_ERR_FORMAT, "%s has %s in %s, but the survey has %zu in %zu", r->path,
                    dgpml_counted(g->info.traces, "trace").text,
                    dgpml_counted(g->info.shots, "shot").text, e->first[e->shots], e->shots);
    return FAIL(DGPML_ERR_FORMAT,
                "shot %zu of %s, from trace %d of the file on, has %s, but the survey has %s there",
                shot + 1, r->path, g->traces[g->first[shot]].index + 1,
                dgpml_counted(g->first[shot + 1] - g->first[shot], "trace").text,
                dgpml_counted(rows_of(e, shot), "receiver").text);
}

time_axis dgpml_io_times_of_shot(const expectation *e, const recording *r, size_t shot) {
    const dgpml_geometry *g = r->headers;
    return (time_axis){g->samples, g->traces[e->first[shot]].start, g->interval};
}

static dgpml_status check_times(const expectation *e, const recording *r, size_t shot) {
    const survey_trace *first = r->headers->traces + e->first[shot];
    const time_axis times = dgpml_io_times_of_shot(e, r, shot);
    for (const survey_trace *t = first; t < first + rows_of(e, shot); t++)
        if (t->start != first->start)
            return FAIL(DGPML_ERR_UNSUPPORTED,
                        "traces %d and %d of %s belong to one shot, but their delays differ: %g "
                        "and %g s",
                        first->index + 1, t->index + 1, r->path, first->start, t->start);
    if (dgpml_io_check_resampling(&times, &e->times, e->highest) != DGPML_OK)
        return FAIL(DGPML_ERR_FORMAT, "trace %d of %s: %s", first->index + 1, r->path,
                    dgpml_last_error());
    return DGPML_OK;
}

/* Headers that were never filled in make one shot of all traces, or one of each. */
dgpml_status dgpml_io_match_headers(const expectation *e, recording *r) {
    dgpml_geometry *g = r->headers = dgpml_allocate(1, sizeof *g);
    if (!g)
        return DGPML_ERR_MEMORY;
    g->may_lack_positions = true;
    TRY(dgpml_io_read_headers(&r->file, &(dgpml_geometry_options){0}, g));
    free(g->headers);
    g->headers = NULL;
    TRY(dgpml_io_group_shots(r->path, g));
    if (g->info.shots != e->shots || find_other_shot(e, g) < e->shots) {
        if (g->info.traces != e->first[e->shots] ||
            (g->info.shots != 1 && g->info.shots != g->info.traces))
            return refuse_count(e, r);
        qsort(g->traces, g->info.traces, sizeof *g->traces, by_index);
    }
    for (size_t shot = 0; shot < e->shots; shot++)
        TRY(check_times(e, r, shot));
    return DGPML_OK;
}

dgpml_status dgpml_io_read_headed_trace(const recording *r, size_t trace, unsigned char *bytes,
                                        double *values) {
    const dgpml_geometry *g = r->headers;
    const survey_trace *t = g->traces + trace;
    const size_t size = dgpml_io_encoding_size(g->stored.encoding);
    TRY(dgpml_io_read_at(&r->file, g->first_sample + (uint64_t)t->index * g->stride,
                         g->samples * size, bytes));
    for (size_t i = 0; i < g->samples; i++)
        values[i] = t->dead ? 0 : dgpml_io_decode(&g->stored, bytes + i * size);
    return DGPML_OK;
}

/* Along the ground. Distances hold whatever the origin and the bearing of the file's map. */
static double distance(int axes, const double *a, const double *b) {
    return hypot(a[0] - b[0], axes == 2 ? a[1] - b[1] : 0);
}

/* `source` and `receivers` are the shot's in the plan, and `anchor` is the first shot's source. */
static void compare_shot(const expectation *e, const recording *r, size_t shot,
                         const double *anchor, const double *source, const double *receivers,
                         phrase *found) {
    const dgpml_geometry *g = r->headers;
    const int axes = e->dim - 1;
    for (size_t row = 0; !*found->text && row < rows_of(e, shot); row++) {
        const survey_trace *t = g->traces + e->first[shot] + row;
        const double *x = receivers + row * (size_t)e->dim;
        const double stated[] = {distance(2, t->receiver, t->source),
                                 distance(2, t->source, g->traces->source),
                                 distance(2, t->receiver, g->traces[e->first[shot]].receiver)};
        const double planned[] = {distance(axes, x, source), distance(axes, source, anchor),
                                  distance(axes, x, receivers)};
        static const char *const what[] = {"an offset of", "a source away from the first by",
                                           "a receiver away from the first by"};
        for (int i = 0; !*found->text && !t->dead && i < 3; i++)
            if (fabs(stated[i] - planned[i]) > 2 * g->coarsest + 0.02 * planned[i])
                *found = dgpml_phrase("trace %zu of shot %zu has %s %g, but in the survey %g",
                                      row + 1, shot + 1, what[i], stated[i], planned[i]);
    }
}

static dgpml_status get_points(const expectation *e, size_t shot, const char *name, size_t *count,
                               double **points) {
    TRY(dgpml_plan_get_shot_numbers(e->plan, shot, name, 0, NULL, count));
    if (!(*points = dgpml_allocate(*count + 1, sizeof **points)))
        return DGPML_ERR_MEMORY;
    return dgpml_plan_get_shot_numbers(e->plan, shot, name, *count, *points, count);
}

dgpml_status dgpml_io_find_misplaced(const expectation *e, const recording *r, phrase *found) {
    double anchor[3] = {0};
    dgpml_status status = DGPML_OK;
    *found = (phrase){""};
    for (size_t shot = 0; status == DGPML_OK && r->headers->has_positions && shot < e->shots;
         shot++) {
        double *sources = NULL, *receivers = NULL;
        size_t count;
        status = get_points(e, shot, "receivers", &count, &receivers);
        if (status == DGPML_OK)
            status = get_points(e, shot, "sources", &count, &sources);
        if (status == DGPML_OK && count == (size_t)e->dim) {
            if (shot == 0)
                memcpy(anchor, sources, count * sizeof *anchor);
            compare_shot(e, r, shot, anchor, sources, receivers, found);
        }
        free(sources);
        free(receivers);
    }
    return status;
}
