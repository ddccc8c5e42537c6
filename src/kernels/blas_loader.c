/* Loads OpenBLAS when its kernel is chosen. */
#include "kernels/blas_loader.h"

#include <dlfcn.h>
#include <string.h>

any_function *dgpml_blas_function(const char *name) {
    /* It stays loaded once it has threads, so there is no handle to keep. */
    void *library = dlopen(DGPML_BLAS_FILE, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
    if (!library)
        return NULL;
    void *symbol = dlsym(library, name);
    dlclose(library);
    any_function *function;
    memcpy(&function, &symbol, sizeof function);
    return function;
}

bool dgpml_blas_loads(void) {
    return dgpml_blas_function("cblas_dgemm") && dgpml_blas_function("cblas_sgemm");
}
