/* Each allocation and each callback fails in turn. The call gives an error, and when it is made
 * again the run ends with the same bits and no leak. */
#include "heap.h"
#include "lifecycle.h"

typedef struct {
    dgpml_status expected;
    long failures, calls, failing_call;
} trial;

static bool repeat_on_failure(lifecycle *life, dgpml_status status) {
    trial *t = life->user;
    if (status == DGPML_OK) {
        dgpml_set_last_error("");
        return false;
    }
    if (status != DGPML_STOPPED || t->expected != DGPML_ERR_CALLBACK)
        REFUSED(status, t->expected, t->expected == DGPML_ERR_MEMORY ? "out of memory" : " ");
    assert_int_equal(++t->failures, 1);
    return true;
}

static int fail_once(lifecycle *life) {
    trial *t = life->user;
    return ++t->calls == t->failing_call ? 7 : 0;
}

static lifecycle sound, troubled;

static void assert_recovers(trial *t, long failing_request) {
    troubled.dim = sound.dim;
    troubled.equation = sound.equation;
    troubled.lossy = sound.lossy;
    troubled.bent = sound.bent;
    troubled.options = sound.options;
    troubled.in_callback = fail_once;
    troubled.after_call = repeat_on_failure;
    troubled.user = t;
    heap = (heap_account){.failing_request = failing_request};
    live(&troubled);
    assert_int_equal(heap.live_blocks, 0);
    assert_int_equal(t->failures, failing_request || t->failing_call);
    assert_same_signal(troubled.results, sound.results, LIFE_RESULTS);
}

TEST(every_allocation_may_fail) {
    /* Each equation, in both dimensions and precisions. */
    for (int i = 0; i < 6; i++) {
        sound = (lifecycle){.dim = 2 + i % 2,
                            .equation = (dgpml_equation)(i / 2),
                            .lossy = i == 2,
                            .bent = i == 0,
                            .options.precision = (dgpml_precision)(i % 2)};
        heap = (heap_account){0};
        live(&sound);
        const long requests = heap.requests;
        assert_true(requests > 100);
        for (long request = 1; request <= requests; request++)
            assert_recovers(&(trial){.expected = DGPML_ERR_MEMORY}, request);
    }
}

TEST(so_may_those_of_a_large_solver) {
    const setup box = unit_box(3, 3, 12);
    dgpml_solver *solver = NULL;
    for (long request = 1; !solver; request++) {
        dgpml_basis *basis;
        dgpml_mesh *mesh;
        dgpml_material *material;
        heap = (heap_account){0};
        OK(dgpml_basis_create(box.family, box.degree, &basis));
        OK(dgpml_mesh_create_uniform(box.dim, box.lower, box.upper, box.elements, &mesh));
        OK(dgpml_material_create_uniform(1, 1, &material));
        heap.failing_request = heap.requests + request;
        const dgpml_status status = dgpml_solver_create(basis, mesh, material, NULL, NULL, &solver);
        assert_int_equal(status,
                         heap.requests < heap.failing_request ? DGPML_OK : DGPML_ERR_MEMORY);
        dgpml_solver_destroy(solver);
        dgpml_basis_destroy(basis);
        dgpml_mesh_destroy(mesh);
        dgpml_material_destroy(material);
        assert_int_equal(heap.live_blocks, 0);
    }
}

static void fail_each_callback(dgpml_equation equation) {
    sound = (lifecycle){.dim = 2, .equation = equation, .lossy = equation == DGPML_ELASTIC};
    heap = (heap_account){0};
    live(&sound);
    trial counting = {0};
    assert_recovers(&counting, 0);
    assert_true(counting.calls > (equation == DGPML_ACOUSTIC ? 1000 : 500));
    for (long call = 1; call <= counting.calls; call++)
        assert_recovers(&(trial){.expected = DGPML_ERR_CALLBACK, .failing_call = call}, 0);
}

/* The first calls are for the surfaces, and then for the windows of the elements under them. */
TEST(the_callbacks_of_a_bent_mesh_may_fail) {
    sound = (lifecycle){.dim = 2, .bent = true};
    heap = (heap_account){0};
    live(&sound);
    for (long call = 1; call <= 80; call += call < 72 ? 12 : 1)
        assert_recovers(&(trial){.expected = DGPML_ERR_CALLBACK, .failing_call = call}, 0);
}

TEST(every_call_of_a_callback_may_fail) {
    for (dgpml_equation equation = DGPML_ACOUSTIC; equation <= DGPML_MAXWELL; equation++)
        fail_each_callback(equation);
}

/* What `count` elements, sources, receivers or samples ask of the heap in all. */
static double bytes_for(int what, int count) {
    setup box = unit_box(2, 1, 10);
    box.elements[0] = what == 0 ? count : 10;
    heap = (heap_account){0};
    dgpml_solver *solver = make_solver(&box);
    size_t recording;
    for (int i = 0; what == 1 && i < count; i++)
        add_gaussian_source(solver, (double[]){0.55, 0.55}, 1, 1);
    for (int i = 0; i < (what == 2 ? count : 1); i++)
        OK(dgpml_solver_add_receivers(solver, DGPML_PRESSURE, 1, (double[]){0.55, 0.55}, 1e-3,
                                      &recording));
    for (int i = 1; what == 3 && i <= count; i++)
        OK(dgpml_solver_advance(solver, 1e-3 * i));
    dgpml_solver_destroy(solver);
    return (double)heap.requested_bytes;
}

TEST(memory_and_copying_grow_linearly) {
    /* Arrays grow by half at a time, which is the slack. */
    for (int what = 0; what < 4; what++)
        assert_below(bytes_for(what, 10000) / bytes_for(what, 1000), 10 * 1.5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_allocation_may_fail),
        cmocka_unit_test(so_may_those_of_a_large_solver),
        cmocka_unit_test(the_callbacks_of_a_bent_mesh_may_fail),
        cmocka_unit_test(every_call_of_a_callback_may_fail),
        cmocka_unit_test(memory_and_copying_grow_linearly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
