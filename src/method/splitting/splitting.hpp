// Splitting: any decoder, by ladders of chains of failing states.
#pragma once

#include "method/method.hpp"

namespace bfmax {

MethodRow splitting_row();

}  // namespace bfmax
