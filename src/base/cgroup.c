/* The memory limit of Linux's control groups, in versions 1 and 2. */
#include "base/cgroup.h"

#include <fcntl.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { TEXT_ROOM = 4096 };

/* A file that cannot be read is empty. Unlike stdio, this allocates nothing. */
static void read_text(const char *path, size_t room, char *text) {
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    const ssize_t count = file < 0 ? 0 : read(file, text, room - 1);
    text[count > 0 ? count : 0] = '\0';
    if (file >= 0)
        close(file);
}

/* Walks up from `group`, which it shortens on the way. */
static double least_limit(const char *root, const char *tree, char *group, const char *name) {
    double least = INFINITY;
    for (char *end = strchr(group, '\0'); end; end = strrchr(group, '/')) {
        *end = '\0';
        char path[TEXT_ROOM], text[32];
        if (snprintf(path, sizeof path, "%s%s%s/%s", root, tree, group, name) >= TEXT_ROOM)
            continue;
        read_text(path, sizeof text, text);
        const unsigned long long bytes = strtoull(text, NULL, 10); /* 0 for "max" */
        if (bytes > 0)
            least = fmin(least, (double)bytes);
    }
    return least;
}

double dgpml_cgroup_limit(const char *list, const char *root) {
    static const char version_1[] = ":memory:", version_2[] = "0::";
    char text[TEXT_ROOM], *rest;
    read_text(list, sizeof text, text);
    double least = INFINITY;
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        char *controller = strstr(line, version_1);
        if (controller)
            least = fmin(least, least_limit(root, "/memory", controller + strlen(version_1),
                                            "memory.limit_in_bytes"));
        else if (strncmp(line, version_2, strlen(version_2)) == 0)
            least = fmin(least, least_limit(root, "", line + strlen(version_2), "memory.max"));
    }
    return least;
}
