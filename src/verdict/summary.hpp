// The mean of independent unbiased estimates that differ in effort, and how well they agree.
#pragma once

#include <span>

#include "numeric/log_math.hpp"

namespace bfmax::classes {

struct Observation {
  double effort = 0;
  double log2_value = 0;
};

struct Summary {
  int count = 0;
  double log2_mean = -infinity;  // weighted by effort
  double relative_error = 0;     // the standard error, over the mean; infinite from one value
  double freedom = 0;            // the degrees of freedom of that error
  double spread = 0;             // the standard deviation of log2 of the values that are not zero
  double zeros = 0;              // their share of the effort

  // The means of those with over half the largest effort, and of the others. Where there are no
  // others, the heavy ones stand for them.
  double log2_heavy = -infinity;
  double log2_light = -infinity;
  bool has_doubled = false;  // the two differ enough in effort for their agreement to tell

  /// Generous: estimates that scatter over many bits usually have a mean under the truth.
  [[nodiscard]] double margin() const { return 2 * spread; }

  /// The 95% interval, for a mean that has settled and was chosen as the highest of `among`.
  [[nodiscard]] double log2_low(int among = 1) const;
  [[nodiscard]] double log2_high() const;

  [[nodiscard]] bool is_precise() const;
  [[nodiscard]] bool stays_put() const;
};

Summary summarise(std::span<const Observation> observations);

/// Of the sum of independent parts. It has no count, spread or zeros.
Summary sum_of(std::span<const Summary> parts);

}  // namespace bfmax::classes
