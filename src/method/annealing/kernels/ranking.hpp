// Counts and ranks the annealer's few bits.
#pragma once

#include <cstdint>

namespace bfmax::annealing {

/// Arrays by slot are a multiple of this long.
inline constexpr int slot_padding = 32;
inline constexpr int slot_bits = 11;
inline constexpr int luck_bits = 32 - slot_bits;
inline constexpr std::uint8_t right_mark = 0xFF;

/// A slot's load is the number of its checks in which the other wrong bits are odd. That is the
/// counter of a right bit, and v less the counter of a wrong one.
struct Ranking {
  const std::uint8_t* planes = nullptr;  // each has a byte for each slot, and a bit for each check
  int plane_count = 0;
  int slots = 0;                        // padded
  const std::uint8_t* marks = nullptr;  // 0 for a wrong bit, and otherwise `right_mark`
  const int* lucks = nullptr;           // by place
  const int* places = nullptr;          // by slot

  std::uint8_t* loads = nullptr;
  int* best = nullptr;            // slots
  std::uint32_t* ties = nullptr;  // room to work in, for `slot_padding` more than the slots
};

/// Writes all loads, and the `count` wrong bits with the highest scores. Those with the last one's
/// load come last, in order. `cut` is a guess at that load, and is set to it. Returns the number of
/// the others.
int rank_wrong_bits(const Ranking& ranking, int count, int& cut);

}  // namespace bfmax::annealing
