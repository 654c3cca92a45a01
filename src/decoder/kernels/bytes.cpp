#include "decoder/kernels/bytes.hpp"

#include <algorithm>
#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "decoder/kernels/bytes.cpp"
#include <hwy/foreach_target.h>

#include "decoder/kernels/words-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace bfmax::HWY_NAMESPACE {

void spread(std::span<const std::uint64_t> words, std::uint8_t* bytes) {
  const hn::ScalableTag<std::uint8_t> d;
  const auto* packed = reinterpret_cast<const std::uint8_t*>(words.data());
  const auto one = hn::Set(d, 1);
  // A mask is loaded from up to 8 bytes, so the last word goes bit by bit.
  const std::size_t in_vectors = hn::Lanes(d) < 8 ? 0 : 64 * (words.size() - 1);
  for (std::size_t i = 0; i < in_vectors; i += hn::Lanes(d))
    hn::Store(hn::IfThenElseZero(hn::LoadMaskBits(d, packed + i / 8), one), d, bytes + i);
  for (std::size_t i = in_vectors; i < 64 * words.size(); ++i)
    bytes[i] = words[i / 64] >> i % 64 & 1;
}

std::uint8_t take(std::span<std::uint8_t> bytes) {
  const hn::ScalableTag<std::uint8_t> d;
  auto any = hn::Zero(d);
  for (std::size_t i = 0; i < bytes.size(); i += hn::Lanes(d)) {
    any = hn::Or(any, hn::Load(d, &bytes[i]));
    hn::Store(hn::Zero(d), d, &bytes[i]);
  }
  if (hn::AllTrue(d, hn::Eq(any, hn::Zero(d)))) return 0;
  return hn::AllTrue(d, hn::Eq(hn::Or(any, hn::Set(d, 1)), hn::Set(d, 1))) ? 1 : 2;
}

// A value's place is the number of those under it, which takes no branch.
void sort(std::span<const std::int32_t> values, std::span<std::int32_t> sorted) {
  constexpr std::size_t most = 256;
  if (values.size() > most) {
    std::ranges::copy(values, sorted.begin());
    std::ranges::sort(sorted);
    return;
  }
  const hn::ScalableTag<std::int32_t> d;
  alignas(64) std::array<std::int32_t, most> own{};
  std::ranges::copy(values, own.begin());
  for (std::size_t i = 0; i < values.size(); i += hn::Lanes(d)) {
    const auto some = hn::Load(d, &own[i]);
    auto places = hn::Zero(d);
    for (const std::int32_t other : values)
      places = hn::Sub(places, hn::VecFromMask(d, hn::Lt(hn::Set(d, other), some)));
    hn::Store(places, d, &own[i]);
  }
  for (std::size_t i = 0; i < values.size(); ++i) sorted[own[i]] = values[i];
}

}  // namespace bfmax::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bfmax {

HWY_EXPORT(spread);
HWY_EXPORT(take);
HWY_EXPORT(sort);

void spread_bits(std::span<const std::uint64_t> words, std::uint8_t* bytes) {
  HWY_DYNAMIC_DISPATCH(spread)(words, bytes);
}

std::uint8_t take_bytes(std::span<std::uint8_t> bytes) {
  return HWY_DYNAMIC_DISPATCH(take)(bytes);
}

void sort_distinct(std::span<const std::int32_t> values, std::span<std::int32_t> sorted) {
  HWY_DYNAMIC_DISPATCH(sort)(values, sorted);
}

}  // namespace bfmax
#endif
