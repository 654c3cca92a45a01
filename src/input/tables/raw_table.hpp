// A table of codes as cells of text, from delimited text, Markdown, LaTeX or JSON.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "input/delimited.hpp"
#include "input/remarks.hpp"

namespace bfmax {

struct RawTable {
  std::string format;  // for the user, such as "comma-separated text"
  std::vector<std::string> header;
  std::vector<TextRecord> rows;  // none is longer than the header
};

/// Finds the header and the delimiter by looking for columns that give r, v and t. Leaves out blank
/// rows, rules, comments and repeats of the header.
RawTable read_raw_table(std::string_view text, Remarks& remarks);

}  // namespace bfmax
