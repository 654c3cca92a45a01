// Adds the errors that the decoder is to correct before it flips the suspect.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "code/random.hpp"
#include "decoder/counter_scan.hpp"
#include "decoder/key_columns.hpp"

namespace bfmax {

/// An error is flipped ahead of the suspect if its counter is higher, so positions are graded by
/// the counter that they would have among the errors already placed.
class EarlyErrors {
 public:
  explicit EarlyErrors(const CodeParameters& code);

  /// Grades the positions, given the errors that are to be left when the suspect wins.
  void survey(const Key& key, int suspect_counter, std::span<const int> error);

  /// Appends positions until `error` has t, and returns log2 of a weight that makes them uniform.
  /// Nothing means a weight of zero: a position was drawn twice.
  std::optional<double> complete(RandomStream& random, std::vector<int>& error) const;

  /// Those of the key last surveyed.
  [[nodiscard]] const KeyColumns& columns() const { return columns_; }

 private:
  static constexpr int grades = 4;  // above the suspect, level with it, one under it, lower

  int draw(RandomStream& random, int grade) const;

  CodeParameters code_;
  KeyColumns columns_;
  CounterScan scan_;
  HiddenBits none_hidden_;
  BitVector satisfied_;
  std::vector<std::uint32_t> offsets_;
  int suspect_counter_ = 0;
  std::array<int, grades> counts_{};
  const std::vector<int>* upper_grades_ = nullptr;  // their positions; null if that is all of them
};

}  // namespace bfmax
