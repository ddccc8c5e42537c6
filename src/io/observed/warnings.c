/* Reads observed data through, and says what was done to it. */
#include "base/check.h"
#include "base/memory.h"
#include "io/observed/observed.h"
#include "io/plain.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TEXT_ROOM = 4096, NAMED_TRACES = 4 };

typedef struct {
    char text[TEXT_ROOM];
} lines;

typedef struct {
    size_t count;
    phrase names; /* of the first few */
} dead_traces;

CHECKED_FORMAT(2, 3) static void add(lines *to, const char *format, ...) {
    const size_t used = strlen(to->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(to->text + used, sizeof to->text - used, format, arguments);
    va_end(arguments);
}

static dgpml_status find_dead(const expectation *e, const recording *r, size_t shot,
                              dead_traces *dead) {
    double *values = dgpml_allocate(rows_of(e, shot), e->times.samples * sizeof *values);
    const dgpml_status status =
        values ? dgpml_io_read_recording(e, r, shot, values) : DGPML_ERR_MEMORY;
    for (size_t row = 0; status == DGPML_OK && row < rows_of(e, shot); row++)
        if (isnan(values[row * e->times.samples]) && dead->count++ < NAMED_TRACES)
            dead->names = dgpml_phrase("%s%strace %zu of shot %zu", dead->names.text,
                                       dead->count > 1 ? ", " : "", row + 1, shot + 1);
    free(values);
    return status;
}

static dgpml_status warn_of_headers(const expectation *e, const recording *r, const char *name,
                                    lines *to) {
    for (size_t shot = 0; shot < e->shots; shot++) {
        const time_axis times = dgpml_io_times_of_shot(e, r, shot);
        if (dgpml_io_axes_coincide(&times, &e->times))
            continue;
        add(to,
            "`observed`: %s is resampled from an interval of %g and a start at %g to %g and %g\n",
            name, times.interval, times.start, e->times.interval, e->times.start);
        break;
    }
    phrase misplaced;
    TRY(dgpml_io_find_misplaced(e, r, &misplaced));
    if (*misplaced.text)
        add(to, "`observed`: in %s, %s; `geometry` takes the positions from the file\n", name,
            misplaced.text);
    return DGPML_OK;
}

static dgpml_status check(const dgpml_observed *o, lines *to) {
    const expectation *e = &o->expected;
    size_t live = 0;
    for (const recording *r = o->fields; r < o->fields + e->fields; r++) {
        if (!r->path)
            continue;
        const phrase name = dgpml_abridged(r->path);
        dead_traces dead = {0};
        for (size_t shot = 0; shot < e->shots; shot++)
            TRY(find_dead(e, r, shot, &dead));
        live += e->first[e->shots] - dead.count;
        if (dead.count)
            add(to, "`observed`: the misfit leaves out %s of %s: %s%s\n",
                dgpml_counted(dead.count, "dead trace").text, name.text, dead.names.text,
                dead.count > NAMED_TRACES ? " and more" : "");
        if (r->headers)
            TRY(warn_of_headers(e, r, name.text, to));
    }
    if (!live)
        return FAIL(DGPML_ERR_FORMAT, "every trace is dead: all 0, all NaN, or marked so");
    return DGPML_OK;
}

dgpml_status dgpml_observed_check(const dgpml_observed *observed, size_t capacity, char *text,
                                  size_t *length) {
    REQUIRE(observed);
    REQUIRE(length);
    lines found = {""};
    const host_mode host = dgpml_io_enter();
    const dgpml_status status = check(observed, &found);
    dgpml_io_leave(&host);
    TRY(status);
    *length = strlen(found.text);
    if (text && capacity <= *length)
        return FAIL(DGPML_ERR_ARGUMENT, "capacity is %zu; the text needs %zu", capacity,
                    *length + 1);
    if (text)
        memcpy(text, found.text, *length + 1);
    return DGPML_OK;
}
