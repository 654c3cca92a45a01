#include "decoder/kernels/tracking.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "code/block_index.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "decoder/kernels/tracking.cpp"
#include <hwy/foreach_target.h>

#include "decoder/kernels/words-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace bfmax::HWY_NAMESPACE {

using Counters = hn::CappedTag<std::int16_t, counter_padding>;

HWY_INLINE std::uint64_t bits_of(hn::Mask<Counters> mask) {
  std::uint64_t bits = 0;
  auto* const bytes = reinterpret_cast<std::uint8_t*>(&bits);
#if HWY_TARGET == HWY_AVX2
  // For lanes of 16 bits Highway uses PEXT, which takes dozens of cycles on AMD before Zen 3.
  const hn::Rebind<std::int8_t, Counters> narrow;
  hn::StoreMaskBits(
      narrow, hn::MaskFromVec(hn::DemoteTo(narrow, hn::VecFromMask(Counters(), mask))), bytes);
#else
  hn::StoreMaskBits(Counters(), mask, bytes);
#endif
  return bits;
}

template <typename Visit>
HWY_INLINE void for_each_equal(std::span<const std::int16_t> counters, hn::Vec<Counters> value,
                               const Visit& visit) {
  const Counters d;
  for (std::size_t first = 0; first < counters.size(); first += counter_padding) {
    std::uint64_t tied = 0;
    for (std::size_t i = 0; i < counter_padding; i += hn::Lanes(d))
      tied |= bits_of(hn::Eq(hn::Load(d, &counters[first + i]), value)) << i;
    for (; tied != 0; tied &= tied - 1) visit(static_cast<int>(first) + std::countr_zero(tied));
  }
}

void equal_counters(std::span<const std::int16_t> counters, int counter, std::vector<int>& slots) {
  slots.clear();
  for_each_equal(counters, hn::Set(Counters(), static_cast<std::int16_t>(counter)),
                 [&](int slot) HWY_ATTR { slots.push_back(slot); });
}

Leader leader(std::span<const std::int16_t> counters, const int* bits, TieBreak ties) {
  const Counters d;
  auto largest = hn::Load(d, counters.data());
  for (std::size_t i = hn::Lanes(d); i < counters.size(); i += hn::Lanes(d)) {
    largest = hn::Max(largest, hn::Load(d, &counters[i]));
  }
  largest = hn::MaxOfLanes(d, largest);
  int slot = 0;
  std::uint64_t lowest = ~std::uint64_t{0};
  for_each_equal(counters, largest, [&](int candidate) HWY_ATTR {
    const std::uint64_t rank = ties.rank(bits[candidate]);
    slot ^=
        (slot ^ candidate) & -static_cast<int>(rank <= lowest);  // a branch would be a coin toss
    lowest = std::min(lowest, rank);
  });
  return {slot, hn::GetLane(largest)};
}

using Entries = hn::CappedTag<std::int32_t, Rings::entry_padding>;

void link(const Rings& given, std::span<const int> bits, const std::int32_t* supports, int r) {
  const Rings rings = given;  // the compiler must assume that the stores below change `given`
  const Entries d;
  const int lanes = static_cast<int>(hn::Lanes(d));
  const int end = static_cast<int>(bits.size()) << rings.slot_shift;
  const int stride = 1 << rings.slot_shift;
  const BlockIndex index(r);
  for (int first = 0; first < end; first += stride) {
    const int bit = bits[first >> rings.slot_shift];
    const std::int32_t* support = supports + (index.block(bit) << rings.slot_shift);
    for (int i = 0; i < rings.v; i += lanes) {
      const auto check = hn::Add(hn::Load(d, support + i), hn::Set(d, index.shift(bit) - r));
      const auto wrap = hn::And(hn::BroadcastSignBit(check), hn::Set(d, r));
      hn::Store(hn::Add(check, wrap), d, rings.checks + first + i);
    }
  }
  for (int first = 0; first < end; first += stride) {
    const std::int32_t* checks = rings.checks + first;
    std::int32_t* next = rings.next + first;
    const int name = rings.epoch + first;
#pragma GCC unroll 4
    for (int i = 0; i < rings.v; ++i) next[i] = std::exchange(rings.newest[checks[i]], name + i);
  }
  // Each check now has a chain from its newest entry to its oldest. Close it.
  const auto epoch = hn::Set(d, rings.epoch);
  for (int first = 0; first < end; first += stride) {
    for (int entry = first; entry < first + rings.v; entry += lanes) {
      const auto older = hn::Load(d, rings.next + entry);
      const auto newest = hn::GatherIndex(d, rings.newest, hn::Load(d, rings.checks + entry));
      hn::Store(hn::Sub(hn::IfThenElse(hn::Lt(older, epoch), newest, older), epoch), d,
                rings.next + entry);
    }
  }
}

