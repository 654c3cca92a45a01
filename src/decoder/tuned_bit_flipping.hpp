// Out-of-place bit flipping on a quasi-cyclic code, with the reference decoder's outcome.
#pragma once

#include <span>
#include <vector>

#include "decoder/counter_scan.hpp"
#include "decoder/key_columns.hpp"

namespace bfmax {

class TunedBitFlipping {
 public:
  explicit TunedBitFlipping(const CodeParameters& code);

  /// Whether the error is recovered. Does not allocate.
  bool decode(const Key& key, std::span<const int> error, std::span<const int> thresholds);

 private:
  KeyColumns columns_;
  CounterScan scan_;
  HiddenBits none_hidden_;
  BitVector syndrome_;
  BitVector wrong_;  // where the estimate differs from the error
  int wrong_bits_ = 0;
  std::vector<std::uint32_t> offsets_;
};

}  // namespace bfmax
