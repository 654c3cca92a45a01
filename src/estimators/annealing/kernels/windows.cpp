#include "estimators/annealing/kernels/windows.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "estimators/annealing/kernels/windows.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace bfmax::annealing::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

Window sum(const std::int16_t* ring, int r, std::span<const int> positions, int shift, Term term,
           std::int16_t level) {
  const hn::CappedTag<std::int16_t, 32> d;
  constexpr int lanes = static_cast<int>(hn::MaxLanes(decltype(d)()));
  constexpr int vectors = std::min(4, window_bits / lanes);
  const auto kept = hn::Set(d, term == Term::whole ? -1 : 2);
  const auto turned = hn::Set(d, term == Term::whole ? 0 : 2);
  Window window;
  std::uint64_t under = 0;
  for (int first = 0; first < window_bits; first += vectors * lanes) {
    hn::Vec<decltype(d)>
        sums[vectors];  // NOLINT(*-avoid-c-arrays): a std::array drops its alignment
    for (auto& sum : sums) sum = hn::Zero(d);
    for (const int position : positions) {
      const auto check = static_cast<unsigned>(position + shift);
      const std::int16_t* from = ring + first + std::min(check, check - r);
      for (int i = 0; i < vectors; ++i)
        sums[i] =
            hn::Add(sums[i], hn::And(kept, hn::Xor(turned, hn::LoadU(d, from + long{i} * lanes))));
    }
    for (int i = 0; i < vectors; ++i) {
      hn::StoreU(sums[i], d, &window.sums[first + i * lanes]);
      std::uint64_t bits = 0;
      hn::StoreMaskBits(d, hn::Lt(sums[i], hn::Set(d, level)),
                        reinterpret_cast<std::uint8_t*>(&bits));
      under |= bits << (first + i * lanes);
    }
  }
  window.reaching = ~under;
  return window;
}

}  // namespace bfmax::annealing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bfmax::annealing {

HWY_EXPORT(sum);

Window sum_window(const std::int16_t* ring, int r, std::span<const int> positions, int shift,
                  Term term, std::int16_t level) {
  return HWY_DYNAMIC_DISPATCH(sum)(ring, r, positions, shift, term, level);
}

}  // namespace bfmax::annealing
#endif
