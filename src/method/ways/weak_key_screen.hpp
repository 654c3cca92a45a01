// A quick search for weak keys, which no model sees. It can refute a code, and never confirm one.
//
// It runs plain trials on the rarest levels of each family of keys that could matter. A failure
// counts with the chance that is its cell's share of it, so the rate of counts, times the density,
// is exactly that cell's part of the DFR. Lower limits on the parts add up to one on the DFR.
#pragma once

#include <optional>

#include "method/experiment.hpp"

namespace bfmax {

struct WeakKeyFloor {
  std::uint64_t trials = 0;
  std::optional<double> log2_low;  // of the DFR, with a confidence of 99.9%; none without a failure
  KeyClass keys;                   // the class with the largest part

  [[nodiscard]] bool refutes(double log2_target) const { return log2_low > log2_target; }
};

/// The experiment must have fresh uniform keys. One that its filter rejects counts as a success.
WeakKeyFloor screen_weak_keys(const Experiment& experiment, double log2_target, std::uint64_t seed);

}  // namespace bfmax
