#include "input/keys/draft.hpp"

#include "support/limits.hpp"

namespace bfmax {
namespace {

using Block = KeyDraft::Block;

int block_size(const KeyDraft& draft, const KeyShape& given) {
  const std::optional<int> stated = draft.value_of(Quantity::r);
  if (stated && given.r && stated != given.r) {
    bad_input("{}: the block size {} disagrees with --r = {}: leave the flag out",
              draft.stated.at(Quantity::r).place, *stated, *given.r);
  }
  if (!stated && !given.r) {
    bad_input("{}: the block size is missing: state it in the file, as in 'r = 12323', or give --r",
              draft.blocks[0].place);
  }
  const int r = stated ? *stated : *given.r;
  require_range("r", r, 1, limits::r);
  return r;
}

void check_block(const std::vector<int>& support, int r) {
  require_range("the weight of a block", support.size(), 1, std::size_t{limits::r});
  const int largest = std::ranges::max(support);
  if (largest <= 1 && support.size() > 2)
    bad_input("this is a list of zeros and ones: allowed are the positions of the ones");
  if (largest >= r) {
    bad_input("a position = '{}' is not allowed: allowed are 0 to r - 1 = {}{}", largest, r - 1,
              largest == r ? "; if the file counts from 1, subtract 1 from each" : "");
  }
  require_range("the weight of a block", support.size(), 1, limits::v);
  validate_support(support, r);
}

void check_statements(const KeyDraft& draft, int r, Remarks& remarks) {
  const long n0 = std::ssize(draft.blocks);
  long w = 0;
  for (const Block& block : draft.blocks) w += std::ssize(block.support);
  for (const auto& [quantity, statement] : draft.stated) {
    std::vector<long> found;
    if (quantity == Quantity::n0) found = {n0};
    if (quantity == Quantity::w) found = {w};
    if (quantity == Quantity::n) found = {n0 * r};
    for (const Block& block : draft.blocks) {
      if (quantity == Quantity::v) found.push_back(std::ssize(block.support));
    }
    for (const long value : found) {
      if (value == statement.value) continue;
      bad_input("{}: {} = {}, but the blocks give {}", statement.place, name_of(quantity),
                statement.value, value);
    }
    if (quantity == Quantity::t) {
      remarks.push_back(fmt::format("{}: t = {} is not used; --t gives the error weights",
                                    statement.place, statement.value));
    }
  }
}

SparseMatrix expand(int r, const std::vector<Block>& blocks, std::size_t heaviest) {
  require_range("the size of a key with blocks of unequal weight, r * n0 * (v + 8)",
                static_cast<double>(blocks.size() * (heaviest + 8)) * r, 0,
                limits::expanded_entries);
  std::vector<std::vector<int>> columns;
  for (const Block& block : blocks) {
    for (int shift = 0; shift < r; ++shift) {
      for (int& check : columns.emplace_back(block.support)) check = (check + shift) % r;
    }
  }
  return {r, std::move(columns)};
}

}  // namespace

void KeyDraft::state(Quantity quantity, int value, const std::string& place) {
  const Statement& first = stated.emplace(quantity, Statement{value, place}).first->second;
  if (first.value != value) {
    bad_input("{} is given twice: as {} at {}, and as {}", name_of(quantity), first.value,
              first.place, value);
  }
}

std::optional<int> KeyDraft::value_of(Quantity quantity) const {
  return stated.contains(quantity) ? std::optional(stated.at(quantity).value) : std::nullopt;
}

FixedCode assemble(const KeyDraft& draft, const KeyShape& given, Remarks& remarks) {
  const std::vector<Block>& blocks = draft.blocks;
  if (blocks.empty()) bad_input("{}: the file ends before any key or matrix", draft.end);
  const int r = block_size(draft, given);
  std::vector<int> weights;
  for (const Block& block : blocks) {
    at_place(block.place, [&] {
      check_block(block.support, r);
      require_range("the number of blocks", weights.size() + 1, 1, limits::n0);
    });
    weights.push_back(static_cast<int>(block.support.size()));
  }
  if (blocks.size() < 2) bad_input("{}: the file ends after 1 of at least 2 blocks", draft.end);
  check_statements(draft, r, remarks);
  const auto [lightest, heaviest] = std::ranges::minmax(weights);
  if (lightest != heaviest) {
    remarks.push_back(fmt::format("the {} blocks have the unequal weights {}", blocks.size(),
                                  join(weights, ", ")));
    return expand(r, blocks, heaviest);
  }
  Key key({static_cast<int>(blocks.size()), r, lightest});
  for (int b = 0; b < key.n0; ++b) {
    std::ranges::copy(blocks[b].support, key.block(b).begin());
    std::ranges::sort(key.block(b));
  }
  return key;
}

}  // namespace bfmax
