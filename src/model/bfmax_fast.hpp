// The BF-Max formula in doubles. It steers searches and draws curves; it decides nothing.
#pragma once

#include "code/regular_code.hpp"

namespace bfmax {

/// Agrees with the certified value to about 1e-9 bits. Stops early, with some value above
/// `log2_cutoff`, once it has passed that.
double bfmax_log2_dfr(const RegularCode& code, double log2_cutoff = -1e-14);

}  // namespace bfmax
