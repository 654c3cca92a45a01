// Bounds a family from above, by probes within a few of its levels.
//
// The strata's ways back at one level add up to a bound on its failure rate, and so on that of the
// commoner levels. It covers those whose density, times the bound, is negligible. The next step is
// at the first level that is left. As with a ladder, levels that are commoner than the root of the
// DFR are left to the ordinary descents.
#pragma once

#include "estimators/annealing/ledger.hpp"

namespace bfmax::annealing {

struct Staircase {
  std::optional<double> log2_bound;  // of the family's part, once all of it is covered
  std::vector<DescentPlan> probes;   // that may get further; none if more effort would not help
};

/// `log2_passing` is the share of the keys that pass a filter which the probes ignore.
Staircase staircase_of(const classes::Ladder& ladder, const Ledger& ledger, double log2_scale,
                       double log2_passing);

}  // namespace bfmax::annealing
