/* Every function refuses a bad argument with a status and a message, and leaves no file. */
#include "scratch.h"

#include <float.h>
#include <limits.h>

#define BAD(call, words) REFUSED(call, DGPML_ERR_ARGUMENT, words)

/* Evaluates `call` with one member of the struct `object` changed. */
#define WITH(object, member, value, call, status, words)                                           \
    do {                                                                                           \
        unsigned char kept[sizeof(object)];                                                        \
        memcpy(kept, &(object), sizeof kept);                                                      \
        (object).member = (value);                                                                 \
        REFUSED(call, status, words);                                                              \
        memcpy(&(object), kept, sizeof kept);                                                      \
    } while (0)

static const double NOT_FINITE[] = {NAN, INFINITY, -INFINITY};
static const double NOT_POSITIVE[] = {NAN, INFINITY, -INFINITY, 0, -1};
static const int NO_CHOICE[] = {-1, 99, INT_MAX, INT_MIN};

TEST(names_and_plain_files) {
    for (size_t i = 0; i < COUNT(NO_CHOICE); i++) {
        assert_null(dgpml_format_name((dgpml_format)NO_CHOICE[i]));
        assert_null(dgpml_encoding_name((dgpml_encoding)NO_CHOICE[i]));
    }
    assert_string_equal(dgpml_format_name(DGPML_FORMAT_VTK), "vtk");
    assert_string_equal(dgpml_encoding_name(DGPML_UINT64), "uint64");
    char name[8];
    BAD(dgpml_file_safe_name(NULL, 8, name), "text");
    BAD(dgpml_file_safe_name("a", 8, NULL), "name");
    BAD(dgpml_file_safe_name("a", 0, name), "capacity");
    BAD(dgpml_file_safe_name("a", 1, name), "capacity");
    BAD(dgpml_file_write(NULL, 1, "a"), "path");
    BAD(dgpml_file_write("a", 1, NULL), "bytes");
    REFUSED(dgpml_file_write("a", SIZE_MAX, "a"), DGPML_ERR_LIMIT, "bytes");
    assert_int_equal(count_files(), 0);
    OK(dgpml_file_write("a", 0, NULL));
    assert_true(holds_text("a", ""));
}

TEST(arrays) {
    const size_t shape[] = {2, 3}, overflowing[] = {SIZE_MAX / 2, 3}, vast[] = {SIZE_MAX / 64};
    BAD(dgpml_npy_write(NULL, 2, shape, DGPML_DOUBLE, SMALL_TRACES), "path");
    BAD(dgpml_npy_write("a", 2, NULL, DGPML_DOUBLE, SMALL_TRACES), "shape");
    BAD(dgpml_npy_write("a", 2, shape, DGPML_DOUBLE, NULL), "values");
    for (size_t i = 0; i < COUNT(NO_CHOICE); i++) {
        BAD(dgpml_npy_write("a", NO_CHOICE[i], shape, DGPML_DOUBLE, SMALL_TRACES), "rank");
        BAD(dgpml_npy_write("a", 2, shape, (dgpml_precision)NO_CHOICE[i], shape), "precision");
    }
    REFUSED(dgpml_npy_write("a", 2, overflowing, DGPML_DOUBLE, shape), DGPML_ERR_LIMIT, "shape");
    REFUSED(dgpml_npy_write("a", 1, vast, DGPML_DOUBLE, shape), DGPML_ERR_LIMIT, "bytes");
    assert_int_equal(count_files(), 0);
}

static dgpml_status check_and_write(const char *path, dgpml_format format, const dgpml_gather *g) {
    const dgpml_status checked = dgpml_gather_check(path, format, g);
    assert_int_equal(dgpml_gather_write(path, format, g, SMALL_TRACES), checked);
    return checked;
}

