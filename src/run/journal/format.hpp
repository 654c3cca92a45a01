// The lines of a journal. docs/formats.md specifies them; every later release must read them.
#pragma once

#include <istream>
#include <map>
#include <string>
#include <vector>

#include "estimators/method.hpp"

namespace bfmax {

struct JournalRow {
  Experiment experiment;
  std::uint64_t seed = 0;
  Record record;
  int attempt = 0;  // if not 0, the row has no record, and notes that a verdict was attempted

  friend bool operator==(const JournalRow&, const JournalRow&) = default;
};

/// Finished work of a design that is no run. Its name follows from all that its result depends on.
struct Step {
  std::string name;    // one word
  std::string result;  // with no comma and no line end
};

/// These end in a newline.
std::string journal_header();
std::string journal_line(const JournalRow& row);
std::string journal_line(const Step& step);

struct JournalContents {
  std::vector<JournalRow> rows;
  std::map<std::string, std::string> steps;  // results by name
  std::vector<std::size_t> damaged_lines;    // whole, but with a wrong checksum
  std::size_t whole_bytes = 0;               // up to a torn last line; 0 without a whole header
};

/// Throws if this is not a journal, or one of a later format.
JournalContents parse_journal(std::istream& stream);

}  // namespace bfmax
