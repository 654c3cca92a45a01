#include "estimators/splitting/kernels/signatures.hpp"

#include <array>
#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "estimators/splitting/kernels/signatures.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace bfmax::splitting::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

constexpr std::size_t tile = 4;
using Signatures = hn::CappedTag<Signature, signature_padding / tile>;

void add(const Signature* gains, std::span<const int> starts, std::span<Signature> sums) {
  const Signatures d;
  for (std::size_t i = 0; i < sums.size(); i += tile * hn::Lanes(d)) {
    std::array<hn::Vec<Signatures>, tile> parts;
    parts.fill(hn::Zero(d));
    for (const int start : starts) {
      for (std::size_t k = 0; k < tile; ++k)
        parts[k] = hn::Add(parts[k], hn::LoadU(d, gains + start + i + k * hn::Lanes(d)));
    }
    for (std::size_t k = 0; k < tile; ++k)
      hn::StoreU(parts[k], d, sums.data() + i + k * hn::Lanes(d));
  }
}

void find(std::span<const Signature> signatures, Signature lowest, Signature mask,
          std::vector<int>& found) {
  const Signatures d;
  for (std::size_t i = 0; i < signatures.size(); i += hn::Lanes(d)) {
    const auto rest =
        hn::And(hn::Sub(hn::LoadU(d, signatures.data() + i), hn::Set(d, lowest)), hn::Set(d, mask));
    std::uint64_t lanes = 0;
    hn::StoreMaskBits(d, hn::And(hn::Eq(rest, hn::Zero(d)), hn::FirstN(d, signatures.size() - i)),
                      reinterpret_cast<std::uint8_t*>(&lanes));
    for (; lanes != 0; lanes &= lanes - 1)
      found.push_back(static_cast<int>(i) + std::countr_zero(lanes));
  }
}

}  // namespace bfmax::splitting::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bfmax::splitting {

HWY_EXPORT(add);
HWY_EXPORT(find);

void add_windows(const Signature* gains, std::span<const int> starts, std::span<Signature> sums) {
  HWY_DYNAMIC_DISPATCH(add)(gains, starts, sums);
}

void find_signatures(std::span<const Signature> signatures, Signature lowest, Signature mask,
                     std::vector<int>& found) {
  HWY_DYNAMIC_DISPATCH(find)(signatures, lowest, mask, found);
}

}  // namespace bfmax::splitting
#endif
