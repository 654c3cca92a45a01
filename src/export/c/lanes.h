/* Includes the file ALGORITHM once for each path, after that path's operations on a vector of
 * 64-bit lanes. lanes_portable.h says what they do. None has a branch. */
#include "paths.h"

#define JOIN_NOW(name, path) name##_##path
#define JOIN(name, path) JOIN_NOW(name, path)
#define OWN(name) JOIN(name, PATH)
#define LANES (1 << LOG2_LANES)

#define lanes OWN(lanes)
#define load OWN(load)
#define store OWN(store)
#define load_bytes OWN(load_bytes)
#define store_bytes OWN(store_bytes)
#define all OWN(all)
#define both OWN(both)
#define either OWN(either)
#define differ OWN(differ)
#define plus OWN(plus)
#define minus OWN(minus)
#define less OWN(less)
#define equal OWN(equal)
#define choice OWN(choice)
#define add_two OWN(add_two)
#define shifted_down OWN(shifted_down)
#define funnel OWN(funnel)
#define turn_by OWN(turn_by)
#define turned OWN(turned)
#define ones_in OWN(ones_in)
#define ones_by_lane OWN(ones_by_lane)
#define sum_of OWN(sum_of)
#define multiply_lanes OWN(multiply_lanes)
#define clear_registers OWN(clear_registers)

/* Without carries, and with no integer product. Returns the low word. */
INLINE uint64_t multiply_words(uint64_t a, uint64_t b, uint64_t* high) {
  uint64_t low = 0, over = 0;
  for (int bit = 0; bit < 64; ++bit, b += b) {
    over = over + over + (low >> 63);
    low = (low + low) ^ (a & hidden(0 - (b >> 63)));
  }
  *high = over;
  return low;
}

#ifdef HAS_NEON_PATH
#include "lanes_neon.h"
#else
#include "lanes_portable.h"
#endif
#include ALGORITHM

#ifdef HAS_X86_PATHS
#undef PATH
#undef LOG2_LANES
#undef TARGET
#include "lanes_avx2.h"
#include ALGORITHM

#ifndef BFMAX_NO_AVX512
#undef PATH
#undef LOG2_LANES
#undef TARGET
#include "lanes_avx512.h"
#include ALGORITHM
#endif

#undef TARGET
#define TARGET
#endif
