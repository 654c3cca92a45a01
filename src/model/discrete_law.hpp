// Unimodal distributions built from the ratio of neighbouring terms. Nothing here subtracts, so
// small probabilities keep their relative accuracy.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

namespace bfmax {

/// A probability and its complement, each summed on its own.
template <typename Real>
struct Chance {
  Real yes = 0;
  Real no = 1;

  [[nodiscard]] Chance flipped() const { return {no, yes}; }
  [[nodiscard]] Chance normalised() const {
    return yes + no > 0 ? Chance{yes / (yes + no), no / (yes + no)} : Chance{};
  }
};

/// Calls visit(k, term) outwards from `mode`, whose term is 1, for k in [low, high].
/// ratio(k) is term(k + 1) / term(k). A side ends after its first term under `cutoff`.
template <typename Real, typename Ratio, typename Visit>
void walk_from_mode(int low, int mode, int high, Real cutoff, const Ratio& ratio,
                    const Visit& visit) {
  visit(mode, Real{1});
  Real term = 1;
  for (int k = mode; k < high && term >= cutoff; ++k) visit(k + 1, term *= ratio(k));
  term = 1;
  for (int k = mode - 1; k >= low && term >= cutoff; --k) visit(k, term /= ratio(k));
}

/// The binomial distribution, without the terms under `cutoff` times the largest.
template <typename Real>
class TrimmedBinomial {
 public:
  TrimmedBinomial(int trials, Chance<Real> p, Real cutoff = std::numeric_limits<Real>::min())
      : mode_(std::min(trials, static_cast<int>((trials + Real{1}) * p.yes))) {
    std::vector<Real> above;
    Real sum = 0;
    const auto ratio = [&](int k) { return p.yes * Real(trials - k) / (p.no * Real(k + 1)); };
    walk_from_mode(0, mode_, trials, cutoff, ratio, [&](int k, Real term) {
      (k < mode_ ? terms_ : above).push_back(term);
      sum += term;
    });
    first_ = mode_ - static_cast<int>(terms_.size());
    std::ranges::reverse(terms_);
    terms_.insert(terms_.end(), above.begin(), above.end());
    for (Real& term : terms_) term /= sum;
  }

  [[nodiscard]] int first() const { return first_; }
  [[nodiscard]] int mode() const { return mode_; }
  [[nodiscard]] int last() const { return first_ + static_cast<int>(terms_.size()) - 1; }
  [[nodiscard]] Real operator()(int k) const {
    return k < first_ || k > last() ? 0 : terms_[k - first_];
  }

  /// The chance of a value outside [low, high].
  [[nodiscard]] Real outside(int low, int high) const {
    Real sum = 0;
    for (int k = first_; k < std::min(low, last() + 1); ++k) sum += (*this)(k);
    for (int k = last(); k > std::max(high, first_ - 1); --k) sum += (*this)(k);
    return sum;
  }

  [[nodiscard]] Chance<Real> at_least(int k) const {
    return {outside(first_, k - 1), outside(k, last())};
  }

 private:
  int mode_;
  int first_ = 0;
  std::vector<Real> terms_;
};

/// Fisher's noncentral hypergeometric law: how many of `marked` items, out of `total`, lie in a
/// group whose odds of being marked are `odds` times those of the rest. Calls visit(count, term)
/// with unnormalised terms, for at least the most likely count and its neighbours.
template <typename Real, typename Visit>
void walk_tilted(int group, int total, int marked, Real odds, Real cutoff, const Visit& visit) {
  const int low = std::max(0, marked - total + group);
  const int high = std::min(group, marked);
  const auto ratio = [&](int k) {
    return odds * (Real(group - k) * Real(marked - k) /
                   (Real(k + 1) * Real(total - group - marked + k + 1)));
  };
  int mode = low;
  while (mode < high && ratio(mode) > 1) ++mode;
  walk_from_mode(low, mode, high, cutoff, ratio, visit);
}

/// The chance that this count is odd.
template <typename Real>
Chance<Real> tilted_odd(int group, int total, int marked, Real odds) {
  Chance<Real> odd{0, 0};
  walk_tilted(group, total, marked, odds, Real(1e-22),
              [&](int count, Real term) { (count % 2 == 1 ? odd.yes : odd.no) += term; });
  return odd.normalised();
}

}  // namespace bfmax
