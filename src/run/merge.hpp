// Adds up journal rows without counting a trial twice.
#pragma once

#include <span>
#include <vector>

#include "run/journal/format.hpp"

namespace bfmax {

struct Merged {
  FullMeasurement measurement;        // without its model
  std::uint64_t trials_left_out = 0;  // known only from rows that overlap the ones that were used
};

/// Of records of one seed, which may overlap: the set without overlap that holds the most trials,
/// in their order.
std::vector<Record> disjoint_records(std::span<const Record> records);

/// In the order in which the experiments first appear. Throws if rows that must be equal are
/// not.
std::vector<Merged> merge_rows(std::span<const JournalRow> rows);

}  // namespace bfmax
