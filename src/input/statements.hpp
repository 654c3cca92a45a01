// Parameters that a title, a caption or a comment states, as in "Sets with $n_0 = 3$".
#pragma once

#include <vector>

#include "input/field_names.hpp"

namespace bfmax {

struct Statement {
  std::string name;   // the symbol of a Quantity, or one of `target_names`
  std::string value;  // a number
  friend bool operator==(const Statement&, const Statement&) = default;
};

inline constexpr std::array target_names = {"lambda", "log2_dfr_target", "attack_bits"};

/// "n0 = 2, 3" gives two.
std::vector<Statement> statements_in(std::string_view text);

}  // namespace bfmax
