/* The limit of a control group, read from a made-up tree of files in the working folder. */
#include "base/system/cgroup.h"
#include "support.h"

#include <sys/stat.h>

static void put(const char *path, const char *text) {
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fputs(text, file);
    assert_int_equal(fclose(file), 0);
}

static group_limit read_limit(const char *groups) {
    put("cgroup/list", groups);
    return dgpml_cgroup_limit("cgroup/list", "cgroup");
}

static double limit_for(const char *groups) {
    return read_limit(groups).bytes;
}

static int make_tree(void **state) {
    (void)state;
    const char *folders[] = {"cgroup",
                             "cgroup/job",
                             "cgroup/job/step",
                             "cgroup/memory",
                             "cgroup/memory/job",
                             "cgroup/cpu,memory",
                             "cgroup/cpu,memory/a:b"};
    for (size_t i = 0; i < sizeof folders / sizeof *folders; i++)
        mkdir(folders[i], 0777);
    return 0;
}

TEST(the_least_limit_on_the_way_to_the_root_holds) {
    put("cgroup/memory.max", "max\n");
    put("cgroup/job/memory.max", "8589934592\n");
    put("cgroup/job/step/memory.max", "max\n");
    assert_true(limit_for("0::/job/step\n") == 0x1p33);
    put("cgroup/job/step/memory.max", "4096\n");
    assert_true(limit_for("0::/job/step\n") == 4096);
    assert_true(isinf(limit_for("0::/\n")));
}

TEST(a_container_sees_its_own_group_as_the_root) {
    put("cgroup/memory.max", "5000\n");
    assert_true(limit_for("0::/\n") == 5000);
    assert_true(limit_for("0::/hidden/from/it\n") == 5000);
}

TEST(version_1_has_a_tree_for_memory) {
    put("cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n");
    put("cgroup/memory/job/memory.limit_in_bytes", "7000\n");
    assert_true(limit_for("5:cpu,cpuacct:/other\n4:memory:/job\n") == 7000);
}

TEST(version_1_may_mount_memory_with_other_controllers) {
    put("cgroup/cpu,memory/a:b/memory.limit_in_bytes", "6000\n");
    assert_true(limit_for("3:cpu,memory:/a:b\n") == 6000);
    put("cgroup/memory/job/memory.limit_in_bytes", "7000\n");
    assert_true(limit_for("3:blkio,memory,pids:/job\n") == 7000);
    assert_true(isinf(limit_for("3:name=memory:/job\n2:cpu:/x:memory:/job\n")));
}

TEST(the_line_for_memory_may_come_late_in_a_long_list) {
    char groups[8192];
    snprintf(groups, sizeof groups, "5:cpu:/%06000d\n4:memory:/job\n", 0);
    put("cgroup/memory/job/memory.limit_in_bytes", "7000\n");
    assert_true(limit_for(groups) == 7000);
}

TEST(processes_share_a_limit_only_if_the_same_group_sets_it) {
    put("cgroup/memory.max", "max\n");
    put("cgroup/job/memory.max", "9000\n");
    put("cgroup/job/step/memory.max", "9000\n");
    assert_true(read_limit("0::/job/step\n").group == read_limit("0::/job/other\n").group);
    put("cgroup/job/step/memory.max", "4000\n");
    assert_true(read_limit("0::/job/step\n").group != read_limit("0::/job/other\n").group);
}

TEST(without_the_files_there_is_no_limit) {
    assert_true(isinf(dgpml_cgroup_limit("cgroup/absent", "cgroup").bytes));
    assert_true(isinf(limit_for("no list of groups")));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_least_limit_on_the_way_to_the_root_holds),
        cmocka_unit_test(a_container_sees_its_own_group_as_the_root),
        cmocka_unit_test(version_1_has_a_tree_for_memory),
        cmocka_unit_test(version_1_may_mount_memory_with_other_controllers),
        cmocka_unit_test(the_line_for_memory_may_come_late_in_a_long_list),
        cmocka_unit_test(processes_share_a_limit_only_if_the_same_group_sets_it),
        cmocka_unit_test(without_the_files_there_is_no_limit),
    };
    return cmocka_run_group_tests(tests, make_tree, NULL);
}
