/* The linker's --wrap sends each call of `f` to __wrap_f, and __real_f to the true one. */
#include "diverted.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

static fault armed;
static long countdown = -1, live;

void arm(fault kind, long calls) {
    armed = kind;
    countdown = calls;
}

bool disarm(void) {
    const bool struck = countdown < 0;
    countdown = -1;
    return struck;
}

long live_blocks(void) {
    return live;
}

static bool strikes(fault kind) {
    if (kind != (armed == KILLED ? FULL_DISK : armed) || countdown < 0 || countdown-- > 0)
        return false;
    if (armed == KILLED)
        raise(SIGKILL);
    errno = kind == NO_MEMORY ? ENOMEM : ENOSPC;
    return true;
}

static void *counted(void *block) {
    live += block != NULL;
    return block;
}

#define DIVERT(type, name, parameters)                                                             \
    type true_##name parameters __asm__("__real_" #name);                                          \
    type diverted_##name parameters __asm__("__wrap_" #name);                                      \
    type diverted_##name parameters

DIVERT(void *, malloc, (size_t size)) {
    return strikes(NO_MEMORY) ? NULL : counted(true_malloc(size));
}

DIVERT(void *, calloc, (size_t count, size_t size)) {
    return strikes(NO_MEMORY) ? NULL : counted(true_calloc(count, size));
}

DIVERT(void *, aligned_alloc, (size_t alignment, size_t size)) {
    return strikes(NO_MEMORY) ? NULL : counted(true_aligned_alloc(alignment, size));
}

DIVERT(void *, realloc, (void *block, size_t size)) {
    if (strikes(NO_MEMORY))
        return NULL;
    return block ? true_realloc(block, size) : counted(true_realloc(NULL, size));
}

DIVERT(char *, strdup, (const char *text)) {
    return strikes(NO_MEMORY) ? NULL : counted(true_strdup(text));
}

DIVERT(void, free, (void *block)) {
    live -= block != NULL;
    true_free(block);
}

DIVERT(FILE *, fdopen, (int descriptor, const char *mode)) {
    return strikes(NO_MEMORY) ? NULL : true_fdopen(descriptor, mode);
}

#if HAVE_SEGY
DIVERT(void *, segy_open, (const char *path, const char *mode)) {
    return strikes(NO_MEMORY) ? NULL : true_segy_open(path, mode);
}
#endif

DIVERT(size_t, fwrite, (const void *items, size_t size, size_t count, FILE *stream)) {
    return strikes(FULL_DISK) ? 0 : true_fwrite(items, size, count, stream);
}

DIVERT(int, fflush, (FILE * stream)) {
    return strikes(FULL_DISK) ? EOF : true_fflush(stream);
}

DIVERT(int, fsync, (int descriptor)) {
    return strikes(FULL_DISK) ? -1 : true_fsync(descriptor);
}

DIVERT(int, fclose, (FILE * stream)) {
    const int status = true_fclose(stream);
    return strikes(FULL_DISK) ? EOF : status;
}

DIVERT(int, rename, (const char *from, const char *to)) {
    return strikes(FULL_DISK) ? -1 : true_rename(from, to);
}
