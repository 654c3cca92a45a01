// Splitting: any decoder, by ladders of chains of failing states. A run is one job after another,
// each a search for starts or a replica, and a replica takes a round for each rung. The result
// rests on the jobs that ended within the limit on trials.
#pragma once

#include "method/method.hpp"

namespace bfmax {

MethodRow splitting_row();

}  // namespace bfmax
