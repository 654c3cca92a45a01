// The pilot adapts as it likes, until it can write a plan. It decides what is sampled, and so what
// a verdict costs, but the verdict rests on none of its samples.
#pragma once

#include "plan/proposal.hpp"

namespace bfmax::plan {

/// `boost` multiplies the work of the components that are to be estimated.
Draft draft_of(const Evidence& evidence, double boost = 1);

/// A step of the pilot, or the plan for this attempt, which then takes about `least_trials` or
/// more. `spent` is the trials so far.
Plan next_plan(const Evidence& evidence, int attempt, double spent, double least_trials);

}  // namespace bfmax::plan