TEST(gathers) {
    dgpml_gather g = small_gather();
    BAD(check_and_write(NULL, DGPML_FORMAT_NPY, &g), "path");
    BAD(check_and_write("a.npy", DGPML_FORMAT_AUTO, NULL), "gather");
    BAD(dgpml_gather_write("a.npy", DGPML_FORMAT_AUTO, &g, NULL), "values");
    BAD(check_and_write("a.txt", DGPML_FORMAT_AUTO, &g), "does not end in");
    BAD(check_and_write("a.su", DGPML_FORMAT_AUTO, &g), "format is su");
    for (size_t i = 0; i < COUNT(NO_CHOICE); i++)
        BAD(check_and_write("a", (dgpml_format)NO_CHOICE[i], &g), "format");
    const char *const paths[] = {"a.npy", "a.csv", "a.sgy"}, *const names[] = {"a", NULL};
    for (size_t p = 0; p < 2 + HAVE_SEGY; p++) {
#define GATHER(member, value, status, words)                                                       \
    WITH(g, member, value, check_and_write(paths[p], DGPML_FORMAT_AUTO, &g), status, words)
        GATHER(size, 0, DGPML_ERR_ARGUMENT, "sizeof(dgpml_gather)");
        GATHER(size, SIZE_MAX, DGPML_ERR_ARGUMENT, "sizeof(dgpml_gather)");
        GATHER(receivers, 0, DGPML_ERR_ARGUMENT, "empty");
        GATHER(samples, 0, DGPML_ERR_ARGUMENT, "empty");
        GATHER(receivers, SIZE_MAX, DGPML_ERR_LIMIT, "receivers");
        GATHER(samples, SIZE_MAX, DGPML_ERR_LIMIT, "samples");
        GATHER(receivers, SIZE_MAX / 64, DGPML_ERR_LIMIT, NULL);
        GATHER(samples, SIZE_MAX / 64, DGPML_ERR_LIMIT, NULL);
        GATHER(interval, DBL_MAX, DGPML_ERR_ARGUMENT, "last time");
        for (size_t i = 0; i < COUNT(NOT_FINITE); i++)
            GATHER(start, NOT_FINITE[i], DGPML_ERR_ARGUMENT, "start");
        for (size_t i = 0; i < COUNT(NOT_POSITIVE); i++)
            GATHER(interval, NOT_POSITIVE[i], DGPML_ERR_ARGUMENT, "interval");
        if (p == 1)
            GATHER(names, names, DGPML_ERR_ARGUMENT, "names[1]");
        if (p < 2)
            continue;
        GATHER(points, NULL, DGPML_ERR_ARGUMENT, "points");
        GATHER(shot, -1, DGPML_ERR_ARGUMENT, "shot");
        GATHER(dim, 0, DGPML_ERR_ARGUMENT, "dim");
        GATHER(dim, INT_MAX, DGPML_ERR_ARGUMENT, "dim");
        GATHER(source[0], DBL_MAX, DGPML_ERR_LIMIT, "source");
        for (size_t i = 0; i < COUNT(NOT_FINITE); i++) {
            const double points[] = {0, 0, 1, NOT_FINITE[i]};
            GATHER(source[1], NOT_FINITE[i], DGPML_ERR_ARGUMENT, "source");
            GATHER(points, points, DGPML_ERR_ARGUMENT, "receiver 1");
        }
    }
    if (!HAVE_SEGY)
        REFUSED(check_and_write("a.sgy", 0, &g), DGPML_ERR_UNSUPPORTED, "libsegyio");
    assert_int_equal(count_files(), 0);
}

static dgpml_status open_model(const char *path, const dgpml_model_options *options) {
    dgpml_model *model = (dgpml_model *)&model;
    const dgpml_status status = dgpml_model_open(path, options, &model);
    assert_null(model);
    return status;
}

