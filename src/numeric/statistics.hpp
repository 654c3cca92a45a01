// Confidence intervals, two-sided and at 95% unless another tail is given.
#pragma once

#include <cstdint>

namespace bfmax {

inline constexpr double usual_tail = 0.025;

struct ProbabilityRange {
  double low = 0;
  double high = 1;
};

/// Clopper and Pearson's exact interval. It stays valid when a run ends at a set number of
/// failures: the lower limit is then exact and the upper one conservative.
ProbabilityRange clopper_pearson(std::uint64_t failures, std::uint64_t trials,
                                 double tail = usual_tail);

/// The 97.5% quantile of Student's t distribution.
double student_quantile(double degrees_of_freedom);

}  // namespace bfmax
