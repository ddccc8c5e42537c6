/* A progress bar with the time left. */
#include "shot/console/progress.h"

#include "shot/console/message.h"
#include "shot/ranks/team.h"

#include <stdio.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

enum { BAR_CELLS = 40, TEXT_COLUMNS = 28 };

double clock_seconds(void) {
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return (double)t.tv_sec + 1e-9 * (double)t.tv_nsec;
}

/* A line that wrapped could not be redrawn in place. */
static int cells_that_fit(void) {
    struct winsize window;
    if (ioctl(STDERR_FILENO, TIOCGWINSZ, &window) != 0 || window.ws_col == 0)
        return BAR_CELLS;
    const int room = window.ws_col - TEXT_COLUMNS;
    return room < 0 ? 0 : room < BAR_CELLS ? room : BAR_CELLS;
}

progress progress_start(double done) {
    fflush(stdout);
    const double start = clock_seconds();
    return (progress){team_leads() && isatty(STDERR_FILENO), start, start, done};
}

void progress_update(progress *bar, double done) {
    if (!bar->visible || clock_seconds() - bar->drawn < 0.1)
        return;
    bar->drawn = clock_seconds();
    char cells[BAR_CELLS + 1] = "";
    const int count = cells_that_fit();
    for (int i = 0; i < count; i++)
        cells[i] = i + 0.5 < done * count ? '#' : '.';
    const double left = (bar->drawn - bar->start) * (1 - done) / (done - bar->done_before);
    fprintf(stderr, "\r[%s] %3.0f%%  %s left\033[K", cells, 100 * done, seconds_phrase(left).text);
}

void progress_finish(const progress *bar) {
    if (bar->visible)
        fputs("\r\033[K", stderr);
}
