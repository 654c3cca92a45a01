#include "plan/grid.hpp"

#include <ranges>

#include "support/text.hpp"

namespace bfmax::plan {
namespace {

using ensemble::Cell;

enum Axis : std::uint8_t { all_wrong_flips = 1, wrong_flips_in_the_word, errors_in_the_word };

constexpr double curvature = 1;  // in bits for a step squared

int& place_on(int axis, Cell& cell) {
  if (axis == all_wrong_flips) return cell.stratum.wrong_flips;
  return axis == errors_in_the_word ? cell.errors : cell.wrong_flips;
}

bool ends_in_the_closing_pass(const Cell& family, const annealing::Namings& namings) {
  return family.stratum.last_pass + 1 == std::ssize(namings.sizes());
}

class Builder {
 public:
  Builder(const Scope& scope, const std::set<Cell>& cells, Overlaps overlaps)
      : code_(scope.experiment.code),
        namings_(&scope.namings.value()),
        overlaps_(std::move(overlaps)) {
    for (Cell cell : cells) {
      for (const int axis : {all_wrong_flips, wrong_flips_in_the_word, errors_in_the_word}) {
        const int position = std::exchange(place_on(axis, cell), 0);
        positions_[{cell, axis}].insert(position);
      }
    }
  }

  [[nodiscard]] Grid build(const Cell& cell, int position, int axes_left) const {
    Grid grid{cell, position, axes_left};
    if (axes_left == 0) return grid;
    const auto [first, last] = range_of(cell, axes_left);
    std::set<int> positions = {first, last};
    if (const auto found = positions_.find({cell, axes_left}); found != positions_.end())
      positions.insert(found->second.begin(), found->second.end());
    for (const int place : positions) {
      if (place >= first && place <= last) grid.points.push_back(point_of(grid, place));
    }
    return grid;
  }

  [[nodiscard]] Grid point_of(const Grid& grid, int position) const {
    Cell cell = grid.cell;
    place_on(grid.axes_left, cell) = position;
    return build(cell, position, grid.axes_left - 1);
  }

 private:
  // It is empty if the first is over the last.
  [[nodiscard]] std::pair<int, int> range_of(Cell cell, int axis) const {
    const int k = namings_->flips() - 1;
    const bool is_closing = ends_in_the_closing_pass(cell, *namings_);
    if (axis == all_wrong_flips)
      return is_closing ? std::pair(std::max(1, cell.wrong_flips), k) : std::pair(0, 0);
    if (cell.word == Way::ordinary) return {0, 0};
    if (axis == errors_in_the_word) {
      const auto is_empty = [&](int errors) {
        cell.errors = errors;
        const auto [first, last] = range_of(cell, wrong_flips_in_the_word);
        return first > last;
      };
      int first = 0;
      int last = overlaps_.at(cell.word);
      while (first <= last && is_empty(first)) ++first;
      while (first <= last && is_empty(last)) --last;
      return {first, last};
    }
    cell.stratum.wrong_flips = is_closing ? k : 0;
    const int last = room_for_wrong_flips(cell, code_, *namings_);
    for (; cell.wrong_flips <= last; ++cell.wrong_flips) {
      cell.stratum.wrong_flips = is_closing ? std::max(1, cell.wrong_flips) : 0;
      if (!is_ordinary(cell, code_, *namings_)) break;
    }
    return {cell.wrong_flips, last};
  }

  CodeParameters code_;
  const annealing::Namings* namings_;
  Overlaps overlaps_;
  std::map<std::pair<Cell, int>, std::set<int>> positions_;  // by the grid and its axis
};

// Up to these, all cells of the word are left to the unplanted ones.
int most_errors_left_out(const Scope& scope, Way word) {
  int most = std::min(scope.experiment.code.v, scope.experiment.code.t);
  for (const Grid& grid : grids_of(scope, {}, {{word, most}})) {
    if (grid.cell.word == word && !grid.points.empty())
      most = std::min(most, grid.points[0].position - 1);
  }
  return most;
}

}  // namespace

double Grid::log2_sampled(const Values& log2_of) const {
  double log2_sum = axes_left == 0 ? log2_of(cell) : -infinity;
  for (const Grid& point : points) log2_sum = log2_add(log2_sum, point.log2_sampled(log2_of));
  return log2_sum;
}

double Grid::log2_between(const Values& log2_of) const {
  double log2_sum = -infinity;
  double log2_before = -infinity;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const double log2_inner = points[i].log2_between(log2_of);
    const double log2_own = log2_add(log2_inner, points[i].log2_sampled(log2_of));
    log2_sum = log2_add(log2_sum, log2_inner);
    if (i > 0)
      log2_sum = log2_add(log2_sum, log2_sum_between(log2_before, log2_own,
                                                     points[i].position - points[i - 1].position));
    log2_before = log2_own;
  }
  return log2_sum;
}

