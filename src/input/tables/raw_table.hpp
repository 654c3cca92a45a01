// A table of codes as cells of text, from delimited text, Markdown, LaTeX or JSON.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "input/delimited.hpp"
#include "input/field_names.hpp"
#include "input/remarks.hpp"

namespace bfmax {

/// A line that is no row: a title, a comment, a caption or a band between rows.
struct TableNote {
  std::size_t line = 0;
  std::string text;
  bool is_header = false;
};

struct RawTable {
  std::string format;  // for the user, such as "comma-separated text"
  std::vector<std::string> header;
  std::vector<TextRecord> rows;   // none is longer than the header
  std::vector<TableNote> notes;   // in the order of their lines
  std::string row_word = "line";  // what the number of a row counts
};

/// Finds the header and the delimiter by looking for columns that give r, v and t. Without one, it
/// looks for rows that do. Leaves out blank rows, rules and repeats of the header.
/// Failing that, it does without those that are `supplied`, and those that the text states.
RawTable read_raw_table(std::string_view text, Remarks& remarks,
                        const std::set<Quantity>& supplied = {});

/// Those of r, v and t that no column gives, and that are not supplied. One must be a column.
std::vector<std::string> missing_columns(const std::vector<std::string>& header,
                                         const std::set<Quantity>& supplied = {});

}  // namespace bfmax
