/* Files in the output folder, written so that a failure leaves earlier results whole. */
#include "output.h"

#include "message.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NAME_ROOM = 64 };

typedef struct {
    char text[PATH_MAX];
} path;

static path final_path(const char *folder, const char *name) {
    path p;
    snprintf(p.text, sizeof p.text, "%s/%s", folder, name);
    return p;
}

/* The process number keeps two runs into one folder apart. */
static path temporary_path(const char *folder, const char *name) {
    path p;
    snprintf(p.text, sizeof p.text, "%s/.%s.%ld.part", folder, name, (long)getpid());
    return p;
}

static bool refuse(const char *folder) {
    return fail("--out: cannot write to '%s': %s", folder, strerror(errno));
}

static bool write_temporary(const char *folder, const output_file *f) {
    FILE *file = fopen(temporary_path(folder, f->name).text, "wb");
    if (!file)
        return refuse(folder);
    if (!f->write(file, f->content) || fflush(file) != 0 || fsync(fileno(file)) != 0) {
        refuse(final_path(folder, f->name).text);
        fclose(file);
        return false;
    }
    return fclose(file) == 0 || refuse(final_path(folder, f->name).text);
}

static bool write_text(FILE *file, const void *text) {
    return fputs(text, file) >= 0;
}

bool output_prepare(const char *folder) {
    if (strlen(folder) > PATH_MAX - NAME_ROOM)
        return fail("--out: the name is too long");
    path p = final_path(folder, "");
    for (char *slash = strchr(p.text + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (mkdir(p.text, 0777) != 0 && errno != EEXIST)
            return refuse(folder);
        *slash = '/';
    }
    const output_file trial = {"trial", write_text, "\n"};
    const bool ok = write_temporary(folder, &trial);
    remove(temporary_path(folder, trial.name).text);
    return ok;
}

bool output_write(const char *folder, const output_file *files, size_t count) {
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = write_temporary(folder, &files[i]);
    for (size_t i = 0; i < count; i++) {
        const path from = temporary_path(folder, files[i].name);
        const path to = final_path(folder, files[i].name);
        ok = ok && (rename(from.text, to.text) == 0 || refuse(to.text));
        if (!ok)
            remove(from.text);
    }
    return ok;
}
