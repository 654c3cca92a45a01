// Proposition IV.2 of Baldelli et al., arXiv 2506.09689, rearranged as in docs/models.md.
// Whatever is too small to matter is bounded and added as [0, bound], never dropped.
//
// It runs the recurrence on exact integers, and the rest in MPFI intervals. Terms too small to
// matter are added as [0, bound]. A block of steps is bounded at once by its worst case: the
// fewest errors and the noisiest checks. The precision rises until the digits, or the side of the
// target, are certain.
#include "model/bfmax_certified.hpp"

#include <algorithm>
#include <bit>
#include <vector>

#include "model/bfmax_spare.hpp"
#include "model/parity.hpp"
#include "numeric/interval.hpp"
#include "support/monitor.hpp"

namespace bfmax {
namespace {

// Encloses the formula with a relative width of about 2^-bits.
class Enclosure {
 public:
  Enclosure(const RegularCode& code, int bits)
      : code_(code),
        negligible_bits_(bits + static_cast<int>(std::bit_width(static_cast<unsigned>(code.t)))),
        precision_((bits + 32) | 63),  // MPFR is fastest just under a whole number of words
        zero_(0, precision_),
        one_(1, precision_),
        odd_(exact_odd_chances(code, precision_)),
        correct_law_(code.v + 1, zero_),
        error_law_(code.v + 1, zero_),
        total_(zero_) {
    mpz_class choose = 1;
    for (int x = 0; x <= code.v; ++x) {
      choose_.emplace_back(choose, precision_);
      choose = choose * (code.v - x) / (x + 1);
    }
  }

  Interval evaluate() {
    bool fading = false;
    for (int u = code_.t; u >= 1;) {
      if (total_.complement().is_negligible(one_, negligible_bits_)) return total_.hull(one_);
      if (fading && bound_steps(u / 2 + 1, u)) {
        u /= 2;
        continue;
      }
      const Interval step = step_failure(u, odd_[u], odd_[u - 1]);
      total_ = total_.either(step);
      fading = step.is_negligible(total_, negligible_bits_ + 8);
      --u;
    }
    return total_;
  }

 private:
  void fill_binomial(std::vector<Interval>& law, const Interval& p, const Interval& q) const {
    Interval power = one_;
    for (int x = 0; x <= code_.v; ++x, power *= p) (law[x] = choose_[x]) *= power;
    power = one_;
    for (int x = code_.v; x >= 0; --x, power *= q) law[x] *= power;
  }

  // The chance that some correct bit's counter reaches the largest of the error counters.
  Interval step_failure(int errors, const Interval& rho_0, const Interval& one_minus_rho_1) {
    checkpoint();
    fill_binomial(correct_law_, rho_0, rho_0.complement());
    fill_binomial(error_law_, one_minus_rho_1.complement(), one_minus_rho_1);
    std::vector<Interval>& at_most = error_law_;
    for (int x = 1; x < code_.v; ++x) at_most[x] += at_most[x - 1];

    Interval sum = zero_;
    Interval at_least_x = zero_;
    Interval up_to_x = one_;  // all error counters are at most x
    for (int x = code_.v; x >= 1; --x) {
      at_least_x += correct_law_[x];
      Interval below_x = at_most[x - 1].power(errors);
      up_to_x -= below_x;
      up_to_x.clamp_to_probability();
      sum += up_to_x *= at_least_x.any_of(code_.n() - errors);
      up_to_x = std::move(below_x);
      if (up_to_x.is_negligible(total_, negligible_bits_ + 12) ||
          up_to_x.is_negligible(sum, negligible_bits_)) {
        up_to_x = up_to_x.hull(zero_);
        break;
      }
    }
    sum += up_to_x;
    sum.clamp_to_probability();
    return sum;
  }

  // Bounds the steps with `fewest` to `most` errors at once, if that costs no accuracy. A step is
  // at its worst with the fewest errors, the most correct bits and the noisiest checks.
  bool bound_steps(int fewest, int most) {
    Interval noise = odd_[fewest - 1];
    for (int u = fewest; u <= most; ++u) noise = noise.hull(odd_[u]);
    noise = noise.upper();
    Interval bound = step_failure(fewest, noise, noise);
    if (!bound.is_negligible(total_, negligible_bits_)) return false;
    bound *= most - fewest + 1;
    total_ = total_.either(bound.hull(zero_));
    return true;
  }

  RegularCode code_;
  int negligible_bits_;
  int precision_;
  Interval zero_;
  Interval one_;
  std::vector<Interval> odd_;
  std::vector<Interval> choose_;
  std::vector<Interval> correct_law_;
  std::vector<Interval> error_law_;
  Interval total_;
};

Interval enclose(const RegularCode& code, int wrong_flips, int bits) {
  return wrong_flips == 0 ? Enclosure(code, bits).evaluate()
                          : enclose_spare_dfr(code, wrong_flips, bits);
}

ModelledDfr to_result(const Interval& dfr, int digits) {
  const double low = dfr.log2_low();
  const double high = dfr.log2_high();
  return {.log2_dfr = (low + high) / 2,
          .log2_low = low,
          .log2_high = high,
          .decimal = dfr.scientific(digits, Rounding::nearest)};
}

}  // namespace

ModelledDfr certify_bfmax_digits(const RegularCode& code, int digits, int wrong_flips) {
  const int needed = std::max(56, digits * 10 / 3 + 10);
  for (int extra = 0;; extra = 2 * extra + 32) {
    const Interval dfr = enclose(code, wrong_flips, needed + extra);
    const ModelledDfr result = to_result(dfr, digits);
    if (result.decimal == dfr.lower().scientific(digits, Rounding::nearest)) return result;
    // A value that lies exactly between two decimals never settles: it is rounded up.
    if ((dfr.upper() - dfr.lower()).is_negligible(dfr, needed + 256)) return result;
  }
}

ModelledDfr certify_bfmax_against(const RegularCode& code, double log2_target, int wrong_flips) {
  ModelledDfr coarse = to_result(enclose(code, wrong_flips, 24), 6);
  if (coarse.log2_high <= log2_target || coarse.log2_low > log2_target) return coarse;
  return certify_bfmax_digits(code, 30, wrong_flips);
}

}  // namespace bfmax
