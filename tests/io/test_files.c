/* Files appear whole or not at all; checkpoints and materials come back from them unchanged. */
#include "scratch.h"

#include <fcntl.h>
#include <pthread.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

static struct stat facts_of(const char *path) {
    struct stat facts;
    assert_int_equal(lstat(path, &facts), 0);
    return facts;
}

TEST(a_new_file_follows_the_umask_and_a_replaced_one_keeps_its_permissions) {
    const mode_t mask = umask(027);
    write_text("result", "first");
    umask(mask);
    assert_int_equal(facts_of("result").st_mode & 0777, 0640);
    assert_int_equal(chmod("result", 0604), 0);
    write_text("result", "second");
    assert_int_equal(facts_of("result").st_mode & 0777, 0604);
    assert_true(holds_text("result", "second"));
    assert_int_equal(count_files(), 1);
}

TEST(a_link_is_followed_and_stays_a_link) {
    assert_false(symlink("middle", "link") || symlink("target", "middle"));
    write_text("link", "first");
    write_text("./link", "second");
    assert_true(holds_text("target", "second"));
    assert_true(S_ISLNK(facts_of("link").st_mode));
    assert_false(symlink("loop", "loop"));
    REFUSED(dgpml_file_write("loop", 1, "x"), DGPML_ERR_IO, "loop");
}

TEST(a_pipe_is_written_directly_and_is_no_model) {
    assert_false(mkfifo("pipe", 0600));
    const dgpml_gather gather = small_gather();
    OK(dgpml_gather_check("pipe", DGPML_FORMAT_CSV, &gather));
    dgpml_model *model;
    REFUSED(dgpml_model_open("pipe", NULL, &model), DGPML_ERR_IO, "a pipe");
    const int reader = open("pipe", O_RDONLY | O_NONBLOCK);
    OK(dgpml_gather_write("pipe", DGPML_FORMAT_CSV, &gather, SMALL_TRACES));
    char text[128] = "";
    assert_true(read(reader, text, sizeof text - 1) > 0);
    assert_string_equal(text, "time,receiver_1,receiver_2\n0,1,4\n0.004,2,5\n0.008,3,6\n");
    if (HAVE_SEGY) {
        char bytes[5000];
        OK(dgpml_gather_write("pipe", DGPML_FORMAT_SEGY, &gather, SMALL_TRACES));
        assert_int_equal(read(reader, bytes, sizeof bytes), 3600 + 2 * (240 + 3 * 4));
    }
    close(reader);
    assert_true(S_ISFIFO(facts_of("pipe").st_mode));
}

TEST(a_place_that_cannot_be_written_is_named_with_the_reason) {
    char long_name[5000] = "";
    memset(long_name, 'n', sizeof long_name - 1);
    REFUSED(dgpml_file_write("absent/result", 1, "x"), DGPML_ERR_IO, "absent/result: No such");
    REFUSED(dgpml_file_write(".", 1, "x"), DGPML_ERR_IO, "directory");
    REFUSED(dgpml_file_write("", 1, "x"), DGPML_ERR_IO, "No such");
    REFUSED(dgpml_file_write(long_name, 1, "x"), DGPML_ERR_IO, "too long");
    const dgpml_gather gather = small_gather();
    REFUSED(dgpml_gather_check("absent/a.npy", 0, &gather), DGPML_ERR_IO, "absent/a.npy");
    OK(dgpml_gather_check("a.npy", DGPML_FORMAT_AUTO, &gather));
    assert_int_equal(count_files(), 0);
    long_name[255] = '\0';
    write_text(long_name, "the longest name leaves no room for a suffix");
}

static void *write_often(void *text) {
    for (int i = 0; i < 20; i++) {
        /* One reading serves both comparisons, as the other thread may replace the file. */
        char found[TEXT_ROOM];
        if (dgpml_file_write("shared", strlen(text), text) != DGPML_OK ||
            !read_text("shared", found) ||
            (strcmp(found, "one") != 0 && strcmp(found, "the other") != 0))
            return NULL;
    }
    return text;
}

