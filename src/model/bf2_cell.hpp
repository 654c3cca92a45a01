// The second iteration of the bf2 model, given what the first one left behind.
// bf2_cell.cpp defines the symbols.
#pragma once

#include <array>
#include <map>
#include <vector>

#include "code/regular_code.hpp"
#include "model/discrete_law.hpp"
#include "model/kernels/mixture.hpp"

namespace bfmax {

/// What a bit sees before the first iteration. Arrays are indexed by its error value e.
template <typename Real>
struct FirstChecks {
  explicit FirstChecks(const RegularCode& parameters);

  /// The chance that the first iteration leaves a bit of value e wrong.
  [[nodiscard]] Chance<Real> discrepancy(int e, int threshold) const;

  struct Load {
    int errors = 0;  // k: among the check's other bits
    Real chance = 0;
  };

  RegularCode code;
  std::array<std::vector<Load>, 2> loads;           // psi_e
  std::vector<TrimmedBinomial<Real>> counter;       // over all v checks
  std::vector<TrimmedBinomial<Real>> other_checks;  // over v - 1 of them
};

/// An outcome of the first iteration.
struct Cell {
  int wrong_flips = 0;    // d0
  int missed_errors = 0;  // d1

  friend auto operator<=>(const Cell&, const Cell&) = default;
};

template <typename Real>
class SecondIteration {
 public:
  SecondIteration(const FirstChecks<Real>& first, int threshold1);

  /// F(d0, d1) for each second threshold 1 .. v, at the indices 0 .. v - 1.
  std::vector<Real> failure(Cell cell);

 private:
  // For each class and each load k, the chance of an odd number of one kind of discrepancy.
  using Parities = PerClass<std::vector<Chance<Real>>>;

  const Parities& parities(int kind, int count);
  MixtureRates<Real> rates(Cell cell);

  const FirstChecks<Real>* first_;
  std::array<std::array<Real, 2>, 2> odds_{};  // om_e(s)
  std::vector<PerClass<Real>> weight_;         // pi_ez(a); the class (e, z) has index 2e + z
  std::array<std::map<int, Parities>, 2> parities_;
  std::vector<PerClass<Real>> law_;
  std::vector<PerClass<Real>> scratch_;
};

extern template struct FirstChecks<double>;
extern template struct FirstChecks<long double>;
extern template class SecondIteration<double>;
extern template class SecondIteration<long double>;

}  // namespace bfmax
