// All that the DFR models know of a code. It need not be quasi-cyclic.
#pragma once

#include <cmath>

#include "bfmax/code.hpp"

namespace bfmax {

struct RegularCode {
  constexpr RegularCode(int bits, int bits_per_check, int checks_per_bit, int errors)
      : length(bits), row_weight(bits_per_check), v(checks_per_bit), t(errors) {}
  // NOLINTNEXTLINE(google-explicit-constructor): every quasi-cyclic code is a regular one
  constexpr RegularCode(const CodeParameters& code)
      : RegularCode(code.n(), code.w(), code.v, code.t) {}

  [[nodiscard]] constexpr int n() const { return length; }
  [[nodiscard]] constexpr int w() const { return row_weight; }

  int length;
  int row_weight;
  int v;
  int t;
};

/// By how much a check is likelier satisfied than not, among this many uniform errors.
inline double bias_of_a_check(const RegularCode& code, int errors) {
  return std::pow(1 - 2.0 * code.w() / code.n(), errors);
}

}  // namespace bfmax
