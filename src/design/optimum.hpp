// The search, as a spec asks for it. A journal keeps its result.
#pragma once

#include "design/spec.hpp"
#include "run/run.hpp"

namespace bfmax {

/// With a key filter, the attacks are charged for it. Throws `no_solution`.
Optimum find_optimum(const Spec& spec, const FullTarget& target, int n0, bool with_trade_off,
                     const Workplace& workplace);

/// Nothing, where that throws.
std::optional<RatedCode> find_best_code(const Spec& spec, const FullTarget& target, int n0,
                                        const Workplace& workplace);

/// The best code for this modelled DFR that can be simulated. It is beyond the spec's range of r
/// only if none in that will do.
std::optional<CodeParameters> find_candidate(Spec spec, FullTarget target, double log2_dfr, int n0,
                                             const Workplace& workplace);

}  // namespace bfmax
