// Adds up journal rows without counting a trial twice.
#pragma once

#include <span>
#include <vector>

#include "run/journal_format.hpp"

namespace bfmax {

struct MergedCase {
  Case what;
  std::vector<std::uint64_t> seeds;
  Tally tally;
  std::uint64_t trials_left_out = 0;  // known only from rows that overlap the ones that were used
};

/// In the order in which the cases first appear. Rows of one seed may overlap; of those, the set
/// without overlap that holds the most trials is used. Throws if plain rows contradict each other.
std::vector<MergedCase> merge_rows(std::span<const JournalRow> rows);

}  // namespace bfmax
