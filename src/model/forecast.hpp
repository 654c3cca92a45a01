// The upper limit that `--method ensemble` is likely to give, by which a compact design starts. It
// is the model in passes with corrections that were fitted at 128 to 256 bits, and is good to about
// 5 bits there.
#pragma once

#include <algorithm>
#include <span>

#include "bfmax/code.hpp"
#include "model/groups.hpp"
#include "numeric/log_math.hpp"

namespace bfmax {

/// The ensemble's bound, as log2.
struct BoundParts {
  double groups = 0;
  double closing = 0;
  double near_codewords = -infinity;

  /// The limit lies 9.5 bits over the groups' part, with its allowances and room for noise. The
  /// others are kept 5 bits under that part, or a plan would have to estimate dozens of their
  /// cells.
  static constexpr double room_for_allowances = 9.5;
  static constexpr double room_for_floors = 5;

  [[nodiscard]] double log2_limit() const {
    return std::max(groups, std::max(closing, near_codewords) + room_for_floors) +
           room_for_allowances;
  }
};

/// Where the limit is over the cutoff, any parts with such a limit may be returned.
BoundParts forecast_of(const CodeParameters& code, std::span<const int> groups, SpareFlips spare,
                       double log2_cutoff = infinity);

}  // namespace bfmax
