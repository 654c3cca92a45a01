#include "input/alist.hpp"

#include <algorithm>

#include "support/limits.hpp"

namespace bfmax {
namespace {

using Numbers = std::vector<int>;

// Long lists of weights are sometimes wrapped over several lines.
Numbers read_exactly(NumberLines& lines, std::string_view what, std::size_t count, int low,
                     int high) {
  Numbers all;
  const std::size_t first_line = lines.line();
  while (all.size() < count) {
    lines.take(what, low, high, [&](const Numbers& numbers) {
      all.insert(all.end(), numbers.begin(), numbers.end());
      if (all.size() > count) {
        bad_input("expected {} numbers for {} from line {} on, and found {}", count, what,
                  first_line, all.size());
      }
    });
  }
  return all;
}

// Passes a column or a row to `use`: sorted, and counted from 0.
template <typename Use>
void read_list(NumberLines& lines, std::string_view what, int weight, int length, const Use& use) {
  // Unpadded, an empty list is a blank line.
  if (weight == 0 && (lines.at_end() || lines.words()[0] != "0")) {
    at_place(fmt::format("line {}", lines.line()), [&] { use(Numbers()); });
    return;
  }
  lines.take(what, 0, length, [&](Numbers list) {
    while (!list.empty() && list.back() == 0) list.pop_back();
    std::ranges::sort(list);
    if (!list.empty() && list[0] == 0)
      bad_input("{} is 0 before the padding: positions count from 1", what);
    if (std::ssize(list) != weight)
      bad_input("this list has {} entries, but its weight was given as {}", list.size(), weight);
    const auto twice = std::ranges::adjacent_find(list);
    if (twice != list.end()) bad_input("position {} is listed twice", *twice);
    for (int& position : list) --position;
    use(std::move(list));
  });
}

}  // namespace

SparseMatrix read_alist(NumberLines& lines) {
  const std::size_t size_line = lines.line();
  const Numbers size = read_exactly(lines, "the numbers of columns and rows", 2, 1, limits::r);
  const int columns = size[0];
  const int rows = size[1];
  if (rows > columns) {
    bad_input(
        "line {}: {} columns and {} rows make no code: the columns come first, so this file may be "
        "transposed",
        size_line, columns, rows);
  }
  const Numbers largest = read_exactly(lines, "the largest column and row weights", 2, 1, columns);
  const Numbers column_weights =
      read_exactly(lines, "the column weights", columns, 0, std::min(largest[0], rows));
  const Numbers row_weights = read_exactly(lines, "the row weights", rows, 0, largest[1]);

  std::vector<Numbers> supports;
  for (const int weight : column_weights) {
    read_list(lines, "a column's row", weight, rows,
              [&](Numbers list) { supports.push_back(std::move(list)); });
  }
  SparseMatrix matrix(rows, std::move(supports));
  for (int row = 0; row < rows; ++row) {
    read_list(lines, "a row's column", row_weights[row], columns, [&](const Numbers& list) {
      if (!std::ranges::equal(list, matrix.row(row)))
        bad_input("row {} disagrees with the lists of the columns", row + 1);
    });
  }
  if (!lines.at_end()) bad_input("line {}: there is more after the last row", lines.line());
  return matrix;
}

}  // namespace bfmax
