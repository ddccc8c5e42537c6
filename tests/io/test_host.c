/* Writing leaves the host's signals and descriptors as they were. */
#include "scratch.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static const char *name_of(const char *folder, int descriptor) {
    static char name[64];
    snprintf(name, sizeof name, "%s/%d", folder, descriptor);
    return name;
}

static void mask(int how, int number) {
    sigset_t one;
    sigemptyset(&one);
    sigaddset(&one, number);
    assert_false(sigprocmask(how, &one, NULL));
}

static void assert_disposition(int number, bool blocked, bool pending) {
    sigset_t set;
    assert_false(sigprocmask(SIG_BLOCK, NULL, &set));
    assert_int_equal(sigismember(&set, number), blocked);
    assert_false(sigpending(&set));
    assert_int_equal(sigismember(&set, number), pending);
}

/* With the signal's default action, which ends the test: free, blocked, then also pending. */
static void fail_in_each_state(int number, dgpml_status (*fail_to_write)(void), const char *words) {
    signal(number, SIG_DFL);
    mask(SIG_UNBLOCK, number);
    for (int state = 0; state < 3; state++) {
        if (state == 1)
            mask(SIG_BLOCK, number);
        if (state == 2)
            raise(number);
        REFUSED(fail_to_write(), DGPML_ERR_IO, words);
        assert_disposition(number, state >= 1, state == 2);
    }
    assert_true(signal(number, SIG_IGN) == SIG_DFL);
    mask(SIG_UNBLOCK, number);
}

static dgpml_format format;

static dgpml_status write_to_a_closed_pipe(void) {
    static const char more_than_a_buffer[1 << 17];
    int ends[2];
    assert_false(pipe(ends));
    close(ends[0]);
    const char *path = name_of("/dev/fd", ends[1]);
    const dgpml_gather gather = small_gather();
    const dgpml_status status =
        format == DGPML_FORMAT_RAW
            ? dgpml_file_write(path, sizeof more_than_a_buffer, more_than_a_buffer)
            : dgpml_gather_write(path, format, &gather, SMALL_TRACES);
    close(ends[1]);
    return status;
}

TEST(a_pipe_without_a_reader_is_an_error_and_no_signal) {
    const dgpml_format formats[] = {DGPML_FORMAT_RAW, DGPML_FORMAT_NPY, DGPML_FORMAT_CSV,
                                    DGPML_FORMAT_SEGY};
    for (size_t i = 0; i < 3 + HAVE_SEGY; i++) {
        format = formats[i];
        fail_in_each_state(SIGPIPE, write_to_a_closed_pipe, "Broken pipe");
    }
}

static dgpml_status write_past_the_limit(void) {
    struct rlimit usual;
    assert_false(getrlimit(RLIMIT_FSIZE, &usual));
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){2, usual.rlim_max});
    const dgpml_status status = dgpml_file_write("result", 3, "new");
    setrlimit(RLIMIT_FSIZE, &usual);
    return status;
}

TEST(the_limit_on_a_files_size_is_an_error_and_no_signal) {
    fail_in_each_state(SIGXFSZ, write_past_the_limit, "File too large");
    assert_int_equal(count_files(), 0);
}

static void write_between_the_hosts_lines(int descriptor, const char *path, int flags) {
    write_text("log", "earlier ");
    const int log = open("log", O_WRONLY | flags), saved = dup(descriptor);
    assert_int_equal(dup2(log, descriptor), descriptor);
    const dgpml_gather gather = small_gather();
    const bool written = write(descriptor, "before ", 7) == 7 &&
                         dgpml_gather_check(path, DGPML_FORMAT_CSV, &gather) == DGPML_OK &&
                         dgpml_file_write(path, 7, "result ") == DGPML_OK &&
                         write(descriptor, "after", 5) == 5;
    if (saved >= 0) {
        dup2(saved, descriptor);
        close(saved);
    } else {
        close(descriptor);
    }
    close(log);
    assert_true(written);
    assert_true(holds_text("log", flags == O_APPEND ? "earlier before result after"
                                                    : "before result after"));
}

