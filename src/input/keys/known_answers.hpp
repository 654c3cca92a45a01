// The first secret key of one of BIKE's known-answer files: a line "sk = " with bytes in
// hexadecimal.
//
// The bytes hold both blocks as bits, lowest first. Both supports may stand before or after them,
// as 32-bit little-endian numbers. A public key and random bytes may follow.
#pragma once

#include <string_view>

#include "input/keys/draft.hpp"

namespace bfmax {

bool is_known_answers(std::string_view text);

/// The bytes do not say where a block ends. Of all readings, it takes the one that agrees with the
/// supports, with `r` and with the public key, and throws unless just one is left.
KeyDraft read_known_answers(std::string_view text, std::optional<int> r, Remarks& remarks);

}  // namespace bfmax
