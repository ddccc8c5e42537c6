/* CPU detection and the floating-point mode. */
#include "base/system/cpu.h"

#if defined(__x86_64__)

#include <xmmintrin.h>

bool dgpml_cpu_has_avx2(void) {
    __builtin_cpu_init();
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
}

bool dgpml_cpu_has_avx512(void) {
    return dgpml_cpu_has_avx2() && __builtin_cpu_supports("avx512f");
}

/* The x87 unit computes long doubles, and on some systems the functions of libm. Its whole state is
 * slow to store and load, so that is done only where the mode or the flags must change. */
enum { X87_OWN_CONTROL = 0x037f, X87_FLAGS = 0x00ff };

typedef struct {
    unsigned control, status, rest[5];
} x87_state;

static float_mode mode_now(void) {
    float_mode mode = {.sse = _mm_getcsr()};
    __asm__ volatile("fnstcw %0\n\tfnstsw %1" : "=m"(mode.x87_control), "=m"(mode.x87_status));
    return mode;
}

/* Unlike fldcw, this does not fire a trap that is pending. */
static void set_x87(unsigned control, unsigned flags) {
    x87_state state;
    __asm__ volatile("fnstenv %0" : "=m"(state));
    state.control = control;
    state.status = (state.status & ~(unsigned)X87_FLAGS) | (flags & X87_FLAGS);
    __asm__ volatile("fldenv %0" : : "m"(state));
}

float_mode dgpml_float_mode_enter(void) {
    enum { DENORMALS_ARE_ZERO = 0x0040 };
    const float_mode host = mode_now();
    _mm_setcsr(_MM_MASK_MASK | _MM_FLUSH_ZERO_ON | DENORMALS_ARE_ZERO);
    if (host.x87_control != X87_OWN_CONTROL)
        set_x87(X87_OWN_CONTROL, 0);
    return host;
}

void dgpml_float_mode_leave(float_mode host) {
    const float_mode own = mode_now();
    if (own.x87_control != host.x87_control || ((own.x87_status ^ host.x87_status) & X87_FLAGS))
        set_x87(host.x87_control, host.x87_status);
    _mm_setcsr(host.sse);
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
    fesetenv(FE_DFL_ENV);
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
