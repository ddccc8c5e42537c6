/* The per-thread error message and the phrases of the status codes. */
#include "base/error.h"

#include <string.h>

static _Thread_local char latest[MESSAGE_SIZE];
static _Thread_local unsigned failures;

void dgpml_set_last_error(const char *message) {
    const size_t length = message ? strnlen(message, sizeof latest - 1) : 0;
    memmove(latest, message ? message : "", length);
    latest[length] = 0;
    failures++;
}

unsigned dgpml_failure_count(void) {
    return failures;
}

const char *dgpml_reason_since(unsigned count) {
    return count == failures ? "it gave no reason" : latest;
}

const char *dgpml_last_error(void) {
    return latest;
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