TEST(a_descriptor_by_its_name_is_written_from_where_it_stands) {
    assert_false(symlink("/dev/stdout", "link") || symlink("/dev/fd", "folder"));
    const struct {
        int descriptor;
        const char *path;
    } names[] = {{1, "/dev/stdout"},
                 {2, "/dev/stderr"},
                 {40, "/dev/fd/40"},
                 {1, "link"},
                 {40, "folder/40"},
#ifdef __linux__
                 {40, "/proc/self/fd/40"},
                 {40, "/proc/thread-self/fd/40"}
#endif
    };
    fflush(NULL);
    for (size_t i = 0; i < COUNT(names); i++) {
        write_between_the_hosts_lines(names[i].descriptor, names[i].path, O_APPEND);
        write_between_the_hosts_lines(names[i].descriptor, names[i].path, O_TRUNC);
    }
    write_text("1", "a number is a name elsewhere");
    assert_true(holds_text("1", "a number is a name elsewhere"));
}

TEST(a_descriptor_that_is_closed_or_for_reading_is_refused) {
    write_text("input", "kept");
    const int input = open("input", O_RDONLY);
    REFUSED(dgpml_file_write(name_of("/dev/fd", input), 1, "x"), DGPML_ERR_IO, "Bad file");
    close(input);
    REFUSED(dgpml_file_write(name_of("/dev/fd", input), 1, "x"), DGPML_ERR_IO, "Bad file");
    assert_true(holds_text("input", "kept"));
}

#ifdef __linux__
TEST(the_log_of_another_process_is_appended_to) {
    write_text("log", "earlier ");
    const int log = open("log", O_WRONLY | O_APPEND);
    int ends[2];
    assert_false(pipe(ends));
    const pid_t child = fork();
    if (child == 0) {
        close(ends[1]);
        _exit((int)read(ends[0], &(char){0}, 1));
    }
    close(log);
    char folder[32];
    snprintf(folder, sizeof folder, "/proc/%ld/fd", (long)child);
    const dgpml_status status = dgpml_file_write(name_of(folder, log), 6, "result");
    close(ends[0]);
    close(ends[1]);
    assert_int_equal(waitpid(child, NULL, 0), child);
    OK(status);
    assert_true(holds_text("log", "earlier result"));
}

TEST(a_pipe_that_does_not_block_takes_more_than_it_holds) {
    static char bytes[1 << 20];
    int ends[2], outcome;
    assert_false(pipe(ends) || fcntl(ends[1], F_SETFL, O_NONBLOCK));
    const pid_t child = fork();
    if (child == 0) {
        close(ends[1]);
        size_t total = 0;
        for (ssize_t got; (got = read(ends[0], bytes, 64)) > 0;)
            total += (size_t)got;
        _exit(total != sizeof bytes);
    }
    close(ends[0]);
    const dgpml_status status = dgpml_file_write(name_of("/dev/fd", ends[1]), sizeof bytes, bytes);
    assert_true(fcntl(ends[1], F_GETFL) & O_NONBLOCK);
    close(ends[1]);
    assert_int_equal(waitpid(child, &outcome, 0), child);
    OK(status);
    assert_int_equal(outcome, 0);
}
#endif

int main(void) {
    const struct CMUnitTest tests[] = {
        IN_SCRATCH(a_pipe_without_a_reader_is_an_error_and_no_signal),
        IN_SCRATCH(the_limit_on_a_files_size_is_an_error_and_no_signal),
        IN_SCRATCH(a_descriptor_by_its_name_is_written_from_where_it_stands),
        IN_SCRATCH(a_descriptor_that_is_closed_or_for_reading_is_refused),
#ifdef __linux__
        IN_SCRATCH(the_log_of_another_process_is_appended_to),
        IN_SCRATCH(a_pipe_that_does_not_block_takes_more_than_it_holds),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
