// Backflip, as BACKFLIP2 of Vasseur's qcmdpc_decoder. A flip is undone again after as many
// iterations as its counter reached thresholds, of five. Each threshold lets about alpha correct
// bits of a block through.
#pragma once

#include "decoder/decoder.hpp"

namespace bfmax {

DecoderRow backflip_row();

}  // namespace bfmax
