/* Reading files, with a message for every failure. */
#include "io/files.h"

#include "base/error.h"
#include "base/memory.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PIECE = 1 << 16, LARGEST_TEXT_MB = 256 };

/* POSIX's strerror_r() fills the buffer. The one that _GNU_SOURCE selects returns the text, and may
 * leave the buffer alone. */
static const char *posix_reason(int failure, const char *buffer) {
    return failure && !*buffer ? "unknown error" : buffer;
}

static const char *gnu_reason(const char *text, const char *buffer) {
    (void)buffer;
    return text;
}

static const char *reason_for(int cause, char *buffer, size_t size) {
    return _Generic(strerror_r(cause, buffer, size), char *: gnu_reason, default: posix_reason)(
        strerror_r(cause, buffer, size), buffer);
}

void dgpml_io_set_system_message(const char *verb, const char *path) {
    char buffer[128] = "";
    const int cause = errno;
    const char *reason = reason_for(cause, buffer, sizeof buffer);
    /* The reason must survive a name of any length. */
    dgpml_set_message("cannot %s %.500s: %s", verb, path, reason);
    errno = cause;
}

static dgpml_status describe(const char *path, input_file *file) {
    struct stat facts;
    if (fstat(file->descriptor, &facts) != 0)
        return FAIL_IO("read", path);
    if (!S_ISREG(facts.st_mode))
        return FAIL(DGPML_ERR_IO, "cannot read %s: it is %s", path,
                    S_ISDIR(facts.st_mode) ? "a directory" : "a pipe or a device, not a file");
    file->bytes = (uint64_t)facts.st_size;
    file->path = strdup(path);
    return file->path ? DGPML_OK : FAIL(DGPML_ERR_MEMORY, "out of memory opening %s", path);
}

dgpml_status dgpml_io_open_input(const char *path, input_file *file) {
    /* A pipe without a writer would otherwise block. */
    *file = (input_file){.descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK)};
    if (file->descriptor < 0)
        return FAIL_IO("read", path);
    const dgpml_status status = describe(path, file);
    if (status != DGPML_OK)
        close(file->descriptor);
    return status;
}

dgpml_status dgpml_io_read_at(const input_file *file, uint64_t offset, size_t count, void *bytes) {
    for (size_t done = 0; done < count;) {
        const ssize_t got =
            pread(file->descriptor, (char *)bytes + done, count - done, (off_t)(offset + done));
        if (got > 0)
            done += (size_t)got;
        else if (got == 0)
            return FAIL(DGPML_ERR_FORMAT, "%s is cut short: it ends before byte %ju", file->path,
                        (uintmax_t)(offset + count));
        else if (errno != EINTR)
            return FAIL_IO("read", file->path);
    }
    return DGPML_OK;
}

bool dgpml_io_starts_with(const input_file *file, const char *signature) {
    char start[16];
    const size_t length = strnlen(signature, sizeof start);
    return file->bytes >= length && dgpml_io_read_at(file, 0, length, start) == DGPML_OK &&
           memcmp(start, signature, length) == 0;
}

void dgpml_io_close_input(input_file *file) {
    if (file->path)
        close(file->descriptor);
    free(file->path);
    file->path = NULL;
}

static dgpml_status read_to_end(int descriptor, const char *path, char **content, size_t *count) {
    const size_t largest = (size_t)LARGEST_TEXT_MB << 20;
    struct stat facts;
    const bool too_large = fstat(descriptor, &facts) == 0 && facts.st_size > (off_t)largest;
    for (size_t capacity = 0; !too_large && *count <= largest;) {
        char *grown = dgpml_grow(*content, &capacity, *count + PIECE + 1, 1);
        if (!grown)
            return DGPML_ERR_MEMORY;
        *content = grown;
        grown[*count] = '\0';
        const ssize_t got = read(descriptor, grown + *count, PIECE);
        if (got == 0)
            return DGPML_OK;
        if (got > 0)
            *count += (size_t)got;
        else if (errno != EINTR)
            return FAIL_IO("read", path);
    }
    return FAIL(DGPML_ERR_LIMIT, "%s is larger than the %d MB that a text file may have", path,
                LARGEST_TEXT_MB);
}

dgpml_status dgpml_io_read_whole(const char *path, char **content, size_t *count) {
    *content = NULL;
    *count = 0;
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return FAIL_IO("read", path);
    const dgpml_status status = read_to_end(descriptor, path, content, count);
    close(descriptor);
    if (status != DGPML_OK) {
        free(*content);
        *content = NULL;
    }
    return status;
}
