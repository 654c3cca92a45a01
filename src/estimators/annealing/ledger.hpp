// The finished jobs of any seeds, by stratum.
#pragma once

#include <map>

#include "estimators/annealing/standing.hpp"

namespace bfmax::annealing {

class Ledger {
 public:
  explicit Ledger(const Experiment& experiment);

  void add(Job job);

  [[nodiscard]] const Namings& namings() const { return namings_; }
  [[nodiscard]] int strata() const { return static_cast<int>(namings_.strata().size()); }

  /// The first so many have neither repeats nor a discount. The largest is mostly one of them.
  [[nodiscard]] int early_strata() const { return early_strata_; }

  [[nodiscard]] std::span<const Job> sweeps() const { return sweeps_; }
  [[nodiscard]] bool is_within_a_batch() const {
    return !sweeps_.empty() && sweeps_.back().sweep.value().left > 0;
  }
  [[nodiscard]] const Share& share(int stratum) const;

  /// By stratum, for the ordinary cell and for each level of a family that has been probed.
  [[nodiscard]] const std::map<classes::Cell, std::vector<Standing>>& standings() const {
    return standings_;
  }
  [[nodiscard]] std::span<const Standing> ordinary() const { return standings_.at({}); }

  /// The ordinary stratum that seems to be the largest: among those in which a heavy descent has
  /// closed, or else by its bound.
  [[nodiscard]] int largest() const;
  [[nodiscard]] const Standing& top() const { return ordinary()[largest()]; }

  /// Against the DFR: the most that a stratum may leave unmeasured in a run that has converged.
  [[nodiscard]] double log2_allowance(int stratum) const;

  /// The effort of the last sweep, or else the moves of that stratum.
  [[nodiscard]] int effort() const;

  [[nodiscard]] int first_moves() const { return first_moves_; }

  /// The first probe of a stratum, or the one after those behind `standing`.
  [[nodiscard]] DescentPlan next_probe(classes::Cell within, int stratum,
                                       const Standing& standing) const;

 private:
  Namings namings_;
  int first_moves_;
  int early_strata_ = 1;
  std::vector<Job> sweeps_;
  mutable std::vector<Share> shares_;  // by stratum; empty until asked for after a sweep
  std::map<std::pair<classes::Cell, int>, std::vector<Attempt>> attempts_;
  std::map<classes::Cell, std::vector<Standing>> standings_;
};

}  // namespace bfmax::annealing
