// Which parameters are possible, and the sizes that follow from them.
#pragma once

#include <string>

#include "bfmax/code.hpp"

namespace bfmax {

/// Throws unless the code exists and lies within the limits.
void validate(const CodeParameters& code);

/// "n0 = 2, r = 101, v = 5, t = 3".
std::string describe(const CodeParameters& code);

constexpr CodeParameters with_r(CodeParameters code, int r) {
  code.r = r;
  return code;
}

/// The systematic public key has (n0 - 1) * r bits.
constexpr int public_key_bytes(const CodeParameters& code) {
  return (code.n() - code.r + 7) / 8;
}

/// The ciphertext is the syndrome, of r bits.
constexpr int ciphertext_bytes(const CodeParameters& code) {
  return (code.r + 7) / 8;
}

}  // namespace bfmax
