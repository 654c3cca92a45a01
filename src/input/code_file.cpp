#include "input/code_file.hpp"

#include <map>

#include "input/alist.hpp"
#include "input/decoding.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

using Numbers = std::vector<int>;

// For blocks of unequal weight, which are held as a general matrix.
constexpr double most_expanded_entries = 2e7;

struct Stated {
  int value = 0;
  std::size_t line = 0;
};

// The lines "r = 101", "n0 = 2" and "v = 5", of which only the first is needed.
std::map<std::string, Stated> read_statements(NumberLines& lines) {
  std::map<std::string, Stated> stated;
  while (!lines.at_end()) {
    const std::string name = lower_case(lines.words()[0]);
    if (name != "r" && name != "n0" && name != "v") break;
    const std::size_t line = lines.line();
    lines.take(
        name, 1, limits::r,
        [&](const Numbers& numbers) {
          if (numbers.size() != 1)
            bad_input("{} takes one number, written without separators", name);
          if (!stated.emplace(name, Stated{numbers[0], line}).second)
            bad_input("{} is given twice", name);
        },
        1);
  }
  return stated;
}

std::vector<Numbers> read_blocks(NumberLines& lines, int r) {
  std::vector<Numbers> blocks;
  while (!lines.at_end()) {
    const bool labelled = lower_case(lines.words()[0]) == fmt::format("h{}", blocks.size());
    lines.take(
        "a position", 0, r - 1,
        [&](Numbers support) {
          require_range("the number of blocks", blocks.size() + 1, 1, limits::n0);
          require_range("the weight of a block", support.size(), 1, limits::v);
          validate_support(support, r);
          std::ranges::sort(support);
          blocks.push_back(std::move(support));
        },
        labelled ? 1 : 0);
  }
  if (blocks.size() < 2)
    bad_input("line {}: the file ends after {} of at least 2 blocks", lines.line(), blocks.size());
  return blocks;
}

FixedCode assemble(int r, const std::vector<Numbers>& blocks) {
  const auto [lightest, heaviest] = std::ranges::minmax(blocks, {}, &Numbers::size);
  if (lightest.size() == heaviest.size()) {
    Key key({static_cast<int>(blocks.size()), r, static_cast<int>(lightest.size())});
    for (int b = 0; b < key.n0; ++b) std::ranges::copy(blocks[b], key.block(b).begin());
    return key;
  }
  require_range("the size of a key with blocks of unequal weight, r * n0 * (v + 8)",
                static_cast<double>(blocks.size() * (heaviest.size() + 8)) * r, 0,
                most_expanded_entries);
  std::vector<Numbers> columns;
  for (const Numbers& block : blocks) {
    for (int shift = 0; shift < r; ++shift) {
      for (int& check : columns.emplace_back(block)) check = (check + shift) % r;
    }
  }
  return SparseMatrix(r, std::move(columns));
}

FixedCode read_key(NumberLines& lines, std::optional<int> r) {
  const std::map<std::string, Stated> stated = read_statements(lines);
  if (stated.contains("r")) r = stated.at("r").value;
  if (!r)
    bad_input(
        "line {}: the block size is missing: start a key file with a line such as 'r = 12323', or "
        "give --r",
        lines.line());
  const std::vector<Numbers> blocks = read_blocks(lines, *r);
  for (const auto& [name, statement] : stated) {
    for (const Numbers& block : blocks) {
      const std::size_t found = name == "n0" ? blocks.size() : block.size();
      if (name == "r" || std::cmp_equal(found, statement.value)) continue;
      bad_input("line {}: {} = {}, but the blocks give {}", statement.line, name, statement.value,
                found);
    }
  }
  return assemble(*r, blocks);
}

// An alist file starts with two pairs of numbers and a longer line; a key of weight 2 has only
// pairs.
bool is_alist(NumberLines lines, bool r_is_known) {
  if (lines.words().size() != 2 || lines.words()[0].find_first_of("+-0123456789") != 0)
    return false;
  while (r_is_known && lines.words().size() == 2) lines.advance();
  return !lines.at_end();
}

}  // namespace

FixedCode parse_code_file(std::string_view bytes, std::optional<int> r) {
  const std::string text = decode_text(bytes);
  NumberLines lines(text);
  if (lines.at_end())
    bad_input("line {}: the file ends before any key or alist matrix", lines.line());
  if (!is_alist(lines, r.has_value())) return read_key(lines, r);
  SparseMatrix matrix = read_alist(lines);
  if (auto key = as_key(matrix)) return std::move(*key);
  return matrix;
}

}  // namespace bfmax
