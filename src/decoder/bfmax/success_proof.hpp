// Proves that BF-Max will remove a set of errors with right flips alone, whatever their order.
//
// While the errors left are a subset of S, a correct bit's counter is at most the number of its
// checks that S touches. An error's counter is at least the number of checks that it has to itself
// in S; once it is corrected, its counter is at most the number that it shares. Let B bound every
// counter of a correct or corrected bit. While an error with more than B checks to itself remains,
// the flip is right. When none remains, the errors left are among the others, and the argument
// starts again on those. If the first round takes all errors, each stays above all other bits, and
// the proof holds for flips in groups too.
#pragma once

#include <span>
#include <vector>

#include "decoder/counter_scan.hpp"
#include "decoder/key_columns.hpp"

namespace bfmax {

class SuccessProof {
 public:
  enum class Flips { single, in_groups };

  SuccessProof(const CodeParameters& code, int most_errors, Flips flips = Flips::single);

  /// The most errors on which the proof usually goes through.
  [[nodiscard]] int reach() const { return reach_; }

  /// False says nothing. `columns` and `scan` must hold the key.
  bool holds(std::span<const int> errors, const Key& key, const KeyColumns& columns,
             CounterScan& scan);

 private:
  int count_shared_checks(const Key& key, const KeyColumns& columns);
  bool peel(const Key& key, const KeyColumns& columns, CounterScan& scan);

  int v_;
  Flips flips_;
  std::vector<int> most_touched_;  // by threshold
  int reach_;
  int bound_ = 0;  // B
  HiddenBits hidden_;
  BitVector touched_;
  BitVector shared_;
  std::vector<int> errors_;
  std::vector<int> removed_;
  std::vector<std::uint32_t> offsets_;
  std::vector<std::int16_t> shared_checks_;
};

}  // namespace bfmax
