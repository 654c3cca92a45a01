// Which of the lists in a key file make up which block.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "input/keys/draft.hpp"

namespace bfmax {

/// The numbers of one line, or of a part of one.
struct NumberList {
  std::vector<int> numbers;
  std::size_t line = 0;
  std::string label;  // the words in front of it
  int group = 0;      // lists within one pair of brackets share this; 0 outside brackets
  int paragraph = 0;  // blank lines, comments, words and outer brackets start a new one
};

struct KeyLists {
  std::vector<std::string> heading;  // the words of the line above the first list
  std::vector<NumberList> lists;
};

long count_block_names(std::span<const std::string> words);

/// Finds several keys, wrapped lines, blocks in columns, and the header and index of a data frame.
/// Throws where two readings are plausible and `shape` does not decide.
std::vector<KeyDraft::Block> lay_out_blocks(KeyLists file, const KeyShape& shape, Remarks& remarks);

}  // namespace bfmax
