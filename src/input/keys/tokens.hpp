// One line of a key file, as people and their languages print lists and polynomials.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace bfmax {

struct KeyToken {
  enum class Kind { number, word, assign, open, close, divider };

  Kind kind = Kind::word;
  std::string text;
};

/// A subscript stays with its word, as in h[0]. A number in front of '=' or ':' is a word. A
/// polynomial comes out as the list of its exponents, in brackets. The wrappers of numpy, and the
/// column headings of MATLAB, are left out. The line must hold no comment.
std::vector<KeyToken> key_tokens(std::string_view line);

}  // namespace bfmax
