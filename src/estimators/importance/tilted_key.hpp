// Draws keys that favour a wrong flip of bit 0 of one block.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "code/sampling.hpp"

namespace bfmax {

/// A key fails more often the more of its columns share several checks with the suspect's. Each
/// block is therefore chosen from several uniform ones, by the forecast of that effect.
class TiltedKey {
 public:
  explicit TiltedKey(const CodeParameters& code);

  /// Returns log2 of a weight that makes the key uniform.
  double draw(RandomStream& random, int suspect_block, Key& key);

 private:
  double draw_block(RandomStream& random, int block, int suspect_block, Key& key);
  double log2_score(std::span<const int> suspect, std::span<const int> other, bool same_block);

  int r_;
  Sampler sampler_;
  std::vector<float> gains_;           // by the checks that a column shared before this one
  std::vector<std::uint16_t> shared_;  // by shift
  std::vector<int> candidates_;
  std::vector<double> scores_;
};

}  // namespace bfmax
