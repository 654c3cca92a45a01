// The matcher's inner loops.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace bfmax::splitting {

using Signature = std::uint16_t;

/// Both kernels read, and the first writes, up to this many entries past the end.
inline constexpr int signature_padding = 128;

/// sums[i] becomes the sum of gains[start + i] over all the starts.
void add_windows(const Signature* gains, std::span<const int> starts, std::span<Signature> sums);

/// Appends each i for which (signatures[i] - lowest) & mask is zero.
void find_signatures(std::span<const Signature> signatures, Signature lowest, Signature mask,
                     std::vector<int>& found);

}  // namespace bfmax::splitting
