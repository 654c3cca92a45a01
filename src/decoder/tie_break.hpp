// Ties between counters.
#pragma once

#include <cstdint>

#include "code/random.hpp"

namespace bfmax {

/// Among tied bits, the one with the lowest rank is flipped. Ranks are distinct and drawn afresh at
/// each step. A further tied bit either wins or leaves the winner as it was, which is what lets the
/// tuned decoder look at most bits only after the fact.
class TieBreak {
 public:
  constexpr TieBreak(std::uint64_t seed, int step)
      : salt_(scramble(seed + golden * (step + 1ULL))) {}

  [[nodiscard]] constexpr std::uint64_t rank(int bit) const {
    return scramble(salt_ + golden * bit);
  }

 private:
  static constexpr std::uint64_t golden = 0x9E3779B97F4A7C15;
  std::uint64_t salt_;
};

}  // namespace bfmax
