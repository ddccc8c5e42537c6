/* The machine's own limits. This file is compiled so that a * b + c becomes one instruction. */
#include "machine.h"

/* Enough independent chains to hide the latency, and few enough to stay in registers. */
enum { CHAINS = 12, REPEATS = 1000000 };

#define EACH_CHAIN _Pragma("GCC unroll 16") for (int i = 0; i < CHAINS; i++)

#define DEFINE_PEAK(name, bytes)                                                                   \
    double name(void) {                                                                            \
        typedef double vec __attribute__((vector_size(bytes)));                                    \
        volatile double opaque = 0.5;                                                              \
        const vec half = opaque - (vec){0};                                                        \
        vec chain[CHAINS];                                                                         \
        EACH_CHAIN chain[i] = opaque - (vec){0};                                                   \
        for (int repeat = 0; repeat < REPEATS; repeat++)                                           \
            EACH_CHAIN chain[i] = chain[i] * half + half;                                          \
        EACH_CHAIN opaque += chain[i][0] + chain[i][1];                                            \
        return 2.0 * CHAINS * REPEATS * (bytes) / sizeof(double);                                  \
    }

static DEFINE_PEAK(peak_baseline, 16)

#if defined(__x86_64__)
    __attribute__((target("avx2,fma"))) static DEFINE_PEAK(peak_avx2, 32)
        __attribute__((target("avx512f"))) static DEFINE_PEAK(peak_avx512, 64)
#endif

            static double peak(void) {
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx512f"))
        return peak_avx512();
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return peak_avx2();
#endif
    return peak_baseline();
}

double multiply_and_add(int threads) {
    double operations = 0;
    (void)threads;
#pragma omp parallel num_threads(threads) reduction(+ : operations)
    operations += peak();
    return operations;
}

double stream(double *values, size_t count, int threads) {
    const size_t half = count / 2;
    (void)threads;
#pragma omp parallel for simd num_threads(threads)
    for (size_t i = 0; i < half; i++)
        values[i] = 0.5 * values[i] + values[half + i];
    return 3.0 * (double)half * sizeof *values;
}
