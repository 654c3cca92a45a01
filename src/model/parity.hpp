// odd(u): the chance that the other w - 1 bits of a check hold an odd number of u errors.
// In the paper's Proposition IV.1, rho_0 = odd(u) and 1 - rho_1 = odd(u - 1).
//
// With N = n - 1 and W = w - 1, Krawtchouk's recurrence gives
//   odd(u + 1) = (W + (N - 2W) odd(u) - u odd(u - 1)) / (N - u).
#pragma once

#include <vector>

#include "code/regular_code.hpp"
#include "numeric/binomial_law.hpp"

namespace bfmax {

class Interval;

/// odd(0) .. odd(t). The entry for u = n, which no bit sees, is 0.
std::vector<double> odd_chances(const RegularCode& code);

/// The same from exact integers, so the intervals stay tight on dense codes.
std::vector<Interval> exact_odd_chances(const RegularCode& code, int precision);

/// The modelled counters before the first flip.
struct CounterLaws {
  BinomialLaw correct_bit;
  BinomialLaw error_bit;
};
CounterLaws counter_laws(const RegularCode& code);

}  // namespace bfmax
