// The inner loops on the few bits whose counters the tuned decoder follows exactly.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "decoder/tie_break.hpp"

namespace bfmax {

/// Arrays of counters are padded with -1 to a multiple of this length, and aligned to 64 bytes.
inline constexpr int counter_padding = 64;

struct Leader {
  int slot = 0;
  int counter = 0;
};

/// The slot with the largest counter; among equals, the one whose bit has the lowest rank.
Leader find_leader(std::span<const std::int16_t> counters, const int* bits, TieBreak ties);

/// Replaces `slots` by those that have this counter. The padding is as above.
void find_counters(std::span<const std::int16_t> counters, int counter, std::vector<int>& slots);

/// Each tracked bit has a slot, and the slot has an entry for each of the bit's checks. The entries
/// of one check form a ring, through which a flip reaches the other tracked bits in that check.
struct Rings {
  static constexpr int entry_padding = 16;  // each slot's entries start at a multiple of this

  int v = 0;
  int slot_shift = 0;              // slot s has the entries from s << slot_shift
  std::int32_t* checks = nullptr;  // by entry
  std::int32_t* next = nullptr;    // by entry
  std::int32_t* newest = nullptr;  // by check: `epoch` plus one of its entries
  std::int32_t epoch = 1;          // smaller values in `newest` mean none, which saves clearing it
};

/// Builds the rings of these bits. `supports` is the key, with each block padded like a slot.
void link_rings(const Rings& rings, std::span<const int> bits, const std::int32_t* supports, int r);

/// Updates the other slots' counters, given the syndrome after a flip of `slot`. `queue` has room
/// for the entries of four slots.
void spread_flip(const Rings& rings, int slot, const std::uint64_t* syndrome,
                 std::int16_t* counters, std::int32_t* queue);

/// The rows of one bit's checks, in a table with a bit for each check and slot.
struct TableRows {
  static constexpr std::size_t padding = 4;  // words after the last row, which may be read

  const std::uint64_t* table = nullptr;
  std::size_t words = 0;  // in a row
  std::span<const int> support;
  int shift = 0;
  int r = 0;
};

/// Adds 1 to the counters of the slots in each row whose check is unsatisfied, and -1 for the
/// others.
void spread_by_table(const TableRows& rows, const std::uint64_t* syndrome,
                     std::span<std::int16_t> counters);

}  // namespace bfmax
