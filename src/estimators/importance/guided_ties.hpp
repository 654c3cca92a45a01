// Draws the tie-breaks of a decoding, given that they lead to a wanted failure.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "decoder/bfmax/tracked_bits.hpp"

namespace bfmax {

/// Leaving the ties to chance would waste most samples, since one failure takes many lucky ones.
class GuidedTies {
 public:
  explicit GuidedTies(const CodeParameters& code) : tracked_(code, code.t + 1), marks_(code.r) {}

  /// The wanted failure corrects the errors from index `left` on, in any order, and then flips the
  /// suspect. Only those bits are looked at. Returns log2 of the chance of the tie-breaks'
  /// outcomes, or nothing if no tie-break helps.
  std::optional<double> draw(RandomStream& random, const Key& key, const KeyColumns& columns,
                             std::span<const int> error, int left, int suspect);

  /// A seed for each step up to the suspect's.
  [[nodiscard]] std::span<const std::uint64_t> step_seeds() const { return seeds_; }

 private:
  TrackedBits tracked_;
  BitVector marks_;
  std::vector<bool> wanted_;  // by slot
  std::vector<std::uint64_t> seeds_;
};

}  // namespace bfmax