// A branch on each ring's length would be mispredicted half the time. So all the rings are
// walked together, one entry at a time, through a queue of those that go on.
void spread(const Rings& given, int slot, const std::uint64_t* syndrome, std::int16_t* counters,
            std::int32_t* queue) {
  const Rings rings = given;
  const Entries d;
  const int first = slot << rings.slot_shift;
  std::int32_t* const queued_checks = queue + (2 << rings.slot_shift);
  std::size_t tail = 0;
  for (int i = 0; i < rings.v; i += static_cast<int>(hn::Lanes(d))) {
    const auto next = hn::Load(d, rings.next + first + i);
    const auto elsewhere = hn::Ne(hn::ShiftRightSame(next, rings.slot_shift), hn::Set(d, slot));
    const auto shared = hn::And(elsewhere, hn::FirstN(d, rings.v - i));
    hn::StoreU(hn::Compress(next, shared), d, queue + tail);
    hn::StoreU(hn::Compress(hn::Load(d, rings.checks + first + i), shared), d,
               queued_checks + tail);
    tail += hn::CountTrue(d, shared);
  }
  while (tail > 0) {
    const std::size_t count = std::exchange(tail, 0);
    for (std::size_t i = 0; i < count; ++i) {
      const std::uint32_t check = queued_checks[i];
      const auto unsatisfied = static_cast<int>(syndrome[check / 64] >> (check % 64) & 1);
      std::int16_t& counter = counters[queue[i] >> rings.slot_shift];
      counter = static_cast<std::int16_t>(counter + 2 * unsatisfied - 1);
    }
    for (std::size_t i = 0; i < count; i += hn::Lanes(d)) {
      const auto inside = hn::FirstN(d, count - i);
      const auto next =
          hn::GatherIndex(d, rings.next, hn::IfThenElseZero(inside, hn::Load(d, queue + i)));
      const auto shared =
          hn::And(inside, hn::Ne(hn::ShiftRightSame(next, rings.slot_shift), hn::Set(d, slot)));
      const auto checks = hn::Load(d, queued_checks + i);
      hn::StoreU(hn::Compress(next, shared), d, queue + tail);
      hn::StoreU(hn::Compress(checks, shared), d, queued_checks + tail);
      tail += hn::CountTrue(d, shared);
    }
  }
}

using Changes = hn::CappedTag<std::int8_t, 64>;

#if HWY_TARGET == HWY_AVX2
// Spreading a row's bits over bytes is dear here, so the rows are summed bit-sliced first. That of
// a satisfied check is inverted, which counts it as 1 minus its bit.
template <std::size_t vectors>
HWY_INLINE void sum_rows(const TableRows& rows, std::span<const int> support,
                         const std::uint64_t* syndrome, std::size_t first,
                         std::array<hn::Vec<Changes>, vectors>& changes) {
  const Words d;
  const auto* table = reinterpret_cast<const std::uint8_t*>(rows.table) + first / 8;
  const auto r = static_cast<std::uint32_t>(rows.r);
  std::int64_t satisfied = 0;  // with a minus sign
  const auto row = [&](std::size_t i) HWY_ATTR {
    const auto sum = static_cast<std::uint32_t>(support[i] + rows.shift);
    const std::uint32_t check = std::min(sum, sum - r);
    const std::uint64_t inversion = (syndrome[check / 64] >> (check % 64) & 1) - 1;
    satisfied += static_cast<std::int64_t>(inversion);
    return hn::Xor(load_bytes(table + 8 * rows.words * check), hn::Set(d, inversion));
  };
  std::array<Bits, 7> planes;
  planes.fill(hn::Zero(d));
  const auto add_two = [&](std::size_t level, Bits a, Bits b) HWY_ATTR {
    const Bits carry = majority_of(planes[level], a, b);
    planes[level] = parity_of(planes[level], a, b);
    return carry;
  };
  const auto add_four = [&](std::size_t i) HWY_ATTR {
    return add_two(1, add_two(0, row(i), row(i + 1)), add_two(0, row(i + 2), row(i + 3)));
  };
  const auto add_one = [&](std::size_t level, Bits carry) HWY_ATTR {
    for (; level < planes.size(); ++level) carry = add_two(level, carry, hn::Zero(d));
  };
  std::size_t i = 0;
  for (; i + 8 <= support.size(); i += 8) add_one(3, add_two(2, add_four(i), add_four(i + 4)));
  for (; i + 4 <= support.size(); i += 4) add_one(2, add_four(i));
  for (; i < support.size(); ++i) add_one(0, row(i));
  changes.fill(hn::Zero(Changes()));
  for (auto level = static_cast<std::size_t>(std::bit_width(support.size())); level-- > 0;) {
    alignas(32) std::array<std::uint8_t, 40> bits{};
    hn::Store(hn::BitCast(hn::Full256<std::uint8_t>(), planes[level]), hn::Full256<std::uint8_t>(),
              bits.data());
    for (std::size_t k = 0; k < vectors; ++k)
      changes[k] = hn::Sub(hn::Add(changes[k], changes[k]),
                           hn::VecFromMask(Changes(), hn::LoadMaskBits(Changes(), &bits[4 * k])));
  }
  for (auto& change : changes)
    change = hn::Add(change, hn::Set(Changes(), static_cast<std::int8_t>(satisfied)));
}
#else
template <std::size_t vectors>
HWY_INLINE void sum_rows(const TableRows& rows, std::span<const int> support,
                         const std::uint64_t* syndrome, std::size_t first,
                         std::array<hn::Vec<Changes>, vectors>& changes) {
  const Changes d;
  changes.fill(hn::Zero(d));
  const auto* table = reinterpret_cast<const std::uint8_t*>(rows.table) + first / 8;
  const auto r = static_cast<std::uint32_t>(rows.r);
  for (const int h : support) {
    const auto sum = static_cast<std::uint32_t>(h + rows.shift);
    const std::uint32_t check = std::min(sum, sum - r);
    const auto sign =
        hn::Set(d, static_cast<std::int8_t>(
                       2 * static_cast<int>(syndrome[check / 64] >> (check % 64) & 1) - 1));
    const std::uint8_t* row = table + 8 * rows.words * check;
    for (std::size_t k = 0; k < vectors; ++k) {
#if HWY_TARGET == HWY_SCALAR
      const auto inside = hn::FirstN(d, row[k / 8] >> (k % 8) & 1);
#else
      const auto inside = hn::LoadMaskBits(d, row + k * hn::Lanes(d) / 8);
#endif
      changes[k] = hn::IfThenElse(inside, hn::Add(changes[k], sign), changes[k]);
    }
  }
}
#endif

