/* The memory that a container or a batch job grants through Linux's control groups. */
#ifndef DGPML_BASE_SYSTEM_CGROUP_H
#define DGPML_BASE_SYSTEM_CGROUP_H

#include <stdint.h>

typedef struct {
    double bytes;
    uint64_t group; /* the same for the processes of a machine that share this limit */
} group_limit;

/* The least limit of the groups that `list` names (as /proc/self/cgroup does) and of their
 * ancestors under `root` (as /sys/fs/cgroup); infinite if there is none or it cannot be read. */
group_limit dgpml_cgroup_limit(const char *list, const char *root);

#endif