TEST(opening_models) {
    dgpml_model_options o = write_small_model("a.npy");
    BAD(open_model(NULL, &o), "path");
    BAD(dgpml_model_open("a.npy", &o, NULL), "out");
    BAD(open_model("a.npy", NULL), "axis order");
    REFUSED(open_model("absent", &o), DGPML_ERR_IO, "absent: No such file");
    REFUSED(open_model(".", &o), DGPML_ERR_IO, "a directory");
#define OPTION(member, value, status, words)                                                       \
    WITH(o, member, value, open_model("a.npy", &o), status, words)
    OPTION(size, 0, DGPML_ERR_ARGUMENT, "sizeof(dgpml_model_options)");
    OPTION(reserved, 1, DGPML_ERR_UNSUPPORTED, "reserved");
    OPTION(format, DGPML_FORMAT_CSV, DGPML_ERR_ARGUMENT, "format");
    OPTION(shape[1], 3, DGPML_ERR_ARGUMENT, "shape");
    for (size_t i = 0; i < COUNT(NO_CHOICE); i++) {
        OPTION(format, (dgpml_format)NO_CHOICE[i], DGPML_ERR_ARGUMENT, "format");
        OPTION(dim, NO_CHOICE[i], DGPML_ERR_ARGUMENT, "dim");
        OPTION(order, (dgpml_axis_order)NO_CHOICE[i], DGPML_ERR_ARGUMENT, "order");
        OPTION(byte_order, (dgpml_byte_order)NO_CHOICE[i], DGPML_ERR_ARGUMENT, "byte_order");
        OPTION(encoding, (dgpml_encoding)NO_CHOICE[i], DGPML_ERR_ARGUMENT, "encoding");
    }
    for (size_t i = 0; i < COUNT(NOT_FINITE); i++)
        OPTION(scale, NOT_FINITE[i], DGPML_ERR_ARGUMENT, "scale");
    o.shape[0] = o.shape[1] = SIZE_MAX;
    OPTION(format, DGPML_FORMAT_NPY, DGPML_ERR_FORMAT, "not the stated");
    OPTION(format, DGPML_FORMAT_RAW, DGPML_ERR_FORMAT, "2^63");
    if (!HAVE_SEGY)
        OPTION(format, DGPML_FORMAT_SU, DGPML_ERR_UNSUPPORTED, "libsegyio");
    dgpml_model_destroy(NULL);
}

