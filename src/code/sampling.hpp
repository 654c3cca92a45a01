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

  /// A uniform subset of [0, range) that has its first `overlap` elements in `members`, which must
  /// be sorted, and no others.
  void draw_overlapping(RandomStream& random, int range, std::span<const int> members, int overlap,
                        std::span<int> subset) {
    const int size = static_cast<int>(members.size());
    draw_subset(random, size, subset.first(overlap));
    for (int& element : subset.first(overlap)) element = members[element];
    draw_subset(random, range - size, subset.subspan(overlap));
    for (int& element : subset.subspan(overlap)) {
      // members[i] - i positions that are no members lie under member i.
      const auto passed = std::ranges::partition_point(members, [&](const int& member) {
        return member - (&member - members.data()) <= element;
      });
      element += static_cast<int>(passed - members.begin());
    }
  }

  /// No key is filtered out, weak or not.
  void draw_key(RandomStream& random, Key& key) {
    for (int b = 0; b < key.n0; ++b) draw_subset(random, key.r, key.block(b));
  }

 private:
  BitVector taken_;
};

}  // namespace bfmax
