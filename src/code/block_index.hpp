// Splits a bit's number into block and shift without a division, which would dominate small trials.
#pragma once

#include <bit>
#include <cstdint>

namespace bfmax {

/// Exact for all bits under 2^31 (Granlund and Montgomery, PLDI 1994).
class BlockIndex {
 public:
  explicit constexpr BlockIndex(int r)
      : r_(r),
        scale_(31 + static_cast<int>(std::bit_width(static_cast<unsigned>(r - 1)))),
        reciprocal_((std::uint64_t{1} << scale_) / r + 1) {}

  [[nodiscard]] constexpr int r() const { return r_; }
  [[nodiscard]] constexpr int block(int bit) const {
    return static_cast<int>(bit * reciprocal_ >> scale_);
  }
  [[nodiscard]] constexpr int shift(int bit) const { return bit - block(bit) * r_; }

 private:
  int r_;
  int scale_;
  std::uint64_t reciprocal_;
};

}  // namespace bfmax
