#include "estimators/importance/lookahead.hpp"

#include "estimators/importance/forecast.hpp"
#include "numeric/log_math.hpp"
#include "support/monitor.hpp"

namespace bfmax {
namespace {

// Overlaps beyond this are too rare to matter to a forecast, even under the tilt.
int largest_overlap(const CodeParameters& code) {
  const double mean = static_cast<double>(code.v) * code.v / code.r + 1.0 * code.v / code.t;
  return std::min({code.v, 48, static_cast<int>(mean + 4 * std::sqrt(mean)) + 3});
}

}  // namespace

CounterSteps::CounterSteps(const CodeParameters& code, int fewest, int most, double log2_pull)
    : reach_(std::min(most, largest_overlap(code))),
      log2_chances_(code.v + 1, std::vector(2 * reach_ + 1, -infinity)) {
  for (int counter = 0; counter <= code.v; ++counter) {
    checkpoint();
    std::vector<double>& row = log2_chances_[counter];
    row[reach_] = -200;  // keeps every forecast finite on codes too dense for `reach_`
    for (int shared = fewest; shared <= reach_; ++shared) {
      const double each = log2_overlap_chance(code, shared) - log2_binomial(code.v, shared);
      for (int down = 0; down <= shared; ++down) {
        double& chance = row[reach_ + shared - 2 * down];
        chance =
            log2_add(chance, each + log2_pull * (2 * down - shared) + log2_binomial(counter, down) +
                                 log2_binomial(code.v - counter, shared - down));
      }
    }
    double sum = -infinity;
    for (const double chance : row) sum = log2_add(sum, chance);
    for (double& chance : row) chance -= sum;
  }
}

Lookahead::Lookahead(const CounterSteps& steps, std::span<const float> log2_value,
                     int most_remaining)
    : width_(log2_value.size()), table_(log2_value.begin(), log2_value.end()) {
  table_.reserve(width_ * (most_remaining + 1));
  const int v = static_cast<int>(width_) - 1;
  for (int remaining = 1; remaining <= most_remaining; ++remaining) {
    checkpoint();
    const std::size_t later = (remaining - 1) * width_;
    for (int counter = 0; counter <= v; ++counter) {
      const int low = std::max(0, counter - steps.reach());
      const int high = std::min(v, counter + steps.reach());
      const auto term = [&](int next) {
        return steps.log2_chance(counter, next - counter) + table_[later + next];
      };
      double largest = -infinity;
      for (int next = low; next <= high; ++next) largest = std::max(largest, term(next));
      double sum = 0;
      for (int next = low; next <= high; ++next) {
        if (term(next) > largest - 24) sum += std::exp2(term(next) - largest);
      }
      table_.push_back(static_cast<float>(largest + std::log2(sum)));
    }
  }
}

}  // namespace bfmax
