/* Files in the output folder, written so that a failure leaves earlier results whole. */
#include "shot/output/output.h"

#include "shot/console/message.h"

#include <dgpml/io.h>
#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char TEMPORARY_NAMES[] = ".dgpml-*.part";

path path_in(const char *folder, const char *name) {
    path p;
    snprintf(p.text, sizeof p.text, "%.*s/%s", PATH_MAX - 2 * NAME_ROOM, folder, name);
    return p;
}

bool path_exists(const path *p) {
    struct stat status;
    return lstat(p->text, &status) == 0;
}

bool blob_read(const path *p, blob *content) {
    struct stat status;
    FILE *file = fopen(p->text, "rb");
    if (!file)
        return false;
    bool ok = fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode);
    content->count = ok ? (size_t)status.st_size : 0;
    ok = ok && (content->bytes = calloc(content->count + 1, 1)) != NULL &&
         fread(content->bytes, 1, content->count, file) == content->count;
    fclose(file);
    return ok;
}

bool blob_write(const path *p, const blob *content) {
    return succeeded(dgpml_file_write(p->text, content->count, content->bytes), "--out");
}

/* Like those of libdgpml_io, these names match TEMPORARY_NAMES. The process number keeps two runs
 * into one folder apart. */
static path temporary_path(const char *folder, const char *name) {
    char hidden[2 * NAME_ROOM - 1];
    snprintf(hidden, sizeof hidden, ".dgpml-%ld-%s.part", (long)getpid(), name);
    return path_in(folder, hidden);
}

static bool refuse(const char *name) {
    return fail("--out: cannot write to '%s': %s", name, strerror(errno));
}

bool output_prepare(const char *folder) {
    path p = path_in(folder, "");
    for (char *slash = strchr(p.text + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (mkdir(p.text, 0777) != 0 && errno != EEXIST)
            return refuse(folder);
        *slash = '/';
    }
    const path trial = temporary_path(folder, "trial");
    const bool ok = blob_write(&trial, &(blob){1, (char[]){'\n'}});
    remove(trial.text);
    return ok;
}

void output_sweep(const char *folder) {
    DIR *entries = opendir(folder);
    if (!entries)
        return;
    for (const struct dirent *entry; (entry = readdir(entries)) != NULL;)
        if (fnmatch(TEMPORARY_NAMES, entry->d_name, 0) == 0)
            unlinkat(dirfd(entries), entry->d_name, 0);
    closedir(entries);
}

bool file_set_has(const file_set *set, const char *name) {
    for (size_t i = 0; i < set->count; i++)
        if (strcmp(set->names[i], name) == 0)
            return true;
    return false;
}

path file_set_add(file_set *set, const char *name, const char *ending) {
    char *whole = set->names[set->count++];
    snprintf(whole, NAME_ROOM, "%s%s", name, ending);
    return temporary_path(set->folder, whole);
}

bool file_set_close(const file_set *set, bool complete) {
    bool ok = complete;
    for (size_t i = 0; i < set->count; i++) {
        const path from = temporary_path(set->folder, set->names[i]);
        const path to = path_in(set->folder, set->names[i]);
        ok = ok && (rename(from.text, to.text) == 0 || refuse(to.text));
        if (!ok)
            remove(from.text);
    }
    return ok;
}
