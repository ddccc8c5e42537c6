/* Errors and warnings, each one line on stderr. */
#include "message.h"

#include "team.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static char failure[MESSAGE_ROOM];

static void print_line(const char *kind, char *line) {
    /* A quoted argument may hold line breaks or escape codes. */
    for (char *c = line; *c; c++)
        if (iscntrl((unsigned char)*c))
            *c = '?';
    fflush(stdout);
    if (team_leads())
        fprintf(stderr, "dgpml-shot: %s%s\n", kind, line);
}

bool fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (!*failure)
        vsnprintf(failure, sizeof failure, format, arguments);
    va_end(arguments);
    return false;
}

char *failure_text(void) {
    return failure;
}

void print_failure(void) {
    print_line("", failure);
}

void warning(const char *format, ...) {
    char line[MESSAGE_ROOM];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    print_line("warning: ", line);
}

bool succeeded(dgpml_status status, const char *subject) {
    return status == DGPML_OK || fail("%s: %s", subject, dgpml_last_error());
}

void *allocate(size_t count, size_t size, const char *subject) {
    void *memory = calloc(count, size);
    if (!memory)
        fail("%s: cannot allocate %s", subject, bytes_phrase((double)count * (double)size).text);
    return memory;
}

phrase point_phrase(int dim, const double *x) {
    phrase p;
    if (dim == 2)
        snprintf(p.text, sizeof p.text, "(%.9g, %.9g)", x[0], x[1]);
    else
        snprintf(p.text, sizeof p.text, "(%.9g, %.9g, %.9g)", x[0], x[1], x[2]);
    return p;
}

phrase bytes_phrase(double bytes) {
    static const char *const units[] = {"B", "kB", "MB", "GB", "TB", "PB"};
    int unit = 0;
    for (; bytes >= 999.5 && unit < 5; unit++)
        bytes /= 1000;
    phrase p;
    snprintf(p.text, sizeof p.text, "%.3g %s", bytes, units[unit]);
    return p;
}

phrase seconds_phrase(double seconds) {
    phrase p;
    const long whole = (long)(seconds + 0.5);
    if (whole < 60)
        snprintf(p.text, sizeof p.text, "%.*f s", seconds < 9.95, seconds);
    else if (whole < 3600)
        snprintf(p.text, sizeof p.text, "%ld min %02ld s", whole / 60, whole % 60);
    else
        snprintf(p.text, sizeof p.text, "%ld h %02ld min", whole / 3600, whole / 60 % 60);
    return p;
}
