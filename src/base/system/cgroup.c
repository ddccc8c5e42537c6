/* The memory limit of Linux's control groups, in versions 1 and 2. */
#include "base/system/cgroup.h"

#include <fcntl.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PATH_ROOM = 4096, LIST_ROOM = 16384 };

/* A file that cannot be read is empty. Unlike stdio, this allocates nothing. */
static void read_text(const char *path, size_t room, char *text) {
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    size_t length = 0;
    for (ssize_t count; file >= 0 && (count = read(file, text + length, room - 1 - length)) > 0;)
        length += (size_t)count;
    text[length] = '\0';
    if (file >= 0)
        close(file);
}

/* Walks up from `group`. Of equal limits the highest counts, as the most processes share it. */
static void lower_limit(const char *root, const char *tree, const char *group, const char *name,
                        group_limit *least) {
    for (int length = (int)strlen(group); length >= 0; length--) {
        char path[PATH_ROOM], text[32];
        if ((group[length] && group[length] != '/') ||
            snprintf(path, sizeof path, "%s/%s%.*s/%s", root, tree, length, group, name) >=
                PATH_ROOM)
            continue;
        read_text(path, sizeof text, text);
        const double bytes = (double)strtoull(text, NULL, 10); /* 0 for "max" */
        struct stat file;
        if (bytes > 0 && bytes <= least->bytes && stat(path, &file) == 0)
            *least = (group_limit){bytes, file.st_ino};
    }
}

static bool lists_memory(const char *controllers) {
    for (const char *name = controllers; *name; name += *name == ',') {
        const size_t length = strcspn(name, ",");
        if (length == strlen("memory") && strncmp(name, "memory", length) == 0)
            return true;
        name += length;
    }
    return false;
}

/* A line is "number:controllers:group", with no controllers in version 2. */
static void read_line(char *line, const char *root, group_limit *least) {
    char *controllers = strchr(line, ':');
    char *group = controllers ? strchr(++controllers, ':') : NULL;
    if (!group)
        return;
    *group++ = '\0';
    if (!*controllers)
        lower_limit(root, "", group, "memory.max", least);
    if (!lists_memory(controllers))
        return;
    /* Controllers that are mounted together lie under their list, or each has a link to it. */
    lower_limit(root, controllers, group, "memory.limit_in_bytes", least);
    if (strchr(controllers, ','))
        lower_limit(root, "memory", group, "memory.limit_in_bytes", least);
}

group_limit dgpml_cgroup_limit(const char *list, const char *root) {
    char text[LIST_ROOM], *rest;
    read_text(list, sizeof text, text);
    group_limit least = {.bytes = INFINITY};
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest))
        read_line(line, root, &least);
    return least;
}
