// All samples so far, of the pilot and of earlier plans. They give an estimate and a lower limit,
// and never an upper one, since what was sampled depended on what had been seen.
#pragma once

#include "plan/summary.hpp"

namespace bfmax::plan {

struct ClassEvidence {
  const FailureClass* failure_class = nullptr;
  std::vector<const Search*> searches;
  std::vector<const splitting::Replicate*>
      replicates;  // but for much lighter ones than the heaviest
  std::vector<LevelSummary> profile;
  classes::Parts parts;  // a class without strata lacks those in which another found a failure
  double log2_part = -infinity;
  double log2_at_least = -infinity;  // of the DFR; those of all classes hold together

  [[nodiscard]] Way way() const { return failure_class->way; }
};

/// One stratum of annealing, within one level or the whole population.
struct AnnealedEvidence {
  Bracket heavy;  // the runs with over half the most moves of any that was reversed
  double log2_part = -infinity;
};

/// One cell of the ensemble, or one side of a bridge.
struct CellEvidence {
  Bracket heavy;               // the runs with over half the most moves of any that was reversed
  double gap_times_moves = 0;  // which is nearly constant, and so is also taken from lighter runs
  double gaps = 1;             // their sum, in bits

  /// Foreseen for the heavy runs.
  [[nodiscard]] double gap() const { return gap_times_moves / heavy.mean_moves; }

  /// By which the gaps that were seen may be small by chance.
  [[nodiscard]] double caution() const { return 1 + 2.5 / std::sqrt(gaps + 4); }

  [[nodiscard]] double moves_for(double wanted_gap) const {
    return std::max(heavy.mean_moves, gap_times_moves * caution() / wanted_gap);
  }

  /// Of Z. It errs low where the gap is wide.
  [[nodiscard]] double log2_guess() const { return (heavy.log2_forward + heavy.log2_reverse) / 2; }
  [[nodiscard]] double noise() const { return std::sqrt(gap() / heavy.reverse_runs); }
};

/// It points into the scope and the samples.
struct Evidence {
  Evidence(const Scope& of, std::span<const Sample> samples);

  const Scope* scope;
  Count count;
  std::vector<ClassEvidence> all_classes;
  std::map<classes::Stratum, std::vector<AnnealedEvidence>> annealed;  // then by its own strata
  std::map<ensemble::Cell, CellEvidence> cells;
  std::map<std::pair<ensemble::Cell, ensemble::Bridge>, CellEvidence> bridges;

  double log2_estimate = -infinity;

  /// Too high with a chance of at most 2.4%, however the samples were chosen and however often it
  /// is looked at.
  double log2_at_least = -infinity;

  /// Whether plain trials have failed often enough to overrule the other estimators.
  [[nodiscard]] bool is_counted() const { return count.failures >= 4; }
};

}  // namespace bfmax::plan
