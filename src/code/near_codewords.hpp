// The support of a block's first column, taken as an error in that same block, has a syndrome of
// weight v. It and its shifts are the n near-codewords, the known cause of error floors.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "code/bit_vector.hpp"
#include "code/key.hpp"

namespace bfmax {

/// The expected number of the n near-codewords that an error meets in exactly `overlap` places.
double log2_near_codewords_met(const CodeParameters& code, int overlap);

/// The near-codeword of a block that holds the bits h + shift, for h in that block's support.
struct NearCodeword {
  int block = 0;
  int shift = 0;
};

/// For an odd r and a syndrome of weight v: the near-codeword that has it, which is {2h + shift}.
/// Of several, the one of the lowest block and shift.
std::optional<NearCodeword> near_codeword_with(const Key& key, const BitVector& syndrome);

struct Overlap {
  int size = 0;
  int words = 0;  // that have it
};

/// Finds the near-codewords that an error meets in the most places.
class OverlapCounter {
 public:
  explicit OverlapCounter(const CodeParameters& code) : met_(code.n()) {}

  Overlap largest(const Key& key, std::span<const int> error) { return largest(key, error, 0); }

  /// The same for half codewords: each block's support, placed in each other block.
  Overlap largest_with_halves(const Key& key, std::span<const int> error);

 private:
  // Block b holds the support of block b + turn.
  Overlap largest(const Key& key, std::span<const int> error, int turn);

  std::vector<int> met_;  // by near-codeword; zero between calls
};

}  // namespace bfmax
