#include "decoder/kernels/scan.hpp"

#include <array>
#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "decoder/kernels/scan.cpp"
#include <hwy/foreach_target.h>

#include "decoder/kernels/words-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace bfmax::HWY_NAMESPACE {

// A full adder on every lane: adds a and b to `plane`, and returns the carry.
HWY_INLINE Bits add_two(Bits& plane, Bits a, Bits b) {
  const Bits differ = hn::Xor(a, b);
  const Bits carry = hn::OrAnd(hn::And(a, b), differ, plane);
  plane = hn::Xor(plane, differ);
  return carry;
}

// One counter of misses for each lane. It starts `fatal` under its overflow, which is sticky.
template <std::size_t planes>
struct MissCounters {
  std::array<Bits, planes> plane;
  Bits out;

  template <std::size_t level>
  HWY_INLINE void carry_into(Bits carry) {
    if constexpr (level < planes) {
      const Bits next = hn::And(plane[level], carry);
      plane[level] = hn::Xor(plane[level], carry);
      carry_into<level + 1>(next);
    } else {
      out = hn::Or(out, carry);
    }
  }

  // Adds 2^levels rows by carry-save addition, and returns the carry out of those levels.
  template <std::size_t levels>
  HWY_INLINE Bits add_rows(const std::uint8_t* base, const std::uint32_t* offsets) {
    if constexpr (levels == 0) {
      return load_bytes(base + *offsets);
    } else {
      const Bits a = add_rows<levels - 1>(base, offsets);
      const Bits b = add_rows<levels - 1>(base, offsets + (1 << (levels - 1)));
      return add_two(plane[levels - 1], a, b);
    }
  }

  [[nodiscard]] HWY_INLINE bool all_out() const {
    const Words d;
    return hn::AllTrue(d, hn::Eq(hn::Not(out), hn::Zero(d)));
  }
};

void report(Bits survivors, int first_bit, std::vector<int>& found) {
  const Words d;
  alignas(64) std::array<std::uint64_t, 8> words{};
  hn::Store(survivors, d, words.data());
  for (std::size_t lane = 0; lane < hn::Lanes(d); ++lane, first_bit += 64) {
    for (std::uint64_t word = words[lane]; word != 0; word &= word - 1) {
      found.push_back(first_bit + std::countr_zero(word));
    }
  }
}

template <std::size_t planes>
void scan_with(const BlockScan& scan, std::vector<int>& found) {
  const Words d;
  MissCounters<planes> start;
  for (std::size_t level = 0; level < planes; ++level) {
    const bool one = (((1 << planes) - scan.fatal_misses) >> level & 1) != 0;
    start.plane[level] = hn::Set(d, one ? ~std::uint64_t{0} : 0);
  }
  const std::uint32_t* offsets = scan.offsets.data();
  const std::size_t rows = scan.offsets.size();
  for (std::size_t word = 0; word < scan.excluded.size(); word += hn::Lanes(d)) {
    MissCounters<planes> counters = start;
    counters.out = hn::Load(d, &scan.excluded[word]);
    const std::uint8_t* base = scan.copies + 8 * word;
    std::size_t row = 0;
    // Far from the threshold every lane is out long before the last row.
    for (; row + 16 <= rows; row += 16) {
      counters.template carry_into<4>(counters.template add_rows<4>(base, offsets + row));
      if (counters.all_out()) row = rows;
    }
    if (row + 8 <= rows) {
      counters.template carry_into<3>(counters.template add_rows<3>(base, offsets + row));
      row += 8;
    }
    for (; row < rows; row += 2) {
      counters.template carry_into<1>(counters.template add_rows<1>(base, offsets + row));
    }
    if (counters.all_out()) continue;
    report(hn::Not(counters.out), scan.first_bit + static_cast<int>(64 * word), found);
  }
}

void scan(const BlockScan& block, std::vector<int>& found) {
  if (block.fatal_misses <= 1 << 4) {
    scan_with<4>(block, found);
  } else if (block.fatal_misses <= 1 << 6) {
    scan_with<6>(block, found);
  } else {
    scan_with<13>(block, found);  // enough for the largest v
  }
}

}  // namespace bfmax::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bfmax {

HWY_EXPORT(scan);

void scan_block(const BlockScan& block, std::vector<int>& found) {
  HWY_DYNAMIC_DISPATCH(scan)(block, found);
}

}  // namespace bfmax
#endif
