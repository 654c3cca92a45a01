// The quick screen for what no model sees: near-codewords and weak keys.
#pragma once

#include "method/plain/floor_screen.hpp"
#include "method/ways/weak_key_screen.hpp"

namespace bfmax {

struct Screen {
  Floor floor;
  WeakKeyFloor weak_keys;

  /// Of the DFR. The two may count the same failures, so they are not added.
  [[nodiscard]] std::optional<double> log2_low() const {
    return std::max(floor.log2_low, weak_keys.log2_low);
  }
  [[nodiscard]] bool refutes(double log2_target) const { return log2_low() > log2_target; }
};

/// A code too large to simulate gets no trials.
Screen screen(const CodeParameters& code, const SimulationOptions& setup, double log2_target,
              std::uint64_t seed);

}  // namespace bfmax
