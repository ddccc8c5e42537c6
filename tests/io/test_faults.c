/* Each allocation and each step of writing fails in turn: an error that names the cause, no leak,
 * no stray file, and the earlier result as it was. */
#include "diverted.h"
#include "options.h"
#include "scratch.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static const char EARLIER[] = "the earlier result";
static dgpml_solver *solver;

static int count_descriptors(void) {
    int count = 0;
    for (int descriptor = 0; descriptor < 64; descriptor++)
        count += fcntl(descriptor, F_GETFD) != -1;
    return count;
}

typedef dgpml_status (*operation)(const char *path);

/* Returns whether the fault struck. */
static bool attempt(fault kind, long calls, operation run, const char *path, dgpml_status *status) {
    const long blocks = live_blocks();
    const int descriptors = count_descriptors(), files = count_files();
    arm(kind, calls);
    *status = run(path);
    const bool struck = disarm();
    assert_int_equal(live_blocks(), blocks);
    assert_int_equal(count_descriptors(), descriptors);
    assert_int_equal(count_files(), files);
    if (!struck)
        OK(*status);
    return struck;
}

static void starve(operation run, const char *path, bool writes) {
    long calls = 0;
    for (dgpml_status status; attempt(NO_MEMORY, calls, run, path, &status); calls++) {
        REFUSED(status, DGPML_ERR_MEMORY, "memory");
        assert_true(!writes || holds_text(path, EARLIER));
    }
    assert_true(calls > 0);
}

/* The last step, which syncs the folder, is the only one whose failure is no error. */
static void fail_each_step_of_writing(operation run, const char *path) {
    write_text(path, EARLIER);
    starve(run, path, true);
    write_text(path, EARLIER);
    long calls = 0;
    for (dgpml_status status; attempt(FULL_DISK, calls, run, path, &status) && status; calls++) {
        REFUSED(status, DGPML_ERR_IO, strerror(ENOSPC));
        REFUSED(status, DGPML_ERR_IO, path);
        assert_true(holds_text(path, EARLIER));
    }
    assert_true(calls >= 4);
    assert_false(holds_text(path, EARLIER));
}

static dgpml_status write_bytes(const char *path) {
    return dgpml_file_write(path, 3, "new");
}

static dgpml_status write_gather(const char *path) {
    const dgpml_gather gather = small_gather();
    return dgpml_gather_write(path, DGPML_FORMAT_AUTO, &gather, SMALL_TRACES);
}

static dgpml_status write_checkpoint(const char *path) {
    return dgpml_checkpoint_write(solver, path);
}

TEST(a_failed_write_leaves_the_earlier_file) {
    solver = small_run(0.3);
    fail_each_step_of_writing(write_bytes, "notes.txt");
    fail_each_step_of_writing(write_gather, "gather.npy");
    fail_each_step_of_writing(write_gather, "gather.csv");
    if (HAVE_SEGY)
        fail_each_step_of_writing(write_gather, "gather.sgy");
    fail_each_step_of_writing(write_checkpoint, "run.checkpoint");
    dgpml_solver_destroy(solver);
}

/* Returns whether the kill came before the end. */
static bool kill_while_writing(long calls) {
    const pid_t child = fork();
    if (child == 0) {
        arm(KILLED, calls);
        _exit((int)write_checkpoint("run"));
    }
    int status;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_true(status == 0 || (WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL));
    return status != 0;
}

TEST(a_kill_leaves_the_earlier_checkpoint_or_the_whole_new_one) {
    solver = small_run(0.5);
    write_text("run", EARLIER);
    long calls = 0;
    while (kill_while_writing(calls) && holds_text("run", EARLIER))
        calls++;
    assert_true(calls >= 4);
    dgpml_solver *loaded = small_run(0);
    OK(dgpml_checkpoint_read(loaded, "run"));
    assert_same_waves(loaded, solver);
    dgpml_solver_destroy(loaded);
    dgpml_solver_destroy(solver);
}

static dgpml_status write_frame(const char *list) {
    dgpml_snapshot snapshot = small_snapshot();
    snapshot.format = strstr(list, ".csv") ? DGPML_FORMAT_NPY : DGPML_FORMAT_VTK;
    return dgpml_snapshot_write(solver, "wave", &snapshot, 1);
}

TEST(a_failed_frame_leaves_the_earlier_list) {
    solver = small_run(0.3);
    const char *const lists[] = {"wave.pvd", "wave.csv"};
    for (size_t i = 0; i < COUNT(lists); i++) {
        OK(write_frame(lists[i]));
        write_text(lists[i], EARLIER);
        starve(write_frame, lists[i], true);
        int refusals = 0;
        dgpml_status status;
        for (long calls = 0; write_text(lists[i], EARLIER),
                  attempt(FULL_DISK, calls, write_frame, lists[i], &status);
             calls++) {
            assert_int_equal(holds_text(lists[i], EARLIER), status == DGPML_ERR_IO);
            refusals += status == DGPML_ERR_IO;
        }
        assert_true(refusals >= 8);
    }
    dgpml_solver_destroy(solver);
}

