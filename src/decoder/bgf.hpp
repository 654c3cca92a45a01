// Black-Gray-Flip, the decoder of BIKE 5.1. Each iteration flips the black bits, whose counters
// reach a threshold that is affine in the syndrome weight. The first one then looks again at those,
// and at the gray bits, which just missed it.
#pragma once

#include "decoder/decoder.hpp"

namespace bfmax {

DecoderRow bgf_row();

}  // namespace bfmax
