// What the independent-counter model expects of the failures. It shapes the proposals and warns of
// their limits; a poor forecast costs variance and never bias.
#pragma once

#include <vector>

#include "bfmax/code.hpp"

namespace bfmax {

struct Forecast {
  explicit Forecast(const CodeParameters& code);

  double log2_dfr = 0;
  /// By the counter of the wrongly flipped bit: its part in the DFR, up to a factor.
  std::vector<double> log2_part;
  int peak = 0;  // the counter with the largest part

  /// By the number of checks that a column shares with that bit: the factor by which one more such
  /// column raises a key's DFR.
  std::vector<double> log2_column_worth;

  /// The most corrections before the wrong flip that can be planned ahead. On a dense code more of
  /// them blur the counters too much.
  int most_early = 0;
  double counter_deviation = 0;  // of a correct bit

  /// The least overlap with a near-codeword that tilting alone rarely produces.
  int least_planted = 0;

  /// About the natural logarithm of the number of random keys that it takes to meet the keys
  /// behind the average DFR. Far above the waterfall those are weak keys, and this is large.
  double key_rarity = 0;
};

/// The chance that two random columns share this many checks.
double log2_overlap_chance(const CodeParameters& code, int shared);

}  // namespace bfmax