TEST(using_models) {
    const dgpml_model_options options = write_small_model("a.npy");
    dgpml_model *model, *other;
    OK(dgpml_model_open("a.npy", &options, &model));
    dgpml_model_info info = {0};
    BAD(dgpml_model_get_info(NULL, &info), "model");
    BAD(dgpml_model_get_info(model, NULL), "info");
    BAD(dgpml_model_get_info(model, &info), "sizeof(dgpml_model_info)");

    const dgpml_axis_order order = options.order;
    const size_t one[] = {1, 1}, none[] = {0, 2}, end[] = {4, 0}, huge[] = {SIZE_MAX, SIZE_MAX};
    double value = -1;
    BAD(dgpml_model_read(NULL, one, one, order, DGPML_DOUBLE, &value), "model");
    BAD(dgpml_model_read(model, NULL, one, order, DGPML_DOUBLE, &value), "first");
    BAD(dgpml_model_read(model, one, NULL, order, DGPML_DOUBLE, &value), "count");
    BAD(dgpml_model_read(model, one, one, order, DGPML_DOUBLE, NULL), "values");
    BAD(dgpml_model_read(model, one, one, 0, DGPML_DOUBLE, &value), "order");
    BAD(dgpml_model_read(model, one, one, order, (dgpml_precision)2, &value), "precision");
    BAD(dgpml_model_read(model, end, one, order, DGPML_DOUBLE, &value), "index 4 on axis 0");
    BAD(dgpml_model_read(model, huge, one, order, DGPML_DOUBLE, &value), "window");
    BAD(dgpml_model_read(model, one, huge, order, DGPML_DOUBLE, &value), "window");
    OK(dgpml_model_read(model, end, none, order, DGPML_DOUBLE, &value));
    assert_true(value == -1);

    dgpml_grid grid = {sizeof grid, .spacing = {1, 1}};
    dgpml_material *material;
    BAD(dgpml_model_create_material(NULL, NULL, &grid, &material), "speed");
    BAD(dgpml_model_create_material(model, NULL, NULL, &material), "grid");
    BAD(dgpml_model_create_material(model, NULL, &grid, NULL), "out");
    const dgpml_model_options turned = {sizeof turned, .order = DGPML_FIRST_AXIS_FASTEST};
    OK(dgpml_model_open("a.npy", &turned, &other));
    BAD(dgpml_model_create_material(model, other, &grid, &material), "3 x 4 samples");
    BAD(dgpml_model_create_elastic_material(NULL, model, NULL, &grid, &material), "speed");
    BAD(dgpml_model_create_elastic_material(model, NULL, NULL, &grid, &material), "shear_speed");
    BAD(dgpml_model_create_elastic_material(model, model, NULL, NULL, &material), "grid");
    BAD(dgpml_model_create_elastic_material(model, model, NULL, &grid, NULL), "out");
    BAD(dgpml_model_create_elastic_material(model, other, NULL, &grid, &material), "3 x 4 samples");
#define GRID(member, value, words)                                                                 \
    WITH(grid, member, value, dgpml_model_create_material(model, NULL, &grid, &material),          \
         DGPML_ERR_ARGUMENT, words)
    GRID(size, 0, "sizeof(dgpml_grid)");
    GRID(dim, 3, "the grid has");
    GRID(dim, -1, "dim");
    GRID(shape[0], SIZE_MAX, "the grid has");
    GRID(order, (dgpml_axis_order)3, "order");
    GRID(origin[0], NAN, "origin");
    for (size_t i = 0; i < COUNT(NOT_POSITIVE); i++)
        GRID(spacing[1], NOT_POSITIVE[i], "spacing");
    assert_null(material);

    OK(dgpml_model_read(model, one, one, order, DGPML_DOUBLE, &value));
    assert_true(value == 3);
    dgpml_model_destroy(model);
    dgpml_model_destroy(other);
}

TEST(tables) {
    dgpml_table *t;
    write_text("a", "name,t,Value (Pa)\np,0,5\nq,2,7\n");
    BAD(dgpml_table_read(NULL, &t), "path");
    BAD(dgpml_table_read("a", NULL), "out");
    REFUSED(dgpml_table_read("absent", &t), DGPML_ERR_IO, "absent: No such file");
    REFUSED(dgpml_table_read(".", &t), DGPML_ERR_IO, "directory");
    assert_null(t);
    OK(dgpml_table_read("a", &t));

    size_t n;
    double v[4], x;
    dgpml_wavelet *wavelet;
    BAD(dgpml_table_size(NULL, &n, &n), "table");
    BAD(dgpml_table_size(t, NULL, &n), "rows");
    BAD(dgpml_table_size(t, &n, NULL), "columns");
    BAD(dgpml_table_get_values(NULL, 4, v), "table");
    BAD(dgpml_table_get_values(t, 4, NULL), "values");
    BAD(dgpml_table_get_points(NULL, 2, 4, v), "table");
    BAD(dgpml_table_get_points(t, 2, 4, NULL), "points");
    BAD(dgpml_table_get_samples(NULL, 0, 2, v, &x, &x), "table");
    BAD(dgpml_table_get_samples(t, 0, 2, NULL, &x, &x), "values");
    BAD(dgpml_table_get_samples(t, 0, 2, v, NULL, &x), "start");
    BAD(dgpml_table_get_samples(t, 0, 2, v, &x, NULL), "interval");
    BAD(dgpml_table_create_wavelet(NULL, 0, &wavelet), "table");
    BAD(dgpml_table_create_wavelet(t, 0, NULL), "out");
    const size_t counts[] = {0, 3, SIZE_MAX};
    for (size_t i = 0; i < COUNT(counts); i++) {
        BAD(dgpml_table_get_values(t, counts[i], v), "count");
        BAD(dgpml_table_get_points(t, 2, counts[i], v), "count");
        BAD(dgpml_table_get_samples(t, 0, counts[i], v, &x, &x), "count");
    }
    for (size_t i = 0; i < COUNT(NO_CHOICE); i++)
        BAD(dgpml_table_get_points(t, NO_CHOICE[i], 4, v), "dim");
    for (size_t i = 0; i < COUNT(NOT_POSITIVE); i++)
        if (NOT_POSITIVE[i] != 0)
            BAD(dgpml_table_create_wavelet(t, NOT_POSITIVE[i], &wavelet), "given_interval");
    REFUSED(dgpml_table_create_wavelet(t, DBL_MAX, &wavelet), DGPML_ERR_FORMAT, "2 apart");
    assert_null(wavelet);
    assert_false(dgpml_table_heading(NULL, 0) || dgpml_table_heading(t, 2));
    assert_false(dgpml_table_name(NULL, 0) || dgpml_table_name(t, SIZE_MAX));
    assert_false(dgpml_table_line(NULL, 0) || dgpml_table_line(t, 2));

    assert_int_equal(dgpml_table_line(t, 1), 3);
    OK(dgpml_table_create_wavelet(t, 0, &wavelet));
    OK(dgpml_wavelet_evaluate(wavelet, 1, &x));
    assert_near(x, 6, 1e-14);
    dgpml_wavelet_destroy(wavelet);
    dgpml_table_destroy(t);
    dgpml_table_destroy(NULL);
}

