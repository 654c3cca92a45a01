// A key as text: statements such as "r = 101", and a list or a polynomial for each block.
#pragma once

#include <string_view>

#include "input/keys/draft.hpp"

namespace bfmax {

/// Whether the text has neither a statement nor a named or bracketed list.
bool is_bare_numbers(std::string_view text);

KeyDraft read_key_text(std::string_view text, const KeyShape& given, Remarks& remarks);

}  // namespace bfmax
