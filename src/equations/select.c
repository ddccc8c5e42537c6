/* The choice among the kernels of this build. */
#include "base/error.h"
#include "base/system/cpu.h"
#include "equations/blas_loader.h"
#include "equations/kernel.h"

#include <stdlib.h>
#include <string.h>

extern const kernel_ops dgpml_reference_double, dgpml_reference_float;
extern const kernel_ops dgpml_baseline_double, dgpml_baseline_float;
extern const kernel_ops dgpml_avx2_double, dgpml_avx2_float;
extern const kernel_ops dgpml_avx512_double, dgpml_avx512_float;

extern const kernel_ops dgpml_blas_double, dgpml_blas_float;

typedef struct {
    const char *name;
    const kernel_ops *ops[2]; /* by precision; NULL if not built */
    bool (*machine_has_it)(void);
    dgpml_status (*start)(int threads);
} kernel_entry;

static const kernel_entry kernels[] = {
    [DGPML_KERNEL_AUTO] = {"auto", {NULL, NULL}, NULL, NULL},
    [DGPML_KERNEL_REFERENCE] = {"reference",
                                {&dgpml_reference_double, &dgpml_reference_float},
                                NULL,
                                NULL},
    [DGPML_KERNEL_BASELINE] = {"baseline",
                               {&dgpml_baseline_double, &dgpml_baseline_float},
                               NULL,
                               NULL},
#if defined(DGPML_HAVE_X86_KERNELS)
    [DGPML_KERNEL_AVX2] = {"avx2",
                           {&dgpml_avx2_double, &dgpml_avx2_float},
                           dgpml_cpu_has_avx2,
                           NULL},
#if defined(DGPML_EMULATE_AVX512)
    [DGPML_KERNEL_AVX512] = {"avx512", {&dgpml_avx512_double, &dgpml_avx512_float}, NULL, NULL},
#else
    [DGPML_KERNEL_AVX512] = {"avx512",
                             {&dgpml_avx512_double, &dgpml_avx512_float},
                             dgpml_cpu_has_avx512,
                             NULL},
#endif
#else
    [DGPML_KERNEL_AVX2] = {"avx2", {NULL, NULL}, NULL, NULL},
    [DGPML_KERNEL_AVX512] = {"avx512", {NULL, NULL}, NULL, NULL},
#endif
#if defined(DGPML_HAVE_BLAS)
    [DGPML_KERNEL_BLAS] = {"blas", {&dgpml_blas_double, &dgpml_blas_float}, NULL, dgpml_blas_start},
#else
    [DGPML_KERNEL_BLAS] = {"blas", {NULL, NULL}, NULL, NULL},
#endif
};

enum { KERNEL_COUNT = sizeof kernels / sizeof *kernels };

const char *dgpml_kernel_name(dgpml_kernel kernel) {
    return (unsigned)kernel < KERNEL_COUNT ? kernels[kernel].name : NULL;
}

static bool runs_here(dgpml_kernel kernel) {
    return kernels[kernel].ops[0] &&
           (!kernels[kernel].machine_has_it || kernels[kernel].machine_has_it());
}

static dgpml_status read_environment(dgpml_kernel *choice) {
    const char *name = getenv("DGPML_KERNEL");
    if (!name || !*name)
        return DGPML_OK;
    for (int kernel = 0; kernel < KERNEL_COUNT; kernel++) {
        if (strcmp(name, kernels[kernel].name) == 0) {
            *choice = (dgpml_kernel)kernel;
            return DGPML_OK;
        }
    }
    return FAIL(
        DGPML_ERR_ARGUMENT,
        "DGPML_KERNEL is \"%.40s\"; it must be auto, reference, baseline, avx2, avx512 or blas",
        name);
}

dgpml_status dgpml_kernel_select(dgpml_kernel *choice, dgpml_precision precision,
                                 const kernel_ops **ops) {
    if (*choice == DGPML_KERNEL_AUTO)
        TRY(read_environment(choice));
    if (*choice == DGPML_KERNEL_AUTO)
        *choice = runs_here(DGPML_KERNEL_AVX512) ? DGPML_KERNEL_AVX512
                  : runs_here(DGPML_KERNEL_AVX2) ? DGPML_KERNEL_AVX2
                                                 : DGPML_KERNEL_BASELINE;
    if (!runs_here(*choice))
        return FAIL(DGPML_ERR_UNSUPPORTED, "the %s kernel is not supported by this %s",
                    kernels[*choice].name, kernels[*choice].ops[0] ? "machine" : "build");
    *ops = kernels[*choice].ops[precision];
    return DGPML_OK;
}

dgpml_status dgpml_kernel_start(dgpml_kernel kernel, int threads) {
    return kernels[kernel].start ? kernels[kernel].start(threads) : DGPML_OK;
}
