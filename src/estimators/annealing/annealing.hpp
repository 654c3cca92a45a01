// What annealing can measure: BF-Max with any spare iterations and groups. docs/methods.md
// derives it.
#pragma once

#include "experiment/experiment.hpp"

namespace bfmax::annealing {

/// These are as in MethodRow.
void require_support(const Experiment& experiment);
bool is_quickest(const CodeParameters& code, const SimulationOptions& setup, double log2_dfr);

}  // namespace bfmax::annealing
