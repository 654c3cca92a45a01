// The annealer's search among its few counters.
#pragma once

#include <cstdint>
#include <span>

namespace bfmax::annealing {

/// Arrays of counters are a multiple of this long.
inline constexpr int slot_padding = 32;

/// Writes the slots whose mask is not 0 and whose counter reaches the threshold, which is 0 or
/// more. Returns their number.
int find_reaching(std::span<const std::int16_t> counters, const std::int16_t* masks, int threshold,
                  int* slots);

}  // namespace bfmax::annealing
