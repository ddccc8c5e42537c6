/* Each allocation and each callback of gradients and their plans fails in turn, and nothing leaks.
 */
#include "../small_survey.h"
#include "experiment.h"
#include "heap.h"

typedef struct {
    experiment e;
    point values;
    bool plans; /* or else takes the experiment's plan */
} rehearsal;

static dgpml_status live(const rehearsal *r) {
    static double gathers[64];
    const dgpml_material *material = r->e.material;
    const dgpml_parameters values = parameters_of(&r->values);
    dgpml_plan *own = NULL, *other = NULL;
    dgpml_solver *solver = NULL;
    double misfit;
    for (size_t i = 0; i < r->e.values; i++)
        gathers[i] = 1;
    dgpml_status status = r->plans ? dgpml_plan_create(r->e.survey, material, &own) : DGPML_OK;
    const dgpml_plan *plan = r->plans ? own : r->e.plan;
    status = status ? status
                    : dgpml_plan_gradient(plan, material, 0, 1, weigh_traces, &misfit, &values,
                                          NULL, &(linear_misfit){plan, gathers});
    status = status
                 ? status
                 : dgpml_plan_born(plan, material, &values, 0, 1, r->e.values, gathers, NULL, NULL);
    status =
        status ? status
               : dgpml_plan_create_for_wavelet(plan, values.wavelet_count, values.wavelet, &other);
    status = status ? status : dgpml_plan_create_solver(other, material, 0, 1, &solver);
    dgpml_solver_destroy(solver);
    dgpml_plan_destroy(other);
    dgpml_plan_destroy(own);
    return status;
}

static void fail_each_allocation(const gradient_case *c, bool plans) {
    rehearsal r = {.plans = plans};
    assert_succeeds(experiment_create(c,
                                      "sources=130,60 receivers=150,70 degree=1 element_size=200 "
                                      "threads=1 no_unit_check=1 accuracy=0.3",
                                      &r.e));
    r.values = point_like(&r.e.model);
    heap = (heap_account){0};
    assert_succeeds(live(&r));
    const long requests = heap.requests;
    assert_true(requests > 100);
    for (long i = 1; i <= requests; i++) {
        heap = (heap_account){.failing_request = i};
        if (live(&r) != DGPML_ERR_MEMORY)
            fail_msg("request %ld: %s", i, dgpml_last_error());
        assert_int_equal(heap.live_blocks, 0);
    }
    point_free(&r.values);
    experiment_free(&r.e);
}

static void each_allocation_may_fail(void **state) {
    (void)state;
    static const gradient_case cases[] = {
        {"with its plan", 2, .options = "exact_gradient=1 duration=0.05 aperture=100"},
        {"all at once", 2, true, true,
         .options = "frequency= wavelet=0,1,3,1,0 wavelet_interval=0.02 max_frequency=40 "
                    "duration=0.18 free_surface=1 surface=0,25,400,5"}};
    fail_each_allocation(&cases[0], true);
    fail_each_allocation(&cases[1], false);
}

typedef struct {
    linear_misfit weighted;
    int calls_left;
} fuse;

static int weigh_until_blown(size_t shot, size_t count, const double *traces, double *misfit,
                             double *derivative, void *user) {
    fuse *f = user;
    return f->calls_left-- == 0 ||
           weigh_traces(shot, count, traces, misfit, derivative, &f->weighted);
}

static int go_on_until_blown(double done, void *user) {
    (void)done;
    return ((fuse *)user)->calls_left-- == 0;
}

static void each_callback_may_fail(void **state) {
    (void)state;
    static const gradient_case solid = {"solid", 2, true, true, .options = "duration=0.1"};
    static double gathers[64] = {1, 2, 3};
    experiment e;
    assert_succeeds(experiment_create(
        &solid, "receivers=150,70 degree=1 element_size=200 threads=1 no_unit_check=1", &e));
    point values = point_like(&e.model);
    const dgpml_parameters arrays = parameters_of(&values);
    for (int born = 0; born < 2; born++) {
        int calls = 0;
        for (dgpml_status status = DGPML_STOPPED; status != DGPML_OK; calls++) {
            fuse f = {{e.plan, gathers}, calls};
            heap = (heap_account){0};
            status = born ? dgpml_plan_born(e.plan, e.material, &arrays, 0, 2, e.values, gathers,
                                            go_on_until_blown, &f)
                          : dgpml_plan_gradient(e.plan, e.material, 0, 2, weigh_until_blown,
                                                &(double){0}, &arrays, go_on_until_blown, &f);
            assert_int_equal(heap.live_blocks, 0);
            assert_true(f.calls_left < 0 ? status == DGPML_STOPPED || status == DGPML_ERR_CALLBACK
                                         : status == DGPML_OK);
        }
        assert_true(calls > 4);
    }
    point_free(&values);
    experiment_free(&e);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_allocation_may_fail),
                                       cmocka_unit_test(each_callback_may_fail)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
