// How the trials of a rare-event run are shared among the strata.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "estimators/importance/strata.hpp"
#include "estimators/importance/weighted_choice.hpp"
#include "estimators/trials/trial.hpp"

namespace bfmax {

/// Strata, and the chance with which a trial takes each. Any positive chances leave the estimate
/// unbiased, so runs with different plans can be added up.
class Plan {
 public:
  /// `weights` need not sum to 1. `ranges` keeps alive what the strata point to.
  Plan(std::vector<Stratum> strata, std::span<const double> weights,
       std::shared_ptr<const std::vector<CounterRange>> ranges);

  [[nodiscard]] std::size_t draw(RandomStream& random) const { return choose(random, sums_); }
  [[nodiscard]] const Stratum& stratum(std::size_t index) const { return strata_[index]; }
  [[nodiscard]] double chance(std::size_t index) const { return chance_of(index, sums_); }

 private:
  std::vector<Stratum> strata_;
  std::vector<double> sums_;
  std::shared_ptr<const std::vector<CounterRange>> ranges_;
};

/// Trials whose mean weight is the sum of the plan's strata.
WorkerFactory planned_workers(const RareSetting& setting, const std::shared_ptr<const Plan>& plan,
                              std::uint64_t seed, StreamUse use);

}  // namespace bfmax
