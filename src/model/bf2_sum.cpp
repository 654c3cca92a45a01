// The DFR is the mean of the cells' failure rates. Cells are added until the chance of all the
// others is under 10^-7 of the sum, and that chance is then added to the DFR. Every b1 is tried,
// and one pass gives every b2; local descent would miss the optimum. Each probability is carried
// with its complement, so nothing cancels. Under 2^-900 the sum is redone in `long double`, and an
// allowance for underflow is added.
#include "model/bf2_sum.hpp"

#include <utility>

namespace bfmax {
namespace {

constexpr double fading_term = 1e-5;  // relative to the sum
constexpr double tolerance = 1e-7;    // of the remainder, relative to the sum

struct Span {
  int low;
  int high;
};

// The values around the mode that have at least this chance.
template <typename Real>
Span bulk(const TrimmedBinomial<Real>& law, Real least_chance) {
  Span span{law.mode(), law.mode()};
  while (span.low > law.first() && law(span.low - 1) >= least_chance) --span.low;
  while (span.high < law.last() && law(span.high + 1) >= least_chance) ++span.high;
  return span;
}

}  // namespace

template <typename Real>
CellSum<Real>::CellSum(const FirstChecks<Real>& first, int threshold1,
                       std::optional<int> threshold2)
    : second_(first, threshold1),
      flips_(first.code.n() - first.code.t, first.discrepancy(0, threshold1)),
      misses_(first.code.t, first.discrepancy(1, threshold1)),
      threshold2_(threshold2),
      sums_(first.code.v, 0),
      best_(threshold2.value_or(first.code.v / 2 + 1) - 1) {
  const Cell mode{flips_.mode(), misses_.mode()};
  frontier_.push_back({mode, add(mode)});
  choose_threshold2();
}

template <typename Real>
std::vector<Real> CellSum<Real>::add(Cell cell) {
  const Real chance = flips_(cell.wrong_flips) * misses_(cell.missed_errors);
  if (chance == 0 || !added_.insert(cell).second) return {};
  std::vector<Real> values = second_.failure(cell);
  for (std::size_t i = 0; i < values.size(); ++i) sums_[i] += values[i] *= chance;
  return values;
}

template <typename Real>
void CellSum<Real>::choose_threshold2() {
  if (threshold2_) return;
  for (int i = 0; std::cmp_less(i, sums_.size()); ++i) {
    if (sums_[i] < sums_[best_]) best_ = i;
  }
}

template <typename Real>
bool CellSum<Real>::is_hopeless() {
  const Span flips = bulk(flips_, Real(1e-9));
  const Span misses = bulk(misses_, Real(1e-9));
  for (const int d0 : {flips.low, flips_.mode(), flips.high}) {
    for (const int d1 : {misses.low, misses_.mode(), misses.high}) {
      const std::vector<Real> failure = second_.failure({d0, d1});
      const Real least = threshold2_ ? failure[best_] : std::ranges::min(failure);
      if (least < 1 - Real(tolerance)) return false;
    }
  }
  return true;
}

template <typename Real>
void CellSum<Real>::climb(Real give_up) {
  while (!frontier_.empty() && sum() <= give_up) {
    const auto value = [this](const Term& term) { return term.values[best_]; };
    const Real largest = value(*std::ranges::max_element(frontier_, {}, value));
    // The first terms may be zero, or underflow, which says nothing about their neighbours.
    if (largest <= sum() * Real(fading_term) && sum() > 0) return;
    for (Term& term : std::exchange(frontier_, {})) {
      if (value(term) < largest / 4) {
        frontier_.push_back(std::move(term));
        continue;
      }
      const auto [d0, d1] = term.cell;
      for (const Cell next : {Cell{d0 + 1, d1}, {d0 - 1, d1}, {d0, d1 + 1}, {d0, d1 - 1}}) {
        std::vector<Real> values = add(next);
        if (!values.empty()) frontier_.push_back({next, std::move(values)});
      }
    }
    choose_threshold2();
  }
}

// Adds every cell with at least this chance, and returns the chance of all the others.
template <typename Real>
Real CellSum<Real>::cover(Real least_chance) {
  const Span rows = bulk(misses_, least_chance);
  Real rest = misses_.outside(rows.low, rows.high);
  for (int d1 = rows.low; d1 <= rows.high; ++d1) {
    const Span row = bulk(flips_, least_chance / misses_(d1));
    for (int d0 = row.low; d0 <= row.high; ++d0) add({d0, d1});
    rest += misses_(d1) * flips_.outside(row.low, row.high);
  }
  choose_threshold2();
  return rest;
}

template <typename Real>
Real CellSum<Real>::complete(Real give_up) {
  constexpr Real smallest = std::numeric_limits<Real>::min();
  Real least_chance = std::max(smallest, sum() * Real(tolerance));
  for (;;) {
    const Real rest = cover(least_chance);
    const bool done = rest <= sum() * Real(tolerance) || least_chance <= smallest;
    if (done || sum() > give_up) return rest;
    least_chance /= 8;
  }
}

template class CellSum<double>;
template class CellSum<long double>;

}  // namespace bfmax
