// What to anneal next of the ordinary part. It follows from the finished jobs alone, which keeps
// each sweep unbiased.
#pragma once

#include "estimators/annealing/ledger.hpp"
#include "verdict/summary.hpp"

namespace bfmax::annealing {

/// Whether one stratum is known well enough to plan the other work against it, or that has been
/// tried for long.
bool gives_scale(const Ledger& ledger);

/// Whether the sweeps have a fair first estimate, or have tried for long. Bounds wait for that,
/// since it tells how far they must fall.
bool has_settled(const Ledger& ledger);

/// Of the strata that are neither bounded nor ready for the sweeps, as far as the effort allows.
std::vector<DescentPlan> ordinary_probes(const Ledger& ledger, double log2_scale);

/// The rest of the batch that is under way, or else a new one. It needs the scale.
std::vector<Job> next_sweeps(const Ledger& ledger, double log2_scale);

/// A forecast of the trials that the sweeps have yet to take in a run without limits, whose
/// ordinary part is `value` so far. There must be a sweep.
double trials_to_sweep(const Ledger& ledger, const classes::Summary& value, double log2_scale);

}  // namespace bfmax::annealing
