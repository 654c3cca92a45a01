// The samples of a plan as units of work. Each runs on one core, on a random stream of its own.
#pragma once

#include "estimators/method.hpp"
#include "plan/plan.hpp"

namespace bfmax {

struct Task {
  plan::Setting setting;
  std::uint64_t stream = 0;
  double log2_scale = 0;
  bool may_go_deeper = false;  // a replicate of the pilot
  bool shows_failures = false;
};

/// `work` is that of splitting, and otherwise empty.
void put_task(Round& round, const Task& task, std::span<const splitting::LevelWork> work);

struct Drawn {
  Record record;  // without its first trial
  std::vector<ShownTrial> failures;
};

Drawn read_drawn(const UnitResult& result);

WorkerFactory sampling_workers(const Experiment& experiment, std::uint64_t seed, Monitor& monitor);

}  // namespace bfmax
