// Annealing as the road to the ordinary failures, and as a bound on the families.
#pragma once

#include "estimators/splitting/road.hpp"

namespace bfmax::annealing {

std::unique_ptr<splitting::Road> make_road(const Experiment& experiment);

}  // namespace bfmax::annealing
