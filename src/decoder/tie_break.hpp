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

/// Steady ties are random ties too, drawn so that one flip more or less does not change them all.
/// Each bit has a tie-break, uniform on (0, 1], and the highest of the tied bits wins. The losers'
/// tie-breaks are divided by the winner's, which makes them uniform and independent again, and the
/// winner draws anew. So each choice is uniform and independent of the earlier ones.
struct SteadyTieBreak {
  /// `draw` is 0 at the start, and otherwise the number of steps so far.
  static constexpr double of(std::uint64_t seed, int bit, int draw) {
    return static_cast<double>((TieBreak(~seed, draw).rank(bit) >> 11) + 1) * 0x1p-53;
  }

  /// Lower counters can be tied by the thousand, and are left to TieBreak.
  static constexpr bool decides(int counter, int v) { return 2 * counter > v; }
};

}  // namespace bfmax
