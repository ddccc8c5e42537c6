/* Failures: a status for the program and a message for its user. */
#ifndef DGPML_BASE_ERROR_H
#define DGPML_BASE_ERROR_H

#include <dgpml/common.h>

enum { MESSAGE_SIZE = 768 };

/* To MinGW's GCC, plain printf is Microsoft's, which lacks the sizes of C99. */
#if defined(__MINGW32__) && !defined(__clang__)
#define CHECKED_FORMAT(text, first) __attribute__((format(gnu_printf, text, first)))
#else
#define CHECKED_FORMAT(text, first) __attribute__((format(printf, text, first)))
#endif

CHECKED_FORMAT(1, 2) void dgpml_set_message(const char *format, ...);

/* Taken before a callback, the count tells afterwards whether that left a message of its own. */
unsigned dgpml_failure_count(void);
const char *dgpml_reason_since(unsigned count);

/* Records a message and evaluates to `status`. */
#define FAIL(status, ...) (dgpml_set_message(__VA_ARGS__), (status))

/* Returns from the calling function if `call` fails. */
#define TRY(call)                                                                                  \
    do {                                                                                           \
        const dgpml_status tried = (call);                                                         \
        if (tried != DGPML_OK)                                                                     \
            return tried;                                                                          \
    } while (0)

/* Returns from the calling function if the argument `pointer` is NULL. */
#define REQUIRE(pointer) TRY(PRESENT(pointer))

/* The same as a status. */
#define PRESENT(pointer)                                                                           \
    ((dgpml_status)((pointer) ? DGPML_OK : FAIL(DGPML_ERR_ARGUMENT, "%s is NULL", #pointer)))

#endif