// The changes to the slots from `first` on, by at most 127 checks so that they fit a byte.
template <std::size_t vectors>
HWY_INLINE void add_rows(const TableRows& rows, std::span<const int> support,
                         const std::uint64_t* syndrome, std::size_t first, std::int16_t* counters) {
  const Changes d;
  std::array<hn::Vec<Changes>, vectors> changes;
  sum_rows(rows, support, syndrome, first, changes);
  alignas(64) std::array<std::int8_t, vectors * hn::MaxLanes(Changes())> bytes;
  for (std::size_t k = 0; k < vectors; ++k) hn::Store(changes[k], d, &bytes[k * hn::Lanes(d)]);
  const hn::CappedTag<std::int16_t, 64> wide;
  for (std::size_t i = 0; i < bytes.size(); i += hn::Lanes(wide)) {
    const auto change =
        hn::PromoteTo(wide, hn::Load(hn::Rebind<std::int8_t, decltype(wide)>(), &bytes[i]));
    hn::Store(hn::Add(hn::Load(wide, counters + first + i), change), wide, counters + first + i);
  }
}

void spread_table(const TableRows& rows, const std::uint64_t* syndrome,
                  std::span<std::int16_t> counters) {
  constexpr std::size_t word = 64 / hn::MaxLanes(Changes());  // in vectors
  constexpr std::size_t most_checks = 127;
  for (std::size_t start = 0; start < rows.support.size(); start += most_checks) {
    const auto support =
        rows.support.subspan(start, std::min(most_checks, rows.support.size() - start));
    std::size_t first = 0;
    for (; counters.size() - first > 256; first += 256)
      add_rows<4 * word>(rows, support, syndrome, first, counters.data());
    switch ((counters.size() - first) / 64) {
      case 1: add_rows<word>(rows, support, syndrome, first, counters.data()); break;
      case 2: add_rows<2 * word>(rows, support, syndrome, first, counters.data()); break;
      case 3: add_rows<3 * word>(rows, support, syndrome, first, counters.data()); break;
      default: add_rows<4 * word>(rows, support, syndrome, first, counters.data());
    }
  }
}

}  // namespace bfmax::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bfmax {

HWY_EXPORT(equal_counters);
HWY_EXPORT(leader);
HWY_EXPORT(link);
HWY_EXPORT(spread);
HWY_EXPORT(spread_table);

void spread_by_table(const TableRows& rows, const std::uint64_t* syndrome,
                     std::span<std::int16_t> counters) {
  HWY_DYNAMIC_DISPATCH(spread_table)(rows, syndrome, counters);
}

Leader find_leader(std::span<const std::int16_t> counters, const int* bits, TieBreak ties) {
  return HWY_DYNAMIC_DISPATCH(leader)(counters, bits, ties);
}

void find_counters(std::span<const std::int16_t> counters, int counter, std::vector<int>& slots) {
  HWY_DYNAMIC_DISPATCH(equal_counters)(counters, counter, slots);
}

void link_rings(const Rings& rings, std::span<const int> bits, const std::int32_t* supports,
                int r) {
  HWY_DYNAMIC_DISPATCH(link)(rings, bits, supports, r);
}

void spread_flip(const Rings& rings, int slot, const std::uint64_t* syndrome,
                 std::int16_t* counters, std::int32_t* queue) {
  HWY_DYNAMIC_DISPATCH(spread)(rings, slot, syndrome, counters, queue);
}

}  // namespace bfmax
#endif
