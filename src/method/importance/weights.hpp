// The raw counts of a run. Adding them is exact, so no split of the trials changes the total.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <span>

#include "bfmax/simulation.hpp"
#include "method/trials/trial.hpp"
#include "numeric/exact_sum.hpp"
#include "numeric/log_math.hpp"

namespace bfmax {

/// The untilted planted trials of one overlap with a near-codeword.
struct PlantedCount {
  std::uint64_t trials = 0;
  std::uint64_t failures = 0;

  friend bool operator==(const PlantedCount&, const PlantedCount&) = default;
};

/// The weights of the failures in a rare-event run.
struct Weights {
  static constexpr std::size_t replicate_count = 5;

  std::array<ExactSum, replicate_count> replicates;  // by trial number modulo their count
  ExactSum squares;
  ExactSum near_codewords;
  double log2_largest = -infinity;
  std::map<int, PlantedCount> planted;

  [[nodiscard]] ExactSum total() const;
  friend bool operator==(const Weights&, const Weights&) = default;
};

struct Tally {
  std::uint64_t trials = 0;
  std::uint64_t failures = 0;
  Weights weights;

  void add(Method method, std::uint64_t more_trials, std::span<const Sample> samples);
  Tally& operator+=(const Tally& other);
  friend bool operator==(const Tally&, const Tally&) = default;
};

}  // namespace bfmax
