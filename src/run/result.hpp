// One line of results from the histories of any seeds: the pilot's estimate and lower limit, or the
// verdict, with the figures of each class, level and stratum.
#pragma once

#include "run/history.hpp"

namespace bfmax {

FullMeasurement result_of(const plan::Scope& scope, std::span<const History> seeds);

}  // namespace bfmax
