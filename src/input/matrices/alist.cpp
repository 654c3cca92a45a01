#include "input/matrices/alist.hpp"

#include <algorithm>

#include "support/limits.hpp"
#include "support/text.hpp"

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

[[noreturn]] void refuse_non_binary() {
  bad_input("this is a non-binary alist matrix: allowed are matrices of zeros and ones");
}

// The columns or the rows, in the order of the file.
struct Side {
  std::string name;
  int count = 0;
  int largest_weight = 0;
  Numbers weights;  // empty if the file gives none
};

// Sorted, and counted from 0.
Numbers read_list(NumberLines& lines, const Side& side, int index, const Side& other) {
  const std::optional<int> weight =
      side.weights.empty() ? std::nullopt : std::optional(side.weights[index]);
  // Unpadded, an empty list is a blank line.
  if (weight == 0 && (lines.at_end() || lines.words()[0] != "0")) return {};
  Numbers list;
  lines.take(fmt::format("a {}'s {}", side.name, other.name), 0, other.count, [&](Numbers numbers) {
    list = std::move(numbers);
    while (!list.empty() && list.back() == 0) list.pop_back();
    std::ranges::sort(list);
    if (index == 0 && weight > 1 && std::ssize(list) == 2L * *weight) refuse_non_binary();
    if (!list.empty() && list[0] == 0)
      bad_input("a position is 0 before the padding: they count from 1");
    if (weight ? std::ssize(list) != *weight : std::ssize(list) > side.largest_weight) {
      bad_input("this list has {} entries, but its weight was given as {}", list.size(),
                weight.value_or(side.largest_weight));
    }
    const auto twice = std::ranges::adjacent_find(list);
    if (twice != list.end()) bad_input("position {} is listed twice", *twice);
  });
  for (int& position : list) --position;
  return list;
}

// Just the lists are left, and the first of them is too short to hold the weights.
bool lacks_weights(NumberLines lines, const Side& first, const Side& second) {
  if (std::ssize(lines.words()) > first.largest_weight || std::ssize(lines.words()) >= first.count)
    return false;
  long count = 0;
  for (; !lines.at_end(); lines.advance()) ++count;
  return count == first.count || count == first.count + second.count;
}

// Its columns are the lists of the first side.
SparseMatrix read_lists(NumberLines& lines, const Side& first, const Side& second,
                        Remarks& remarks) {
  std::vector<Numbers> lists;
  long entries = 0;
  for (int i = 0; i < first.count; ++i)
    entries += std::ssize(lists.emplace_back(read_list(lines, first, i, second)));
  // A few bytes must not claim gigabytes.
  if (second.weights.empty() && entries < second.count)
    bad_input("{} ones cannot fill {} {}s", entries, second.count, second.name);
  SparseMatrix matrix(second.count, std::move(lists));
  const bool listed = !lines.at_end();
  if (!listed) remarks.push_back(fmt::format("it has no lists of the {}s", second.name));
  for (int i = 0; i < second.count; ++i) {
    const std::size_t line = lines.line();
    const auto weight = std::ssize(matrix.row(i));
    const bool fits =
        second.weights.empty() ? weight <= second.largest_weight : weight == second.weights[i];
    if (listed ? std::ranges::equal(read_list(lines, second, i, first), matrix.row(i)) : fits)
      continue;
    bad_input("line {}: {} {} disagrees with the lists of the {}s", line, second.name, i + 1,
              first.name);
  }
  if (!lines.at_end())
    bad_input("line {}: there is more after the last {}", lines.line(), second.name);
  return matrix;
}

SparseMatrix read_sides(NumberLines& lines, Side first, Side second, Remarks& remarks) {
  const Numbers largest =
      read_exactly(lines, "the largest weights", 2, 1, std::max(first.count, second.count));
  first.largest_weight = std::min(largest[0], second.count);
  second.largest_weight = std::min(largest[1], first.count);
  if (lacks_weights(lines, first, second)) {
    remarks.emplace_back("it has no lists of weights");
  } else {
    for (Side* side : {&first, &second})
      side->weights = read_exactly(lines, "the " + side->name + " weights", side->count, 0,
                                   side->largest_weight);
  }
  return read_lists(lines, first, second, remarks);
}

}  // namespace

bool is_alist(NumberLines lines, bool r_is_known) {
  if (lines.words().size() == 3) {  // the third is the size of the field
    const auto columns = parse_exact<std::size_t>(lines.words()[0]);
    lines.advance();
    const bool largest_weights = lines.words().size() == 2;
    lines.advance();
    return largest_weights && lines.words().size() == columns;
  }
  if (lines.words().size() != 2) return false;
  // A data frame of two columns starts "0 1".
  if (lines.words()[0] == "0") return false;
  while (r_is_known && lines.words().size() == 2) lines.advance();
  return !lines.at_end();
}

SparseMatrix read_alist(NumberLines lines, Remarks& remarks) {
  if (lines.words().size() == 3) at_place(fmt::format("line {}", lines.line()), refuse_non_binary);
  const Numbers size = read_exactly(lines, "the numbers of columns and rows", 2, 1, limits::r);
  if (size[0] >= size[1]) return read_sides(lines, {"column", size[0]}, {"row", size[1]}, remarks);
  remarks.emplace_back("its first size is the smaller, so it is read with the rows first");
  const SparseMatrix transposed = at_place("read as transposed, with the rows first", [&] {
    return read_sides(lines, {"row", size[0]}, {"column", size[1]}, remarks);
  });
  std::vector<Numbers> columns;
  for (int bit = 0; bit < size[1]; ++bit)
    columns.emplace_back(transposed.row(bit).begin(), transposed.row(bit).end());
  return {size[0], std::move(columns)};
}

}  // namespace bfmax
