// Ties between counters.
#pragma once

#include <cstdint>

#include "bfmax/simulation.hpp"
#include "code/random.hpp"

namespace bfmax {

/// Among tied bits, the one with the lowest rank is flipped. Ranks are distinct: the indices, or
/// drawn afresh at each step. A further tied bit either wins or leaves the winner as it was, which
/// is what lets the tuned decoder look at most bits only after the fact.
class TieBreak {
 public:
  constexpr TieBreak(std::uint64_t seed, int step, Ties ties = Ties::random)
      : salt_(scramble(seed + golden * (step + 1ULL))), by_index_(ties == Ties::first) {}

  [[nodiscard]] constexpr std::uint64_t rank(int bit) const {
    return by_index_ ? bit : scramble(salt_ + golden * bit);
  }

 private:
  static constexpr std::uint64_t golden = 0x9E3779B97F4A7C15;
  std::uint64_t salt_;
  bool by_index_;
};

}  // namespace bfmax
