/* The vector type of one build of the vector kernel: KERNEL_BYTES of KERNEL_REAL. */
#ifndef DGPML_SIMD_SIMD_H
#define DGPML_SIMD_SIMD_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if defined(__FMA__)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

typedef KERNEL_REAL real;
typedef real vec __attribute__((vector_size(KERNEL_BYTES)));
#if defined(KERNEL_SINGLE)
typedef int32_t vec_bits __attribute__((vector_size(KERNEL_BYTES)));
#else
typedef int64_t vec_bits __attribute__((vector_size(KERNEL_BYTES)));
#endif

enum { LANES = KERNEL_BYTES / sizeof(real) };

/* A sanitizer or a counter of coverage takes many minutes over the inlined and unrolled code. */
#if defined(DGPML_INSTRUMENTED)
#elif defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define DGPML_INSTRUMENTED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define DGPML_INSTRUMENTED
#endif
#endif

#if defined(DGPML_INSTRUMENTED)
#define INLINE static inline
#else
#define INLINE static inline __attribute__((always_inline))
#endif

// NOLINTBEGIN(bugprone-macro-parentheses): `i` is a name that these declare.

/* A loop whose count is constant once inlined, which lets its arrays live in registers. */
#if defined(DGPML_INSTRUMENTED)
#define UNROLLED(i, count) for (int i = 0; i < (count); i++)
#elif defined(__clang__)
#pragma clang diagnostic ignored "-Wpass-failed"
#define UNROLLED(i, count) _Pragma("clang loop unroll(full)") for (int i = 0; i < (count); i++)
#else
#define UNROLLED(i, count) _Pragma("GCC unroll 16") for (int i = 0; i < (count); i++)
#endif

/* A loop that is long enough as it is. */
#define ROLLED(i, count) _Pragma("GCC unroll 1") for (ptrdiff_t i = 0; i < (count); i++)

// NOLINTEND(bugprone-macro-parentheses)

INLINE vec splat(double value) {
    return (real)value - (vec){0};
}

INLINE vec load_unaligned(const real *from) {
    vec v;
    memcpy(&v, from, sizeof v);
    return v;
}

/* All bits set in the lanes that `lanes` lists. */
INLINE vec_bits lane_mask(uint32_t lanes) {
    vec_bits bit = {0};
    UNROLLED (lane, LANES)
        bit[lane] = 1 << lane;
    return (bit & (int32_t)lanes) != 0;
}

#if defined(__AVX512F__) && KERNEL_BYTES == 64
#define FUSED_DOUBLE _mm512_fmadd_pd
#define FUSED_FLOAT _mm512_fmadd_ps
#elif defined(__FMA__) && KERNEL_BYTES == 32
#define FUSED_DOUBLE _mm256_fmadd_pd
#define FUSED_FLOAT _mm256_fmadd_ps
#elif defined(__aarch64__) && KERNEL_BYTES == 16
#define FUSED_DOUBLE(a, b, c) vfmaq_f64(c, a, b)
#define FUSED_FLOAT(a, b, c) vfmaq_f32(c, a, b)
#endif

/* a b + c. The build forbids the compiler to fuse anything else, so that one formula rounds alike
 * wherever it is inlined. */
INLINE vec mul_add(vec a, vec b, vec c) {
#if defined(FUSED_DOUBLE) && defined(KERNEL_SINGLE)
    return FUSED_FLOAT(a, b, c);
#elif defined(FUSED_DOUBLE)
    return FUSED_DOUBLE(a, b, c);
#else
    return a * b + c;
#endif
}

#endif
