// The expected final value of a bit's counter, given the errors that are still to be placed.
#pragma once

#include <span>
#include <vector>

#include "bfmax/code.hpp"

namespace bfmax {

/// How a counter is changed by a random error whose column shares `fewest` to `most` of its checks.
/// `log2_pull` favours each step down.
class CounterSteps {
 public:
  CounterSteps(const CodeParameters& code, int fewest, int most, double log2_pull = 0);

  [[nodiscard]] int reach() const { return reach_; }
  [[nodiscard]] double log2_chance(int counter, int change) const {
    return log2_chances_[counter][change + reach_];
  }

 private:
  int reach_;
  std::vector<std::vector<double>> log2_chances_;
};

class Lookahead {
 public:
  Lookahead() = default;

  /// `log2_value` gives the worth of each final counter, and must be finite.
  Lookahead(const CounterSteps& steps, std::span<const float> log2_value, int most_remaining);

  /// By counter: log2 of the expected worth after this many more errors.
  [[nodiscard]] std::span<const float> after(int remaining) const {
    return std::span(table_).subspan(remaining * width_, width_);
  }

 private:
  std::size_t width_ = 0;
  std::vector<float> table_;
};

}  // namespace bfmax
