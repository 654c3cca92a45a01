#include "input/matrices/base_matrix.hpp"

#include <algorithm>

#include "support/limits.hpp"
#include "support/text.hpp"

namespace bfmax {
namespace {

using Numbers = std::vector<int>;

Numbers read_shifts(const NumberLines& lines, int count) {
  if (lines.at_end()) bad_input("the file ends where a row of shifts should follow");
  if (std::ssize(lines.words()) != count)
    bad_input("this row has {} shifts, not {}", lines.words().size(), count);
  Numbers shifts;
  for (const std::string_view word : lines.words()) {
    const auto shift = parse_exact<int>(word);
    if (shift.value_or(-2) < -1)
      bad_input("the shift {} is not allowed: allowed are whole numbers from -1", quote(word));
    shifts.push_back(*shift);
  }
  return shifts;
}

}  // namespace

bool is_base_matrix(NumberLines lines, std::optional<int> r) {
  if (lines.words().size() != 3) return false;
  const int columns = parse_exact<int>(lines.words()[0]).value_or(0);
  const int rows = parse_exact<int>(lines.words()[1]).value_or(0);
  const long size = parse_exact<int>(lines.words()[2]).value_or(0);
  bool fits = rows < columns;
  int found = 0;
  for (lines.advance(); !lines.at_end(); lines.advance(), ++found) {
    if (std::ranges::count(lines.words(), "-1") > 0) return true;
    fits = fits && std::ssize(lines.words()) == columns;
  }
  return fits && (found == rows || found == rows + 1) && found > 0 &&
         (columns != 3 || !r || *r == rows * size);
}

SparseMatrix read_base_matrix(NumberLines lines, Remarks& remarks) {
  Numbers head;
  lines.take("the size", 1, limits::r, [&](const Numbers& numbers) {
    if (numbers[1] > numbers[0])
      bad_input("{} block columns and {} block rows make no code: the columns come first",
                numbers[0], numbers[1]);
    require_range("the size of the matrix, columns * (block rows + 8)",
                  (numbers[1] + 8.0) * numbers[0] * numbers[2], 0, limits::expanded_entries);
    head = numbers;
  });
  const int size = head[2];
  std::vector<Numbers> columns(std::size_t{1} * head[0] * size);
  bool reduced = false;
  for (int row = 0; row < head[1]; ++row, lines.advance()) {
    const Numbers shifts =
        at_place(fmt::format("line {}", lines.line()), [&] { return read_shifts(lines, head[0]); });
    for (int block = 0; block < head[0]; ++block) {
      reduced = reduced || shifts[block] >= size;
      for (int i = 0; i < size && shifts[block] >= 0; ++i)
        columns[block * size + (i + shifts[block] % size) % size].push_back(row * size + i);
    }
  }
  if (reduced) remarks.push_back(fmt::format("shifts are taken modulo the block size, {}", size));
  if (!lines.at_end()) {
    remarks.push_back(fmt::format(
        "line {}: the puncturing pattern is not used: any bit may be in error", lines.line()));
    lines.take("the puncturing pattern", 0, 1, [&](const Numbers& pattern) {
      if (std::ssize(pattern) != head[0]) bad_input("there is more after the last row");
    });
  }
  if (!lines.at_end()) bad_input("line {}: there is more after the last row", lines.line());
  return {head[1] * size, std::move(columns)};
}

}  // namespace bfmax
