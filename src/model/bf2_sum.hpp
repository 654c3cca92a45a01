// The bf2 model's sum over the outcomes of the first iteration, for one first threshold and all
// second thresholds at once. Every partial sum is a lower bound on the DFR.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "model/bf2_cell.hpp"

namespace bfmax {

template <typename Real>
class CellSum {
 public:
  /// Starts with the likeliest cell. With `threshold2` given, no other one is considered.
  CellSum(const FirstChecks<Real>& first, int threshold1, std::optional<int> threshold2);

  /// Whether every second threshold fails all over the bulk of the cells. 1 is then both a bound
  /// and the answer, and summing a wide spread of cells would be a waste.
  [[nodiscard]] bool is_hopeless();

  /// Follows the largest terms until they fade or the sum passes `give_up`.
  void climb(Real give_up);

  /// Adds cells in order of probability until the rest is negligible or the sum passes `give_up`.
  /// Returns a bound on what the cells left out can add.
  Real complete(Real give_up);

  [[nodiscard]] int threshold2() const { return best_ + 1; }
  [[nodiscard]] Real sum() const { return sums_[best_]; }

 private:
  struct Term {
    Cell cell;
    std::vector<Real> values;
  };

  /// The cell's terms; none if it is impossible or was added before.
  std::vector<Real> add(Cell cell);
  void choose_threshold2();
  Real cover(Real least_chance);

  SecondIteration<Real> second_;
  TrimmedBinomial<Real> flips_;
  TrimmedBinomial<Real> misses_;
  std::optional<int> threshold2_;
  std::set<Cell> added_;
  std::vector<Term> frontier_;  // added cells whose neighbours may be missing
  std::vector<Real> sums_;
  int best_;
};

extern template class CellSum<double>;
extern template class CellSum<long double>;

}  // namespace bfmax
