#include "decoder/kernels/columns.hpp"

#include <algorithm>
#include <array>

#include "support/monitor.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "decoder/kernels/columns.cpp"
#include <hwy/foreach_target.h>

#include "decoder/kernels/words-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace bfmax::HWY_NAMESPACE {

HWY_INLINE std::uint64_t total(Bits counts) {
  return hn::GetLane(hn::SumOfLanes(Words(), counts));
}

// Counts the ones of up to `most` vectors in each lane. Without an instruction for that, counts of
// bytes are added up first, which halves the work.
struct OnesCounter {
#if HWY_ARCH_X86 && HWY_TARGET > HWY_AVX3_DL && HWY_TARGET <= HWY_SSSE3
  using Octets = hn::Repartition<std::uint8_t, Words>;
  static constexpr std::size_t most = 31;
  hn::Vec<Octets> sums;

  HWY_INLINE void clear() { sums = hn::Zero(Octets()); }
  HWY_INLINE void add(Bits bits) {
    sums = hn::Add(sums, hn::PopulationCount(hn::BitCast(Octets(), bits)));
  }
  [[nodiscard]] HWY_INLINE Bits counts() const { return hn::SumsOf8(sums); }
#else
  static constexpr std::size_t most = std::size_t{1} << 24;
  Bits sums;

  HWY_INLINE void clear() { sums = hn::Zero(Words()); }
  HWY_INLINE void add(Bits bits) { sums = hn::Add(sums, hn::PopulationCount(bits)); }
  [[nodiscard]] HWY_INLINE Bits counts() const { return sums; }
#endif
};

void rotations(std::span<const std::uint64_t> bits, int length, std::uint64_t invert,
               std::span<std::uint64_t> doubled, std::uint64_t* copies) {
  const Words d;
  const std::size_t words = bits.size();
  const std::size_t whole = length / 64;
  const int spill = length % 64;
  const auto carried = [spill](std::uint64_t word) { return word >> 1 >> (63 - spill); };
  for (std::size_t i = 0; i < words; i += hn::Lanes(d)) {
    hn::Store(hn::Load(d, &bits[i]), d, &doubled[i]);
  }
  doubled[whole] = (spill == 0 ? 0 : bits[whole]) | bits[0] << spill;
  // The last round overlaps the one before it, so as not to read past the end.
  for (std::size_t i = 1; words > hn::Lanes(d) && i < words; i += hn::Lanes(d)) {
    const std::size_t at = std::min(i, words - hn::Lanes(d));
    const Bits below =
        hn::ShiftRightSame(hn::ShiftRight<1>(hn::LoadU(d, &bits[at - 1])), 63 - spill);
    hn::StoreU(hn::Or(hn::ShiftLeftSame(hn::LoadU(d, &bits[at]), spill), below), d,
               &doubled[whole + at]);
  }
  for (std::size_t i = 1; words <= hn::Lanes(d) && i < words; ++i) {
    doubled[whole + i] = bits[i] << spill | carried(bits[i - 1]);
  }
  doubled[whole + words] = carried(bits.back());

  const std::size_t copy_words = doubled.size() - 1;
  const Bits inversion = hn::Set(d, invert);
  for (std::size_t i = 0; i < copy_words; i += hn::Lanes(d)) {
    Bits low = hn::Xor(hn::Load(d, &doubled[i]), inversion);
    Bits high = hn::Xor(hn::LoadU(d, &doubled[i + 1]), inversion);
    for (std::size_t copy = 0; copy < 8; ++copy) {
      hn::Store(low, d, copies + copy * copy_words + i);
      low = hn::Or(hn::ShiftRight<1>(low), hn::ShiftLeft<63>(high));
      high = hn::ShiftRight<1>(high);
    }
  }
}

// Sums are taken tile by tile, so that they stay in registers while all the columns pass. Calls
// work(first word, the tile's number of vectors as a constant).
template <typename Work>
HWY_INLINE void for_each_tile(const Columns& columns, const Work& work) {
  constexpr std::size_t tile = 4;
  const std::size_t lanes = hn::Lanes(Words());
  std::size_t word = 0;
  for (; word + tile * lanes <= columns.valid.size(); word += tile * lanes) {
    checkpoint_after(columns.offsets.size() * columns.valid.size() / 256);
    work(word, std::integral_constant<std::size_t, tile>());
  }
  for (; word < columns.valid.size(); word += lanes)
    work(word, std::integral_constant<std::size_t, 1>());
}

HWY_INLINE Bits load_tile(const std::uint8_t* start, std::size_t vector) {
  return load_bytes(start + 8 * hn::Lanes(Words()) * vector);
}

int add(const Columns& columns, std::uint64_t* sum) {
  const Words d;
  Bits weight = hn::Zero(d);
  for_each_tile(columns, [&](std::size_t word, auto vectors) HWY_ATTR {
    std::array<Bits, vectors> sums;
    for (std::size_t k = 0; k < vectors; ++k) sums[k] = hn::Load(d, sum + word + k * hn::Lanes(d));
    for (const std::uint32_t offset : columns.offsets) {
      const std::uint8_t* start = columns.copies + 8 * word + offset;
      for (std::size_t k = 0; k < vectors; ++k) sums[k] = hn::Xor(sums[k], load_tile(start, k));
    }
    for (std::size_t k = 0; k < vectors; ++k, word += hn::Lanes(d)) {
      const Bits bits = hn::And(sums[k], hn::Load(d, &columns.valid[word]));
      hn::Store(bits, d, sum + word);
      weight = hn::Add(weight, hn::PopulationCount(bits));
    }
  });
  return static_cast<int>(total(weight));
}

