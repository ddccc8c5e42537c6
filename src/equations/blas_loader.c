/* Loads OpenBLAS when its kernel is chosen.
 *
 * OpenBLAS maps a buffer for each of its own threads on loading, and one for each caller on first
 * use. When the system refuses, it tries again for ever, so the room is checked beforehand. */
#include "equations/blas_loader.h"

#include "base/error.h"
#include "base/float_scope.h"
#include "base/system/system.h"

#include <dlfcn.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

/* Upper bounds for the usual builds. The code includes the Fortran runtime. */
static const double CODE_BYTES = 64 << 20, BUFFER_BYTES = 129 << 20, USUAL_STACK_BYTES = 8 << 20;

/* Every build has that many places for buffers beside those of its own threads. */
enum { MOST_CLAIMS = 25 };

/* OpenBLAS keeps its buffers, so those claimed for an earlier solver need no more room. */
static _Thread_local int claimed;

static bool opens(int flags) {
    /* It stays loaded once it has threads, so there is no handle to keep. */
    void *library = dlopen(DGPML_BLAS_FILE, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE | flags);
    return library && dlclose(library) == 0;
}

any_function *dgpml_blas_function(const char *name) {
    void *library = dlopen(DGPML_BLAS_FILE, RTLD_NOW | RTLD_LOCAL | RTLD_NOLOAD);
    if (!library)
        return NULL;
    void *symbol = dlsym(library, name);
    dlclose(library);
    any_function *function;
    memcpy(&function, &symbol, sizeof function);
    return function;
}

/* At most that many start on loading. */
static long own_threads(void) {
    static const char *const names[] = {"OPENBLAS_NUM_THREADS", "GOTO_NUM_THREADS",
                                        "OMP_NUM_THREADS"};
    const long cores = sysconf(_SC_NPROCESSORS_CONF);
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        const char *text = getenv(names[i]);
        const long wanted = text ? strtol(text, NULL, 10) : 0;
        if (wanted > 0)
            return (wanted < cores ? wanted : cores) - 1;
    }
    return cores - 1;
}

static double stack_bytes(void) {
    struct rlimit cap;
    const bool capped = getrlimit(RLIMIT_STACK, &cap) == 0 && cap.rlim_cur != RLIM_INFINITY;
    return capped ? (double)cap.rlim_cur : USUAL_STACK_BYTES;
}

static dgpml_status check_room(int threads) {
    double bytes = threads > claimed ? (threads - claimed) * BUFFER_BYTES : 0;
    if (!opens(RTLD_NOLOAD))
        bytes += CODE_BYTES + (double)own_threads() * (BUFFER_BYTES + stack_bytes());
    if (bytes > 0 && (bytes >= (double)SIZE_MAX || !dgpml_system_has_room((size_t)bytes)))
        return FAIL(DGPML_ERR_MEMORY,
                    "the blas kernel needs %.3g GB of addresses for OpenBLAS, more than this "
                    "process has left; raise ulimit -v and -d, lower OPENBLAS_NUM_THREADS and the "
                    "solver's threads, or choose another kernel",
                    bytes * 1e-9);
    return DGPML_OK;
}

/* Has the buffers mapped now, before the host can use up their room. */
static void claim_buffers(int threads) {
    void *(*take)(int) = (void *(*)(int))dgpml_blas_function("blas_memory_alloc");
    void (*give_back)(void *) = (void (*)(void *))dgpml_blas_function("blas_memory_free");
    const int count = threads < MOST_CLAIMS ? threads : MOST_CLAIMS;
    if (!take || !give_back || count <= claimed)
        return;
    void *buffers[MOST_CLAIMS];
    for (int i = 0; i < count; i++)
        buffers[i] = take(0);
    for (int i = 0; i < count; i++)
        give_back(buffers[i]);
    claimed = count;
}

dgpml_status dgpml_blas_start(int threads) {
    TRY(check_room(threads));
    /* The threads that it starts inherit the floating-point mode. */
    if (!AS_HOST(opens(0)) || !dgpml_blas_function("cblas_dgemm") ||
        !dgpml_blas_function("cblas_sgemm"))
        return FAIL(DGPML_ERR_UNSUPPORTED,
                    "the blas kernel is not supported by this machine: %s does not load",
                    DGPML_BLAS_FILE);
    claim_buffers(threads);
    return DGPML_OK;
}
