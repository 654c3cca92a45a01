// The cells of the ensemble are too many to sample. Each family of them is a grid over the word's
// errors u, its wrong flips j and all wrong flips W, in which each range is sampled at its ends and
// at some points between.
#pragma once

#include <functional>
#include <set>

#include "plan/summary.hpp"

namespace bfmax::plan {

/// A family, or all of it that has one u, or one u and j; or one cell.
struct Grid {
  ensemble::Cell cell;  // with 0 for what is open
  int position = 0;     // within the grid above
  int axes_left = 0;
  std::vector<Grid> points;  // by position

  using Values = std::function<double(const ensemble::Cell&)>;

  /// Of its cells' values.
  [[nodiscard]] double log2_sampled(const Values& log2_of) const;

  /// A heuristic bound on the cells that it leaves out.
  [[nodiscard]] double log2_between(const Values& log2_of) const;
};

std::vector<ensemble::Cell> cells_of(std::span<const Grid> grids);

inline constexpr double steepest_slope = 2;  // in bits for a step

/// Of what lies between two points so far apart. From the higher it is taken to fall evenly to the
/// lower, by at most 2 bits a step, and to bulge by a b / 2 bits at a and b steps from the two.
double log2_sum_between(double log2_one, double log2_other, int distance);

inline constexpr std::array planted_words = {Way::near_codewords, Way::half_codewords};

/// The most errors in a word that are sampled, by its kind. There are none of a kind that is
/// missing.
using Overlaps = std::map<Way, int>;

/// All families. Their grids have the ends of each range, and those of these cells that lie within.
std::vector<Grid> grids_of(const Scope& scope, const std::set<ensemble::Cell>& cells,
                           const Overlaps& overlaps);

/// One more point of a grid, with the ends of its ranges.
Grid point_of(const Scope& scope, const Grid& grid, int position);

/// "pass 3", or "the closing pass with a corrected error". It does not name the word.
std::string describe(const Scope& scope, const Grid& family);

/// Of the errors that meet a word in more places.
double log2_density_over(Way word, int errors, const CodeParameters& code);

/// For each family: the bounds of a plan's cells that are not estimated, and that on the cells
/// between. For each word: the density of more errors than any of them has. A cell that the plan
/// lacks may hold all trials.
std::vector<Allowance> bounds_on_cells(const Scope& scope,
                                       const std::map<ensemble::Cell, Bracket>& cells,
                                       bool (*is_estimated)(const Bracket&));

}  // namespace bfmax::plan
