// Thresholds for any regular code, from the weight S of the syndrome. With counters taken as
// binomial, it is where an error becomes likelier than a correct bit, as in Vasseur's
// qcmdpc_decoder.
#pragma once

#include "code/fixed_code.hpp"

namespace bfmax {

/// What a check holds, given that it is unsatisfied.
struct CheckLoad {
  CheckLoad(const CodeShape& shape, int errors);

  double unsatisfied = 0;   // the chance that it is
  double extra_errors = 0;  // on average, beyond the first
};

/// The chance that one check of a correct bit is unsatisfied.
double correct_bit_rate(const CodeShape& shape, int errors, double extra_errors,
                        double syndrome_weight);

struct ThresholdLine {
  double slope = 0;
  double intercept = 0;
};

/// The threshold as a line in S, through the expected S and the next. This is how BIKE 5.2 gets its
/// coefficients. Where the rule has no answer, as with one error, it is the majority.
ThresholdLine derive_threshold_line(const CodeShape& shape);

constexpr int majority(int v) {
  return (v + 1) / 2;
}

}  // namespace bfmax
