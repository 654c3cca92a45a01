// Whether a key still passes its filters as its positions move, in time n0 v for a move.
#pragma once

#include "code/key_filter.hpp"

namespace bfmax {

class FilterWatch {
 public:
  FilterWatch() = default;
  FilterWatch(const Key& key, const KeyFilter& filter);

  /// The key has this position in place of `from`. If it then fails, the move is forgotten.
  bool allows(const Key& key, int block, int index, int from);

 private:
  // Of a position with the others of its block before `end`, and with those of the first `blocks`.
  void count(const Key& key, int block, int index, int position, int step, int end, int blocks);
  void move(const Key& key, int block, int index, int from, int to);

  KeyFilter filter_;
  std::vector<std::uint16_t> by_blocks_;  // r counts for each two blocks, which may be the same
  std::vector<int> by_distance_;          // within any block
  long cycles_ = 0;
  int too_common_ = 0;  // the counts that reach the key filter
};

}  // namespace bfmax
