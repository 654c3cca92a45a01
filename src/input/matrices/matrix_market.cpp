#include "input/matrices/matrix_market.hpp"

#include <algorithm>

#include "input/matrices/number_lines.hpp"
#include "input/matrices/ones.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace bfmax {
namespace {

using Numbers = std::vector<int>;

constexpr std::string_view banner = "%%matrixmarket";

struct Layout {
  bool is_dense = false;
  std::size_t numbers_per_entry = 0;
};

Layout read_banner(std::string_view text) {
  const std::string line = lower_case(trim(text).substr(0, trim(text).find('\n'))) + " ";
  const auto has = [&](const char* word) { return line.find(word) != std::string::npos; };
  if (!has("general") || has("complex") || !(has("coordinate") || has("array"))) {
    bad_input("line 1: {} is no parity-check matrix: allowed is a general matrix of zeros and ones",
              quote(trim(line)));
  }
  if (has("array")) return {true, 1};
  return {false, has("pattern") ? 2U : 3U};
}

}  // namespace

bool is_matrix_market(std::string_view text) {
  return lower_case(trim(text).substr(0, banner.size())) == banner;
}

SparseMatrix read_matrix_market(std::string_view text, Remarks& remarks) {
  const Layout layout = read_banner(text);
  NumberLines lines(text);
  Numbers size;
  lines.take("the size", 1, limits::r, [&](const Numbers& numbers) {
    if (numbers.size() != (layout.is_dense ? 2 : 3))
      bad_input("the size is the rows, the columns and, for coordinates, the number of entries");
    // A few bytes must not claim gigabytes.
    if (std::cmp_greater(std::max(numbers[0], numbers[1]), text.size()))
      bad_input("a matrix of {} by {} cannot fit in this file", numbers[0], numbers[1]);
    size = numbers;
  });
  Ones ones(size[0], size[1], remarks);
  const long entries = layout.is_dense ? long{size[0]} * size[1] : size[2];

  for (long i = 0; i < entries; ++i) {
    lines.take("an entry", 0, limits::r, [&](const Numbers& entry) {
      if (entry.size() != layout.numbers_per_entry)
        bad_input("this entry has {} numbers, not {}", entry.size(), layout.numbers_per_entry);
      ones.add(layout.is_dense ? i % size[0] : entry[0] - 1,
               layout.is_dense ? i / size[0] : entry[1] - 1, entry.size() == 2 ? 1 : entry.back());
    });
  }
  if (!lines.at_end())
    bad_input("line {}: there is more after the {} entries that were announced", lines.line(),
              entries);
  return std::move(ones).matrix();
}

}  // namespace bfmax
