/* Loads OpenBLAS when its kernel is chosen. */
#ifndef DGPML_EQUATIONS_BLAS_LOADER_H
#define DGPML_EQUATIONS_BLAS_LOADER_H

/* Linking it would start its threads in every host, and could displace the host's own BLAS. */

#include <dgpml/common.h>

typedef void any_function(void);

/* Loads it for `threads` that call it at once, unless the process has no room for its buffers. */
dgpml_status dgpml_blas_start(int threads);

/* NULL if the library has not been loaded or lacks the function. */
any_function *dgpml_blas_function(const char *name);

#endif
