// Sums and overlaps of rotated bit vectors. A rotation is a byte offset into `copies`; what it
// holds past the vector's length is junk, which `valid` masks off.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace bfmax {

/// Writes the first `length` bits twice over, so that no rotation wraps, and then eight copies of
/// that shifted down by 0 to 7 places, each `copy_words` long and exclusive-ored with `invert`.
/// `doubled` is scratch space of copy_words + 1 words.
void make_rotations(std::span<const std::uint64_t> bits, int length, std::uint64_t invert,
                    std::span<std::uint64_t> doubled, std::uint64_t* copies);

struct Columns {
  const std::uint8_t* copies = nullptr;
  std::span<const std::uint32_t> offsets;
  std::span<const std::uint64_t> valid;
};

/// Adds the columns to `sum` modulo 2, and returns its weight.
int add_columns(const Columns& columns, std::uint64_t* sum);

/// Adds one column to `sum`, and sets its ones in `marks`.
void add_and_mark(const Columns& column, std::uint64_t* sum, std::uint64_t* marks);

/// The places that at least one column covers, and at least two. Returns the former's weight.
int cover(const Columns& columns, std::uint64_t* once, std::uint64_t* twice);

/// For each column, how many of its ones lie in `mask`.
void count_overlaps(const Columns& columns, const std::uint64_t* mask, std::int16_t* counts);

}  // namespace bfmax
