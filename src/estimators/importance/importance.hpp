// Importance sampling of BF-Max with t iterations. strata.hpp has the decomposition.
#pragma once

#include "estimators/method.hpp"

namespace bfmax {

MethodRow importance_row();

}  // namespace bfmax
