// One pass of splitting down the levels of a class, independent of all others. Its rate on each
// level is unbiased.
#pragma once

#include "estimators/splitting/first_level.hpp"
#include "estimators/splitting/particle.hpp"

namespace bfmax::splitting {

struct Setting {
  Way way = Way::ordinary;
  Start start;
  int effort = 0;  // what the work on each level was scaled by
  int particles = 0;
  int depth = 1;  // the levels that it passes unless it dies, whatever its rate

  friend bool operator==(const Setting&, const Setting&) = default;
};

struct LevelRate {
  double log2_rate = 0;         // minus infinity if no particle got here, which ends the replicate
  std::optional<double> share;  // of the failures here, those in this level's stratum, if known
  Diagnostics diagnostics;      // on the way here
};

struct Replicate {
  Setting setting;
  std::vector<LevelRate> rates;      // from the start on
  std::vector<StratumShare> shares;  // of the failures at the bottom of a class without strata
  double fruitless_steps = 0;        // on the level where it died

  [[nodiscard]] bool died() const { return !rates.empty() && rates.back().log2_rate == -infinity; }

  /// A share that is not known counts as 1 if `at_most`, and otherwise as 0.
  [[nodiscard]] Parts parts(const FailureClass& failure_class, bool at_most = true) const;

  /// Takes in one level.
  void add(const Stretch& stretch, const CodeParameters& code, std::span<const Survivors> found);
};

/// Of each particle, on one level.
struct LevelWork {
  int steps = 0;
  int moves = 0;
};

/// The particles for the next level. Each of `found` gets, in the mean, its share of them.
std::vector<State> resample(std::span<const Survivors> found, RandomStream& random);

struct Outcome {
  Replicate replicate;
  Work work;
  std::vector<State> failures;  // on its last level, if they are the experiment's own
};

/// `work` has an entry for each level that it may reach. Past its depth it goes on while `goes_on`.
Outcome run_replicate(const Experiment& experiment, const FailureClass& failure_class,
                      const Setting& setting, std::span<const LevelWork> work,
                      const std::function<bool(const Replicate&)>& goes_on, Particle& particle,
                      RandomStream& random);

}  // namespace bfmax::splitting
