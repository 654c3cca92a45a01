// One line of results, from any method.
#pragma once

#include <optional>
#include <string>

#include "method/experiment.hpp"

namespace bfmax {

/// Planted trials that showed no failure. The bound covers their overlap and no other.
struct UnseenOverlap {
  int overlap = 0;
  std::uint64_t trials = 0;
  double log2_bound = 0;
};

/// How far weighted samples can be trusted.
struct WeightDiagnostics {
  double effective_samples = 0;
  double largest_share = 0;
  std::optional<UnseenOverlap> unseen;  // the one with the weakest bound
};

struct FullMeasurement : Measurement {
  Experiment experiment;
  std::optional<std::uint64_t> seed;  // none for a sum over several
  ModelValue model;
  PopulationFacts population;
  std::string doubt;  // why it has not converged

  // A method fills in those that it has.
  bool counts_failures = false;  // the DFR is failures over trials, and its interval is exact
  std::optional<WeightDiagnostics> weights;
  std::optional<double> near_codeword_share;
  std::optional<double> log2_near_codewords;  // their part of the DFR

  /// Of the DFR over all keys and errors, for a run on a class.
  [[nodiscard]] std::optional<double> log2_part(std::optional<double> log2_rate) const {
    if (!log2_rate || !experiment.population.has_class()) return std::nullopt;
    return *log2_rate + population.log2_density;
  }

  /// Positive where the model is optimistic.
  [[nodiscard]] std::optional<double> gap_bits() const {
    if (!log2_dfr || !model.log2_dfr) return std::nullopt;
    return *log2_dfr - *model.log2_dfr;
  }
};

inline constexpr std::string_view no_trials_doubt =
    "the time ran out before the first trials were done";

}  // namespace bfmax
