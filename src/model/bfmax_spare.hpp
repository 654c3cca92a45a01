// BF-Max with t + 2k iterations, which fails at its (k + 1)-th wrong flip. bfmax_spare.cpp
// derives the model, and docs/benchmarks.md gives its gap to the real decoder.
//
// It is the paper's walk on the number of errors, with one memory. A wrong flip shows that the
// errors' counters are low, and they stay so for a while: the largest of them becomes a ceiling on
// the next ones, until a right flip happens to lift it.
#pragma once

#include <optional>
#include <string>

#include "code/regular_code.hpp"
#include "numeric/interval.hpp"

namespace bfmax {

/// k. An odd spare iteration buys nothing, since a wrong flip costs two.
constexpr int wrong_flips_allowed(int spare_iterations) {
  return spare_iterations / 2;
}

/// Why the model is not evaluated for so many; nothing if it is.
std::optional<std::string> spare_model_obstacle(const RegularCode& code, int wrong_flips);

/// In floating point. Minus infinity stands for a value under about 2^-16000.
double spare_log2_dfr(const RegularCode& code, int wrong_flips);

/// With a relative width of about 2^-bits.
Interval enclose_spare_dfr(const RegularCode& code, int wrong_flips, int bits);

}  // namespace bfmax
