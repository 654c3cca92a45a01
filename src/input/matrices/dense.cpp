#include "input/matrices/dense.hpp"

#include <algorithm>

#include "input/matrices/number_lines.hpp"
#include "input/matrices/ones.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace bfmax {
namespace {

constexpr std::size_t least_columns = 3;

// One row on each line. Inside one pair of brackets a semicolon ends a row; inside several, only a
// bracket does.
std::string rows_on_lines(std::string_view text) {
  const std::size_t first = text.find('[');
  const std::size_t last = text.rfind(']');
  if (first == npos || last == npos || last < first) return std::string(text);
  const std::size_t line = text.rfind('\n', first) + 1;
  if (text.substr(line, first - line).find_first_of("#%") != npos) return std::string(text);
  const std::string lines_above(std::ranges::count(text.substr(0, first), '\n'), '\n');
  const std::string_view inside = text.substr(first + 1, last - first - 1);
  if (inside.find('[') == npos)
    return lines_above + replace_all(replace_all(inside, ";\n", "\n"), ";", "\n");
  return lines_above +
         replace_all(replace_all(replace_all(inside, "\n", " "), "|", " "), "]", "\n");
}

// The entries of the present line. A lone word of zeros and ones is a row without separators.
std::vector<double> entries_of(const NumberLines& lines) {
  std::vector<double> entries;
  const std::vector<std::string_view>& words = lines.words();
  if (words.size() == 1 && words[0].find_first_not_of("01") == npos) {
    for (const char digit : words[0]) entries.push_back(digit - '0');
    return entries;
  }
  for (const std::string_view word : words)
    entries.push_back(parse_exact<double>(word).value_or(-1));
  return entries;
}

bool is_binary(std::span<const double> entries) {
  return entries.size() >= least_columns &&
         std::ranges::all_of(entries, [](double entry) { return entry == 0 || entry == 1; });
}

struct Frame {
  std::vector<double> size;  // of a line in front, in either order
  bool has_index = false;
};

// Passes over what stands in front of the first row. Nothing if no such row follows.
std::optional<Frame> open_frame(NumberLines& lines) {
  const std::vector<double> first = entries_of(lines);
  if (is_binary(first)) return Frame{};
  lines.advance();
  const std::vector<double> second = entries_of(lines);
  if (first.size() == 2 && is_binary(second) && std::ranges::count(first, second.size()) > 0)
    return Frame{first};
  const bool counts_up = std::ranges::adjacent_find(
                             first, [](double a, double b) { return b != a + 1; }) == first.end();
  if (first.size() < least_columns || !counts_up || first[0] > 1 ||
      second.size() - first.size() > 1)
    return std::nullopt;
  if (!is_binary(std::span(second).last(first.size()))) return std::nullopt;
  return Frame{.has_index = second.size() > first.size()};
}

}  // namespace

bool is_dense_matrix(std::string_view text) {
  const std::string rows = rows_on_lines(text);
  NumberLines lines(rows);
  return open_frame(lines).has_value();
}

SparseMatrix read_dense_matrix(std::string_view text, Remarks& remarks) {
  const std::string rows = rows_on_lines(text);
  NumberLines lines(rows);
  const Frame frame = open_frame(lines).value();
  const int index = frame.has_index ? 1 : 0;
  const int width = static_cast<int>(entries_of(lines).size()) - index;
  int height = 0;
  for (NumberLines rest = lines; !rest.at_end(); rest.advance()) ++height;
  if (!frame.size.empty() &&
      !std::ranges::is_permutation(frame.size, std::array{1.0 * height, 1.0 * width}))
    bad_input("the size is given as {} by {}, but {} rows of {} follow", frame.size[0],
              frame.size[1], height, width);
  Ones ones(height, width, remarks);
  for (int row = 0; row < height; ++row, lines.advance()) {
    at_place(fmt::format("line {}", lines.line()), [&] {
      for (const std::string_view word : lines.words()) {
        if (word.find_first_not_of("01") != npos && !parse_exact<double>(word))
          bad_input("the entry {} is not allowed: allowed are 0 and 1{}", quote(word),
                    word == "..." ? "; print all of the matrix" : "");
      }
      const std::vector<double> entries = entries_of(lines);
      if (std::ssize(entries) != index + width)
        bad_input("this row has {} entries, and the first {}", entries.size(), index + width);
      for (int column = 0; column < width; ++column) ones.add(row, column, entries[index + column]);
    });
  }
  SparseMatrix matrix = std::move(ones).matrix();
  refuse_bits_of_blocks(matrix);
  return matrix;
}

void refuse_bits_of_blocks(const SparseMatrix& matrix) {
  for (int bit = 0; matrix.rows() <= limits::n0 && bit < matrix.columns(); ++bit) {
    if (!matrix.column(bit).empty()) continue;
    bad_input(
        "these {} lists of zeros and ones leave bit {} without a check; for the blocks of a key, "
        "allowed are the positions of the ones",
        matrix.rows(), bit);
  }
}

}  // namespace bfmax
