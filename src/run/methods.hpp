// The table of methods.
#pragma once

#include "estimators/method.hpp"

namespace bfmax {

const MethodRow& row_of(Method method);
/// The first in the table that reaches depth for this decoder, which is the quickest.
const MethodRow& method_at_depth(const CodeParameters& code, const SimulationOptions& setup,
                                 double log2_dfr);

}  // namespace bfmax
