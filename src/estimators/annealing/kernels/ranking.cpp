#include "estimators/annealing/kernels/ranking.hpp"

#include <bit>
#include <cstring>
#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "estimators/annealing/kernels/ranking.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace bfmax::annealing::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using ByteTag = hn::CappedTag<std::uint8_t, 64>;
constexpr int byte_lanes = static_cast<int>(hn::MaxLanes(ByteTag()));

// Lists the slots of one word. It writes several at a time, since a branch for each would be
// mispredicted.
HWY_INLINE int* append(std::uint64_t word, int first_slot, int* listed) {
  int* const end = listed + hwy::PopCount(word);
  do {
    for (int i = 0; i < 6; ++i, word &= word - 1) *listed++ = first_slot + std::countr_zero(word);
  } while (word != 0);
  return end;
}

HWY_INLINE int list_differences(const std::uint64_t* one, const std::uint64_t* other, int words,
                                int* listed) {
  int* end = listed;
  for (int i = 0; i < words; ++i) end = append(one[i] ^ other[i], 64 * i, end);
  return static_cast<int>(end - listed);
}

HWY_INLINE int distance(const Tracked* tracked, const std::uint64_t* wrong, int words) {
  if (tracked == nullptr) return std::numeric_limits<int>::max();
  std::size_t sum = 0;
  for (int i = 0; i < words; ++i) sum += hwy::PopCount(tracked->wrong.words()[i] ^ wrong[i]);
  return static_cast<int>(sum);
}

template <int Count, bool Counts>
HWY_INLINE void add_rows(const Rows& rows, const int* slots, const std::uint8_t* from,
                         std::uint8_t* to, std::uint8_t* loads) {
  const ByteTag d;
  const Layout layout = rows.layout;
  std::array<const std::uint8_t*, Count> added{};
  for (int i = 0; i < Count; ++i) added[i] = rows.of(slots[i]);
  for (int slot = 0; slot < layout.slots; slot += byte_lanes) {
    auto sum = hn::Zero(d);
    long at = layout.byte_of(slot, 0);
    for (int line = 0; line < layout.lines; ++line, at += 64) {
      auto parities = hn::Load(d, from + at);
      for (const std::uint8_t* row : added) parities = hn::Xor(parities, hn::Load(d, row + at));
      hn::Store(parities, d, to + at);
      if constexpr (Counts) sum = hn::Add(sum, hn::PopulationCount(parities));
    }
    if constexpr (Counts) hn::Store(sum, d, loads + slot);
  }
}

// The sum of these slots' columns, and of that one.
HWY_INLINE void add_columns(const Column* columns, const int* slots, int count, const Column& from,
                            Column& to) {
  const hn::CappedTag<std::uint8_t, sizeof(Column)> d;
  for (std::size_t at = 0; at < sizeof(Column); at += hn::Lanes(d)) {
    auto sum = hn::Load(d, &from.bytes[at]);
    for (int i = 0; i < count; ++i) sum = hn::Xor(sum, hn::Load(d, &columns[slots[i]].bytes[at]));
    hn::Store(sum, d, &to.bytes[at]);
  }
}

// In the first pass, most bits are wrong. So it starts from all, and takes the others away.
HWY_INLINE int load_of_the_offer(const Rows& rows, const Tracked* before, Tracked& now,
                                 Ranking& ranking) {
  const Column* const columns = rows.on_the_offer.data();
  const std::uint64_t* const wrong = ranking.wrong.words();
  const int slots = rows.layout.slots;
  int* const listed = ranking.listed.data();
  if (before != nullptr) {
    const int count = list_differences(before->wrong.words(), wrong, rows.layout.words(), listed);
    add_columns(columns, listed, count, before->of_the_offer, now.of_the_offer);
  } else {
    const hn::CappedTag<std::uint8_t, sizeof(Column)> d;
    for (std::size_t at = 0; at < sizeof(Column); at += hn::Lanes(d)) {
      auto even = hn::Zero(d);
      auto odd = hn::Zero(d);
      for (int slot = 0; slot < slots; slot += 2) {
        even = hn::Xor(even, hn::Load(d, &columns[slot].bytes[at]));
        odd = hn::Xor(odd, hn::Load(d, &columns[slot + 1].bytes[at]));
      }
      hn::Store(hn::Xor(even, odd), d, &now.of_the_offer.bytes[at]);
    }
    int* end = listed;
    for (int first = 0; first < slots; first += 64)
      end = append(~wrong[first / 64] & ~std::uint64_t{0} >> std::max(0, first + 64 - slots), first,
                   end);
    add_columns(columns, listed, static_cast<int>(end - listed), now.of_the_offer,
                now.of_the_offer);
  }
  std::size_t load = 0;
  for (const auto word : std::bit_cast<std::array<std::uint64_t, 4>>(now.of_the_offer.bytes))
    load += hwy::PopCount(word);
  return static_cast<int>(load);
}

