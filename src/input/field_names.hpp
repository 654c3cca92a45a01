// The names that papers and programs give to a code's parameters.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "support/names.hpp"

namespace bfmax {

enum class Quantity { n0, r, v, t, w, n };

template <>
struct Names<Quantity> {
  static constexpr std::array values = {"n0", "r", "v", "t", "w", "n"};
};

/// Without the markup of Markdown, LaTeX and HTML: "**2003**" and "$2003$" are "2003".
std::string without_markup(std::string_view text);

/// Without the apostrophe that keeps a spreadsheet from running it.
std::string without_guard(std::string_view cell);

/// "N_0", "$n_0$", "n 0" and "n0" are one name.
std::string canonical(std::string_view name);

/// Knows BIKE's d, LEDAcrypt's p and d_v, "block_length", "Block size (r)" and the like.
std::optional<Quantity> quantity_named(std::string_view name);

/// "h0", "H_1", "h[2]" and "block 3" name blocks of a key.
std::optional<int> block_named(std::string_view name);

}  // namespace bfmax
