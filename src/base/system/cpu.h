/* What the CPU offers, and its floating-point mode. */
#ifndef DGPML_BASE_SYSTEM_CPU_H
#define DGPML_BASE_SYSTEM_CPU_H

#include <fenv.h>
#include <stdbool.h>

bool dgpml_cpu_has_avx2(void);
bool dgpml_cpu_has_avx512(void);

#if defined(__x86_64__)
typedef struct {
    unsigned sse;
    unsigned short x87_control, x87_status;
} float_mode;
#else
typedef fenv_t float_mode;
#endif

/* Makes this thread round to nearest at full precision, trap nothing and flush denormals, which
 * would slow the quiet region ahead of a wave many times over. Returns the host's mode and flags.
 */
float_mode dgpml_float_mode_enter(void);
void dgpml_float_mode_leave(float_mode host);

#endif
