// BF-Max in passes, which fails at its (k + 1)-th wrong flip. bfmax_passes.cpp derives the model,
// and docs/benchmarks.md gives its gap to the real decoder. It has no fitted constant.
//
// The errors' counters are taken as independent draws from one law, and the correct bits' as a
// Poisson process. A pass that cuts at c leaves the errors under c, which is how bad luck lasts. So
// the state after a pass is the number of wrong flips and the cut, and each state carries its law.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "code/regular_code.hpp"
#include "model/groups.hpp"
#include "numeric/log_math.hpp"

namespace bfmax {

/// The model reports nothing lower.
inline constexpr double log2_least_in_passes = -1000;

/// Why the model is not evaluated at this size; nothing if it is.
std::optional<std::string> passes_model_obstacle(const RegularCode& code, int groups,
                                                 int wrong_flips);

/// Of the model's sums.
struct Accuracy {
  int slices;          // of a counter's value, which stand for the tie-break
  double least_cut;    // that is kept, against the likeliest with as many wrong flips
  double log2_cutoff;  // the passes after one that is over it are left out
};
inline constexpr Accuracy full_accuracy{3, 1e-12, infinity};

/// For each group, the chance that the fatal flip falls in it. A closing pass follows with the
/// chance that a right bit outranks a wrong one there.
std::vector<double> chances_by_pass(const RegularCode& code, std::span<const int> groups,
                                    SpareFlips spare, Accuracy accuracy = full_accuracy);

/// Of their sum.
double passes_log2_dfr(const RegularCode& code, std::span<const int> groups, SpareFlips spare);

}  // namespace bfmax
