#include "input/keys/layout.hpp"

#include <algorithm>
#include <functional>

#include "support/limits.hpp"

namespace bfmax {
namespace {

using Lists = std::vector<NumberList>;

// A key with more blocks than this, and a weight under their number, is taken for one in columns.
constexpr std::size_t most_usual_blocks = 4;
// Lines this long do not ascend from one into the next by chance.
constexpr std::size_t least_wrapped_line = 5;

std::size_t length_of(const NumberList& list) {
  return list.numbers.size();
}

bool equally_long(std::span<const NumberList> lists) {
  return std::ranges::adjacent_find(lists, std::ranges::not_equal_to(), length_of) == lists.end();
}

bool is_labelled(const NumberList& list) {
  return !list.label.empty();
}

bool is_count_from(int first, std::span<const int> numbers) {
  return std::ranges::all_of(numbers, [&](int number) { return number == first++; });
}

Lists joined(const Lists& lists,
             const std::function<bool(const NumberList&, const NumberList&)>& continues) {
  Lists result;
  for (const NumberList& list : lists) {
    if (result.empty() || !continues(result.back(), list)) {
      result.push_back(list);
    } else {
      std::ranges::copy(list.numbers, std::back_inserter(result.back().numbers));
    }
  }
  return result;
}

// One pair of brackets around everything is a matrix with a row on each line.
Lists join_brackets(const Lists& lists) {
  const Lists result = joined(lists, [](const NumberList& before, const NumberList& list) {
    return list.group != 0 && list.group == before.group;
  });
  return result.size() > 1 ? result : lists;
}

// Beside h0 and h1, a list with another name is something else, such as an error.
void drop_other_lists(Lists& lists, Remarks& remarks) {
  const auto is_block = [](const NumberList& list) { return block_named(list.label).has_value(); };
  if (std::ranges::count_if(lists, is_block) < 2) return;
  bool other = false;
  std::erase_if(lists, [&](const NumberList& list) {
    if (!is_labelled(list)) return other;
    other = !is_block(list);
    if (other)
      remarks.push_back(fmt::format("line {}: {} is not used", list.line, quote(list.label)));
    return other;
  });
}

bool has_index(std::span<const NumberList> rows) {
  std::vector<int> firsts;
  for (const NumberList& row : rows) firsts.push_back(row.numbers[0]);
  return rows.size() > 1 && length_of(rows[0]) > 1 &&
         (is_count_from(0, firsts) || is_count_from(1, firsts));
}

bool strip_numbered_header(Lists& lists, const KeyShape& shape) {
  const std::vector<int>& top = lists[0].numbers;
  const auto rows = std::span(lists).subspan(1);
  if (rows.size() < 2 || top.size() < 2 || is_labelled(lists[0]) || lists[0].group != 0 ||
      !(is_count_from(0, top) || is_count_from(1, top))) {
    return false;
  }
  if (!equally_long(rows)) {
    if (!has_index(rows) || shape.n0) return false;
    bad_input("line {}: this is the header of a table whose rows differ in length", lists[0].line);
  }
  const bool same_width = length_of(rows[0]) == top.size();
  if (same_width && !is_labelled(rows[0])) {
    if (std::cmp_equal(lists.size(), shape.n0.value_or(0))) return false;
    if (!shape.n0 && rows.size() <= most_usual_blocks) {
      bad_input(
          "line {} may be a block, or may number the columns: remove it, or state n0, as in "
          "'n0 = {}' or with --n0",
          lists[0].line, rows.size());
    }
  } else if (!same_width && (length_of(rows[0]) != top.size() + 1 || !has_index(rows))) {
    return false;
  }
  lists.erase(lists.begin());
  for (NumberList& row : lists) {
    if (!same_width) row.numbers.erase(row.numbers.begin());
  }
  return true;
}

// Returns whether the lists were a table with a header.
bool strip_frame(KeyLists& file, const KeyShape& shape, Remarks& remarks) {
  Lists& lists = file.lists;
  if (const std::size_t line = lists[0].line; strip_numbered_header(lists, shape)) {
    remarks.push_back(
        fmt::format("line {} is read as the header of a table, not as a block", line));
    return true;
  }
  if (!equally_long(lists) || !has_index(lists) || is_labelled(lists[0]) || lists[0].group != 0)
    return false;
  const auto is_column = [](const std::string& word) {
    return word.find_first_of("0123456789") != std::string::npos;
  };
  const auto named = std::ranges::count_if(file.heading, is_column);
  const auto width = std::ssize(lists[0].numbers);
  if ((named > 1 && named == width - 1) || shape.v == width - 1) {
    for (NumberList& row : lists) row.numbers.erase(row.numbers.begin());
    remarks.emplace_back("the first column is read as the numbers of the rows");
    return true;
  }
  if (!shape.v && named != width) {
    remarks.emplace_back(
        "the first column counts up, but is read as positions; if it numbers the rows, state v");
  }
  return false;
}

bool stands_in_columns(const Lists& rows, bool framed, const KeyShape& shape) {
  const auto width = std::ssize(rows[0].numbers);
  if (!equally_long(rows) || width < 2 || block_named(rows[0].label)) return false;
  if (shape.n0 || shape.v) {
    return width != std::ssize(rows) && shape.n0.value_or(width) == width &&
           shape.v.value_or(std::ssize(rows)) == std::ssize(rows);
  }
  if (rows.size() <= most_usual_blocks || std::ssize(rows) <= width ||
      std::cmp_greater(width, most_usual_blocks))
    return framed && std::ssize(rows) > width;
  if (framed || rows.size() > limits::n0) return true;
  bad_input(
      "line {}: this may be {} blocks in rows, or {} in columns: state n0, as in 'n0 = {}' or with "
      "--n0",
      rows[0].line, rows.size(), width, width);
}

Lists transposed(const Lists& rows) {
  Lists columns(length_of(rows[0]), {.line = rows[0].line});
  for (const NumberList& row : rows) {
    for (std::size_t i = 0; i < columns.size(); ++i) columns[i].numbers.push_back(row.numbers[i]);
  }
  return columns;
}

// A table under a heading such as "i,h0,h1". Nothing if the heading is a title over rows of blocks.
std::optional<Lists> named_columns(const KeyLists& file, Remarks& remarks) {
  const std::vector<std::string>& heading = file.heading;
  const Lists& rows = file.lists;
  const auto names = static_cast<std::size_t>(count_block_names(heading));
  if (names < 2 || block_named(rows[0].label)) return std::nullopt;
  const std::size_t width = length_of(rows[0]);
  const std::size_t index = width == heading.size() + 1 && has_index(rows) ? 1 : 0;
  if (rows.size() == names && (width != heading.size() + index || names < heading.size()))
    return std::nullopt;
  for (const NumberList& row : rows) {
    if (length_of(row) == heading.size() + index && !is_labelled(row)) continue;
    bad_input("line {}: this row does not hold one position for each of {}", row.line,
              in_words(heading));
  }
  Lists columns = transposed(rows);
  Lists blocks;
  for (std::size_t i = 0; i < heading.size(); ++i) {
    columns[index + i].label = heading[i];
    if (block_named(heading[i])) blocks.push_back(std::move(columns[index + i]));
    if (!block_named(heading[i]))
      remarks.push_back(fmt::format("the column {} is not used", quote(heading[i])));
  }
  return blocks;
}

// Long lines, then a shorter one, and that pattern again.
bool looks_wrapped(const Lists& lists) {
  for (std::size_t period = 2; 2 * period <= lists.size(); ++period) {
    if (lists.size() / period > limits::n0) continue;
    bool repeats = lists.size() % period == 0 && length_of(lists[period - 1]) < length_of(lists[0]);
    for (std::size_t i = period; repeats && i < lists.size(); ++i)
      repeats = length_of(lists[i]) == length_of(lists[i - period]);
    if (repeats) return true;
  }
  return false;
}

Lists unwrapped(const Lists& lists, const KeyShape& shape, Remarks& remarks) {
  auto by_labels = joined(lists, [](const NumberList&, const NumberList& list) {
    return !is_labelled(list) && list.group == 0;
  });
  if (is_labelled(lists[0]) && by_labels.size() > 1 && equally_long(by_labels)) return by_labels;
  if (std::ranges::any_of(lists, [](const NumberList& list) { return list.group != 0; }) &&
      lists.front().group != lists.back().group) {
    return lists;
  }
  std::size_t total = 0;
  for (const NumberList& list : lists) total += length_of(list);
  const std::size_t v = shape.v.value_or(shape.n0 ? static_cast<int>(total / *shape.n0) : 0);
  Lists result = joined(lists, [&](const NumberList& before, const NumberList& list) {
    if (v > 0) return length_of(before) < v;
    return std::max(length_of(lists[0]), lists.size() / 2) >= least_wrapped_line &&
           before.numbers.back() < list.numbers[0] && std::ranges::is_sorted(list.numbers);
  });
  // Long lines that each ascend would go on ascending, if they were pieces of one list.
  const auto ascends = [](const NumberList& list) { return std::ranges::is_sorted(list.numbers); };
  const bool are_whole = !shape.v && equally_long(lists) &&
                         length_of(lists[0]) >= least_wrapped_line &&
                         std::ranges::all_of(lists, ascends) && !ascends(result[0]);
  if (result.size() > 1 && result.size() < lists.size() && equally_long(result) && !are_whole) {
    remarks.push_back(fmt::format("the {} lines of positions are read as {} wrapped blocks",
                                  lists.size(), result.size()));
    return result;
  }
  if (!shape.n0 && looks_wrapped(lists)) {
    bad_input(
        "line {}: these {} lines may be wrapped blocks: put each block in brackets, or state n0",
        lists[0].line, lists.size());
  }
  return lists;
}

// A line that ascends twice, to the same length.
bool holds_two_blocks(const NumberList& list) {
  const std::vector<int>& numbers = list.numbers;
  const auto half = std::ranges::is_sorted_until(numbers);
  return numbers.size() >= 2 * least_wrapped_line &&
         2 * (half - numbers.begin()) == std::ssize(numbers) && std::is_sorted(half, numbers.end());
}

// Each line may be a whole key, block after block.
bool split_first_line(Lists& lists, const KeyShape& shape, Remarks& remarks) {
  const auto length = static_cast<int>(length_of(lists[0]));
  if (!equally_long(lists) || length < 2) return false;
  if (!shape.v && !shape.n0 && std::ranges::all_of(lists, holds_two_blocks))
    bad_input("line {}: this may be one block, or two of {}: state v, as in 'v = {}' or with --v",
              lists[0].line, length / 2, length / 2);
  const int v = shape.v.value_or(shape.n0 && lists.size() == 1 ? length / *shape.n0 : 0);
  if (v == 0 || v >= length || length % v != 0 || shape.n0.value_or(length / v) != length / v)
    return false;
  remarks.push_back(fmt::format(
      "line {} is read as {} blocks of {}{}", lists[0].line, length / v, v,
      lists.size() > 1 ? fmt::format(", and so as the first of {} keys", lists.size()) : ""));
  const NumberList first = lists[0];
  lists.clear();
  for (auto block = first.numbers.begin(); block != first.numbers.end(); block += v)
    lists.push_back({{block, block + v}, first.line});
  return true;
}

// Blocks that stand in like groups may be one key or several.
void keep_first_key(Lists& lists, const KeyShape& shape, Remarks& remarks) {
  const auto size = static_cast<std::size_t>(
      std::ranges::count(lists, lists[0].paragraph, &NumberList::paragraph));
  if (size < 2 || size == lists.size() || std::cmp_equal(lists.size(), shape.n0.value_or(0)))
    return;
  if (std::ranges::all_of(
          lists, [](const NumberList& list) { return block_named(list.label).has_value(); }))
    return;
  for (std::size_t i = size; i < lists.size(); ++i) {
    if (lists.size() % size != 0 ||
        (lists[i].paragraph != lists[i - 1].paragraph) != (i % size == 0))
      return;
  }
  if (!std::cmp_equal(size, shape.n0.value_or(0))) {
    bad_input(
        "line {0}: this may be {1} keys of {2} blocks, or one of {3}: state n0, as in 'n0 = {2}' "
        "or with --n0",
        lists[size].line, lists.size() / size, size, lists.size());
  }
  remarks.push_back(fmt::format("the file holds {} keys: the first is used", lists.size() / size));
  lists.resize(size);
}

void order_by_labels(Lists& lists) {
  const auto number = [](const NumberList& list) { return block_named(list.label); };
  if (!std::ranges::all_of(lists, [&](const NumberList& list) { return number(list).has_value(); }))
    return;
  std::ranges::sort(lists, {},
                    [&](const NumberList& list) { return std::pair(number(list), list.line); });
  const auto twice = std::ranges::adjacent_find(lists, {}, number);
  if (twice != lists.end()) {
    bad_input("line {}: {} is given twice: allowed is one key in a file", twice[1].line,
              quote(twice->label));
  }
}

}  // namespace

long count_block_names(std::span<const std::string> words) {
  return std::ranges::count_if(
      words, [](const std::string& word) { return block_named(word).has_value(); });
}

std::vector<KeyDraft::Block> lay_out_blocks(KeyLists file, const KeyShape& shape,
                                            Remarks& remarks) {
  Lists& lists = file.lists;
  if (lists.empty()) return {};
  lists = join_brackets(lists);
  drop_other_lists(lists, remarks);
  if (auto columns = named_columns(file, remarks)) {
    lists = std::move(*columns);
  } else if (const bool framed = strip_frame(file, shape, remarks);
             stands_in_columns(lists, framed, shape)) {
    lists = transposed(lists);
    remarks.emplace_back("each column is read as a block");
  } else if (!framed && !split_first_line(lists, shape, remarks)) {
    lists = unwrapped(lists, shape, remarks);
    keep_first_key(lists, shape, remarks);
  }
  const auto [lightest, heaviest] = std::ranges::minmax(lists, {}, length_of);
  if (!shape.n0 && 2 * length_of(lightest) < length_of(heaviest)) {
    bad_input(
        "line {}: these {} numbers may be no block, since another has {}: remove them, or state n0",
        lightest.line, length_of(lightest), length_of(heaviest));
  }
  if (lists.size() > most_usual_blocks && length_of(lists[0]) == 1 && !shape.n0)
    bad_input("line {}: this is one column of numbers: name each block, or state n0",
              lists[0].line);
  order_by_labels(lists);
  std::vector<KeyDraft::Block> blocks;
  for (NumberList& list : lists)
    blocks.push_back({std::move(list.numbers), fmt::format("line {}", list.line)});
  return blocks;
}

}  // namespace bfmax
