/* Writing to a descriptor that is given by its name. */
#include "io/output/descriptors.h"

#include "io/files.h"

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static bool resolve_folder(const char *path, char resolved[PATH_MAX]) {
    char folder[PATH_MAX + 1];
    snprintf(folder, sizeof folder, "%.*s.", (int)(dgpml_io_base_name(path) - path), path);
    return realpath(folder, resolved) != NULL;
}

bool dgpml_io_names_descriptor(const char *path) {
    const char *name = dgpml_io_base_name(path);
    const size_t digits = strspn(name, "0123456789");
    char folder[PATH_MAX];
    if (digits == 0 || digits > 9 || name[digits] || !resolve_folder(path, folder))
        return false;
    return strcmp(folder, "/dev/fd") == 0 ||
           (strncmp(folder, "/proc/", 6) == 0 && strcmp(dgpml_io_base_name(folder), "fd") == 0);
}

static bool is_of_this_process(const char *path) {
    char folder[PATH_MAX], own[PATH_MAX];
    if (!resolve_folder(path, folder))
        return false;
    if (strcmp(folder, "/dev/fd") == 0)
        return true;
    return realpath("/proc/self", own) && strncmp(folder, own, strlen(own)) == 0 &&
           folder[strlen(own)] == '/';
}

int dgpml_io_share_descriptor(const char *path) {
    const int appending = O_WRONLY | O_APPEND | O_CLOEXEC;
    if (!is_of_this_process(path))
        return open(path, appending);
    const int descriptor = (int)strtol(dgpml_io_base_name(path), NULL, 10);
    const int flags = fcntl(descriptor, F_GETFL);
    struct stat facts;
    if (flags < 0 || (flags & O_ACCMODE) == O_RDONLY || fstat(descriptor, &facts) != 0) {
        errno = EBADF;
        return -1;
    }
    /* A copy would fail whenever such a pipe or terminal is full. */
    if ((flags & O_NONBLOCK) && (S_ISFIFO(facts.st_mode) || S_ISCHR(facts.st_mode)))
        return open(path, appending);
    return fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
}