void count(const Rows& rows, const Tracked* before, const Tracked* like, Tracked& now,
           Ranking& ranking) {
  const int words = rows.layout.words();
  const std::uint64_t* const wrong = ranking.wrong.words();
  const int offer_load = rows.offer ? load_of_the_offer(rows, before, now, ranking) : 0;
  const Tracked& base =
      *(distance(before, wrong, words) <= distance(like, wrong, words) ? before : like);
  int* slots = ranking.listed.data();
  int left = list_differences(base.wrong.words(), wrong, words, slots);
  std::fill_n(slots + left, 2, rows.layout.slots);  // the row of zeros
  for (int i = 0; i < words; ++i) now.wrong.words()[i] = wrong[i];

  const std::uint8_t* from = base.parities.data();
  std::uint8_t* const to = now.parities.data();
  std::uint8_t* const loads = ranking.loads.data();
  for (; left > 8; left -= 8, slots += 8, from = to)
    add_rows<8, false>(rows, slots, from, to, loads);
  if (left > 6) {
    add_rows<8, true>(rows, slots, from, to, loads);
  } else if (left > 4) {
    add_rows<6, true>(rows, slots, from, to, loads);
  } else if (left > 2) {
    add_rows<4, true>(rows, slots, from, to, loads);
  } else {
    add_rows<2, true>(rows, slots, from, to, loads);
  }
  if (rows.offer) loads[*rows.offer] = static_cast<std::uint8_t>(offer_load);
}

// Of these 64 slots.
HWY_INLINE std::uint64_t loads_under(const std::uint8_t* loads, int load) {
  const ByteTag d;
  const auto limit = hn::Set(d, static_cast<std::uint8_t>(load));
  std::uint64_t found = 0;
  for (int i = 0; i < 64; i += byte_lanes) {
    std::uint64_t lanes = 0;
    hn::StoreMaskBits(d, hn::Lt(hn::Load(d, loads + i), limit),
                      reinterpret_cast<std::uint8_t*>(&lanes));
    found |= lanes << i;
  }
  return found;
}

int flip(Ranking& ranking, PassTieBreaks tie_breaks, int count, int& guess) {
  const auto words = static_cast<int>(ranking.loads.size() / 64);
  const std::uint8_t* const loads = ranking.loads.data();
  std::uint64_t* const wrong = ranking.wrong.words();
  const auto count_under = [&](int load) HWY_ATTR {
    std::size_t sum = 0;
    for (int i = 0; i < words; ++i)
      sum += hwy::PopCount(loads_under(loads + 64L * i, load) & wrong[i]);
    return static_cast<int>(sum);
  };
  int cut = guess;
  int above = count_under(cut);
  while (above > count) above = count_under(--cut);
  for (int more = 0; (more = count_under(cut + 1)) <= count; ++cut) above = more;
  guess = cut;

  int* const listed = ranking.listed.data();
  int* end = listed;
  for (int i = 0; i < words; ++i) {
    wrong[i] &= ~loads_under(loads + 64L * i, cut);
    end = append(wrong[i] & loads_under(loads + 64L * i, cut + 1), 64 * i, end);
  }
  const auto tied = static_cast<int>(end - listed);
  std::uint32_t* const ties = ranking.ties.data();
  for (int i = 0; i < tied; ++i)
    ties[i] = static_cast<std::uint32_t>(tie_breaks.values[tie_breaks.places[listed[i]]])
                  << slot_bits |
              listed[i];
  const hn::CappedTag<std::uint32_t, 16> d;
  hn::StoreU(hn::Zero(d), d, ties + tied);
  int next = 0;
  for (int i = 0; i < tied; ++i) {
    const auto own = hn::Set(d, ties[i]);
    int place = above;
    for (int other = 0; other < tied; other += static_cast<int>(hn::Lanes(d)))
      place += static_cast<int>(hn::CountTrue(d, hn::Gt(hn::LoadU(d, ties + other), own)));
    const int slot = listed[i];
    wrong[slot >> 6] ^= std::uint64_t{place < count} << (slot & 63);
    next += slot & -static_cast<int>(place == count);
  }
  return next;
}

}  // namespace bfmax::annealing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bfmax::annealing {

HWY_EXPORT(count);
HWY_EXPORT(flip);

void count_loads(const Rows& rows, const Tracked* before, const Tracked* like, Tracked& now,
                 Ranking& ranking) {
  HWY_DYNAMIC_DISPATCH(count)(rows, before, like, now, ranking);
}

int flip_the_best(Ranking& ranking, PassTieBreaks tie_breaks, int count, int& cut) {
  return HWY_DYNAMIC_DISPATCH(flip)(ranking, tie_breaks, count, cut);
}

}  // namespace bfmax::annealing
#endif
