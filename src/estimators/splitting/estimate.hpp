// From the finished replicas to one line of results.
#pragma once

#include "estimators/splitting/doubts.hpp"
#include "experiment/measurement.hpp"

namespace bfmax::splitting {

FullMeasurement estimate(const Experiment& experiment, const Pooling& pooling,
                         const Findings& findings);

}  // namespace bfmax::splitting
