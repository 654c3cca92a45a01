// A stand-in for the gap that is far quicker to work out: the sum of the suspects' first counters,
// less a little for the syndrome's weight, with which the errors' counters rise.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "bfmax/code.hpp"

namespace bfmax::annealing {

/// Each change returns what it adds to that sum, in units.
class Lift {
 public:
  Lift(const CodeParameters& code, int suspects)
      : units_(4 * std::clamp(code.t / (4 * suspects + 1), 1, 64)), gains_(code.r, -1) {}

  [[nodiscard]] int units_in_a_counter() const { return units_; }

  /// An error enters the check, or leaves it.
  int toggle(int check) {
    const int gain = gains_[check];
    gains_[check] = static_cast<std::int16_t>(-gain);
    return gain;
  }

  /// A suspect enters the check if `change` is 1, and leaves it if that is -1.
  int count_suspect(int check, int change) {
    const int parity = parity_of(check);
    gains_[check] = static_cast<std::int16_t>(gains_[check] + change * units_ * (1 - 2 * parity));
    return change * units_ * parity;
  }

  /// A whole bit enters or leaves, likewise.
  int count(std::span<const int> checks, bool is_error, int change) {
    int gain = 0;
    for (const int check : checks) gain += is_error ? toggle(check) : count_suspect(check, change);
    return gain;
  }

  /// What such a bit would add if it entered.
  [[nodiscard]] int gain_of(std::span<const int> checks, bool is_error) const {
    int gain = 0;
#pragma GCC unroll 4
    for (const int check : checks) gain += is_error ? gains_[check] : units_ * parity_of(check);
    return gain;
  }

 private:
  // A gain is 3 modulo 4 while its check is satisfied, and otherwise 1.
  [[nodiscard]] int parity_of(int check) const { return ~gains_[check] >> 1 & 1; }

  int units_;
  std::vector<std::int16_t> gains_;  // of a toggle, by check
};

}  // namespace bfmax::annealing
