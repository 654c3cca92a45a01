// Uniform keys and errors.
#pragma once

#include <span>

#include "code/bit_vector.hpp"
#include "code/key.hpp"
#include "code/random.hpp"

namespace bfmax {

/// Draws without allocating.
class Sampler {
 public:
  explicit Sampler(int largest_range) : taken_(largest_range) {}

  /// A uniform subset of [0, range), by Floyd's algorithm. Its order is not uniform.
  void draw_subset(RandomStream& random, int range, std::span<int> subset) {
    int top = range - static_cast<int>(subset.size());
    for (int& element : subset) {
      const int drawn = random.below(top + 1);
      element = taken_.test(drawn) ? top : drawn;
      taken_.set(element);
      ++top;
    }
    for (const int element : subset) taken_.flip(element);
  }

  /// No key is filtered out, weak or not.
  void draw_key(RandomStream& random, Key& key) {
    for (int b = 0; b < key.n0; ++b) draw_subset(random, key.r, key.block(b));
  }

 private:
  BitVector taken_;
};

}  // namespace bfmax
