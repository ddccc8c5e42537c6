/* Errors and warnings, each one line on stderr. */
#include "message.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

__attribute__((format(printf, 2, 0))) static void print_line(const char *kind, const char *format,
                                                             va_list arguments) {
    char line[2048];
    vsnprintf(line, sizeof line, format, arguments);
    /* A quoted argument may hold line breaks or escape codes. */
    for (char *c = line; *c; c++)
        if (iscntrl((unsigned char)*c))
            *c = '?';
    fflush(stdout);
    fprintf(stderr, "dgpml-shot: %s%s\n", kind, line);
}

bool fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_line("", format, arguments);
    va_end(arguments);
    return false;
}

void warning(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_line("warning: ", format, arguments);
    va_end(arguments);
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
