#include "code/key_filter.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "support/errors.hpp"
#include "support/limits.hpp"
#include "support/monitor.hpp"
#include "support/text.hpp"

namespace bfmax {
namespace {

// Ends early, with false, if `visit` returns false.
template <typename Visit>
bool for_each_difference(const Key& key, int first, int second, const Visit& visit) {
  const std::span<const int> a = key.block(first);
  checkpoint_after(a.size() * a.size());
  const int r = key.r;
  for (std::size_t i = 0; i < a.size(); ++i) {
    bool go_on = true;
    for (const int h : first == second ? a.first(i) : key.block(second)) {
      const int forward = a[i] - h + (a[i] < h ? r : 0);
      go_on &= visit(first == second ? std::min(forward, r - forward) : forward);
    }
    if (!go_on) return false;
  }
  return true;
}

}  // namespace

std::string describe(const KeyFilter& filter) {
  std::vector<std::string> parts;
  if (filter.multiplicity) parts.push_back(fmt::format("key_filter = {}", *filter.multiplicity));
  if (filter.cycles) parts.push_back(fmt::format("cycle_filter = {}", *filter.cycles));
  return join(parts, " with ");
}

void validate(const KeyFilter& filter) {
  if (filter.multiplicity) require_range("key_filter", *filter.multiplicity, 2, limits::v + 1);
  if (filter.cycles) require_range("cycle_filter", *filter.cycles, 0, limits::cycles);
}

Multiplicity MultiplicityCounter::largest(const Key& key, Pairs pairs) {
  Multiplicity best;
  for (int first = 0; first < key.n0; ++first) {
    for (int second = first; second < key.n0; ++second) {
      if ((first != second) != (pairs == Pairs::between)) continue;
      for_each_difference(key, first, second, [&](int d) { return ++counts_[d] > 0; });
      for_each_difference(key, first, second, [&](int d) {
        const int count = std::exchange(counts_[d], 0);
        if (count < std::max(1, best.count)) return true;
        if (pairs == Pairs::within_coprime && std::gcd(d, key.r) != 1) return true;
        best = {count, count == best.count ? best.witnesses + 1 : 1};
        return true;
      });
    }
  }
  return best;
}

void MultiplicityCounter::clear(const Key& key, int first, int second) {
  constexpr std::size_t cleared_per_step = 32;  // a fill is this much quicker than a second walk
  if (counts_.size() < cleared_per_step * key.v * key.v) {
    std::ranges::fill(counts_, 0);
  } else {
    for_each_difference(key, first, second, [&](int d) { return (counts_[d] = 0) == 0; });
  }
}

long MultiplicityCounter::cycles(const Key& key) {
  long sum = 0;
  for (int block = 0; block < key.n0; ++block)
    for_each_difference(key, block, block, [&](int d) { return (sum += counts_[d]++) >= 0; });
  for (int block = 0; block < key.n0; ++block) clear(key, block, block);
  return sum;
}

bool MultiplicityCounter::stays_under(const Key& key, int multiplicity) {
  for (int first = 0; first < key.n0; ++first) {
    for (int second = first; second < key.n0; ++second) {
      const bool passed = for_each_difference(key, first, second,
                                              [&](int d) { return ++counts_[d] < multiplicity; });
      clear(key, first, second);
      if (!passed) return false;
    }
  }
  return true;
}

}  // namespace bfmax
