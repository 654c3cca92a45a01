#include "code/progressions.hpp"

#include <algorithm>
#include <numeric>

#include "code/bit_vector.hpp"
#include "support/monitor.hpp"

namespace bfmax {
namespace {

constexpr int sectors = 32;

// Whether `count` sectors in a row, around the circle, are all in `empty`.
bool has_run(std::uint32_t empty, int count) {
  for (int i = 1; i < count && empty != 0; ++i) empty &= empty << 1 | empty >> (sectors - 1);
  return count < 1 || empty != 0;
}

}  // namespace

Multiplicity longest_progression(const Key& key) {
  Multiplicity best;
  BitVector present(key.r);
  for (int block = 0; block < key.n0; ++block) {
    const std::span<const int> support = key.block(block);
    for (const int h : support) present.flip(h);
    for (const int first : support) {
      checkpoint_after(support.size() * support.size());
      for (const int second : support) {
        const int step = key.wrap(second + key.r - first);
        if (step == 0 || 2 * step > key.r) continue;
        int length = 2;
        for (int h = key.wrap(second + step); length < key.v && present.test(h); ++length)
          h = key.wrap(h + step);
        if (length < best.count || std::gcd(step, key.r) != 1) continue;
        best = {length, length == best.count ? best.witnesses + 1 : 1};
      }
    }
    for (const int h : support) present.flip(h);
  }
  return best;
}

// A block lies in a window with some step if, multiplied by that step's inverse, it leaves a wide
// gap. Few multiples leave enough sectors of the circle empty to be worth sorting.
Multiplicity shortest_window(const Key& key, int longest) {
  Multiplicity best{.count = longest};
  const std::uint64_t scale = (std::uint64_t{sectors} << 32) / key.r;
  std::vector<int> sorted;
  for (int block = 0; block < key.n0; ++block) {
    const std::span<const int> support = key.block(block);
    std::vector<int> multiple(key.v);
    for (int factor = 1; 2 * factor <= key.r; ++factor) {
      if (factor % 256 == 0) checkpoint();
      std::uint32_t taken = 0;
      for (int i = 0; i < key.v; ++i) {
        multiple[i] = key.wrap(multiple[i] + support[i]);
        taken |= 1U << (multiple[i] * scale >> 32);
      }
      const auto whole_sectors = static_cast<int>((key.r - best.count) * scale >> 32) - 2;
      if (!has_run(~taken, whole_sectors) || std::gcd(factor, key.r) != 1) continue;
      sorted = multiple;
      std::ranges::sort(sorted);
      int previous = sorted.back() - key.r;
      for (const int h : sorted) {
        const int length = key.r + 1 - (h - previous);
        if (length <= best.count) best = {length, length == best.count ? best.witnesses + 1 : 1};
        previous = h;
      }
    }
  }
  return best;
}

}  // namespace bfmax
