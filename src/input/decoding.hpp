// The one place where the bytes of a text file become text.
#pragma once

#include <string>
#include <string_view>

namespace bfmax {

/// Takes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and any kind of line end.
/// Gives UTF-8 with '\n' and plain spaces. Bytes of a legacy code page become the replacement
/// character: harmless in a comment, and refused where they would be used. Throws on a binary file.
std::string decode_text(std::string_view bytes);

}  // namespace bfmax
