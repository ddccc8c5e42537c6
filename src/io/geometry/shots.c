/* Groups traces into shots, however the file is sorted. */
#include "io/geometry/shots.h"

#include "base/error.h"
#include "base/memory.h"

#include <stdlib.h>

static int order_of(double a, double b) {
    return (a > b) - (a < b);
}

static int compare_sources(const survey_trace *a, const survey_trace *b) {
    int order = order_of(a->record, b->record);
    for (int axis = 0; axis < 3 && order == 0; axis++)
        order = order_of(a->source[axis], b->source[axis]);
    return order;
}

static int by_source(const void *left, const void *right) {
    const survey_trace *a = left, *b = right;
    const int order = compare_sources(a, b);
    return order ? order : order_of(a->index, b->index);
}

static int by_leader(const void *left, const void *right) {
    const survey_trace *a = left, *b = right;
    return a->leader != b->leader ? order_of(a->leader, b->leader) : order_of(a->index, b->index);
}

dgpml_status dgpml_io_group_shots(const char *path, dgpml_geometry *geometry) {
    survey_trace *traces = geometry->traces;
    const size_t count = geometry->info.traces;
    qsort(traces, count, sizeof *traces, by_source);
    const survey_trace *leader = traces;
    geometry->info.shots = 1;
    for (survey_trace *t = traces; t < traces + count; t++) {
        if (compare_sources(leader, t) != 0) {
            leader = t;
            geometry->info.shots++;
        }
        t->leader = leader->index;
        if (t->start != leader->start)
            return FAIL(DGPML_ERR_UNSUPPORTED,
                        "traces %d and %d of %s belong to one shot, but their delays differ: %g "
                        "and %g s",
                        leader->index + 1, t->index + 1, path, leader->start, t->start);
    }
    qsort(traces, count, sizeof *traces, by_leader);
    geometry->first = dgpml_allocate(geometry->info.shots + 1, sizeof *geometry->first);
    if (!geometry->first)
        return DGPML_ERR_MEMORY;
    for (size_t i = 0, shot = 0; i < count; i++)
        if (traces[i].index == traces[i].leader)
            geometry->first[shot++] = i;
    geometry->first[geometry->info.shots] = count;
    return DGPML_OK;
}
