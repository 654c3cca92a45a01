// BF-Max: each iteration flips one bit with the largest counter. Algorithm 2 of Baldelli et al.,
// arXiv 2506.09689, with two corrections: the loop runs while the syndrome is not zero AND
// iterations remain, and only a greater counter restarts the list of maxima.
#pragma once

#include "decoder/decoder.hpp"

namespace bfmax {

DecoderRow bfmax_row();

}  // namespace bfmax
