/* The memory that a container or a batch job grants through Linux's control groups. */
#ifndef DGPML_BASE_CGROUP_H
#define DGPML_BASE_CGROUP_H

/* The least limit in bytes of the groups that `list` names (as /proc/self/cgroup does) and of their
 * ancestors under `root` (as /sys/fs/cgroup); infinity if there is none or it cannot be read. */
double dgpml_cgroup_limit(const char *list, const char *root);

#endif