TEST(threads_that_write_one_name_never_mix_their_bytes) {
    char one[] = "one", other[] = "the other";
    pthread_t thread;
    void *theirs;
    assert_false(pthread_create(&thread, NULL, write_often, one));
    const void *ours = write_often(other);
    assert_false(pthread_join(thread, &theirs));
    assert_true(ours && theirs);
    assert_int_equal(count_files(), 1);
}

TEST(any_text_gives_a_harmless_file_name) {
    const char *const cases[][2] = {{"line-1.a_B", "line-1.a_B"},
                                    {"../up", "_._up"},
                                    {"-rf *", "_rf__"},
                                    {"$(a);`b`|'\"", "__a___b____"},
                                    {"a\\b:c\n", "a_b_c_"},
                                    {"", "_"},
                                    {"..", "__"},
                                    {"CON", "_ON"},
                                    {"nul.txt", "_ul.txt"},
                                    {"lpt1", "_pt1"},
                                    {"console", "console"},
                                    {"com10", "com10"},
                                    {"T\u00f8nder", "T\u00f8nder"},
                                    {"\xff\xc3\xe0\x80\x80", "_____"}};
    char name[32];
    for (size_t i = 0; i < COUNT(cases); i++) {
        OK(dgpml_file_safe_name(cases[i][0], sizeof name, name));
        assert_string_equal(name, cases[i][1]);
    }
    OK(dgpml_file_safe_name("ab\u00f8", 4, name));
    assert_string_equal(name, "ab");
}

static int write_when_in_the_corner(const dgpml_solver *solver, double t, double t_end,
                                    void *done) {
    (void)t_end;
    if (t < 0.5 || *(bool *)done)
        return 0;
    *(bool *)done = true;
    return (int)dgpml_checkpoint_write(solver, "run");
}

TEST(a_run_resumes_from_its_file_bit_for_bit) {
    dgpml_solver *whole = small_run(0), *resumed = small_run(0);
    OK(dgpml_solver_set_progress(whole, write_when_in_the_corner, &(bool){false}));
    OK(dgpml_solver_advance(whole, 1));
    OK(dgpml_checkpoint_read(resumed, "run"));
    assert_true(time_of(resumed) >= 0.5 && time_of(resumed) < 0.6);
    OK(dgpml_solver_advance(resumed, 1));
    assert_same_waves(whole, resumed);
    dgpml_solver_destroy(whole);
    dgpml_solver_destroy(resumed);
}

/* Returns the limit before. */
static rlim_t limit_files(rlim_t bytes) {
    struct rlimit limit;
    getrlimit(RLIMIT_FSIZE, &limit);
    const rlim_t before = limit.rlim_cur;
    limit.rlim_cur = bytes;
    setrlimit(RLIMIT_FSIZE, &limit);
    return before;
}

TEST(a_full_disk_leaves_the_previous_checkpoint) {
    dgpml_solver *earlier = small_run(0.5), *later = small_run(0.55), *loaded = small_run(0);
    OK(dgpml_checkpoint_write(earlier, "run"));
    const rlim_t size = (rlim_t)facts_of("run").st_size, limits[] = {0, size / 2, size - 1};
    for (size_t i = 0; i < COUNT(limits); i++) {
        const rlim_t usual = limit_files(limits[i]);
        const dgpml_status status = dgpml_checkpoint_write(later, "run");
        limit_files(usual);
        REFUSED(status, DGPML_ERR_IO, "cannot write run: File too large");
        OK(dgpml_checkpoint_read(loaded, "run"));
        assert_same_waves(loaded, earlier);
    }
    OK(dgpml_checkpoint_write(later, "run"));
    OK(dgpml_checkpoint_read(loaded, "run"));
    assert_same_waves(loaded, later);
    dgpml_solver_destroy(earlier);
    dgpml_solver_destroy(later);
    dgpml_solver_destroy(loaded);
}

