// The stages of a design. Each takes a resolved spec.
#pragma once

#include "design/result.hpp"
#include "run/run.hpp"

namespace bfmax {

/// The model's optimum, not yet validated. The spec's targets are not read.
DesignedCode find_design(const Spec& spec, const FullTarget& target, int n0, bool with_trade_off,
                         const Workplace& workplace);

/// Holds it against the real decoder.
Validation validate_design(const DesignedCode& design, const Workplace& workplace);

}  // namespace bfmax
