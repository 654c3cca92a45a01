// BIKE-flip, the decoder of BIKE 5.2: bit flipping whose threshold is affine in the syndrome
// weight, but is held up in the first iterations. Implementations differ in how they round it. This
// one does not: a counter is compared with the real number, as in most of them.
#pragma once

#include "decoder/decoder.hpp"

namespace bfmax {

DecoderRow bike_flip_row();

}  // namespace bfmax