static dgpml_status read_wavelet(const char *path) {
    dgpml_table *samples;
    dgpml_wavelet *wavelet = NULL;
    dgpml_status status = dgpml_table_read(path, &samples);
    status = status ? status : dgpml_table_create_wavelet(samples, 0, &wavelet);
    dgpml_wavelet_destroy(wavelet);
    dgpml_table_destroy(samples);
    return status;
}

static dgpml_status solve_in_model(const char *path) {
    const dgpml_model_options options = {sizeof options, .order = DGPML_LAST_AXIS_FASTEST};
    const dgpml_grid grid = {sizeof grid, .spacing = {0.5, 0.5}};
    dgpml_model *model;
    dgpml_material *material = NULL;
    dgpml_solver *created = NULL;
    dgpml_status status = dgpml_model_open(path, &options, &model);
    status = status ? status : dgpml_model_create_material(model, model, &grid, &material);
    status = status ? status : create_small_solver(material, &created);
    dgpml_solver_destroy(created);
    dgpml_material_destroy(material);
    dgpml_model_destroy(model);
    /* The core reports the failure of a window as that of its callback, with the cause. */
    return status == DGPML_ERR_CALLBACK ? DGPML_ERR_MEMORY : status;
}

static dgpml_status read_checkpoint(const char *path) {
    return dgpml_checkpoint_read(solver, path);
}

TEST(reading_survives_the_failure_of_each_allocation) {
    write_text("wavelet.csv", "name,time,value\na,0,1\nb,1,2\nc,2,3\n");
    starve(read_wavelet, "wavelet.csv", false);
    write_small_model("speed.npy");
    starve(solve_in_model, "speed.npy", false);
    if (HAVE_SEGY) {
        OK(write_gather("speed.sgy"));
        starve(solve_in_model, "speed.sgy", false);
        assert_int_equal(rename("speed.sgy", "speed"), 0);
        starve(solve_in_model, "speed", false);
    }
    solver = small_run(0.3);
    OK(write_checkpoint("run.checkpoint"));
    starve(read_checkpoint, "run.checkpoint", false);
    dgpml_solver_destroy(solver);
}

static dgpml_status read_small_model(const char *path) {
    dgpml_model_options options = {sizeof options, .order = DGPML_LAST_AXIS_FASTEST};
    if (strstr(path, "lines.unf"))
        memcpy(options.shape, (size_t[]){2, 3, 0}, sizeof options.shape);
    const size_t first[3] = {0}, count[] = {2, 2, 1};
    double values[4];
    dgpml_model *model;
    dgpml_status status = dgpml_model_open(path, &options, &model);
    if (status == DGPML_OK)
        status =
            dgpml_model_read(model, first, count, DGPML_FIRST_AXIS_FASTEST, DGPML_DOUBLE, values);
    dgpml_model_destroy(model);
    return status;
}

TEST(each_parser_of_models_survives_the_failure_of_each_allocation) {
    static const char *const files[][2] = {
        {SEEDS "/model/attached.rsf", ""},     {SEEDS "/model/lines.unf", ""},
        {SEEDS "/model/points.xyz", ""},       {SEEDS "/model/stored.npz", ""},
        {SEEDS "/model/deflated.npz", "zlib"}, {SAMPLES "/small.h5", "hdf5"},
        {SAMPLES "/small.nc", "netcdf"}};
    for (size_t i = 0; i < COUNT(files); i++)
        if (strstr(LIBRARIES, files[i][1]))
            starve(read_small_model, files[i][0], false);
}

/* Each word of `words` is NAME=TEXT, or a name alone for an array of two rows. */
static dgpml_status load_inputs(const char *words) {
    static const double rows[] = {0, 1, 9, 2};
    const dgpml_array array = {sizeof array,     rows, 2, DGPML_FLOAT64, .shape = {2, 2},
                               .stride = {16, 8}};
    dgpml_survey *survey = NULL;
    dgpml_inputs *inputs = NULL;
    dgpml_material *material = NULL;
    dgpml_status status = create_survey("spacing=1 shape=4,3", &survey);
    if (status == DGPML_OK && strstr(words, "sources="))
        status = set_options(survey, "simultaneous=1");
    status = status ? status : dgpml_inputs_create(&inputs);
    char copy[400];
    snprintf(copy, sizeof copy, "%s", words);
    for (char *name = strtok(copy, " "); name && !status; name = strtok(NULL, " ")) {
        char *text = strchr(name, '=');
        if (text)
            *text++ = '\0';
        status = text ? dgpml_inputs_set_text(inputs, name, text)
                      : dgpml_inputs_set_array(inputs, name, &array);
    }
    status = status ? status : dgpml_inputs_load(inputs, survey, &material);
    status = status ? status : dgpml_inputs_get_warnings(inputs, 0, 0, NULL, &(size_t){0});
    dgpml_material_destroy(material);
    dgpml_inputs_destroy(inputs);
    dgpml_survey_destroy(survey);
    return status;
}

