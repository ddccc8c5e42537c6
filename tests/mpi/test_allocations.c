/* Each allocation of one rank fails in turn. All ranks hear of it, and recover together. */
#include "../survey/gradient/experiment.h"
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

static int add_up(size_t shot, size_t count, const double *traces, double *misfit,
                  double *derivative, void *user) {
    (void)shot;
    (void)user;
    for (size_t i = 0; i < count; i++) {
        *misfit += traces[i];
        derivative[i] = 1;
    }
    return 0;
}

static dgpml_status differentiate(const experiment *e, const point *gradient) {
    const dgpml_parameters wanted = parameters_of(gradient);
    dgpml_plan *plan = NULL;
    double misfit;
    dgpml_status status = dgpml_mpi_plan_create(MPI_COMM_WORLD, e->survey, e->material, &plan);
    if (status == DGPML_OK)
        status = dgpml_mpi_plan_gradient(MPI_COMM_WORLD, plan, e->material, 0, 2, add_up, &misfit,
                                         &wanted, NULL, NULL);
    dgpml_plan_destroy(plan);
    return status;
}

TEST(so_may_those_of_a_plan_and_its_gradient_whether_ranks_share_shots_or_not) {
    static const gradient_case small = {
        "small", 2,
        .options = "receivers=150,70 degree=1 element_size=200 threads=1 no_unit_check=1 "
                   "accuracy=0.3 duration=0.05 exact_gradient=1"};
    for (int dealt = 0; dealt < 2; dealt++) {
        experiment e;
        OK(experiment_create(&small, dealt ? "shots_at_once=2" : "shots_at_once=1", &e));
        point gradient = point_like(&e.model);
        heap = (heap_account){0};
        OK(differentiate(&e, &gradient));
        long requests = heap.requests;
        MPI_Bcast(&requests, 1, MPI_LONG, 1, MPI_COMM_WORLD);
        for (long request = 1; request <= requests; request++) {
            heap = (heap_account){.failing_request = my_rank() == 1 ? request : 0};
            REFUSED(differentiate(&e, &gradient), DGPML_ERR_MEMORY, "out of memory");
            assert_int_equal(heap.live_blocks, 0);
        }
        heap = (heap_account){0};
        point_free(&gradient);
        experiment_free(&e);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_allocation_may_fail_on_one_rank),
        cmocka_unit_test(so_may_those_of_a_plan_and_its_gradient_whether_ranks_share_shots_or_not),
    };
    join_ranks();
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    MPI_Finalize();
    return failed;
}
