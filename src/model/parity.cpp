#include "model/parity.hpp"

#include <algorithm>

#include "numeric/interval.hpp"

namespace bfmax {

std::vector<double> odd_chances(const RegularCode& code) {
  const int others = code.n() - 1;
  const int in_check = code.w() - 1;
  std::vector<double> odd(code.t + 1, 0.0);
  for (int u = 1; u <= std::min(code.t, others); ++u) {
    if (2 * u > others) {
      // The recurrence is unstable from here on. Count the bits without an error instead.
      odd[u] = in_check % 2 == 1 ? 1 - odd[others - u] : odd[others - u];
      continue;
    }
    const double before = u > 1 ? odd[u - 2] : 0;
    const double sum = in_check + (others - 2.0 * in_check) * odd[u - 1] - (u - 1) * before;
    odd[u] = std::clamp(sum / (others - u + 1), 0.0, 1.0);
  }
  return odd;
}

std::vector<Interval> exact_odd_chances(const RegularCode& code, int precision) {
  const long others = code.n() - 1;
  const long in_check = code.w() - 1;
  mpz_class all;
  mpz_bin_uiui(all.get_mpz_t(), others, in_check);
  const Interval denominator(all, precision);
  std::vector<Interval> odd(code.t + 1, Interval(0, precision));
  mpz_class before = 0;
  mpz_class current = 0;  // odd(u) * all
  for (long u = 0; u < std::min<long>(code.t, others); ++u) {
    mpz_class next = in_check * all + (others - 2 * in_check) * current - u * before;
    mpz_divexact_ui(next.get_mpz_t(), next.get_mpz_t(), others - u);
    before = std::exchange(current, next);
    odd[u + 1] = Interval(current, precision) / denominator;
    odd[u + 1].clamp_to_probability();
  }
  return odd;
}

CounterLaws counter_laws(const RegularCode& code) {
  const std::vector<double> odd = odd_chances(code);
  return {BinomialLaw(code.v, odd[code.t], 1 - odd[code.t]),
          BinomialLaw(code.v, 1 - odd[code.t - 1], odd[code.t - 1])};
}

}  // namespace bfmax
