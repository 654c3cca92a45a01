// Propositions IV.1 and IV.2 of the BF-Max paper as they are printed: exact binomials, 4000-bit
// floats and no rearranging. It shares no code with the library.
#pragma once

#include <boost/multiprecision/mpfr.hpp>
#include <vector>

#include "bfmax/code.hpp"

namespace bfmax::test {

using Literal = boost::multiprecision::number<boost::multiprecision::mpfr_float_backend<1204>,
                                              boost::multiprecision::et_off>;

inline boost::multiprecision::mpz_int choose(int n, int k) {
  boost::multiprecision::mpz_int result = 0;
  if (k >= 0 && k <= n) mpz_bin_uiui(result.backend().data(), n, k);
  return result;
}

/// Pr[counter <= x] for each x, where a check is unsatisfied if it holds a number of the other
/// `errors` that has this parity.
inline std::vector<Literal> literal_counter_law(const CodeParameters& code, int errors,
                                                int parity) {
  boost::multiprecision::mpz_int ways = 0;
  for (int l = parity; l <= std::min(code.w() - 1, errors); l += 2) {
    ways += choose(errors, l) * choose(code.n() - 1 - errors, code.w() - 1 - l);
  }
  const Literal rho = Literal(ways) / Literal(choose(code.n() - 1, code.w() - 1));
  std::vector<Literal> at_most;
  Literal sum = 0;
  for (int x = 0; x <= code.v; ++x) {
    sum += Literal(choose(code.v, x)) * pow(rho, x) * pow(1 - rho, code.v - x);
    at_most.push_back(sum);
  }
  return at_most;
}

inline Literal literal_dfr(const CodeParameters& code) {
  Literal success = 1;
  for (int u = 1; u <= code.t; ++u) {
    const std::vector<Literal> g0 = literal_counter_law(code, u, 1);
    const std::vector<Literal> g1 = literal_counter_law(code, u - 1, 0);
    Literal step = 0;
    for (int x = 0; x < code.v; ++x) {
      const Literal f0 =
          pow(g0[x], code.n() - u) - (x == 0 ? Literal(0) : pow(g0[x - 1], code.n() - u));
      step += (1 - pow(g1[x], u)) * f0;
    }
    success *= step;
  }
  return 1 - success;
}

}  // namespace bfmax::test
