// From the parts to the DFR: whether it has converged, and its limits.
#pragma once

#include "experiment/measurement.hpp"
#include "verdict/parts.hpp"

namespace bfmax::classes {

/// Why the estimates of a part that matters do not settle it; empty if they do.
std::string doubt_of_estimates(const Part& part);

/// Fills in the estimate, its limits, the doubt and the parts.
void conclude(std::span<const Part> parts, FullMeasurement& result);

/// Nothing for 0, and at most 1.
inline std::optional<double> as_figure(double log2_rate) {
  return log2_rate == -infinity ? std::nullopt : std::optional(std::min(0.0, log2_rate));
}

}  // namespace bfmax::classes
