// From the finished replicas to one line of results.
#pragma once

#include "method/measurement.hpp"
#include "method/splitting/replica.hpp"

namespace bfmax::splitting {

FullMeasurement estimate(const Experiment& experiment, std::span<const Ladder> ladders,
                         const Findings& findings);

}  // namespace bfmax::splitting
