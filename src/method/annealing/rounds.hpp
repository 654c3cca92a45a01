// A batch as a round of work. Each unit is one descent.
#pragma once

#include "method/annealing/batch.hpp"
#include "method/splitting/road.hpp"

namespace bfmax::annealing {

struct BatchPlan {
  int effort = 0;
  std::vector<int> moves;  // by stratum
  int sweeps = 0;          // every other one goes back too
  double log2_stop = -infinity;
};

Round batch_round(const BatchPlan& plan, std::uint64_t job);

splitting::RoadJob finish_batch(const BatchPlan& plan, std::span<const UnitResult> results,
                                const Experiment& experiment);

std::unique_ptr<Worker> make_worker(const Experiment& experiment, std::uint64_t seed);

}  // namespace bfmax::annealing
