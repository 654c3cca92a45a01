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

/// It points into the scope and the samples.
struct Evidence {
  Evidence(const Scope& of, std::span<const Sample> samples);

  const Scope* scope;
  Count count;
  std::vector<ClassEvidence> all_classes;
  std::map<classes::Stratum, std::vector<AnnealedEvidence>> annealed;  // then by its own strata

  double log2_estimate = -infinity;

  /// Too high with a chance of at most 2.4%, however the samples were chosen and however often it
  /// is looked at.
  double log2_at_least = -infinity;

  /// Whether plain trials have failed often enough to overrule the other estimators.
  [[nodiscard]] bool is_counted() const { return count.failures >= 4; }
};

}  // namespace bfmax::plan
