// The annealer's few bits at one moment of a decoding. Each has a slot, with an entry for each of
// its checks.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "code/bit_vector.hpp"

namespace bfmax::annealing {

inline constexpr int slot_bits = 11;
inline constexpr int tie_break_bits = 32 - slot_bits;
inline constexpr int index_bits = 8;  // of a check, among those of a bit

class SlotSet {
 public:
  explicit SlotSet(int slots) : words_((slots + 63) / 64) {}

  [[nodiscard]] bool has(int slot) const { return (words_[slot >> 6] >> (slot & 63) & 1) != 0; }
  void toggle(int slot) { words_[slot >> 6] ^= std::uint64_t{1} << (slot & 63); }
  void toggle(const SlotSet& other) {
    for (std::size_t i = 0; i < words_.size(); ++i) words_[i] ^= other.words_[i];
  }
  void clear() { std::ranges::fill(words_, 0); }

  [[nodiscard]] int size_in_words() const { return static_cast<int>(words_.size()); }
  [[nodiscard]] std::uint64_t* words() { return words_.data(); }
  [[nodiscard]] const std::uint64_t* words() const { return words_.data(); }

 private:
  std::vector<std::uint64_t> words_;
};

/// A bit for each entry of one slot.
struct alignas(32) Column {
  std::array<std::uint8_t, (1 << index_bits) / 8> bytes{};
};

/// How a table holds a bit for each entry. Each 64 slots have a line of 64 bytes for each 8 of
/// their checks, so that a vector counts the entries of many slots at once.
struct Layout {
  int slots = 0;
  int lines = 0;  // for each 64 slots

  [[nodiscard]] int words() const { return (slots + 63) >> 6; }
  [[nodiscard]] long bytes() const { return 64L * lines * words(); }
  [[nodiscard]] int byte_of(int slot, int line) const {
    return ((slot >> 6) * lines + line) << 6 | (slot & 63);
  }
};

/// Which bits are wrong, and for each entry the parity of the other wrong bits in its check.
struct Tracked {
  explicit Tracked(Layout layout) : wrong(layout.slots), parities(layout.bytes()) {}

  SlotSet wrong;
  AlignedVector<std::uint8_t> parities;
  Column of_the_offer;  // which `parities` lacks until that bit is kept
};

/// What a flip does. The parities are the sum of the wrong bits' rows, modulo 2.
struct Rows {
  Layout layout;
  AlignedVector<std::uint8_t> bytes;  // a table for each slot, and then one of zeros
  std::optional<int> offer;           // a slot whose entries those tables lack
  std::vector<Column> on_the_offer;   // by slot, in their place

  [[nodiscard]] std::uint8_t* of(int slot) { return bytes.data() + slot * layout.bytes(); }
  [[nodiscard]] const std::uint8_t* of(int slot) const {
    return bytes.data() + slot * layout.bytes();
  }
};

}  // namespace bfmax::annealing
