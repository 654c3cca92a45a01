#include "numeric/statistics.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <boost/math/special_functions/beta.hpp>
#include <utility>
#include <vector>

#include "numeric/log_math.hpp"

namespace bfmax {

ProbabilityRange clopper_pearson(std::uint64_t failures, std::uint64_t trials, double tail) {
  const auto hits = static_cast<double>(failures);
  const auto misses = static_cast<double>(trials - failures);
  ProbabilityRange range;
  if (failures > 0) range.low = boost::math::ibeta_inv(hits, misses + 1, tail);
  if (failures < trials) range.high = boost::math::ibetac_inv(hits + 1, misses, tail);
  return range;
}

double student_quantile(double degrees_of_freedom, double tail) {
  return quantile(boost::math::students_t(degrees_of_freedom), 1 - tail);
}

// Stake the share s of one's wealth on each value X, at the odds X / q. For any q >= p the wealth
// is a supermartingale, and so is a mean of such wealths over several s. By Ville's inequality it
// ever reaches 1 / tail with at most the chance `tail`. So each q for which it does is under p.
// This is the betting of Waudby-Smith and Ramdas; for one value it is Markov's inequality.
double log2_lower_limit(std::span<const double> log2_values, double tail) {
  constexpr int stakes = 8;
  constexpr double widest_bits = 64;
  const double log2_largest = log2_values.empty() ? -infinity : std::ranges::max(log2_values);
  if (log2_largest == -infinity) return -infinity;
  std::vector<double> values;
  for (const double log2_value : log2_values)
    values.push_back(std::exp2(log2_value - log2_largest));
  const auto is_refuted = [&](double bits_under_largest) {
    double wealth = 0;
    for (int i = 0; i < stakes; ++i) {
      const double stake = std::ldexp(1, -i);
      const double odds = stake * std::exp2(bits_under_largest);
      double factor = 1.0 / ((i + 1) * (i + 2));  // these add up to less than 1
      double log2_folded = 0;
      for (const double value : values) {
        factor *= 1 - stake + odds * value;
        if (factor > 1e200 || factor < 1e-200) log2_folded += std::log2(std::exchange(factor, 1));
      }
      wealth += std::exp2(log2_folded + std::log2(factor));
    }
    return wealth * tail >= 1;
  };
  double refuted = widest_bits;
  if (!is_refuted(refuted)) return -infinity;
  for (int halving = 1; halving <= 14; ++halving) {
    const double nearer = refuted - std::ldexp(widest_bits, -halving);
    if (is_refuted(nearer)) refuted = nearer;
  }
  return log2_largest - refuted;
}

}  // namespace bfmax
