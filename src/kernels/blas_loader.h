/* Loads OpenBLAS when its kernel is chosen. */
#ifndef DGPML_KERNELS_BLAS_LOADER_H
#define DGPML_KERNELS_BLAS_LOADER_H

/* Linking it would start its threads in every host, and could displace the host's own BLAS. */

#include <stdbool.h>

typedef void any_function(void);

/* NULL if the library or the function is missing. */
any_function *dgpml_blas_function(const char *name);

bool dgpml_blas_loads(void);

#endif
