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

  [[nodiscard]] bool is_wrong(int bit) const { return wrong_.test(bit); }
  [[nodiscard]] int wrong_bits() const { return wrong_bits_; }

  /// The syndrome follows the flips only when it is asked for, which a decoding's last ones never
  /// are.
  void flip(std::span<const int> bits);
  int syndrome_weight();

  /// Whether an iteration can still change anything.
  bool is_open() { return !solved() && syndrome_weight() > 0; }

  /// The bits whose counters reach the threshold, and the counters of any bits. Each result holds
  /// until the next call of the same function.
  std::span<const int> reaching(int threshold);

  /// Both at once, with each counter less the threshold. It ends the results of both.
  struct Reaching {
    std::span<const int> bits;
    std::span<const std::int16_t> margins;
  };
  Reaching reaching_with_margins(int threshold);
  std::span<const std::int16_t> counters(std::span<const int> bits);

  /// These hold the key.
  [[nodiscard]] const KeyColumns& columns() const { return columns_; }
  [[nodiscard]] CounterScan& scan() { return scan_; }

  /// If the syndrome is that of a near-codeword, flips it, which clears the syndrome.
  void look_up_near_codeword();

 private:
  CodeParameters code_;
  const Key* key_ = nullptr;
  KeyColumns columns_;
  CounterScan scan_;
  HiddenBits none_hidden_;
  BitVector syndrome_;
  BitVector first_syndrome_;
  std::vector<int> first_error_;
  BitVector wrong_;  // where the estimate differs from the error
  int wrong_bits_ = 0;
  int weight_ = 0;
  std::vector<std::uint32_t> pending_;  // the columns that the syndrome still lacks
  std::vector<std::int16_t> counters_;
  std::vector<int> every_bit_;
};

}  // namespace bfmax
