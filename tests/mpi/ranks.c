/* What the tests on several ranks share. */
#include "ranks.h"

int my_rank(void) {
    int rank;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    return rank;
}

int rank_count(void) {
    int ranks;
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    return ranks;
}

void join_ranks(void) {
    int level;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &level);
    if (my_rank() > 0 && !freopen("/dev/null", "w", stdout))
        abort();
}

static dgpml_status create_on_world(const dgpml_basis *basis, const dgpml_mesh *mesh,
                                    const dgpml_material *material, const dgpml_pml *pml,
                                    const dgpml_solver_options *options, dgpml_solver **out) {
    return dgpml_mpi_solver_create(MPI_COMM_WORLD, basis, mesh, material, pml, options, out);
}

setup shared(setup description) {
    description.create = create_on_world;
    return description;
}

twins make_twins(setup description) {
    const setup on_all = shared(description);
    description.threads = 1;
    return (twins){make_solver(&description), make_solver(&on_all)};
}

void destroy_twins(twins t) {
    dgpml_solver_destroy(t.alone);
    dgpml_solver_destroy(t.shared);
}

static void assert_same_field(twins t, dgpml_field field) {
    const dgpml_solver_info whole = info_of(t.alone), part = info_of(t.shared);
    const size_t nodes = whole.nodes / whole.elements;
    double *all = zeros(whole.nodes), *own = zeros(part.nodes), largest[2];
    OK(dgpml_solver_get_values(t.alone, field, whole.nodes, all));
    OK(dgpml_solver_get_values(t.shared, field, part.nodes, own));
    assert_signal(all, whole.nodes); /* a rank's own part may still be at rest */
    for (size_t element = 0; element < part.elements; element++) {
        size_t number = 0, stride = 1, rest = element;
        for (int axis = 0; axis < 3; axis++) {
            number +=
                stride * ((size_t)part.block_start[axis] + rest % (size_t)part.block_shape[axis]);
            stride *= (size_t)whole.block_shape[axis];
            rest /= (size_t)part.block_shape[axis];
        }
        assert_memory_equal(own + element * nodes, all + number * nodes, nodes * sizeof *own);
    }
    OK(dgpml_solver_max_abs(t.alone, field, &largest[0]));
    OK(dgpml_solver_max_abs(t.shared, field, &largest[1]));
    assert_true(largest[0] == largest[1]);
    free(all);
    free(own);
}

static void assert_same_recordings(twins t) {
    size_t receivers, samples, shared_samples;
    for (size_t i = 0; dgpml_solver_recording_size(t.alone, i, &receivers, &samples) == DGPML_OK;
         i++) {
        double *a = recording_of(t.alone, i, &samples),
               *b = recording_of(t.shared, i, &shared_samples);
        assert_int_equal(samples, shared_samples);
        assert_same_signal(a, b, receivers * samples);
        free(a);
        free(b);
    }
}

void assert_twins(twins t) {
    assert_true(time_of(t.alone) == time_of(t.shared));
    assert_true(stable_step_of(t.alone) == stable_step_of(t.shared));
    assert_true(energy_of(t.alone) == energy_of(t.shared));
    for (dgpml_field field = 0; field <= DGPML_MAGNETIC_Z; field++)
        if (info_of(t.alone).fields >> field & 1)
            assert_same_field(t, field);
    assert_same_recordings(t);
    const tape a = saved(t.alone), b = saved(t.shared);
    assert_int_equal(b.size, my_rank() == 0 ? a.size : 0);
    assert_memory_equal(a.bytes, b.bytes, b.size);
    free(a.bytes);
    free(b.bytes);
}
