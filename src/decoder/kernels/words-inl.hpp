// Vectors of bits. Highway compiles this header once for each target, hence the unusual guard.
// Bit vectors are little-endian, aligned to 64 bytes and a multiple of 64 bytes long.
#if defined(BFMAX_WORDS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BFMAX_WORDS_INL
#undef BFMAX_WORDS_INL
#else
#define BFMAX_WORDS_INL
#endif

#include <hwy/highway.h>

#include <bit>
#include <cstdint>

HWY_BEFORE_NAMESPACE();
namespace bfmax::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

static_assert(std::endian::native == std::endian::little);

using Words = hn::CappedTag<std::uint64_t, 8>;
using Bits = hn::Vec<Words>;

/// A load from any byte address.
HWY_INLINE Bits load_bytes(const std::uint8_t* address) {
#if HWY_TARGET == HWY_SCALAR
  std::uint64_t word = 0;
  hwy::CopyBytes<sizeof word>(address, &word);
  return hn::Set(Words(), word);
#else
  return hn::BitCast(Words(), hn::LoadU(hn::Repartition<std::uint8_t, Words>(), address));
#endif
}

// AVX-512 has any function of three vectors as one instruction, which compilers do not always find.
HWY_INLINE Bits parity_of(Bits a, Bits b, Bits c) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
  return {_mm512_ternarylogic_epi64(a.raw, b.raw, c.raw, 0x96)};
#else
  return hn::Xor(hn::Xor(a, b), c);
#endif
}

HWY_INLINE Bits majority_of(Bits a, Bits b, Bits c) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
  return {_mm512_ternarylogic_epi64(a.raw, b.raw, c.raw, 0xE8)};
#else
  return hn::OrAnd(hn::And(b, c), hn::Xor(b, c), a);
#endif
}

}  // namespace bfmax::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