TEST(snapshots) {
    dgpml_solver *solver = small_run(0.1);
    dgpml_snapshot s = small_snapshot();
    char long_stem[5000] = "";
    memset(long_stem, 'n', sizeof long_stem - 1);
    BAD(dgpml_snapshot_write(NULL, "a", &s, 0), "solver");
    BAD(dgpml_snapshot_write(solver, NULL, &s, 0), "stem");
    BAD(dgpml_snapshot_write(solver, "a", NULL, 0), "snapshot");
    const char *const stems[] = {"", "./", "a\nb", "\xff", "\xef\xbf\xbf", long_stem};
    for (size_t i = 0; i < COUNT(stems); i++)
        BAD(dgpml_snapshot_write(solver, stems[i], &s, 0), "stem");
    REFUSED(dgpml_snapshot_write(solver, "absent/a", &s, 0), DGPML_ERR_IO, "absent/a_000000.vti");
#define SNAPSHOT(member, value, status, words)                                                     \
    WITH(s, member, value, dgpml_snapshot_write(solver, "a", &s, 0), status, words)
    SNAPSHOT(size, 0, DGPML_ERR_ARGUMENT, "sizeof(dgpml_snapshot)");
    SNAPSHOT(format, DGPML_FORMAT_CSV, DGPML_ERR_ARGUMENT, "format");
    SNAPSHOT(precision, (dgpml_precision)-1, DGPML_ERR_ARGUMENT, "precision");
    SNAPSHOT(fields, 1U << DGPML_VELOCITY_Z, DGPML_ERR_ARGUMENT, "fields");
    SNAPSHOT(fields, 1U << DGPML_STRESS_XX, DGPML_ERR_ARGUMENT, "no field 4");
    SNAPSHOT(fields, UINT_MAX, DGPML_ERR_ARGUMENT, "fields");
    SNAPSHOT(reserved, 1, DGPML_ERR_UNSUPPORTED, "reserved");
    SNAPSHOT(shape[1], 0, DGPML_ERR_ARGUMENT, "shape[1]");
    SNAPSHOT(shape[0], SIZE_MAX, DGPML_ERR_LIMIT, "shape[0]");
    SNAPSHOT(shape[1], 4, DGPML_ERR_ARGUMENT, "outside");
    SNAPSHOT(spacing[0], DBL_MAX, DGPML_ERR_ARGUMENT, "grid");
    for (size_t i = 0; i < COUNT(NOT_FINITE); i++)
        SNAPSHOT(origin[1], NOT_FINITE[i], DGPML_ERR_ARGUMENT, "origin");
    for (size_t i = 0; i < COUNT(NOT_FINITE); i++)
        SNAPSHOT(map_offset[1], NOT_FINITE[i], DGPML_ERR_ARGUMENT, "map_offset");
    for (size_t i = 0; i < COUNT(NOT_POSITIVE); i++)
        SNAPSHOT(spacing[0], NOT_POSITIVE[i], DGPML_ERR_ARGUMENT, "spacing");

    /* Sampling either grid up to its fault would take years. */
    dgpml_snapshot vast = {sizeof vast, .shape = {1 << 28, 1 << 28}, .spacing = {1e-9, 1e-9}};
    REFUSED(dgpml_snapshot_write(solver, "a", &vast, 0), DGPML_ERR_LIMIT, "bytes");
    vast.spacing[1] = 1e-8;
    BAD(dgpml_snapshot_write(solver, "a", &vast, 0), "outside");
    assert_int_equal(count_files(), 0);
    OK(dgpml_snapshot_write(solver, "a", &s, SIZE_MAX));

    /* The struct of 0.1.0 ends before this member. */
    s.size = offsetof(dgpml_snapshot, map_offset);
    s.map_offset[0] = NAN;
    OK(dgpml_snapshot_write(solver, "a", &s, 0));
    dgpml_solver_destroy(solver);
}

