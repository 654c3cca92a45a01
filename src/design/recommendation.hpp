// The block size that the measurements support.
#pragma once

#include "design/measurer.hpp"
#include "design/result.hpp"

namespace bfmax {

struct Candidates {
  std::vector<FullMeasurement> tried;
  std::optional<Recommendation> confirmed;  // the last one tried, if it met the target
};

/// Shifts the BF-Max formula by the gap that `measured` shows, takes the least secure admissible r
/// at which that meets the target with room for the noise, and measures it afresh. A miss moves on
/// to a larger r. It takes only sizes that `range` holds, until it has passed them all. A size
/// with a floor above the target ends the search.
Candidates find_recommended_size(const FullTarget& target, const Range& range,
                                 const FullMeasurement& measured, const Measurer& measurer);

}  // namespace bfmax
