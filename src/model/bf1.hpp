// The DFR of one iteration of bit flipping, with independent counters.
#pragma once

#include <optional>

#include "code/regular_code.hpp"

namespace bfmax {

struct Bf1Estimate {
  double log2_dfr = 0;
  int threshold = 0;
};

/// Tries every threshold when none is given.
Bf1Estimate estimate_bf1(const RegularCode& code, std::optional<int> threshold = {});

}  // namespace bfmax