static int read_in_the_run(const dgpml_solver *unused, double t, double t_end, void *solver) {
    (void)unused, (void)t, (void)t_end;
    const dgpml_snapshot snapshot = small_snapshot();
    OK(dgpml_snapshot_write(solver, "a", &snapshot, 0));
    REFUSED(dgpml_checkpoint_read(solver, "run"), DGPML_ERR_STATE, "callback");
    return 1;
}

TEST(checkpoints) {
    dgpml_solver *solver = small_run(0.1);
    BAD(dgpml_checkpoint_write(NULL, "run"), "solver");
    BAD(dgpml_checkpoint_write(solver, NULL), "path");
    BAD(dgpml_checkpoint_read(NULL, "run"), "solver");
    BAD(dgpml_checkpoint_read(solver, NULL), "path");
    REFUSED(dgpml_checkpoint_write(solver, "absent/run"), DGPML_ERR_IO, "absent/run");
    OK(dgpml_checkpoint_write(solver, "run"));
    OK(dgpml_solver_set_progress(solver, read_in_the_run, solver));
    REFUSED(dgpml_solver_advance(solver, 1), DGPML_STOPPED, NULL);

    OK(dgpml_solver_clear_receivers(solver));
    dgpml_status status = DGPML_OK;
    for (int i = 0; i < 1000 && status == DGPML_OK; i++)
        status = dgpml_solver_step(solver, 100);
    REFUSED(dgpml_checkpoint_write(solver, "run"), DGPML_ERR_UNSTABLE, "overflowed");
    dgpml_solver_destroy(solver);
    solver = small_run(0);
    OK(dgpml_checkpoint_read(solver, "run"));
    assert_true(time_of(solver) == 0.1);
    dgpml_solver_destroy(solver);
}

