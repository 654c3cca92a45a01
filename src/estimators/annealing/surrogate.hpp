// A stand-in for the energy that is far quicker to work out: the sum of the suspects' first
// counters, less a little for the syndrome's weight, with which the errors' counters rise.
#pragma once

#include <algorithm>
#include <vector>

#include "bfmax/code.hpp"
#include "estimators/annealing/kernels/windows.hpp"

namespace bfmax::annealing {

/// Each change returns what it adds to that sum, in units.
class Surrogate {
 public:
  Surrogate(const CodeParameters& code, int suspects)
      : r_(code.r),
        units_(4 * std::clamp(code.t / (4 * suspects + 1), 1, 64)),
        gains_(code.r + window_bits, -1) {}

  [[nodiscard]] int units_in_a_counter() const { return units_; }

  /// An error enters the check, or leaves it.
  int toggle(int check) {
    const int gain = gains_[check];
    set(check, -gain);
    return gain;
  }

  /// A suspect enters the check if `change` is 1, and leaves it if that is -1.
  int count_suspect(int check, int change) {
    const int parity = parity_of(check);
    set(check, gains_[check] + change * units_ * (1 - 2 * parity));
    return change * units_ * parity;
  }

  /// A whole bit enters or leaves, likewise.
  int count(std::span<const int> checks, bool is_error, int change) {
    int gain = 0;
    for (const int check : checks) gain += is_error ? toggle(check) : count_suspect(check, change);
    return gain;
  }

  /// What an error added when it entered.
  [[nodiscard]] int gain_of_an_error(std::span<const int> checks) const {
    int gain = 0;
    for (const int check : checks) gain -= gains_[check];
    return gain;
  }

  /// A window's sums count in these units.
  [[nodiscard]] int units_in_a_sum(bool is_error) const { return is_error ? 1 : units_ / 2; }

  /// What each bit of a block from this shift on would add if it entered.
  [[nodiscard]] Window survey(std::span<const int> positions, int shift, bool is_error,
                              std::int16_t level) const {
    return sum_window(gains_.data(), r_, positions, shift,
                      is_error ? Term::whole : Term::lacking_two, level);
  }

 private:
  // A gain is 3 modulo 4 while its check is satisfied, and otherwise 1.
  [[nodiscard]] int parity_of(int check) const { return ~gains_[check] >> 1 & 1; }

  void set(int check, int gain) {
    gains_[check] = static_cast<std::int16_t>(gain);
    if (check >= window_bits) [[likely]]
      return;
    for (int again = check + r_; again < r_ + window_bits; again += r_)
      gains_[again] = gains_[check];
  }

  int r_;
  int units_;
  std::vector<std::int16_t> gains_;  // of a toggle, by check; then the first ones again
};

}  // namespace bfmax::annealing
