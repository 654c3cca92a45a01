// From raw counts to an estimate with its 95% interval.
#pragma once

#include <optional>
#include <string>

#include "method/experiment.hpp"
#include "method/importance/weights.hpp"

namespace bfmax {

/// Planted trials that showed no failure. The bound covers their overlap and no other.
struct UnseenOverlap {
  int overlap = 0;
  std::uint64_t trials = 0;
  double log2_bound = 0;
};

struct RareDiagnostics {
  double effective_samples = 0;
  double largest_share = 0;
  std::optional<double> log2_near_codewords;  // their part of the DFR
  double near_codeword_share = 0;
  std::optional<UnseenOverlap> unseen;  // the one with the weakest bound
};

struct Estimate {
  Measurement value;
  std::optional<RareDiagnostics> rare;
  std::string doubt;  // why it has not converged
};

Estimate estimate(const Case& what, const Tally& tally);

/// One line of results.
struct Observation {
  Case what;
  std::optional<std::uint64_t> seed;  // none for a sum over several
  Estimate estimate;
  ModelValue model;

  /// Positive where the model is optimistic.
  [[nodiscard]] std::optional<double> gap_bits() const {
    if (!estimate.value.log2_dfr || !model.log2_dfr) return std::nullopt;
    return *estimate.value.log2_dfr - *model.log2_dfr;
  }
};

Observation observe(const Case& what, std::optional<std::uint64_t> seed, const Tally& tally);

}  // namespace bfmax
