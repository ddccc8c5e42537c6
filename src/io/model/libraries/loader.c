/* Loads a library, and lets one thread at a time into those that are loaded. */
#include "io/model/libraries/loader.h"

#include "base/error.h"
#include "io/files.h"

#include <dlfcn.h>
#include <stdatomic.h>
#include <string.h>
#include <time.h>

static atomic_flag busy = ATOMIC_FLAG_INIT;

/* A flag needs no library of threads, and a nap is short beside reading a window. */
void dgpml_io_lock_libraries(void) {
    while (atomic_flag_test_and_set(&busy))
        nanosleep(&(struct timespec){.tv_nsec = 100000}, NULL);
}

void dgpml_io_unlock_libraries(void) {
    atomic_flag_clear(&busy);
}

/* A program that links the same library holds the live copies of the variables that it uses. */
static void *scope_of(void *library, const wanted_symbol *symbols) {
    void *program = dlopen(NULL, RTLD_NOW);
    for (; program && symbols->name; symbols++) {
        const void *address = dlsym(program, symbols->name);
        if (address && address == dlsym(library, symbols->name))
            return program;
    }
    dlerror(); /* The searches in vain are not for the host to find. */
    return library;
}

dgpml_status dgpml_io_load_library(const char *location, const wanted_symbol *symbols,
                                   const char *path, bool *loaded) {
    if (*loaded)
        return DGPML_OK;
    const char *name = dgpml_io_base_name(location);
    void *library = dlopen(location, RTLD_NOW | RTLD_LOCAL);
    if (!library)
        library = dlopen(name, RTLD_NOW | RTLD_LOCAL);
    if (!library)
        return FAIL(DGPML_ERR_UNSUPPORTED, "cannot read %s without %s, which does not load: %s",
                    path, name, dlerror());
    void *scope = scope_of(library, symbols);
    for (; symbols->name; symbols++) {
        void *address = dlsym(scope, symbols->name);
        if (!address)
            return FAIL(DGPML_ERR_UNSUPPORTED, "cannot read %s, as %s lacks %s", path, name,
                        symbols->name);
        memcpy(symbols->pointer, (const void *)&address, sizeof address);
    }
    *loaded = true;
    return DGPML_OK;
}