TEST(observed_data) {
    enum { SAMPLES = 101, GATHER = 2 * SAMPLES };
    static double values[2 * GATHER] = {1};
    double traces[GATHER];
    char text[4];
    size_t length;
    dgpml_plan *plan = small_plan(0.004);
    dgpml_observed *observed = NULL;
    OK(dgpml_npy_write("d", 3, (size_t[]){2, 2, SAMPLES}, DGPML_DOUBLE, values));
    BAD(dgpml_observed_open(NULL, plan, &observed), "path");
    BAD(dgpml_observed_open("d", NULL, &observed), "plan");
    BAD(dgpml_observed_open("d", plan, NULL), "out");
    BAD(dgpml_observed_open("", plan, &observed), "names no file");
    BAD(dgpml_observed_open("d,d,d,d,d,d", plan, &observed), "lists 6");
    REFUSED(dgpml_observed_open("absent", plan, &observed), DGPML_ERR_IO, "absent");
    assert_null(observed);
    OK(dgpml_observed_open("d", plan, &observed));
    BAD(dgpml_observed_read(NULL, 0, GATHER, traces), "observed");
    BAD(dgpml_observed_read(observed, SIZE_MAX, GATHER, traces), "the plan has 2");
    BAD(dgpml_observed_read(observed, 0, GATHER - 1, traces), "202");
    BAD(dgpml_observed_read(observed, 0, GATHER, NULL), "traces");
    BAD(dgpml_observed_check(NULL, 0, NULL, &length), "observed");
    BAD(dgpml_observed_check(observed, 0, NULL, NULL), "length");
    BAD(dgpml_observed_check(observed, sizeof text, text, &length), "capacity");
    dgpml_observed_destroy(observed);
    dgpml_observed_destroy(NULL);

    BAD(dgpml_observed_resample(NULL, 2, SAMPLES, 0, 0.004, values, GATHER, traces), "plan");
    BAD(dgpml_observed_resample(plan, 2, SAMPLES, 0, 0.004, NULL, GATHER, traces), "values");
    BAD(dgpml_observed_resample(plan, 2, SAMPLES, 0, 0.004, values, GATHER, NULL), "traces");
    BAD(dgpml_observed_resample(plan, 2, SAMPLES, 0, 0.004, values, SAMPLES, traces), "count");
    BAD(dgpml_observed_resample(plan, 0, SAMPLES, 0, 0.004, values, 0, traces), "rows");
    BAD(dgpml_observed_resample(plan, 2, 0, 0, 0.004, values, GATHER, traces), "samples");
    BAD(dgpml_observed_resample(plan, 2, SIZE_MAX, 0, 0.004, values, GATHER, traces), "samples");
    BAD(dgpml_observed_resample(plan, 2, SAMPLES, -DBL_MAX, 0.004, values, GATHER, traces),
        "cover");
    BAD(dgpml_observed_resample(plan, 2, SAMPLES, 0, DBL_MIN, values, GATHER, traces), "cover");
    BAD(dgpml_observed_resample(plan, 2, SAMPLES, 0, DBL_MAX, values, GATHER, traces), "aliases");
    for (size_t i = 0; i < COUNT(NOT_FINITE); i++)
        BAD(dgpml_observed_resample(plan, 2, SAMPLES, NOT_FINITE[i], 1, values, GATHER, traces),
            "start");
    for (size_t i = 0; i < COUNT(NOT_POSITIVE); i++)
        BAD(dgpml_observed_resample(plan, 2, SAMPLES, 0, NOT_POSITIVE[i], values, GATHER, traces),
            "interval");
    dgpml_plan_destroy(plan);
}

TEST(scales_of_inputs) {
    dgpml_inputs *inputs;
    double scale;
    OK(dgpml_inputs_create(&inputs));
    BAD(dgpml_inputs_get_scale(NULL, "speed", &scale), "inputs");
    BAD(dgpml_inputs_get_scale(inputs, NULL, &scale), "property");
    BAD(dgpml_inputs_get_scale(inputs, "speed", NULL), "scale");
    BAD(dgpml_inputs_get_scale(inputs, "sped", &scale), "`speed`");
    BAD(dgpml_inputs_get_scale(inputs, "wavelet", &scale), "no property");
    REFUSED(dgpml_inputs_get_scale(inputs, "speed", &scale), DGPML_ERR_STATE, "loaded");
    dgpml_inputs_destroy(inputs);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        IN_SCRATCH(names_and_plain_files),
        IN_SCRATCH(arrays),
        IN_SCRATCH(gathers),
        IN_SCRATCH(opening_models),
        IN_SCRATCH(using_models),
        IN_SCRATCH(tables),
        IN_SCRATCH(snapshots),
        IN_SCRATCH(checkpoints),
        IN_SCRATCH(observed_data),
        IN_SCRATCH(scales_of_inputs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
