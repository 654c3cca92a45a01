#include "method/annealing/kernels/ranking.hpp"

#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "method/annealing/kernels/ranking.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace bfmax::annealing::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using ByteTag = hn::CappedTag<std::uint8_t, slot_padding>;
constexpr int byte_lanes = static_cast<int>(hn::MaxLanes(ByteTag()));

HWY_INLINE void count_loads(const Ranking& ranking) {
  const ByteTag d;
  for (int slot = 0; slot < ranking.slots; slot += byte_lanes) {
    auto sum = hn::Zero(d);
    const std::uint8_t* plane = ranking.planes + slot;
    for (int i = 0; i < ranking.plane_count; ++i, plane += ranking.slots)
      sum = hn::Add(sum, hn::PopulationCount(hn::LoadU(d, plane)));
    hn::StoreU(sum, d, ranking.loads + slot);
  }
}

HWY_INLINE auto loads_of_wrong_bits(const Ranking& ranking, int slot) {
  const ByteTag d;
  return hn::Or(hn::LoadU(d, ranking.loads + slot), hn::LoadU(d, ranking.marks + slot));
}

HWY_INLINE int count_under(const Ranking& ranking, int load) {
  const ByteTag d;
  const auto limit = hn::Set(d, static_cast<std::uint8_t>(load));
  std::size_t count = 0;
  for (int slot = 0; slot < ranking.slots; slot += byte_lanes)
    count += hn::CountTrue(d, hn::Lt(loads_of_wrong_bits(ranking, slot), limit));
  return static_cast<int>(count);
}

// Writes eight at a time, since a branch for each would be mispredicted.
HWY_INLINE int list_under(const Ranking& ranking, int load, std::uint32_t* slots) {
  const ByteTag d;
  const auto limit = hn::Set(d, static_cast<std::uint8_t>(load));
  int count = 0;
  for (int first = 0; first < ranking.slots; first += 64) {
    std::uint64_t found = 0;
    for (int i = 0; i < 64 && first + i < ranking.slots; i += byte_lanes) {
      std::uint64_t lanes = 0;
      hn::StoreMaskBits(d, hn::Lt(loads_of_wrong_bits(ranking, first + i), limit),
                        reinterpret_cast<std::uint8_t*>(&lanes));
      found |= lanes << i;
    }
    std::uint32_t* next = slots + count;
    count += static_cast<int>(hwy::PopCount(found));
    do {
      for (int i = 0; i < 8; ++i, found &= found - 1)
        *next++ = first + std::countr_zero(found | std::uint64_t{1} << 63);
    } while (found != 0);
  }
  return count;
}

int rank(const Ranking& given, int count, int& guess) {
  const Ranking ranking = given;  // a copy cannot be changed by a store of bytes
  count_loads(ranking);
  int cut = guess;
  while (count_under(ranking, cut + 1) < count) ++cut;
  while (count_under(ranking, cut) >= count) --cut;
  guess = cut;

  std::uint32_t* const ties = ranking.ties;
  const int found = list_under(ranking, cut + 1, ties);
  int above = 0;
  int tied = 0;
  for (int i = 0; i < found; ++i) {
    const std::uint32_t slot = ties[i];
    const int is_tied = ranking.loads[slot] == cut ? 1 : 0;
    ranking.best[above] = static_cast<int>(slot);
    ties[tied] =
        static_cast<std::uint32_t>(ranking.lucks[ranking.places[slot]]) << slot_bits | slot;
    above += 1 - is_tied;
    tied += is_tied;
  }
  const hn::CappedTag<std::uint32_t, 16> d;
  hn::StoreU(hn::Zero(d), d, ties + tied);
  for (int i = 0; i < tied; ++i) {
    const auto own = hn::Set(d, ties[i]);
    std::size_t place = above;
    for (int other = 0; other < tied; other += static_cast<int>(hn::Lanes(d)))
      place += hn::CountTrue(d, hn::Gt(hn::LoadU(d, ties + other), own));
    ranking.best[place] = static_cast<int>(ties[i] & ((1U << slot_bits) - 1));
  }
  return above;
}

}  // namespace bfmax::annealing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bfmax::annealing {

HWY_EXPORT(rank);

int rank_wrong_bits(const Ranking& ranking, int count, int& cut) {
  return HWY_DYNAMIC_DISPATCH(rank)(ranking, count, cut);
}

}  // namespace bfmax::annealing
#endif
