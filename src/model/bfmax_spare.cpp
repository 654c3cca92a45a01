// Taking the steps as independent is optimistic by over 10 bits, since a wrong flip shows that the
// errors' counters are low, and they stay so. The model therefore remembers a ceiling c on them.
// D(u, s, c) is the chance to fail from u errors with s wrong flips to spare, for T and F as in
// docs/models.md:
//
//   M(x) = (F(x)^u − F(x−1)^u) / F(c)^u
//   W(x) = 1 − (1 − T(x'))^(n−u)
//   R(x) = L·D(u−1, s, v) + (1 − L)·D(u−1, s, x)
//   D(u, s, c) = Σ_{x ≤ c} M(x) · (W(x)·D(u+1, s−1, x) + (1 − W(x))·R(x))
//   D(0, s, c) = 0,   D(u, −1, c) = 1,   DFR = D(t, k, v)
//
// M is the law of the errors' largest counter, W the chance of a wrong flip, and R what follows a
// right one. While s = k, x' = x and L = 1. Afterwards x' = x + 1 and L = vw/(n + vw).
//
// For k = 0 this is the paper's formula. L is the chance that a right flip lifts the ceiling. It
// is a heuristic: vw/n is about the number of checks that two bits share. The fast form uses `long
// double`, and the certified form intervals.
#include "model/bfmax_spare.hpp"

#include <fmt/format.h>

#include <cmath>
#include <vector>

#include "model/parity.hpp"
#include "support/limits.hpp"
#include "support/monitor.hpp"

namespace bfmax {
namespace {

// A floating-point number of a wide range, with the operations that the walk asks of an Interval.
struct Wide {
  long double value = 0;

  Wide& operator+=(Wide other) { return *this = {value + other.value}; }
  Wide& operator*=(Wide other) { return *this = {value * other.value}; }
  friend Wide operator+(Wide a, Wide b) { return a += b; }
  friend Wide operator*(Wide a, Wide b) { return a *= b; }
  friend Wide operator/(Wide a, Wide b) { return {a.value / b.value}; }

  void clamp_to_probability() { value = std::min(value, 1.0L); }
  [[nodiscard]] Wide complement() const { return {1 - value}; }
  [[nodiscard]] Wide power(int exponent) const {
    Wide result{1};
    for (Wide square = *this; exponent > 0; exponent /= 2, square *= square) {
      if (exponent % 2 == 1) result *= square;
      if (exponent > 1 && square.value < 0x1p-8000L) return {};  // an underflow is slow
    }
    return result;
  }
  [[nodiscard]] Wide any_of(int count) const {
    if (count * value < 1e-14L) return {count * value};
    return {-std::expm1(count * std::log1p(-static_cast<double>(value)))};
  }
};

// D(u, s, c) is the chance to fail from u errors, with s wrong flips to spare and the ceiling c.
// It needs D(u - 1, s) and D(u + 1, s - 1), so one sweep over u + s does, with s rising inside.
// Nothing here subtracts, except to complement a chance that then only multiplies a smaller term.
template <typename Number, typename FromInteger>
class Walk {
 public:
  Walk(const RegularCode& code, int wrong_flips, std::vector<Number> odd, FromInteger number)
      : code_(code),
        wrong_flips_(wrong_flips),
        odd_(std::move(odd)),
        number_(number),
        lifted_(number(long{code.v} * code.w()) / number(code.n() + long{code.v} * code.w())),
        kept_(number(code.n()) / number(code.n() + long{code.v} * code.w())) {}

  Number dfr() const {
    const Row zeros(code_.v + 1, number_(0));
    const Row ones(code_.v + 1, number_(1));
    std::vector<Row> chances(wrong_flips_ + 1, zeros);  // by s, each at its latest u
    std::vector<Laws> laws(wrong_flips_ + 1);           // by u, in a ring
    for (int most = 1; most <= code_.t + wrong_flips_; ++most) {
      checkpoint();
      if (most <= code_.n()) laws[most % laws.size()] = laws_at(most);
      for (int s = 0; s <= wrong_flips_ && s < most; ++s) {
        if (most - s > code_.n()) continue;
        advance(laws[(most - s) % laws.size()], s == wrong_flips_, s == 0 ? ones : chances[s - 1],
                chances[s]);
      }
    }
    return chances.back().back();
  }

