// From the options of a user to an experiment that its method can run.
#pragma once

#include "experiment/experiment.hpp"

namespace bfmax {

/// These check the options and fill in their defaults. They ignore the limits and the seed.
Experiment make_experiment(const CodeParameters& code, const SimulationOptions& options,
                           Engine engine = Engine::tuned);
Experiment make_experiment(std::shared_ptr<const FixedCode> fixed_code, int t,
                           const SimulationOptions& options, Engine engine = Engine::tuned);

/// Whether plain trials of this code are within the limit on memory.
bool fits_memory(const CodeParameters& code);

/// Checks the limits, and supplies the method's own if there are none.
SimulationLimits resolve_limits(const SimulationOptions& options);

}  // namespace bfmax
