// Where a falling DFR meets its target.
#pragma once

#include <algorithm>
#include <cmath>
#include <functional>

#include "model/models.hpp"

namespace bfmax {

/// Steering values above this only say "far too high".
inline double steering_cutoff(double log2_target) {
  return log2_target / 4;
}

/// The first index in [low, high] whose log2 DFR is at most the target. That of `high` must be.
/// `size` gives an index's r, which must rise. Takes secant steps, and bisects if they stall.
int first_meeting(int low, int high, double log2_target, const std::function<int(int)>& size,
                  const std::function<double(int)>& log2_dfr);

/// The least r, admissible or not, at which the model's quick value meets the target with this n0,
/// v and t. Nothing if no r within the limits does.
std::optional<int> least_size(const DfrModel& model, const CodeParameters& code,
                              double log2_target);

}  // namespace bfmax
