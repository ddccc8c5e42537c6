/* A gradient has the same bits on any ranks, whether they share each shot or take their own. */
#include "../survey/gradient/experiment.h"
#include "ranks.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    linear_misfit weighted;
    size_t failing_shot;
    int calls;
} host;

static int weigh(size_t shot, size_t count, const double *traces, double *misfit,
                 double *derivative, void *user) {
    host *h = user;
    h->calls++;
    return shot == h->failing_shot ||
           weigh_traces(shot, count, traces, misfit, derivative, &h->weighted);
}

static int stop_on_last_rank(double done, void *user) {
    (void)user;
    return done > 0.2 && my_rank() == rank_count() - 1;
}

static void assert_same_on_ranks(const gradient_case *c, const char *options, bool dealt) {
    experiment e;
    dgpml_plan *plan;
    double misfit[2], finding;
    OK(experiment_create(c, options, &e));
    OK(dgpml_mpi_plan_create(MPI_COMM_WORLD, e.survey, e.material, &plan));
    OK(dgpml_plan_get_number(plan, "dealt_to_ranks", &finding));
    assert_true(finding == dealt);
    double *weights = calloc(e.values, sizeof *weights);
    assert_non_null(weights);
    for (unsigned i = 0, seed = 2; i < e.values; i++)
        weights[i] = next_random(&seed);
    point alone = point_like(&e.model), together = point_like(&e.model);
    const dgpml_parameters wanted[] = {parameters_of(&alone), parameters_of(&together)};
    host h = {{plan, weights}, SIZE_MAX, 0};
    OK(dgpml_plan_gradient(e.plan, e.material, 0, e.shots, weigh_traces, &misfit[0], &wanted[0],
                           NULL, &h.weighted));
    OK(dgpml_mpi_plan_gradient(MPI_COMM_WORLD, plan, e.material, 0, e.shots, weigh, &misfit[1],
                               &wanted[1], NULL, &h));
    MPI_Allreduce(MPI_IN_PLACE, &h.calls, 1, MPI_INT, MPI_SUM, MPI_COMM_WORLD);
    assert_int_equal(h.calls, e.shots);
    assert_true(misfit[0] == misfit[1] && misfit[0] != 0);
    for (int a = 0; a < ARRAYS; a++)
        if (alone.at[a])
            assert_memory_equal(alone.at[a], together.at[a], alone.count[a] * sizeof(double));

    assert_int_equal(dgpml_mpi_plan_gradient(MPI_COMM_WORLD, plan, e.material, 0, e.shots, weigh,
                                             misfit, wanted, stop_on_last_rank, &h),
                     DGPML_STOPPED);
    assert_int_equal(dgpml_mpi_plan_gradient(MPI_COMM_WORLD, plan, e.material,
                                             (size_t)my_rank() % 2, 1, weigh, misfit, wanted, NULL,
                                             &h),
                     DGPML_ERR_ARGUMENT);
    h.failing_shot = 1;
    assert_int_equal(dgpml_mpi_plan_gradient(MPI_COMM_WORLD, plan, e.material, 0, e.shots, weigh,
                                             misfit, wanted, NULL, &h),
                     DGPML_ERR_CALLBACK);
    assert_non_null(strstr(dgpml_last_error(), "for shot 1"));
    free(weights);
    point_free(&alone);
    point_free(&together);
    dgpml_plan_destroy(plan);
    experiment_free(&e);
}

static const gradient_case MOVING = {"moving", 2,
                                     .options =
                                         "sources=40,60,400,60,250,80,100,50 moving_receivers=1 "
                                         "receivers=40,40:100,90:3 aperture=60 duration=0.25"};
static const gradient_case HILL = {
    "hill", 2, true, true,
    .options =
        "free_surface=1 surface=0,25,200,5,400,30 velocity=1 precision=single duration=0.25"};

static void ranks_may_share_each_shot(void **state) {
    (void)state;
    assert_same_on_ranks(&MOVING, "shots_at_once=1 exact_gradient=1", false);
    assert_same_on_ranks(&HILL, "shots_at_once=1 memory=1M", false);
}

static void ranks_may_take_shots_of_their_own(void **state) {
    (void)state;
    assert_same_on_ranks(&MOVING, "shots_at_once=2", true);
    assert_same_on_ranks(&HILL, "shots_at_once=2", true);
}

int main(void) {
    join_ranks();
    const struct CMUnitTest tests[] = {cmocka_unit_test(ranks_may_share_each_shot),
                                       cmocka_unit_test(ranks_may_take_shots_of_their_own)};
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    MPI_Finalize();
    return failures;
}