TEST(a_gather_cut_at_any_length_is_an_error) {
    const char *const paths[] = {"a.npy", "a.csv", "a.sgy"};
    const dgpml_gather gather = small_gather();
    for (size_t i = 0; i < 2 + HAVE_SEGY; i++) {
        OK(dgpml_gather_write(paths[i], DGPML_FORMAT_AUTO, &gather, SMALL_TRACES));
        const off_t size = facts_of(paths[i]).st_size;
        write_text(paths[i], "earlier");
        for (off_t limit = size - 1; limit >= 0; limit -= 11) {
            const rlim_t usual = limit_files((rlim_t)limit);
            const dgpml_status status = dgpml_gather_write(paths[i], 0, &gather, SMALL_TRACES);
            limit_files(usual);
            REFUSED(status, DGPML_ERR_IO, "File too large");
            assert_true(holds_text(paths[i], "earlier"));
        }
        assert_int_equal(count_files(), i + 1);
    }
}

static void flip_a_bit(int descriptor, off_t place) {
    char byte;
    assert_int_equal(pread(descriptor, &byte, 1, place), 1);
    byte ^= 1;
    assert_int_equal(pwrite(descriptor, &byte, 1, place), 1);
}

TEST(a_damaged_cut_or_foreign_checkpoint_is_refused_and_changes_nothing) {
    dgpml_solver *source = small_run(0.5), *solver = small_run(0.2), *twin = small_run(0.2);
    OK(dgpml_checkpoint_write(source, "run"));
    const off_t size = facts_of("run").st_size;
    const int descriptor = open("run", O_RDWR);
    unsigned char length_at_the_end[8];
    assert_int_equal(pread(descriptor, length_at_the_end, 8, size - 8), 8);
    for (int i = 0; i < 8; i++)
        assert_int_equal(length_at_the_end[i], (uint64_t)(size - 8) >> 8 * i & 0xff);
    for (off_t place = size - 1; place >= 0; place -= place > size - 300 ? 1 : 37) {
        flip_a_bit(descriptor, place);
        REFUSED(dgpml_checkpoint_read(solver, "run"), DGPML_ERR_FORMAT, "run");
        flip_a_bit(descriptor, place);
    }
    OK(dgpml_solver_clear_sources(source));
    REFUSED(dgpml_checkpoint_read(source, "run"), DGPML_ERR_ARGUMENT, "sources");
    for (off_t length = size + 1; length >= 0; length -= length > 20 ? 13 : 1) {
        assert_false(ftruncate(descriptor, length));
        REFUSED(dgpml_checkpoint_read(solver, "run"), DGPML_ERR_FORMAT, "cut short");
    }
    close(descriptor);
    REFUSED(dgpml_checkpoint_read(solver, "absent"), DGPML_ERR_IO, "absent: No such file");
    assert_same_waves(solver, twin);
    dgpml_solver_destroy(source);
    dgpml_solver_destroy(solver);
    dgpml_solver_destroy(twin);
}

static dgpml_solver *run_in(int dim, dgpml_material *material) {
    setup box = unit_box(dim, 2, 3);
    box.material = material;
    dgpml_solver *solver = make_solver(&box);
    dgpml_material_destroy(material);
    set_pulse(solver, (pulse){dim, {0.4, 0.5, 0.6}, 10});
    OK(dgpml_solver_advance(solver, 0.05));
    return solver;
}

