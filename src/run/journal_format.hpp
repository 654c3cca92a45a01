// The lines of a journal. docs/formats.md specifies them; every later release must read version 1.
#pragma once

#include <istream>
#include <optional>
#include <string>
#include <vector>

#include "method/experiment.hpp"
#include "method/importance/weights.hpp"

namespace bfmax {

/// The counts of `tally.trials` consecutive trials.
struct JournalRow {
  Case what;
  std::uint64_t seed = 0;
  std::uint64_t first_trial = 0;
  Tally tally;
  std::optional<std::uint64_t> last_failure;

  [[nodiscard]] std::uint64_t end() const { return first_trial + tally.trials; }
  friend bool operator==(const JournalRow&, const JournalRow&) = default;
};

/// These two end in a newline.
std::string journal_header();
std::string journal_line(const JournalRow& row);

struct JournalContents {
  std::vector<JournalRow> rows;
  std::vector<std::size_t> damaged_lines;  // whole, but with a wrong checksum
  std::size_t whole_bytes = 0;             // up to a torn last line; 0 without a whole header
};

/// Throws if this is not a journal, or one of a later format.
JournalContents parse_journal(std::istream& stream);

}  // namespace bfmax
