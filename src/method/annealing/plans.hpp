// What to anneal next of the ordinary part. It follows from the finished jobs alone, which keeps
// each sweep unbiased.
#pragma once

#include "method/annealing/ledger.hpp"

namespace bfmax::annealing {

/// Whether one stratum is known well enough to plan the other work against it, or that has been
/// tried for long.
bool gives_scale(const Ledger& ledger);

/// Of the strata that are neither bounded nor ready for the sweeps, as far as the effort allows.
std::vector<DescentPlan> ordinary_probes(const Ledger& ledger, double log2_scale);

/// The rest of the batch that is under way, or else a new one. It needs the scale.
std::vector<Job> next_sweeps(const Ledger& ledger, double log2_scale);

}  // namespace bfmax::annealing
