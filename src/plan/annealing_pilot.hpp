// The pilot of annealing: which strata to estimate and which to bound, and with how many moves.
#pragma once

#include "plan/proposal.hpp"

namespace bfmax::plan {

/// Outside the strata, the decoder fails only by stopping at a codeword that the error nearly
/// holds. This bounds that for those of weight 2v.
Argument wrong_codewords(const Scope& scope);

/// Of the ordinary part, from the strata that have closed; minus infinity if none has.
double log2_annealed_guess(const Evidence& evidence);

/// Whether that is good enough to plan the other classes against, or has been tried for long.
bool gives_a_scale(const Evidence& evidence);

/// Whether splitting suits the ordinary failures better: they are common, or lie on a floor.
bool suits_splitting(const Evidence& evidence, double log2_scale);

/// Of the ordinary class. With `early_only`, the strata that are seldom the largest get one run
/// each and no more. `boost` multiplies the work of those that are to be estimated.
Proposal propose_annealing(const Evidence& evidence, double log2_scale, double boost,
                           bool early_only);

/// Bounds a class by annealing within a few of its levels. The strata of one level add up to a
/// bound on its failure rate, and so on that of the commoner ones. Nothing if more runs would not
/// get it low enough.
std::optional<Proposal> propose_bounds(const Evidence& evidence, const FailureClass& failure_class,
                                       double log2_scale);

}  // namespace bfmax::plan
