#pragma once

#include <string_view>

namespace bfmax::test {

/// Gives the bytes to every reader. Each must take them or refuse them as bad input, and what it
/// takes must survive being written and read again. Throws otherwise.
void exercise_readers(std::string_view bytes);

}  // namespace bfmax::test