 private:
  using Row = std::vector<Number>;  // by a counter's value

  struct Laws {
    Row at_ceiling;     // the largest error counter is c, given that it is at most c
    Row under_ceiling;  // the complement
    Row reached;        // some correct bit's counter is at least c; it goes on to v + 1
  };

  Laws laws_at(int errors) const {
    const int v = code_.v;
    Laws laws{{number_(1)}, {number_(0)}, Row(v + 2, number_(0))};
    const Number satisfied = odd_[errors - 1];
    Number exactly = number_(1);  // one error's counter is c, given that it is at most c
    for (int c = 1; c <= v; ++c) {
      const Number at = number_(v - c + 1) * satisfied.complement() * exactly;
      const Number under = number_(c) * satisfied;
      exactly = at / (at + under);
      exactly.clamp_to_probability();
      Number rest = under / (at + under);
      rest.clamp_to_probability();
      laws.at_ceiling.push_back(exactly.any_of(errors));
      laws.under_ceiling.push_back(rest.power(errors));
    }
    if (errors == code_.n()) return laws;
    Row powers{number_(1)};
    for (int c = 1; c <= v; ++c) powers.push_back(powers.back() * odd_[errors]);
    Number others =
        number_(1);  // C(v, c) times the chance that the other v - c checks are satisfied
    Number at_least = number_(0);
    for (int c = v; c >= 0; --c) {
      at_least += others * powers[c];
      at_least.clamp_to_probability();
      laws.reached[c] = at_least.any_of(code_.n() - errors);
      others *= odd_[errors].complement() * number_(c) / number_(v - c + 1);
    }
    return laws;
  }

  // Takes `chances` from u - 1 to u. As in the paper a tie makes the first wrong flip; later ones
  // must beat the errors.
  void advance(const Laws& laws, bool is_first, const Row& after_wrong, Row& chances) const {
    const Number unbounded = chances.back();
    const Number after_lifting = lifted_ * unbounded;
    for (int c = 0; c <= code_.v; ++c) {
      const Number& wrong = laws.reached[is_first ? c : c + 1];
      const Number after_right = is_first ? unbounded : kept_ * chances[c] + after_lifting;
      chances[c] = laws.at_ceiling[c] * (wrong * after_wrong[c] + wrong.complement() * after_right);
      if (c > 0) chances[c] += laws.under_ceiling[c] * chances[c - 1];
      chances[c].clamp_to_probability();
    }
  }

  RegularCode code_;
  int wrong_flips_;
  std::vector<Number> odd_;
  FromInteger number_;
  Number lifted_;  // the chance that a right flip lifts the ceiling
  Number kept_;
};

RegularCode with_wrong_flips(RegularCode code, int wrong_flips) {
  code.t = std::min(code.n(), code.t + wrong_flips);
  return code;
}

}  // namespace

std::optional<std::string> spare_model_obstacle(const RegularCode& code, int wrong_flips) {
  if (wrong_flips == 0 ||
      (1.0 * code.t + wrong_flips) * (wrong_flips + 1) * code.v <= limits::spare_model_terms)
    return std::nullopt;
  return fmt::format(
      "the model of t + 2k iterations is limited to (t + k)(k + 1)v <= {:.0f}, and here t = {}, k "
      "= {} and v = {}",
      limits::spare_model_terms, code.t, wrong_flips, code.v);
}

double spare_log2_dfr(const RegularCode& code, int wrong_flips) {
  std::vector<Wide> odd;
  for (const double chance : odd_chances(with_wrong_flips(code, wrong_flips)))
    odd.push_back({chance});
  const auto number = [](long value) { return Wide{static_cast<long double>(value)}; };
  return static_cast<double>(
      std::log2(Walk(code, wrong_flips, std::move(odd), number).dfr().value));
}

// The law of the errors' counters can lose a bit of precision for each value.
Interval enclose_spare_dfr(const RegularCode& code, int wrong_flips, int bits) {
  const int precision = (bits + code.v + 40) | 63;
  const auto number = [precision](long value) { return Interval(value, precision); };
  return Walk(code, wrong_flips, exact_odd_chances(with_wrong_flips(code, wrong_flips), precision),
              number)
      .dfr();
}

}  // namespace bfmax
