// Which filters leave only keys that the ensemble and its bridge speak for.
#pragma once

#include "code/population.hpp"

namespace bfmax::ensemble {

/// The loosest that do. A key then repeats no distance or shift more often than one key in 4096
/// does, and its four-cycles are at most 5 standard deviations over their mean.
KeyFilter loosest_filter(const CodeParameters& code);

/// The same with one key in 64, and 3 standard deviations.
KeyFilter usual_filter(const CodeParameters& code);

/// A bound on the share of the passing keys that the loosest would bar. It is 0 without both
/// filters, or with too many cycles allowed.
double log2_not_covered(const CodeParameters& code, const Population& population);

}  // namespace bfmax::ensemble
