/* Writing under a temporary name, then syncing and renaming. */
#include "io/output/output.h"

#include "base/error.h"
#include "io/output/descriptors.h"

#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

enum { MOST_LINKS = 40, MOST_ATTEMPTS = 10000 };

/* These helpers report as the system does, through errno. */
static bool fits(int length) {
    if (length >= PATH_MAX)
        errno = ENAMETOOLONG;
    return length >= 0 && length < PATH_MAX;
}

static int folder_length(const char *path) {
    return (int)(dgpml_io_base_name(path) - path);
}

/* Unlike realpath(), this also follows a link to a file that does not exist yet. It stops
 * at the name of a descriptor. */
static bool follow_links(const char *path, char *target) {
    if (!fits(snprintf(target, PATH_MAX, "%s", path)))
        return false;
    for (int i = 0; i < MOST_LINKS; i++) {
        if (dgpml_io_names_descriptor(target))
            return true;
        char link[PATH_MAX];
        const ssize_t length = readlink(target, link, sizeof link);
        if (length <= 0)
            return true;
        const int kept = link[0] == '/' ? 0 : folder_length(target);
        if (!fits(kept + (int)length))
            return false;
        memcpy(target + kept, link, (size_t)length);
        target[kept + length] = '\0';
    }
    errno = ELOOP;
    return false;
}

/* mkstemp() would ignore the umask, which cannot be read without changing it. */
static int create_beside_target(output_file *file) {
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        if (!fits(snprintf(file->working, PATH_MAX, "%.*s.dgpml-%ld-%d.part",
                           folder_length(file->target), file->target, (long)getpid(), attempt)))
            return -1;
        const int descriptor = open(file->working, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0 || errno != EEXIST)
            return descriptor;
    }
    return -1;
}

static int create(output_file *file) {
    if (!follow_links(file->path, file->target))
        return -1;
    file->direct = dgpml_io_names_descriptor(file->target);
    if (file->direct)
        return dgpml_io_share_descriptor(file->target);
    struct stat earlier;
    const bool exists = stat(file->path, &earlier) == 0;
    if (exists ? access(file->path, W_OK) != 0 : errno != ENOENT || !*file->path)
        return -1;
    file->direct = exists && !S_ISREG(earlier.st_mode);
    if (file->direct)
        return open(file->path, O_WRONLY | O_CLOEXEC);
    const int descriptor = create_beside_target(file);
    if (descriptor >= 0 && exists) /* Not every file system has permissions. */
        (void)fchmod(descriptor, earlier.st_mode & 0777);
    return descriptor;
}

/* The free space would be no proof, as a file system may compress or be cleared meanwhile. */
static dgpml_status check_room(const output_file *file, uint64_t bytes) {
    struct statvfs disk;
    if (file->direct || fstatvfs(fileno(file->stream), &disk) != 0 || disk.f_blocks == 0 ||
        disk.f_frsize == 0 || bytes / disk.f_frsize <= disk.f_blocks)
        return DGPML_OK;
    return FAIL(DGPML_ERR_LIMIT, "%.500s would take %ju bytes or more; its file system has %ju",
                file->path, (uintmax_t)bytes, (uintmax_t)disk.f_blocks * disk.f_frsize);
}

dgpml_status dgpml_io_open_output(const char *path, uint64_t bytes, output_file *file) {
    *file = (output_file){.path = path};
    const int descriptor = create(file);
    if (descriptor < 0)
        return FAIL_IO("write", path);
    file->stream = fdopen(descriptor, "wb");
    if (file->stream) {
        dgpml_io_hold_signals(&file->signals);
        const dgpml_status room = check_room(file, bytes);
        return room == DGPML_OK ? DGPML_OK : dgpml_io_close_output(file, room);
    }
    const dgpml_status status = FAIL_IO("write", path);
    close(descriptor);
    if (!file->direct)
        unlink(file->working);
    return status;
}

dgpml_status dgpml_io_put(output_file *file, size_t count, const void *bytes) {
    if (count > 0 && fwrite(bytes, 1, count, file->stream) != count)
        return FAIL_IO("write", file->path);
    return DGPML_OK;
}

/* Makes the new name last through a loss of power, where the file system can. */
static void sync_folder(const char *path) {
    char folder[PATH_MAX + 1];
    snprintf(folder, sizeof folder, "%.*s.", folder_length(path), path);
    const int descriptor = open(folder, O_RDONLY | O_CLOEXEC);
    if (descriptor >= 0) {
        (void)fsync(descriptor);
        close(descriptor);
    }
}

dgpml_status dgpml_io_close_output(output_file *file, dgpml_status status) {
    if (!file->stream)
        return status;
    if (status == DGPML_OK &&
        (fflush(file->stream) != 0 || (!file->direct && fsync(fileno(file->stream)) != 0)))
        status = FAIL_IO("write", file->path);
    if (fclose(file->stream) != 0 && status == DGPML_OK)
        status = FAIL_IO("write", file->path);
    file->stream = NULL;
    dgpml_io_release_signals(&file->signals, status != DGPML_OK);
    if (file->direct)
        return status;
    if (status == DGPML_OK && rename(file->working, file->target) != 0)
        status = FAIL_IO("write", file->path);
    if (status == DGPML_OK)
        sync_folder(file->target);
    else
        unlink(file->working);
    return status;
}

static bool is_pipe(const char *path) {
    struct stat facts;
    return stat(path, &facts) == 0 && S_ISFIFO(facts.st_mode);
}

dgpml_status dgpml_io_check_output(const char *path, uint64_t bytes) {
    /* Opening and closing a pipe would end its reader. */
    if (is_pipe(path))
        return access(path, W_OK) == 0 ? DGPML_OK : FAIL_IO("write", path);
    output_file file;
    TRY(dgpml_io_open_output(path, bytes, &file));
    dgpml_io_close_output(&file, DGPML_STOPPED);
    return DGPML_OK;
}

dgpml_status dgpml_file_write(const char *path, size_t count, const void *bytes) {
    REQUIRE(path);
    if (count > 0)
        REQUIRE(bytes);
    output_file file;
    TRY(dgpml_io_open_output(path, count, &file));
    return dgpml_io_close_output(&file, dgpml_io_put(&file, count, bytes));
}
