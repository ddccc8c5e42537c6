/* --observed: the data that the gathers are compared with. */
#include "shot/observed.h"

#include "shot/console/message.h"
#include "shot/ranks/team.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { WARNINGS_ROOM = 4096 };

static bool is_same_file(const char *one, const char *other) {
    struct stat a, b;
    return stat(one, &a) == 0 && stat(other, &b) == 0 && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

static bool is_a_result(const job *j, const char *name) {
    const char *slash = strrchr(name, '/'), *base = slash ? slash + 1 : name;
    const bool is_named_so = strncmp(base, "gather", strlen("gather")) == 0;
    return is_same_file(name, j->opt.out) ||
           (is_named_so && is_same_file(name, path_in(shot_folder(j, 0).text, base).text));
}

static bool check_kept(const job *j) {
    bool replaced = is_a_result(j, j->opt.observed);
    for (const char *next = j->opt.observed; *next; next += *next == ',') {
        const size_t length = strcspn(next, ",");
        path part;
        snprintf(part.text, sizeof part.text, "%.*s", (int)length, next);
        replaced = replaced || is_a_result(j, part.text);
        next += length;
    }
    return !replaced || fail("--out: its gathers would replace the data of --observed; choose "
                             "another folder");
}

bool observed_open(job *j) {
    size_t length;
    if (!j->opt.observed)
        return true;
    if (!check_kept(j) ||
        !succeeded(dgpml_observed_open(j->opt.observed, j->plan, &j->observed), "--observed"))
        return false;
    return !team_leads() ||
           ((j->data_warnings = allocate(WARNINGS_ROOM, 1, "--observed")) != NULL &&
            succeeded(dgpml_observed_check(j->observed, WARNINGS_ROOM, j->data_warnings, &length),
                      "--observed"));
}

bool observed_read(const shot *s, double **data) {
    return (*data = allocate(shot_values(s), sizeof **data, "--observed")) != NULL &&
           succeeded(dgpml_observed_read(s->owner->observed, s->index, shot_values(s), *data),
                     "--observed");
}

bool observed_compare(shot *s, const double *traces, double *derivative) {
    double *data;
    const bool ok = observed_read(s, &data) &&
                    passed(dgpml_plan_least_squares(s->owner->plan, s->index, shot_values(s),
                                                    traces, data, &s->misfit, derivative, NULL));
    free(data);
    if (ok)
        say("misfit     %.9g\n", s->misfit);
    return ok;
}
