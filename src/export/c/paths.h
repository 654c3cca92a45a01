/* Which vector instructions to use. lanes.h compiles an algorithm once for each path, and
 * BEST(name) is its function for this processor. */
#ifndef BFMAX_PATHS_H
#define BFMAX_PATHS_H

#include "secret.h"

#if defined(__GNUC__) && defined(__x86_64__) && !defined(BFMAX_PORTABLE)
#define HAS_X86_PATHS
#include <cpuid.h>
#include <immintrin.h>

/* Unless it optimises, Clang copies such vectors by memcpy. */
#if defined(__clang__) && !defined(__OPTIMIZE__) && !defined(BFMAX_NO_AVX512)
#define BFMAX_NO_AVX512
#endif

enum { on_portable = 1, on_avx2, on_avx512 };

FUNCTION int ask_the_processor(void) {
  const unsigned older = bit_PCLMUL | bit_POPCNT | bit_OSXSAVE | bit_AVX;
  const unsigned newer = bit_AVX2 | bit_BMI | bit_BMI2;
  const unsigned newest = bit_AVX512VBMI2 | bit_VPCLMULQDQ | bit_AVX512VPOPCNTDQ;
  const unsigned saves_ymm = 0x06, saves_zmm = 0xE6; /* the operating system does */
  unsigned a, b, c, d, saved;
  if (!__get_cpuid(1, &a, &b, &c, &d) || (c & older) != older) return on_portable;
  __asm__ volatile("xgetbv" : "=a"(saved), "=d"(d) : "c"(0));
  if (!__get_cpuid_count(7, 0, &a, &b, &c, &d) || (b & newer) != newer ||
      (saved & saves_ymm) != saves_ymm)
    return on_portable;
  return (b & bit_AVX512F) && (c & newest) == newest && (saved & saves_zmm) == saves_zmm ? on_avx512
                                                                                         : on_avx2;
}

/* It asks once, since a virtual machine takes long to answer. */
FUNCTION int best_path(void) {
  static int known;
  if (__atomic_load_n(&known, __ATOMIC_RELAXED) == 0)
    __atomic_store_n(&known, ask_the_processor(), __ATOMIC_RELAXED);
  return __atomic_load_n(&known, __ATOMIC_RELAXED);
}

#ifdef BFMAX_NO_AVX512
#define BEST(name) (best_path() >= on_avx2 ? name##_avx2 : name##_portable)
#else
#define BEST(name)                          \
  (best_path() == on_avx512 ? name##_avx512 \
   : best_path() == on_avx2 ? name##_avx2   \
                            : name##_portable)
#endif

#elif defined(__GNUC__) && defined(__aarch64__) && defined(__ARM_NEON) && !defined(BFMAX_PORTABLE)
#define HAS_NEON_PATH
#include <arm_neon.h>
#define BEST(name) name##_neon

#else
#define BEST(name) name##_portable
#endif

#endif