void mark(const Columns& column, std::uint64_t* sum, std::uint64_t* marks) {
  const Words d;
  const std::uint8_t* start = column.copies + column.offsets[0];
  const std::span<const std::uint64_t> valid = column.valid;
  for (std::size_t i = 0; i < valid.size(); i += hn::Lanes(d)) {
    const Bits bits = hn::And(load_bytes(start + 8 * i), hn::Load(d, &valid[i]));
    hn::Store(hn::Xor(hn::Load(d, sum + i), bits), d, sum + i);
    hn::Store(hn::Or(hn::Load(d, marks + i), bits), d, marks + i);
  }
}

int cover_all(const Columns& columns, std::uint64_t* once, std::uint64_t* twice) {
  const Words d;
  Bits weight = hn::Zero(d);
  for_each_tile(columns, [&](std::size_t word, auto vectors) HWY_ATTR {
    std::array<Bits, vectors> one;
    one.fill(hn::Zero(d));
    std::array<Bits, vectors> two = one;
    for (const std::uint32_t offset : columns.offsets) {
      const std::uint8_t* start = columns.copies + 8 * word + offset;
      for (std::size_t k = 0; k < vectors; ++k) {
        const Bits bits = load_tile(start, k);
        two[k] = hn::OrAnd(two[k], one[k], bits);
        one[k] = hn::Or(one[k], bits);
      }
    }
    for (std::size_t k = 0; k < vectors; ++k, word += hn::Lanes(d)) {
      const Bits valid = hn::Load(d, &columns.valid[word]);
      hn::Store(hn::And(one[k], valid), d, once + word);
      hn::Store(hn::And(two[k], valid), d, twice + word);
      weight = hn::Add(weight, hn::PopulationCount(hn::And(one[k], valid)));
    }
  });
  return static_cast<int>(total(weight));
}

constexpr std::size_t group = 4;

// A count is at most v < 2^16, so four of them share one sum across the lanes.
template <std::size_t count>
HWY_INLINE void overlap_group(const Columns& columns, std::size_t first, const std::uint64_t* mask,
                              std::int16_t* counts) {
  const Words d;
  checkpoint_after(count * columns.valid.size());
  std::array<const std::uint8_t*, count> start{};
  for (std::size_t k = 0; k < count; ++k) start[k] = columns.copies + columns.offsets[first + k];
  std::array<Bits, count> sums;
  sums.fill(hn::Zero(d));
  for (std::size_t i = 0, words = columns.valid.size(); i < words;) {
    std::array<OnesCounter, count> ones;
    for (OnesCounter& counter : ones) counter.clear();
    for (const std::size_t end = std::min(words, i + OnesCounter::most * hn::Lanes(d)); i < end;
         i += hn::Lanes(d)) {
      const Bits wanted = hn::Load(d, mask + i);
      for (std::size_t k = 0; k < count; ++k)
        ones[k].add(hn::And(load_bytes(start[k] + 8 * i), wanted));
    }
    for (std::size_t k = 0; k < count; ++k) sums[k] = hn::Add(sums[k], ones[k].counts());
  }
  Bits packed = sums[count - 1];
  for (std::size_t k = count - 1; k-- > 0;) packed = hn::Or(hn::ShiftLeft<16>(packed), sums[k]);
  const std::uint64_t all = total(packed);
  hwy::CopyBytes<2 * count>(&all, counts + first);
}

void overlaps(const Columns& columns, const std::uint64_t* mask, std::int16_t* counts) {
  std::size_t next = 0;
  for (; next + group <= columns.offsets.size(); next += group) {
    overlap_group<group>(columns, next, mask, counts);
  }
  for (; next < columns.offsets.size(); ++next) overlap_group<1>(columns, next, mask, counts);
}

}  // namespace bfmax::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bfmax {

HWY_EXPORT(rotations);
HWY_EXPORT(add);
HWY_EXPORT(mark);
HWY_EXPORT(cover_all);
HWY_EXPORT(overlaps);

void make_rotations(std::span<const std::uint64_t> bits, int length, std::uint64_t invert,
                    std::span<std::uint64_t> doubled, std::uint64_t* copies) {
  HWY_DYNAMIC_DISPATCH(rotations)(bits, length, invert, doubled, copies);
}

int add_columns(const Columns& columns, std::uint64_t* sum) {
  return HWY_DYNAMIC_DISPATCH(add)(columns, sum);
}

void add_and_mark(const Columns& column, std::uint64_t* sum, std::uint64_t* marks) {
  HWY_DYNAMIC_DISPATCH(mark)(column, sum, marks);
}

int cover(const Columns& columns, std::uint64_t* once, std::uint64_t* twice) {
  return HWY_DYNAMIC_DISPATCH(cover_all)(columns, once, twice);
}

void count_overlaps(const Columns& columns, const std::uint64_t* mask, std::int16_t* counts) {
  HWY_DYNAMIC_DISPATCH(overlaps)(columns, mask, counts);
}

}  // namespace bfmax
#endif
