// Modelled decoding failure rates (DFR).
#pragma once

#include <string>
#include <vector>

#include <optional>
#include "bfmax/code.hpp"
#include "bfmax/common.hpp"

namespace bfmax {

/// A decoder that has a DFR model.
enum class Model {
  bfmax,  ///< BF-Max with t iterations, or more
  bf1,    ///< one iteration of out-of-place bit flipping
  bf2,    ///< two iterations of it; re-derived after Annechini et al.
};

struct DfrOptions {
  Model model = Model::bfmax;
  int digits = 17;              ///< significant digits of `ModelledDfr::decimal`
  std::vector<int> thresholds;  ///< bf1 and bf2: one for each iteration, or none for the best
  int spare_iterations = 0;     ///< bfmax: t iterations and this many more
  /// BF-Max in passes: how many bits each flips. They add up to t, and pairs of spare flips follow.
  std::vector<int> groups{};
  /// In place of `groups`, which are then chosen. The spare passes count too.
  std::optional<int> passes{};
  bool closing = false;  ///< one closing pass makes the spare flips
};

/// The value of a model, which is an estimate of the real decoder's DFR and no bound on it.
struct ModelledDfr {
  double log2_dfr = 0;
  double log2_low = 0;   ///< bfmax: the formula's exact value provably lies in [low, high]
  double log2_high = 0;  ///< the value to hold against a target, for every model
  std::string decimal;   ///< bfmax: correctly rounded; otherwise at most 12 digits, rounded up
  std::vector<int> thresholds;
  /// Of BF-Max in passes, whose model is an estimate like those of bf1 and bf2.
  std::vector<int> groups{};
};

BFMAX_API ModelledDfr modelled_dfr(const CodeParameters& code, const DfrOptions& options = {});

/// The least r, admissible or not, or the largest t at which the model meets the target; nothing if
/// none does. That field of `code` is ignored.
BFMAX_API std::optional<int> least_r(CodeParameters code, double log2_dfr,
                                     const DfrOptions& options = {});
BFMAX_API std::optional<int> largest_t(CodeParameters code, double log2_dfr,
                                       const DfrOptions& options = {});

}  // namespace bfmax
