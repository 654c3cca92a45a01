// Chooses the tilts of a rare-event run from pilot trials, which are then thrown away.
#pragma once

#include "estimators/trials/trial.hpp"
#include "experiment/experiment.hpp"
#include "support/monitor.hpp"

namespace bfmax {

/// The pilot depends on the experiment and the seed alone, so every thread, rank and resumed run
/// gets one plan.
WorkerFactory run_pilot(const Experiment& experiment, std::uint64_t seed, Monitor& monitor);

}  // namespace bfmax
