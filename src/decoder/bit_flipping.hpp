// Out-of-place bit flipping: iteration i flips every bit whose counter reaches its threshold.
// Algorithm 1 of Baldelli et al., arXiv 2506.09689.
#pragma once

#include "decoder/decoder.hpp"

namespace bfmax {

DecoderRow bit_flipping_row();

}  // namespace bfmax
