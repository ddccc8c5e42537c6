/* Each allocation of one rank fails in turn. All ranks hear of it, and recover together. */
#include "heap.h"
#include "lifecycle.h"
#include "ranks.h"

static bool repeat_on_failure(lifecycle *life, dgpml_status status) {
    if (status != DGPML_OK)
        REFUSED(status, DGPML_ERR_MEMORY, "out of memory");
    *(int *)life->user += status != DGPML_OK;
    return status != DGPML_OK;
}

static void fail_each_allocation(dgpml_equation equation) {
    static lifecycle sound = {.dim = 2}, troubled = {.dim = 2, .after_call = repeat_on_failure};
    sound.equation = troubled.equation = equation;
    sound.create = troubled.create = shared((setup){0}).create;
    heap = (heap_account){0};
    live(&sound);
    long requests = heap.requests;
    MPI_Bcast(&requests, 1, MPI_LONG, 1, MPI_COMM_WORLD);
    for (long request = 1; request <= requests; request++) {
        int failures = 0;
        troubled.user = &failures;
        heap = (heap_account){.failing_request = my_rank() == 1 ? request : 0};
        live(&troubled);
        assert_int_equal(heap.live_blocks, 0);
        assert_true(failures == 1 || (failures == 0 && my_rank() != 1));
        assert_memory_equal(troubled.results, sound.results, sizeof sound.results);
    }
}

TEST(every_allocation_may_fail_on_one_rank) {
    for (dgpml_equation equation = DGPML_ACOUSTIC; equation <= DGPML_MAXWELL; equation++)
        fail_each_allocation(equation);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_allocation_may_fail_on_one_rank),
    };
    join_ranks();
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    MPI_Finalize();
    return failed;
}
