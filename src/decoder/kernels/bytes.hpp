// What stands between packed bits and a plug-in, which takes a byte for each.
#pragma once

#include <cstdint>
#include <span>

namespace bfmax {

/// Writes 64 bytes for each word. `bytes` starts on a cache line.
void spread_bits(std::span<const std::uint64_t> words, std::uint8_t* bytes);

/// Returns the largest, or 2 for any over 1, and zeroes them. They are whole cache lines.
std::uint8_t take_bytes(std::span<std::uint8_t> bytes);

/// The values must be distinct.
void sort_distinct(std::span<const std::int32_t> values, std::span<std::int32_t> sorted);

}  // namespace bfmax
