/* Linked with the library's messages as they compile in a host that defines _GNU_SOURCE for all. */
#include "scratch.h"

TEST(the_systems_reason_is_given) {
    dgpml_table *points;
    REFUSED(dgpml_table_read("absent", &points), DGPML_ERR_IO,
            "cannot read absent: No such file or directory");
    REFUSED(dgpml_file_write(".", 1, "x"), DGPML_ERR_IO, "cannot write .: Is a directory");
}

int main(void) {
    const struct CMUnitTest tests[] = {IN_SCRATCH(the_systems_reason_is_given)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
