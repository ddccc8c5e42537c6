/* What the fuzzers share. */
#include "harness.h"

#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

void report(const char *condition, int line) {
    fprintf(stderr, "line %d: expected %s\nlast error: %s\n", line, condition, dgpml_last_error());
    abort();
}

const char *file_of(const void *bytes, size_t count) {
    static int descriptor = -1;
    static char path[32];
    if (descriptor < 0) {
        descriptor = memfd_create("input", 0);
        snprintf(path, sizeof path, "/proc/self/fd/%d", descriptor);
    }
    EXPECT(pwrite(descriptor, bytes, count, 0) == (ssize_t)count);
    EXPECT(ftruncate(descriptor, (off_t)count) == 0);
    return path;
}

bool accepted(dgpml_status status) {
    EXPECT(status == DGPML_OK || status == DGPML_ERR_FORMAT || status == DGPML_ERR_ARGUMENT ||
           status == DGPML_ERR_UNSUPPORTED || status == DGPML_ERR_LIMIT);
    EXPECT(status == DGPML_OK || *dgpml_last_error());
    dgpml_set_last_error("");
    return status == DGPML_OK;
}
