// Measured decoding failure rates: the real decoder, on a fresh random key and error in each trial.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "bfmax/code.hpp"
#include "bfmax/common.hpp"

namespace bfmax {

enum class Decoder { bfmax, bit_flipping };

enum class Method {
  plain,  ///< count failures
  rare,   ///< importance sampling; BF-Max with t iterations only
};

/// A run ends at the first limit that it reaches. With none set, a plain run takes 100 failures or
/// a million trials, and a rare one 20000 trials.
struct SimulationLimits {
  std::optional<std::uint64_t> trials;
  std::optional<std::uint64_t> failures;
  std::optional<double> seconds;
};

struct SimulationOptions {
  Decoder decoder = Decoder::bfmax;
  Method method = Method::plain;
  /// By default t for BF-Max; for bit flipping the number of thresholds, or 2.
  std::optional<int> iterations;
  /// Bit flipping only. The last one repeats. By default the model's best, for up to 2 iterations.
  std::vector<int> thresholds;
  SimulationLimits limits;
  std::uint64_t seed = 1;
};

/// An estimate with its 95% confidence interval.
struct Measurement {
  std::uint64_t trials = 0;
  std::uint64_t failures = 0;
  std::optional<double> log2_dfr;  ///< none without a failure
  std::optional<double> log2_low;  ///< none without a failure
  double log2_high = 0;
  bool converged = false;  ///< if false, rely on none of the three figures
};

BFMAX_API Measurement simulate(const CodeParameters& code, const SimulationOptions& options = {},
                               const Execution& execution = {});

}  // namespace bfmax
