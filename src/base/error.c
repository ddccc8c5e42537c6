/* The per-thread error message and the phrases of the status codes. */
#include "base/error.h"

#include <locale.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { MESSAGE_SIZE = 768 };

static _Thread_local char message[MESSAGE_SIZE];

void dgpml_set_message(const char *format, ...) {
    /* Numbers get a decimal point whatever the host's locale. */
    const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    const locale_t host = plain ? uselocale(plain) : (locale_t)0;

    char text[MESSAGE_SIZE]; /* The old message may be one of the arguments. */
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    memcpy(message, text, strlen(text) + 1);

    if (plain) {
        uselocale(host);
        freelocale(plain);
    }
}

const char *dgpml_last_error(void) {
    return message;
}

const char *dgpml_status_string(dgpml_status status) {
    static const char *const phrases[] = {
        [DGPML_OK] = "success",
        [DGPML_ERR_ARGUMENT] = "invalid argument",
        [DGPML_ERR_STATE] = "call not allowed now",
        [DGPML_ERR_MEMORY] = "out of memory",
        [DGPML_ERR_LIMIT] = "limit exceeded",
        [DGPML_ERR_UNSTABLE] = "unstable run",
        [DGPML_ERR_CALLBACK] = "callback failed",
        [DGPML_ERR_IO] = "input or output failed",
        [DGPML_ERR_FORMAT] = "malformed file",
        [DGPML_ERR_UNSUPPORTED] = "not supported",
        [DGPML_STOPPED] = "stopped by the host",
    };
    return (unsigned)status <= DGPML_STOPPED ? phrases[status] : "unknown status";
}