TEST(the_inputs_of_a_survey_survive_the_failure_of_each_allocation) {
    const float speeds[] = {1, 2, 3, 2, 3, 4, 3, 4, 5, 4, 5, 6};
    OK(dgpml_file_write("speed.f32", sizeof speeds, speeds));
    write_small_model("speed.npy");
    write_text("top.csv", "x,elevation\n0,1\n9,2\n");
    write_text("points.csv", "name,x,z,delay\na,1,1,0\nb,2,1,0.5\n");
    OK(dgpml_npy_write("top.npy", 2, (size_t[]){2, 2}, DGPML_DOUBLE, (double[]){0, 1, 9, 2}));
    starve(load_inputs,
           "speed=1500 quality=speed.npy initial_pressure=speed.npy surface=top.npy "
           "horizons=top.csv,top.csv",
           false);
    starve(load_inputs, "speed=speed.f32 sources=points.csv receivers=points.csv wavelet surface",
           false);
    if (HAVE_SEGY)
        starve(load_inputs, "speed=1500 geometry=" SEEDS "/traces/shots.sgy", false);
}

static dgpml_geometry *geometry;

static dgpml_status write_under_headers(const char *path) {
    return dgpml_geometry_write_gather(geometry, 0, path, NULL, (double[12]){1});
}

TEST(a_failed_gather_of_a_geometry_leaves_the_earlier_file) {
    if (!HAVE_SEGY)
        skip();
    OK(dgpml_geometry_read(SEEDS "/traces/shots.sgy", NULL, &geometry));
    fail_each_step_of_writing(write_under_headers, "gather.sgy");
    dgpml_geometry_destroy(geometry);
}

static dgpml_plan *plan;

static dgpml_status read_observed(const char *path) {
    dgpml_observed *observed;
    size_t length;
    dgpml_status status = dgpml_observed_open(path, plan, &observed);
    if (status == DGPML_OK)
        status = dgpml_observed_check(observed, 0, NULL, &length);
    dgpml_observed_destroy(observed);
    return status;
}

TEST(reading_observed_data_survives_a_lack_of_memory) {
    static const double values[4 * 201] = {1}, points[8] = {20, 20, 180, 20, 20, 20, 180, 20};
    dgpml_gather gather = small_gather();
    gather.receivers = 4;
    gather.points = points;
    gather.names = NULL;
    gather.samples = 201;
    gather.start = 0;
    gather.interval = 0.002;
    plan = small_plan(0.004);
    OK(dgpml_npy_write("d.npy", 2, (size_t[]){4, 101}, DGPML_DOUBLE, values));
    starve(read_observed, "d.npy", false);
    const char *const gathers[] = {"shot_0001/gather.npy", "shot_0002/gather.npy"};
    const char *const folders[] = {"shot_0001", "shot_0002"};
    for (int i = 0; i < 2; i++) {
        assert_int_equal(mkdir(folders[i], 0700), 0);
        OK(dgpml_npy_write(gathers[i], 2, (size_t[]){2, 101}, DGPML_DOUBLE, values));
    }
    starve(read_observed, ".", false);
    for (int i = 0; i < 2; i++)
        assert_true(remove(gathers[i]) == 0 && remove(folders[i]) == 0);
    if (HAVE_SEGY) {
        OK(dgpml_gather_write("d.sgy", DGPML_FORMAT_AUTO, &gather, values));
        starve(read_observed, "d.sgy", false);
    }
    dgpml_plan_destroy(plan);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        IN_SCRATCH(a_failed_write_leaves_the_earlier_file),
        IN_SCRATCH(a_kill_leaves_the_earlier_checkpoint_or_the_whole_new_one),
        IN_SCRATCH(reading_observed_data_survives_a_lack_of_memory),
        IN_SCRATCH(a_failed_frame_leaves_the_earlier_list),
        IN_SCRATCH(reading_survives_the_failure_of_each_allocation),
        IN_SCRATCH(each_parser_of_models_survives_the_failure_of_each_allocation),
        IN_SCRATCH(the_inputs_of_a_survey_survive_the_failure_of_each_allocation),
        IN_SCRATCH(a_failed_gather_of_a_geometry_leaves_the_earlier_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
