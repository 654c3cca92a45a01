// The DFR of two iterations of bit flipping, averaged over the syndrome weight. Re-derived after
// Annechini, Barenghi and Pelosi (ISIT 2024); it may differ from their formulas in detail.
#pragma once

#include <optional>

#include "code/regular_code.hpp"

namespace bfmax {

struct ThresholdPair {
  int first = 0;
  int second = 0;
};

struct Bf2Estimate {
  double log2_low = 0;   // the terms that were summed
  double log2_high = 0;  // with all that the other terms can add
  ThresholdPair thresholds;
};

/// Tries every pair of thresholds when none is given.
Bf2Estimate estimate_bf2(const RegularCode& code, std::optional<ThresholdPair> thresholds = {});

/// The largest terms alone, at the plausible thresholds: a little under `estimate_bf2`, and far
/// quicker. Returns `log2_cutoff` for anything above that.
double steer_bf2(const RegularCode& code, double log2_cutoff);

}  // namespace bfmax
