// What a result on the ensemble has beside the verdict: its cells, its bridge, and whether a longer
// run could help.
#pragma once

#include "experiment/measurement.hpp"
#include "plan/proposal.hpp"

namespace bfmax {

void add_the_ensemble(const plan::Evidence& evidence, const plan::Draft& draft,
                      std::span<const plan::Attempt> attempts, FullMeasurement& result);

}  // namespace bfmax
