#include "verdict/summary.hpp"

#include <functional>

#include "numeric/statistics.hpp"
#include "verdict/rules.hpp"

namespace bfmax::classes {
namespace {

struct Means {
  double effort = 0;
  double log2_value = 0;
};

template <typename Filter>
Means means_of(std::span<const Observation> observations, const Filter& counts) {
  double log2_sum = -infinity;
  double efforts = 0;
  double squared_efforts = 0;
  for (const auto& [effort, log2_value] : observations) {
    if (!counts(effort)) continue;
    log2_sum = log2_add(log2_sum, std::log2(effort) + log2_value);
    efforts += effort;
    squared_efforts += effort * effort;
  }
  return {squared_efforts / efforts, log2_sum - std::log2(efforts)};
}

double spread_of(std::span<const Observation> observations) {
  double efforts = 0;
  double squared_efforts = 0;
  double mean = 0;
  double squares = 0;
  for (const auto& [effort, log2_value] : observations) {
    if (log2_value == -infinity) continue;
    efforts += effort;
    squared_efforts += effort * effort;
    const double distance = log2_value - mean;
    mean += distance * effort / efforts;
    squares += effort * distance * (log2_value - mean);
  }
  return squares > 0 && efforts * efforts > squared_efforts
             ? std::sqrt(squares / (efforts - squared_efforts / efforts))
             : 0;
}

double half_width(const Summary& summary, int among = 1) {
  return student_quantile(std::max(1.0, summary.freedom), usual_tail / among) *
         summary.relative_error * std::numbers::log2e;
}

}  // namespace

double Summary::log2_low(int among) const {
  return log2_mean - half_width(*this, among);
}

double Summary::log2_high() const {
  return log2_mean + rules::skew_allowance * half_width(*this);
}

bool Summary::is_precise() const {
  return log2_mean > -infinity && relative_error <= rules::largest_relative_error;
}

// The difference of two halves has about twice the error of their mean.
bool Summary::stays_put() const {
  const double noise = 2 * relative_error * std::numbers::log2e;
  return std::abs(log2_heavy - log2_light) <=
         std::clamp(rules::drift_in_errors * noise, rules::harmless_drift, rules::largest_drift);
}

Summary summarise(std::span<const Observation> observations) {
  if (observations.empty()) return {};
  Summary summary{
      .count = static_cast<int>(observations.size()),
      .log2_mean = means_of(observations, [](double /*effort*/) { return true; }).log2_value,
      .spread = spread_of(observations)};
  const auto [least, most] = std::ranges::minmax(observations, {}, &Observation::effort);
  const auto is_heavy = [half = most.effort / 2](double effort) { return effort > half; };
  const Means heavy = means_of(observations, is_heavy);
  const Means light =
      is_heavy(least.effort) ? heavy : means_of(observations, std::not_fn(is_heavy));
  summary.log2_heavy = heavy.log2_value;
  summary.log2_light = light.log2_value;
  summary.has_doubled = heavy.effort >= rules::least_growth * light.effort;
  double efforts = 0;
  double squared_efforts = 0;
  double squares = 0;
  for (const auto& [effort, log2_value] : observations) {
    efforts += effort;
    squared_efforts += effort * effort;
    if (log2_value == -infinity) summary.zeros += effort;
    if (summary.log2_mean > -infinity)
      squares += std::pow(effort * (std::exp2(log2_value - summary.log2_mean) - 1), 2);
  }
  summary.zeros /= efforts;
  summary.freedom = efforts * efforts / squared_efforts - 1;
  // Values that all agree still come from finitely many steps.
  summary.relative_error =
      summary.freedom > 0 ? std::sqrt(1 + squares * (1 + 1 / summary.freedom)) / efforts : infinity;
  // The values are skewed, so a sample that lacks the large ones looks both low and steady. The
  // spread of their logarithms does not shrink with that tie-break.
  summary.relative_error = std::max(
      summary.relative_error, summary.spread * std::numbers::ln2 / std::sqrt(summary.freedom + 1));
  return summary;
}

// The degrees of freedom are Welch and Satterthwaite's.
Summary sum_of(std::span<const Summary> parts) {
  Summary sum;
  for (const Summary& part : parts) {
    sum.log2_mean = log2_add(sum.log2_mean, part.log2_mean);
    sum.log2_heavy = log2_add(sum.log2_heavy, part.log2_heavy);
    sum.log2_light = log2_add(sum.log2_light, part.log2_light);
  }
  double variance = 0;
  double squares = 0;
  for (const Summary& part : parts) {
    if (part.log2_mean == -infinity) continue;
    const double own =
        std::pow(std::min(1.0, part.relative_error) * std::exp2(part.log2_mean - sum.log2_mean), 2);
    variance += own;
    squares += own * own / std::max(1.0, part.freedom);
  }
  sum.relative_error = std::sqrt(variance);
  sum.freedom = squares > 0 ? variance * variance / squares : 1;
  return sum;
}

}  // namespace bfmax::classes
