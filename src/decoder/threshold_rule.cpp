#include "decoder/threshold_rule.hpp"

#include "numeric/log_math.hpp"

namespace bfmax {
namespace {

constexpr int most_errors_in_a_check = 11;  // as in the published rule

double threshold_at(const CodeShape& shape, const CheckLoad& load, double syndrome_weight) {
  const double v = shape.code.v;
  const double t = shape.code.t;
  const double p0 = correct_bit_rate(shape, shape.code.t, load.extra_errors, syndrome_weight);
  const double p1 = syndrome_weight * (1 + load.extra_errors) / (v * t);
  const double k = std::log((1 - p0) / (1 - p1));
  return (std::log((shape.length - t) / t) + v * k) / (std::log(p1 / p0) + k);
}

}  // namespace

CheckLoad::CheckLoad(const CodeShape& shape, int errors) {
  const int n = shape.length;
  const int w = shape.row_weight;
  for (int load = 1; load <= std::min(errors, most_errors_in_a_check); load += 2) {
    // As a product of small ratios: differences of log-factorials of n would lose six digits.
    double log2_chance = log2_binomial(errors, load);
    for (int i = 0; i < errors; ++i)
      log2_chance +=
          std::log2(std::max(0, i < load ? w - i : n - w - i + load) / static_cast<double>(n - i));
    unsatisfied += std::exp2(log2_chance);
    extra_errors += (load - 1) * std::exp2(log2_chance);
  }
  if (unsatisfied > 0) extra_errors /= unsatisfied;
}

double correct_bit_rate(const CodeShape& shape, int errors, double extra_errors,
                        double syndrome_weight) {
  return syndrome_weight * (shape.row_weight - 1 - extra_errors) /
         (static_cast<double>(shape.code.v) * (shape.length - errors));
}

ThresholdLine derive_threshold_line(const CodeShape& shape) {
  const CheckLoad load(shape, shape.code.t);
  const double expected = std::floor(shape.code.r * load.unsatisfied);
  const double there = threshold_at(shape, load, expected);
  const double slope = threshold_at(shape, load, expected + 1) - there;
  const double intercept = there - slope * expected;
  if (slope >= 0 && slope <= 1 && std::abs(intercept) <= 1e4) return {slope, intercept};
  return {0, static_cast<double>(majority(shape.code.v))};
}

}  // namespace bfmax
