// The pilot on the ensemble: which cells to estimate and which to bound, and with how many moves.
#pragma once

#include "plan/proposal.hpp"

namespace bfmax::plan {

/// From this bound on the allowances make any upper limit 1, so a plan has the unplanted cells
/// alone.
inline constexpr double log2_highest_of_use = -4;

/// Its scale is minus infinity until the cells that are not planted give one. `boost` multiplies
/// the work.
Draft draft_on_the_ensemble(const Evidence& evidence, double boost);

}  // namespace bfmax::plan
