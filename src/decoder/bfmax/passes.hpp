// BF-Max in passes: each takes all counters, and flips a set number of the highest. Ties at the
// cut go by TieBreak, so groups of 1 make the paper's flips. With a closing pass, no group flips a
// bit twice, and that pass flips from the highest down until the syndrome is zero.
#pragma once

#include "decoder/decoder.hpp"

namespace bfmax {

/// Returns the passes that it ran.
int literal_passes(ReferenceState& state, const DecoderSettings& settings, const CodeShape& shape,
                   std::uint64_t tie_seed);

std::unique_ptr<TrialDecoder> make_tuned_passes(const DecoderSettings& settings,
                                                const CodeParameters& code);

}  // namespace bfmax
