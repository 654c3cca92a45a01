// The checks that a few tracked bits share. Each bit has a slot, with an entry for each of its
// checks, so that one entry or one bit can move at little cost.
#pragma once

#include <vector>

#include "code/bit_vector.hpp"
#include "method/annealing/kernels/ranking.hpp"

namespace bfmax::annealing {

/// A syndrome, and the tracked bits in it.
struct Tracked {
  BitVector syndrome;
  std::vector<std::int16_t> counters;  // by slot
  std::vector<std::int16_t> is_wrong;
  int wrong_bits = 0;

  Tracked(int checks, int slots)
      : syndrome(checks),
        counters(std::size_t{slot_padding} * ((slots + slot_padding - 1) / slot_padding)),
        is_wrong(counters) {}
};

class Links {
 public:
  static constexpr int slot_bits = 11;  // a check takes the other 21 of a word

  Links(int checks, int slots, int v)
      : v_(v),
        checks_(std::size_t{1} * slots * v),
        entries_(checks_.size()),
        heads_(checks, -1),
        edges_(slots) {
    for (int entry = 0; entry < slots * v; ++entry) entries_[entry].slot = entry / v;
  }

  [[nodiscard]] std::span<const int> checks_of(int slot) const {
    return std::span(checks_).subspan(std::size_t{1} * slot * v_, v_);
  }

  void link(int slot, int index, int check);
  /// Quickest in the reverse order of `link`.
  void unlink(int slot, int index);

  /// Changes one check, and the counters of the slots in it.
  void toggle(int check, Tracked& tracked) const;
  void flip(int slot, Tracked& tracked) const;

 private:
  struct Entry {
    int slot = 0;
    int next = -1;  // in the same check
  };

  int v_;
  std::vector<int> checks_;  // by entry
  std::vector<Entry> entries_;
  std::vector<int> heads_;                         // by check
  std::vector<std::vector<std::uint32_t>> edges_;  // by slot: each a check, and another slot in it
};

}  // namespace bfmax::annealing