std::vector<Cell> cells_of(std::span<const Grid> grids) {
  std::vector<Cell> cells;
  for (const Grid& grid : grids) {
    if (grid.axes_left == 0) cells.push_back(grid.cell);
    std::ranges::copy(cells_of(grid.points), std::back_inserter(cells));
  }
  return cells;
}

double log2_sum_between(double log2_one, double log2_other, int distance) {
  const double log2_higher = std::max(log2_one, log2_other);
  if (log2_higher == -infinity) return -infinity;
  const double slope = std::min(steepest_slope, std::abs(log2_one - log2_other) / distance);
  double log2_sum = -infinity;
  for (int steps = 1; steps < distance; ++steps)
    log2_sum = log2_add(log2_sum,
                        log2_higher - slope * steps + curvature * steps * (distance - steps) / 2);
  return log2_sum;
}

std::vector<Grid> grids_of(const Scope& scope, const std::set<Cell>& cells,
                           const Overlaps& overlaps) {
  const annealing::Namings& namings = scope.namings.value();
  const int closing = static_cast<int>(namings.sizes().size()) - 1;
  const annealing::Stratum with_a_suspect{closing, closing, 0};
  const annealing::Stratum with_an_error{closing, closing, 1};
  std::vector<Cell> families;
  for (const annealing::Stratum stratum : namings.strata()) {
    if (!stratum.is_closing()) families.push_back({.stratum = stratum});
  }
  families.insert(families.end(), {{.stratum = with_a_suspect}, {.stratum = with_an_error}});
  for (const auto& [word, errors] : overlaps)
    families.insert(families.end(), {{word, {0, closing - 1}},
                                     {word, with_a_suspect},
                                     {word, with_a_suspect, true},
                                     {word, with_an_error}});

  const Builder builder(scope, cells, overlaps);
  std::vector<Grid> grids;
  for (const Cell& family : families) grids.push_back(builder.build(family, 0, errors_in_the_word));
  return grids;
}

Grid point_of(const Scope& scope, const Grid& grid, int position) {
  return Builder(scope, {}, {}).point_of(grid, position);
}

std::string describe(const Scope& scope, const Grid& family) {
  const Cell& cell = family.cell;
  if (!ends_in_the_closing_pass(cell, scope.namings.value())) return describe(cell.stratum);
  if (cell.stratum.repeats > 0) return "the closing pass with a corrected error";
  return cell.holds_the_right_bit ? "the closing pass with a right bit of the word"
                                  : "the closing pass";
}

double log2_density_over(Way word, int errors, const CodeParameters& code) {
  double log2_sum = -infinity;
  while (++errors <= std::min(code.t, code.v))
    log2_sum = log2_add(log2_sum, log2_density(ensemble::errors_of(word, errors), code));
  return log2_sum;
}

std::vector<Allowance> bounds_on_cells(const Scope& scope, const std::map<Cell, Bracket>& cells,
                                       bool (*is_estimated)(const Bracket&)) {
  std::set<Cell> sampled;
  Overlaps overlaps;
  std::vector<Allowance> bounds;
  for (const Cell& cell : cells | std::views::keys) sampled.insert(cell);
  for (const Way word : planted_words) {
    int& errors = overlaps[word] = 0;
    for (const Cell& cell : sampled) errors = std::max(errors, cell.word == word ? cell.errors : 0);
    errors = std::max(errors, most_errors_left_out(scope, word));
    bounds.push_back(
        {word, fmt::format("the density of more than {} in a word", counted(errors, "error")),
         log2_density_over(word, errors, scope.experiment.code)});
  }
  const auto log2_bound = [&](const Cell& cell) {
    return cells.contains(cell) ? cells.at(cell).log2_bound() : 0;
  };
  for (const Grid& grid : grids_of(scope, sampled, overlaps)) {
    Allowance bounded{grid.cell.word, "the highest reverse runs of " + describe(scope, grid),
                      -infinity};
    Allowance between{grid.cell.word, "the cells between those of " + describe(scope, grid),
                      grid.log2_between(log2_bound)};
    for (const Cell& cell : cells_of({&grid, 1})) {
      const int runs = cells.contains(cell) ? cells.at(cell).reverse_runs : 0;
      between.replicates += runs;
      if (runs > 0 && is_estimated(cells.at(cell))) continue;
      bounded.log2_dfr = log2_add(bounded.log2_dfr, log2_bound(cell));
      bounded.replicates += runs;
    }
    bounds.insert(bounds.end(), {bounded, between});
  }
  return bounds;
}

}  // namespace bfmax::plan
