// From the estimates of any method to each way's part of the DFR.
#pragma once

#include <map>

#include "classes/strata.hpp"
#include "verdict/summary.hpp"

namespace bfmax::classes {

using CellParts = std::map<Cell, double>;  // log2; a cell that is missing has none

void add_to(CellParts& cells, Cell cell, double log2_part);

/// One independent estimate of a way. Given all earlier estimates, the mean of what it gives a cell
/// is at most that cell's part of the DFR, and equals it on the cells that it owed.
struct Estimate {
  double effort = 0;  // these three were fixed before it began
  int top = 0;        // of a family: the highest level that it looked at
  int owed = 0;       // and the lowest that it had to reach; it went further by its own choice
  CellParts cells;
  double log2_sure = -infinity;  // their sum, without any that is known only as an upper bound
};

struct Evidence {
  Way way = Way::ordinary;
  std::vector<Estimate> estimates;
};

struct Part {
  Way way = Way::ordinary;
  Summary value;
  CellParts cells;                // a road's include those that it leaves to the families
  double log2_floor = -infinity;  // those of all ways hold together, at every look

  // The method adds what only it can know.
  std::string doubt;                   // why it has not converged
  std::string place;                   // where its work ends, as in "the type2 ladder at type2:14"
  int lowest_judged = 0;               // of a family: the level down to which `doubt` speaks
  double log2_unmeasured = -infinity;  // what the upper limit must allow for besides

  [[nodiscard]] double log2_in(Cell cell) const;
  /// Otherwise it is shown to be far under a DFR of this size, and needs less evidence.
  [[nodiscard]] bool matters(double log2_scale) const;
};

/// Much lighter estimates than the heaviest are likely too low, and count in the floor alone.
bool counts(double effort, double largest_effort);

/// One for each way of the experiment, which must all be given, in their order.
std::vector<Part> parts_of(std::span<const Evidence> ways);

/// The roads all lead to the same failures. They err low, so the highest is taken.
const Part& highest_road(std::span<const Part> parts);
const Part& largest_of(std::span<const Part> parts);

/// That road and the families.
Summary total_of(std::span<const Part> parts);

}  // namespace bfmax::classes
