#include "method/annealing/kernels/ranking.hpp"

#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "method/annealing/kernels/ranking.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace bfmax::annealing::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

int reaching(std::span<const std::int16_t> counters, const std::int16_t* masks, int threshold,
             int* slots) {
  const hn::CappedTag<std::int16_t, slot_padding> d;
  const auto under = hn::Set(d, static_cast<std::int16_t>(threshold - 1));
  int count = 0;
  for (std::size_t first = 0; first < counters.size(); first += 64) {
    std::uint64_t found = 0;
    for (std::size_t i = 0; i < 64 && first + i < counters.size(); i += hn::Lanes(d)) {
      const auto reaches = hn::And(hn::Gt(hn::LoadU(d, &counters[first + i]), under),
                                   hn::Ne(hn::LoadU(d, masks + first + i), hn::Zero(d)));
      std::uint64_t lanes = 0;
      hn::StoreMaskBits(d, reaches, reinterpret_cast<std::uint8_t*>(&lanes));
      found |= lanes << i;
    }
    for (; found != 0; found &= found - 1)
      slots[count++] = static_cast<int>(first) + std::countr_zero(found);
  }
  return count;
}

}  // namespace bfmax::annealing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bfmax::annealing {

HWY_EXPORT(reaching);

int find_reaching(std::span<const std::int16_t> counters, const std::int16_t* masks, int threshold,
                  int* slots) {
  return HWY_DYNAMIC_DISPATCH(reaching)(counters, masks, threshold, slots);
}

}  // namespace bfmax::annealing
#endif
