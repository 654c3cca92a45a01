// q0 is the chance that a correct bit is flipped, and q1 that an error is missed. The first
// iteration leaves d0 ~ Bin(n − t, q0) wrong flips and d1 ~ Bin(t, q1) missed errors. For each
// cell (d0, d1):
//
// 1. A bit's class is (e, z): its error value, and whether it is now wrong. π_ez(a) is the law of
//    its first counter a within the class.
// 2. One of its checks holds k other errors with chance ψ_e(k), and had the value s = (k + e) mod
//    2. That value multiplies the odds that a bit in the check is now wrong by ω_e(s).
// 3. The check's other bits hold an odd number of wrong flips with chance A(k), and of missed
//    errors with chance B(k). Both come from Fisher's noncentral hypergeometric law with those
//    odds. x_s is the mean, over the k of value s, of A·(1 − B) + (1 − A)·B.
// 4. The number X of the bit's checks with an odd number of other wrong bits is Bin(a, x_1) +
//    Bin(v − a, x_0), mixed over π_ez. The second counter is X for a right bit, and v − X for a
//    wrong one.
// 5. F(d0, d1) is the chance that any bit ends wrong, with the bits taken as independent.
#include "model/bf2_cell.hpp"

#include "support/monitor.hpp"

namespace bfmax {

template <typename Real>
FirstChecks<Real>::FirstChecks(const RegularCode& parameters) : code(parameters) {
  for (int e = 0; e < 2; ++e) {
    // With t = n there is no correct bit, and any law will do for one.
    const int other_errors = std::min(code.t - e, code.n() - 1);
    Chance<Real> unsatisfied{0, 0};
    walk_tilted(code.w() - 1, code.n() - 1, other_errors, Real{1}, Real(1e-22),
                [&](int k, Real term) {
                  loads[e].push_back({k, term});
                  ((k + e) % 2 == 1 ? unsatisfied.yes : unsatisfied.no) += term;
                });
    counter.emplace_back(code.v, unsatisfied.normalised());
    other_checks.emplace_back(code.v - 1, unsatisfied.normalised());
  }
}

template <typename Real>
Chance<Real> FirstChecks<Real>::discrepancy(int e, int threshold) const {
  const Chance<Real> flipped = counter[e].at_least(threshold).normalised();
  return e == 0 ? flipped : flipped.flipped();
}

template <typename Real>
SecondIteration<Real>::SecondIteration(const FirstChecks<Real>& first, int threshold1)
    : first_(&first), weight_(first.code.v + 1), law_(weight_), scratch_(weight_) {
  for (int e = 0; e < 2; ++e) {
    const Chance<Real> overall = first.discrepancy(e, threshold1);
    for (int s = 0; s < 2; ++s) {
      Chance<Real> given_s = first.other_checks[e].at_least(threshold1 - s);
      if (e == 1) given_s = given_s.flipped();
      const Real odds = (given_s.yes / overall.yes) * (overall.no / given_s.no);
      odds_[e][s] = std::isnan(odds) ? 1 : odds;
    }
    for (int a = 0; a <= first.code.v; ++a) {
      const bool wrong = (a >= threshold1) == (e == 0);
      const Real mass = wrong ? overall.yes : overall.no;
      if (mass > 0) weight_[a][2 * e + (wrong ? 1 : 0)] = first.counter[e](a) / mass;
    }
  }
}

// Kind 0 gives A(k), for `count` wrong flips; kind 1 gives B(k), for `count` missed errors.
template <typename Real>
auto SecondIteration<Real>::parities(int kind, int count) -> const Parities& {
  const auto [entry, is_new] = parities_[kind].try_emplace(count);
  Parities& table = entry->second;
  if (!is_new) return table;
  checkpoint();
  const RegularCode& code = first_->code;
  for (int c = 0; c < 4; ++c) {
    const int e = c / 2;
    const int z = c % 2;
    if (e != kind && z == 1) {
      table[c] = table[c - 1];
      continue;
    }
    const int own = e == kind ? 1 : 0;  // the bit itself is taken out of its population
    const int total = (kind == 0 ? code.n() - code.t : code.t) - own;
    const int marked = count - own * z;
    for (const auto& load : first_->loads[e]) {
      const int group = kind == 0 ? code.w() - 1 - load.errors : load.errors;
      const bool possible = marked >= 0 && marked <= total && group <= total;
      const Real odds = odds_[kind][(load.errors + e) % 2];
      table[c].push_back(possible ? tilted_odd(group, total, marked, odds) : Chance<Real>{});
    }
  }
  return table;
}

template <typename Real>
MixtureRates<Real> SecondIteration<Real>::rates(Cell cell) {
  const Parities& flips = parities(0, cell.wrong_flips);
  const Parities& misses = parities(1, cell.missed_errors);
  MixtureRates<Real> result{};
  for (int c = 0; c < 4; ++c) {
    const auto& loads = first_->loads[c / 2];
    std::array<Chance<Real>, 2> counts{{{0, 0}, {0, 0}}};
    for (std::size_t i = 0; i < loads.size(); ++i) {
      const Chance<Real> a = flips[c][i];
      const Chance<Real> b = misses[c][i];
      Chance<Real>& sum = counts[(loads[i].errors + c / 2) % 2];
      sum.yes += loads[i].chance * (a.yes * b.no + a.no * b.yes);
      sum.no += loads[i].chance * (a.yes * b.yes + a.no * b.no);
    }
    const Chance<Real> x_0 = counts[0].normalised();
    const Chance<Real> x_1 = counts[1].normalised();
    result.hit_0[c] = x_0.yes;
    result.miss_0[c] = x_0.no;
    result.hit_1[c] = x_1.yes;
    result.miss_1[c] = x_1.no;
  }
  return result;
}

template <typename Real>
std::vector<Real> SecondIteration<Real>::failure(Cell cell) {
  const RegularCode& code = first_->code;
  std::vector<Real> hazard(code.v, 0);  // minus the logarithm of the chance of success
  if (cell == Cell{}) return hazard;
  checkpoint();
  binomial_mixture(rates(cell), weight_, law_, scratch_);
  const PerClass<int> size = {code.n() - code.t - cell.wrong_flips, cell.wrong_flips,
                              code.t - cell.missed_errors, cell.missed_errors};
  constexpr Real tiny = Real(1e-17);
  constexpr Real certain = 50;
  for (int c = 0; c < 4; ++c) {
    if (size[c] == 0) continue;
    Real tail = 0;
    for (int x = code.v; x >= 1; --x) {
      tail += law_[x][c];
      Real& sum = hazard[c % 2 == 0 ? x - 1 : code.v - x];
      if (sum >= certain) continue;
      if (tail >= 1) {
        sum = certain;
      } else {
        sum += Real(size[c]) * (tail < tiny ? tail : -std::log1p(-tail));
      }
    }
  }
  for (Real& value : hazard) {
    if (value >= tiny) value = value >= certain ? 1 : -std::expm1(-value);
  }
  return hazard;
}

template struct FirstChecks<double>;
template struct FirstChecks<long double>;
template class SecondIteration<double>;
template class SecondIteration<long double>;

}  // namespace bfmax
