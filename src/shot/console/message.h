/* Errors and warnings, each one line on stderr. */
#ifndef SHOT_MESSAGE_H
#define SHOT_MESSAGE_H

#include <dgpml/dgpml.h>

#include <stdbool.h>

#define PRINTF_LIKE(index) __attribute__((format(printf, index, (index) + 1)))

enum { MESSAGE_ROOM = 2048 };

/* Makes messages quote only the two ends of any long argument. `argv` must last. */
void abridge_in_messages(int argc, char **argv);

/* Notes an error, unless there is one already, and returns false. Every function of this program
 * that returns false has noted the cause, so its callers only pass the failure on. */
bool fail(const char *format, ...) PRINTF_LIKE(1);

/* The MESSAGE_ROOM bytes that hold this thread's note. */
char *failure_text(void);

/* These two print on rank 0 alone. */
void print_failure(void);
void warning(const char *format, ...) PRINTF_LIKE(1);

/* Whether a library call succeeded. If not, notes its message after `subject`. */
bool succeeded(dgpml_status status, const char *subject);

/* The same for a call whose messages name their options, which are printed as flags. */
bool passed(dgpml_status status);

/* Prints to stdout, or between the next two calls holds this thread's lines back, so that those of
 * shots that run side by side do not mix. */
void say(const char *format, ...) PRINTF_LIKE(1);
void hold_lines(void);
void release_lines(void);

/* Zeroed memory, or NULL after an error that names `subject`. */
void *allocate(size_t count, size_t size, const char *subject);

/* A short text that is returned by value, for use as an argument of printf. */
typedef struct {
    char text[128];
} phrase;

phrase point_phrase(int dim, const double *x);
phrase seconds_phrase(double seconds);

#endif
