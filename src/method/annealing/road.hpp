// Annealing as the road to the ordinary failures: how its batches are planned and judged.
#pragma once

#include "method/splitting/road.hpp"

namespace bfmax::annealing {

std::unique_ptr<splitting::Road> make_road(const Experiment& experiment);

}  // namespace bfmax::annealing
