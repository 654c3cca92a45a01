// Runs on the ensemble or of its bridge, as components of a plan.
#pragma once

#include "plan/proposal.hpp"

namespace bfmax::plan {

/// Of the moves, from one step of the pilot to the next.
inline constexpr double growth_of_the_moves = 2.5;

/// Between forward and reverse runs, in bits. Under it, the moves of an estimate can be foreseen.
inline constexpr double gap_of_a_forecast = 7;

/// Half of many replicates are reversed, and all of fewer.
inline Component runs_with(const Scope& scope, ensemble::Setting setting, double moves,
                           double replicates) {
  const auto count = static_cast<int>(replicates);
  const int reverse_runs = count < many_replicates ? count : count / 2;
  setting.moves = static_cast<int>(std::clamp<double>(moves, 1, annealing::tuning::most_moves));
  return {setting, count, reverse_runs, (count + reverse_runs) * scope.trials_of(setting)};
}

}  // namespace bfmax::plan
