/* CPU detection and the floating-point mode. */
#include "base/cpu.h"

#if defined(__x86_64__)

#include <xmmintrin.h>

bool dgpml_cpu_has_avx2(void) {
    __builtin_cpu_init();
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
}

bool dgpml_cpu_has_avx512(void) {
    return dgpml_cpu_has_avx2() && __builtin_cpu_supports("avx512f");
}

float_mode dgpml_float_mode_enter(void) {
    enum { DENORMALS_ARE_ZERO = 0x0040 };
    const float_mode host = _mm_getcsr();
    _mm_setcsr(_MM_MASK_MASK | _MM_FLUSH_ZERO_ON | DENORMALS_ARE_ZERO);
    return host;
}

void dgpml_float_mode_leave(float_mode host) {
    _mm_setcsr(host);
}

#else

bool dgpml_cpu_has_avx2(void) {
    return false;
}

bool dgpml_cpu_has_avx512(void) {
    return false;
}

float_mode dgpml_float_mode_enter(void) {
    float_mode host;
    feholdexcept(&host);
    fesetround(FE_TONEAREST);
#if defined(__aarch64__)
    const unsigned long flush_to_zero = 1UL << 24;
    unsigned long control;
    __asm__ volatile("mrs %0, fpcr" : "=r"(control));
    __asm__ volatile("msr fpcr, %0" : : "r"(control | flush_to_zero));
#endif
    return host;
}

void dgpml_float_mode_leave(float_mode host) {
    fesetenv(&host);
}

#endif
