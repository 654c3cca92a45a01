// The state of a tuned decoder that flips whole sets of bits, on a quasi-cyclic code.
#pragma once

#include <span>
#include <vector>

#include "decoder/counter_scan.hpp"
#include "decoder/key_columns.hpp"

namespace bfmax {

/// Nothing here allocates.
class FlipBoard {
 public:
  explicit FlipBoard(const CodeParameters& code);

  /// The key must stay alive.
  void start(const Key& key, std::span<const int> error);

  /// Whether the estimate is the error.
  [[nodiscard]] bool solved() const { return wrong_bits_ == 0; }

  /// The syndrome follows the flips only when it is asked for, which a decoding's last ones never
  /// are.
  void flip(std::span<const int> bits);
  int syndrome_weight();

  /// The bits whose counters reach the threshold, which must be 1 or more.
  std::span<const int> reaching(int threshold);

 private:
  int v_;
  KeyColumns columns_;
  CounterScan scan_;
  HiddenBits none_hidden_;
  BitVector syndrome_;
  BitVector wrong_;  // where the estimate differs from the error
  int wrong_bits_ = 0;
  int weight_ = 0;
  std::vector<std::uint32_t> pending_;  // the columns that the syndrome still lacks
};

}  // namespace bfmax
