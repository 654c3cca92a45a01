// The stages of a design. Each takes a resolved spec.
#pragma once

#include "design/result.hpp"
#include "run/run.hpp"

namespace bfmax {

/// The model's optimum, not yet validated. The spec's targets are not read.
DesignedCode find_design(const Spec& given, const FullTarget& target, int n0, bool with_trade_off,
                         const Workplace& workplace);

/// Holds it against the real decoder. A compact design becomes that of the code that it measured.
void validate_design(DesignedCode& design, const Workplace& workplace);

// These name the design in their progress.
Measurer measurer_for(const DesignedCode& design, const SimulationOptions& setup,
                      std::uint64_t seed, const Workplace& workplace);
PilotRun run_pilot(const DesignedCode& design, const CodeParameters& code, int spare_iterations,
                   const std::vector<int>& groups, const Workplace& workplace);

}  // namespace bfmax