TEST(a_material_from_files_is_that_of_their_arrays) {
    enum { SAMPLES = 7 * 5 * 4 };
    double speed[SAMPLES], density[SAMPLES], shear[SAMPLES];
    generator g = {1};
    for (int i = 0; i < SAMPLES; i++) {
        speed[i] = draw(&g, 1, 3);
        density[i] = draw(&g, 1, 2);
        shear[i] = draw(&g, 0.3, 0.6) * speed[i];
    }
    for (int i = 0; i < 16; i++) {
        const int dim = 2 + i % 2;
        const bool with_density = i / 2 % 2, elastic = i / 8;
        const dgpml_axis_order order =
            i / 4 % 2 ? DGPML_FIRST_AXIS_FASTEST : DGPML_LAST_AXIS_FASTEST;
        dgpml_grid grid = {sizeof grid, .spacing = {0.15, 0.2, 0.3}, .uniform_density = 2.5};
        const dgpml_model_options options = {sizeof options, .order = order,
                                             .encoding = DGPML_FLOAT64,
                                             .shape = {7, 5, dim == 3 ? 4 : 0}};
        const size_t bytes = dim == 3 ? sizeof speed : sizeof speed / 4;
        OK(dgpml_file_write("speed", bytes, speed));
        OK(dgpml_file_write("density", bytes, density));
        OK(dgpml_file_write("shear", bytes, shear));
        dgpml_model *models[3];
        dgpml_material *from_files, *from_arrays;
        OK(dgpml_model_open("speed", &options, &models[0]));
        OK(dgpml_model_open("density", &options, &models[1]));
        OK(dgpml_model_open("shear", &options, &models[2]));
        const dgpml_model *density_file = with_density ? models[1] : NULL;
        OK(elastic ? dgpml_model_create_elastic_material(models[0], models[2], density_file, &grid,
                                                         &from_files)
                   : dgpml_model_create_material(models[0], density_file, &grid, &from_files));
        grid.dim = dim;
        grid.order = order;
        memcpy(grid.shape, options.shape, sizeof grid.shape);
        const double *densities = with_density ? density : NULL;
        OK(elastic
               ? dgpml_material_create_elastic_grid(&grid, densities, speed, shear, &from_arrays)
               : dgpml_material_create_grid(&grid, densities, speed, &from_arrays));
        dgpml_solver *a = run_in(dim, from_files), *b = run_in(dim, from_arrays);
        assert_same_waves(a, b);
        dgpml_solver_destroy(a);
        dgpml_solver_destroy(b);
        for (int m = 0; m < 3; m++)
            dgpml_model_destroy(models[m]);
    }
}

TEST(a_model_that_shrinks_while_it_is_open_is_an_error) {
    const dgpml_model_options options = write_small_model("speed.npy");
    const dgpml_grid grid = {sizeof grid, .spacing = {0.3, 0.5}};
    dgpml_model *model;
    dgpml_material *material;
    dgpml_solver *solver;
    OK(dgpml_model_open("speed.npy", &options, &model));
    OK(dgpml_model_create_material(model, NULL, &grid, &material));
    assert_false(truncate("speed.npy", facts_of("speed.npy").st_size - 1));
    REFUSED(create_small_solver(material, &solver), DGPML_ERR_CALLBACK, "speed.npy is cut short");
    dgpml_material_destroy(material);
    dgpml_model_destroy(model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        IN_SCRATCH(a_new_file_follows_the_umask_and_a_replaced_one_keeps_its_permissions),
        IN_SCRATCH(a_link_is_followed_and_stays_a_link),
        IN_SCRATCH(a_pipe_is_written_directly_and_is_no_model),
        IN_SCRATCH(a_place_that_cannot_be_written_is_named_with_the_reason),
        IN_SCRATCH(threads_that_write_one_name_never_mix_their_bytes),
        IN_SCRATCH(any_text_gives_a_harmless_file_name),
        IN_SCRATCH(a_run_resumes_from_its_file_bit_for_bit),
        IN_SCRATCH(a_full_disk_leaves_the_previous_checkpoint),
        IN_SCRATCH(a_gather_cut_at_any_length_is_an_error),
        IN_SCRATCH(a_damaged_cut_or_foreign_checkpoint_is_refused_and_changes_nothing),
        IN_SCRATCH(a_material_from_files_is_that_of_their_arrays),
        IN_SCRATCH(a_model_that_shrinks_while_it_is_open_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
