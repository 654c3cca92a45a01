// Parameter sets and failure rates that others have published.
#pragma once

#include <array>
#include <span>
#include <string_view>
#include <vector>

#include "experiment/experiment.hpp"

namespace bfmax {

/// A set whose authors aim at a DFR of 2^-lambda.
struct PublishedSet {
  std::string_view scheme;
  std::string_view decoder;  // the nearest of ours to the scheme's own
  int lambda = 0;
  CodeParameters code;
  std::array<int, 3> thresholds{};  // all 0 unless the set fixes them

  [[nodiscard]] SimulationOptions setup() const;

  /// The sets with thresholds are known only from a library that uses them.
  [[nodiscard]] bool is_second_hand() const { return thresholds[0] > 0; }
};

/// A scheme that has no such code.
struct OtherScheme {
  std::string_view name;
  int lambda = 0;
  int public_key_bytes = 0;
  int ciphertext_bytes = 0;
};

std::span<const OtherScheme> other_schemes();

std::span<const PublishedSet> published_sets();

struct PublishedFigure {
  std::string_view failure_class;  // that it is about; empty for the whole DFR
  std::string_view text;           // with its source
};

/// For this code and decoder, over uniform keys and errors.
std::vector<PublishedFigure> published_figures(const Experiment& experiment);

}  // namespace bfmax
