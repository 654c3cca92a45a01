// The syndrome, and exact counters for a small set of bits. A flip changes O(v) of those, where it
// changes v * w counters of the whole code.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "decoder/bfmax/slot_links.hpp"
#include "decoder/kernels/tracking.hpp"
#include "decoder/key_columns.hpp"

namespace bfmax {

/// `key` and `columns` must describe the same matrix from one `start` to the next.
class TrackedBits {
 public:
  /// Allocates again only if more than `slots` bits are tracked. `in_chain` is a hint that most
  /// starts differ little from the one before.
  TrackedBits(const CodeParameters& code, int slots, bool in_chain = false);

  /// Tracks the bits of an error, in its order, and computes its syndrome.
  void start(const Key& key, const KeyColumns& columns, std::span<const int> error);

  /// Tracks one more bit and returns its slot.
  int add(const Key& key, const KeyColumns& columns, int bit) {
    return add(key, columns, bit, columns.overlap(bit, now_.syndrome));
  }
  int add(const Key& key, const KeyColumns& columns, int bit, int counter);

  /// Flips a slot's bit, and marks the checks that change in `marks`.
  void flip(const KeyColumns& columns, int slot, BitVector& marks);

  [[nodiscard]] Leader leader(TieBreak ties) const {
    return find_leader(std::span(now_.counters).first(padded(size())), bits_.data(), ties);
  }

  /// Replaces `slots` by those that have this counter.
  void slots_with(int counter, std::vector<int>& slots) const {
    find_counters(std::span(now_.counters).first(padded(size())), counter, slots);
  }

  [[nodiscard]] int size() const { return static_cast<int>(bits_.size()); }
  [[nodiscard]] int bit(int slot) const { return bits_[slot]; }
  [[nodiscard]] std::span<const std::int16_t> counters() const {
    return std::span(now_.counters).first(bits_.size());
  }
  [[nodiscard]] const BitVector& syndrome() const { return now_.syndrome; }
  [[nodiscard]] int syndrome_weight() const { return now_.weight; }

  /// Appends the slots of a check.
  void slots_of(int check, std::vector<int>& slots) const { links_->slots_of(check, slots); }

 private:
  static int padded(int slots) {
    return (slots + counter_padding - 1) / counter_padding * counter_padding;
  }

  int v_;
  bool started_ = false;  // not if the last start was cancelled
  Parities first_;        // at the start
  Parities now_;
  std::vector<int> bits_;
  std::vector<std::uint32_t> offsets_;
  std::unique_ptr<SlotLinks> links_;
};

}  // namespace bfmax
