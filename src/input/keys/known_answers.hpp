// The first secret key of one of BIKE's known-answer files: a line "sk = " with bytes in
// hexadecimal.
//
// The bytes are both supports as 32-bit little-endian numbers, and then both blocks as bits, lowest
// first. The supports may be missing. The public key and 32 random bytes may follow.
#pragma once

#include <optional>
#include <string_view>

#include "input/keys/draft.hpp"

namespace bfmax {

bool is_known_answers(std::string_view text);

/// The length of a block leaves eight values of r. Unless `r` is given, the admissible one is
/// taken.
KeyDraft read_known_answers(std::string_view text, std::optional<int> r, Remarks& remarks);

}  // namespace bfmax
