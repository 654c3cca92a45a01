// Annealing: BF-Max with any spare iterations and groups. It measures the ordinary failures, and
// the ladders of splitting measure the families. docs/annealing.md derives it.
#pragma once

#include "estimators/method.hpp"

namespace bfmax {

MethodRow annealing_row();

}  // namespace bfmax
