/* Text for messages and summaries, with a decimal point whatever the host's locale. */
#ifndef DGPML_BASE_TEXT_PHRASE_H
#define DGPML_BASE_TEXT_PHRASE_H

#include "base/error.h"

#include <stdint.h>

/* A short text that is returned by value, for use as an argument of a format. */
typedef struct {
    char text[192];
} phrase;

CHECKED_FORMAT(1, 2) phrase dgpml_phrase(const char *format, ...);
phrase dgpml_point_phrase(int dim, const double *x);
phrase dgpml_bytes_phrase(double bytes);

/* "1 trace" or "2 traces". */
static inline phrase dgpml_counted(uintmax_t count, const char *noun) {
    return dgpml_phrase("%ju %s%s", count, noun, count == 1 ? "" : "s");
}

/* Only the two ends of a long text, so that a message keeps room for the cause. */
phrase dgpml_abridged(const char *text);

/* Passes `status` on, and puts `subject` before the message of a failure. */
dgpml_status dgpml_blame(dgpml_status status, const char *subject);

#endif
