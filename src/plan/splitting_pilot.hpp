// The pilot of a class that is measured by splitting.
#pragma once

#include "plan/proposal.hpp"

namespace bfmax::plan {

/// `boost` multiplies the work of a component that is to be estimated.
Proposal propose_splitting(const Scope& scope, const ClassEvidence& seen, double log2_scale,
                           double boost);

/// Whether a replicate of the pilot should go on past its depth, since the rest may matter.
bool may_matter_below(const FailureClass& failure_class, const splitting::Replicate& replicate,
                      double log2_scale);

/// Whether its rate falls so steeply that the particles keep dying, while its part is tiny.
bool ends_at_a_cliff(const ClassEvidence& seen, double log2_scale);

/// The DFR, from the curve in t drawn on in a straight line; 0 without one.
double log2_extrapolated(const ClassEvidence& ordinary);

}  // namespace bfmax::plan
