// Adds up the gains of the checks of many neighbouring bits at once.
#pragma once

#include <array>
#include <cstdint>
#include <span>

namespace bfmax::annealing {

inline constexpr int window_bits = 64;

struct Window {
  std::array<std::int16_t, window_bits> sums{};  // modulo 2^16
  std::uint64_t reaching = 0;                    // those that are at least the level
};

enum class Term {
  whole,
  lacking_two,  // 2 if the value lacks that bit, and otherwise 0
};

/// Sum i has a term of ring[(position + shift) mod r + i] for each position. So the ring must go on
/// past r, as it began.
Window sum_window(const std::int16_t* ring, int r, std::span<const int> positions, int shift,
                  Term term, std::int16_t level);

}  // namespace bfmax::annealing
