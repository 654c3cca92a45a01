#include "code/filter_watch.hpp"

#include <algorithm>

namespace bfmax {

FilterWatch::FilterWatch(const Key& key, const KeyFilter& filter) : filter_(filter) {
  if (!filter) return;
  by_blocks_.resize(std::size_t{1} * key.n0 * (key.n0 + 1) / 2 * key.r);
  by_distance_.resize(key.r / 2 + 1);
  for (int block = 0; block < key.n0; ++block) {
    for (int i = 0; i < key.v; ++i) count(key, block, i, key.block(block)[i], 1, i, block + 1);
  }
}

bool FilterWatch::allows(const Key& key, int block, int index, int from) {
  if (!filter_) return true;
  const int to = key.block(block)[index];
  move(key, block, index, from, to);
  if (too_common_ == 0 && (!filter_.cycles || cycles_ <= *filter_.cycles)) return true;
  move(key, block, index, to, from);
  return false;
}

void FilterWatch::move(const Key& key, int block, int index, int from, int to) {
  count(key, block, index, from, -1, key.v, key.n0);
  count(key, block, index, to, 1, key.v, key.n0);
}

void FilterWatch::count(const Key& key, int block, int index, int position, int step, int end,
                        int blocks) {
  const int most = filter_.multiplicity.value_or(2 * key.v + 1) - 1;
  for (int other = 0; other < blocks; ++other) {
    const auto [low, high] = std::minmax(block, other);
    const auto counts =
        std::span(by_blocks_).subspan(std::size_t{1} * key.r * (high * (high + 1) / 2 + low));
    for (int i = 0; i < (other == block ? end : key.v); ++i) {
      if (other == block && i == index) continue;
      const int difference = (position - key.block(other)[i]) * (other > block ? -1 : 1);
      int d = difference + (difference < 0 ? key.r : 0);
      if (other == block) {
        d = std::min(d, key.r - d);
        cycles_ += step > 0 ? by_distance_[d] : 1 - by_distance_[d];
        by_distance_[d] += step;
      }
      too_common_ += (counts[d] + step > most ? 1 : 0) - (counts[d] > most ? 1 : 0);
      counts[d] = static_cast<std::uint16_t>(counts[d] + step);
    }
  }
}

}  // namespace bfmax
