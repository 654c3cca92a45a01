// The largest cells are estimated, by 8 or 16 runs, until the rest are under a fifth of the sum,
// or less if their bounds would add up to too much. Each other one is bounded by the higher of two
// fresh reverse runs, with a fallback. Those are as light as its distance under the sum allows.
#include "plan/ensemble_pilot.hpp"

#include <ranges>

#include "plan/annealing_pilot.hpp"
#include "plan/bridge.hpp"
#include "plan/ensemble_runs.hpp"
#include "plan/grid.hpp"

namespace bfmax::plan {
namespace {

using ensemble::Cell;

constexpr double first_sweeps = 20;
constexpr double least_moves = 2e4;
constexpr double least_moves_of_an_estimate = 5e5;
constexpr double sweeps_to_close = 1000;  // after which a cell keeps its bound at a lower beta
constexpr double share_for_many_replicates = 0.5;  // of the sum
constexpr int bounding_replicates = 2;
constexpr int reverse_runs_for_a_forecast = 3;

// Gaps between forward and reverse runs, in bits.
constexpr double gap_of_an_estimate = 1;
constexpr double gap_of_a_minor_estimate = 1.4;
constexpr double gap_of_a_near_bound = 2;
constexpr double narrowest_gap_of_a_bound = 2.5;

// An estimate whose moves were foreseen too low by chance costs a whole plan. Light runs sharpen
// that forecast at little cost, until all their gaps add up to so many bits.
constexpr double gaps_for_a_forecast = 100;
constexpr double moves_of_a_light_run = 0.2;  // against the heaviest

// Of a bound's moves.
constexpr double growth_of_a_high_bound = 1.6;
constexpr double growth_of_a_fallback = 4;

// Against the sum of all cells. The first two fall until the bounds are foreseen to stay under the
// third.
constexpr double log2_left_to_bounds = -2.5;  // of the cells, together
constexpr double log2_for_a_bound = -4;
constexpr double log2_for_all_bounds = 0.5;
constexpr int most_bits_stricter = 6;
constexpr double log2_near = -7;
constexpr double log2_left_to_densities = -5;

constexpr double share_for_the_points_between = 0.3;  // of the room under what is wanted

// It errs low, so that a light run cannot raise the scale by chance.
double log2_at_least(const CellEvidence& seen) {
  const Bracket& runs = seen.heavy;
  return runs.closes() ? seen.log2_guess() - std::max(0.0, seen.gap() / runs.reverse_runs - 2) / 2
                       : -infinity;
}

// The higher of a few reverse runs with this gap, as it often is.
double log2_foreseen(const CellEvidence& seen, double gap) {
  return seen.log2_guess() + seen.noise() / 2 + gap / 2 + 1.5 * std::sqrt(gap);
}

class Drafter {
 public:
  Drafter(const Evidence& evidence, double boost)
      : evidence_(&evidence), scope_(evidence.scope), boost_(boost) {
    for (const Cell& cell : evidence.cells | std::views::keys) sampled_.insert(cell);
  }

  Draft draft() {
    find_a_scale();
    if (!proposal_.needs.empty()) return {-infinity, false, proposal_};
    const bool is_of_use = log2_scale_ < log2_highest_of_use;
    const std::vector<Grid> grids =
        grids_of(*scope_, sampled_, is_of_use ? overlaps() : Overlaps());
    for (int stricter = 0; stricter <= most_bits_stricter; ++stricter) {
      proposal_ = {};
      estimates_.clear();
      choose_what_to_estimate(grids, log2_scale_ + log2_left_to_bounds - stricter / 2.0);
      for (const Grid& grid : grids) propose(grid, log2_scale_ + log2_for_a_bound - stricter);
      if (!proposal_.needs.empty() ||
          log2_of_the_bounds(grids) <= log2_scale_ + log2_for_all_bounds)
        break;
    }
    const bool is_ready = proposal_.needs.empty();
    proposal_ += {{},
                  estimates_,
                  {wrong_codewords(*scope_),
                   {Way::ordinary, Argument::Kind::loose_filters, scope_->log2_not_covered()}}};
    if (is_ready && is_of_use && !estimates_.empty() && scope_->log2_not_covered() < log2_scale_)
      proposal_ += propose_bridge(*evidence_, estimates_, boost_);
    return {log2_scale_, is_ready, proposal_};
  }

 private:
  [[nodiscard]] const CellEvidence* seen_of(const Cell& cell) const {
    const auto found = evidence_->cells.find(cell);
    return found == evidence_->cells.end() ? nullptr : &found->second;
  }

  [[nodiscard]] double sweep_of(const Cell& cell) const {
    return moves_in_a_sweep(cell, scope_->experiment.code, scope_->namings.value());
  }

  void need(const Cell& cell, std::string_view reason, double factor, int replicates = 1) {
    const CellEvidence* seen = seen_of(cell);
    const double moves = seen == nullptr ? std::max(least_moves, first_sweeps * sweep_of(cell))
                                         : factor * seen->heavy.moves;
    proposal_.needs.push_back({cell.word,
                               fmt::format("the annealing of {} {}", describe(cell), reason),
                               runs_with(*scope_, {cell}, moves, replicates)});
  }

  // Returns whether its gap is at most this wide, by so many reverse runs.
  bool is_known(const Cell& cell, double widest, int reverse_runs = 1) {
    const CellEvidence& seen = *seen_of(cell);
    if (seen.gap() > widest) {
      need(cell,
           fmt::format("has a gap of {:.1f} bits between its forward and reverse runs", seen.gap()),
           growth_of_the_moves);
    } else if (seen.heavy.reverse_runs < reverse_runs) {
      need(cell, "has too few runs", 1, reverse_runs - seen.heavy.reverse_runs);
    }
    return seen.gap() <= widest && seen.heavy.reverse_runs >= reverse_runs;
  }

  // From the cells that are not planted, whose largest must have a narrow gap.
  void find_a_scale() {
    const std::vector<Cell> cells = cells_of(grids_of(*scope_, sampled_, {}));
    double log2_highest = -infinity;
    for (const Cell& cell : cells) {
      if (seen_of(cell) == nullptr) need(cell, "has not begun", 1);
      if (seen_of(cell) != nullptr)
        log2_highest = std::max(log2_highest, seen_of(cell)->log2_guess());
    }
    log2_scale_ = log2_highest + log2_minor;
    if (!proposal_.needs.empty()) return;
    for (const Cell& cell : cells) {
      log2_scale_ = log2_add(log2_scale_, log2_at_least(*seen_of(cell)));
      if (seen_of(cell)->heavy.log2_reverse >= log2_highest) is_known(cell, gap_of_a_forecast);
    }
  }

  // A word's errors are sampled up to where their density is small against all that lies below.
  Overlaps overlaps() {
    Overlaps most;
    for (const Way word : planted_words) {
      std::map<int, double> log2_by_errors;
      for (const auto& [cell, seen] : evidence_->cells) {
        if (cell.word == word) classes::add_to(log2_by_errors, cell.errors, log2_at_least(seen));
      }
      int& errors = most[word] = -1;
      while (errors < 0 || log2_density_over(word, errors, scope_->experiment.code) >
                               log2_scale_ + log2_left_to_densities)
        log2_scale_ = log2_add(log2_scale_, classes::add_to(log2_by_errors, ++errors, -infinity));
    }
    return most;
  }

  // A group has few cells, and the estimate would lack one that the pilot has seen low by chance.
  [[nodiscard]] bool may_be_large(const Cell& cell) const {
    const CellEvidence& seen = *seen_of(cell);
    return cell.word == Way::ordinary && !cell.stratum.is_closing() && seen.heavy.closes() &&
           seen.gap() <= gap_of_a_forecast &&
           seen.log2_guess() + 2 * seen.noise() > log2_scale_ + log2_minor;
  }

  // The largest, until the rest add up to this.
  void choose_what_to_estimate(std::span<const Grid> grids, double log2_left) {
    std::set<std::pair<double, Cell>> by_size;
    for (const Cell& cell : cells_of(grids)) {
      if (seen_of(cell) != nullptr) by_size.emplace(log2_at_least(*seen_of(cell)), cell);
    }
    double log2_sum = -infinity;
    for (const auto& [log2_size, cell] : by_size) {
      log2_sum = log2_add(log2_sum, log2_size);
      if (log2_sum > log2_left || may_be_large(cell)) estimated_.insert(cell);
    }
  }

  [[nodiscard]] double log2_of_the_bounds(std::span<const Grid> grids) const {
    double log2_sum = -infinity;
    for (const Grid& grid : grids) {
      log2_sum = log2_add(
          log2_sum, grid.log2_between([&](const Cell& cell) { return log2_foreseen_.at(cell); }));
      log2_sum = log2_add(log2_sum, grid.log2_sampled([&](const Cell& cell) {
        return estimated_.contains(cell) ? -infinity : log2_foreseen_.at(cell);
      }));
    }
    return log2_sum;
  }

  // Where the points between two would take too much of the room, one of them is sampled. That
  // cannot be undone, so it waits until the noise of light runs is not the cause.
  void propose(const Grid& grid, double log2_wanted) {
    if (grid.axes_left == 0) return propose(grid.cell, log2_wanted);
    const auto log2_guess = [&](const Cell& cell) {
      return seen_of(cell) == nullptr ? -infinity
                                      : seen_of(cell)->log2_guess() - seen_of(cell)->noise();
    };
    const std::vector<Grid>& points = grid.points;
    std::vector<double> log2_factors(points.size());
    for (std::size_t i = 1; i < points.size(); ++i) {
      const int distance = points[i].position - points[i - 1].position;
      const double log2_one = points[i - 1].log2_sampled(log2_guess);
      const double log2_other = points[i].log2_sampled(log2_guess);
      const double log2_higher = std::max(log2_one, log2_other);
      if (distance == 1 || log2_higher == -infinity) continue;
      const double log2_factor = log2_sum_between(log2_one, log2_other, distance) - log2_higher;
      const double room = log2_wanted - log2_higher;
      if (log2_factor > std::min(room, share_for_the_points_between * room)) {
        propose(point_of(*scope_, grid, points[i].position - distance / 2), log2_wanted);
        continue;
      }
      // The lower end must stay so low that the slope holds.
      for (const auto& [end, log2_own] : {std::pair(i - 1, log2_one), {i, log2_other}})
        log2_factors[end] = std::max(
            log2_factors[end], log2_add(0, log2_factor) + std::min((log2_higher - log2_own) / 2,
                                                                   steepest_slope * distance));
    }
    for (std::size_t i = 0; i < points.size(); ++i)
      propose(points[i], log2_wanted - log2_factors[i]);
  }

  // The mean of 2^x over reverse runs x is Z times 2 to the gap, so the gap may be as wide as the
  // room.
  void propose(const Cell& cell, double log2_wanted) {
    if (seen_of(cell) == nullptr) return need(cell, "has not begun", 1);
    const CellEvidence& seen = *seen_of(cell);
    if (estimated_.contains(cell)) return estimate(cell, seen);
    const double room = log2_wanted - seen.log2_guess() - seen.noise();
    const bool is_near = seen.log2_guess() > log2_scale_ + log2_near;
    const double gap = std::max(room, narrowest_gap_of_a_bound);
    if (is_known(cell, growth_of_the_moves * gap, is_near ? bounding_replicates : 1) &&
        !seen.heavy.closes() && room < 0 && seen.heavy.moves < sweeps_to_close * sweep_of(cell))
      need(cell, "does not reach the energy 0", growth_of_the_moves);

    const bool was_too_high =
        seen.heavy.log2_highest > log2_wanted && seen.gap() > narrowest_gap_of_a_bound;
    const double moves =
        std::max(is_near ? seen.moves_for(gap_of_a_near_bound) : seen.gap_times_moves / gap,
                 seen.heavy.mean_moves * (was_too_high ? growth_of_a_high_bound : 1));
    const double log2_likely = log2_foreseen_[cell] =
        log2_foreseen(seen, seen.gap_times_moves / moves);
    Component& bound = proposal_.components.emplace_back(
        runs_with(*scope_, {cell}, std::sqrt(boost_) * moves, bounding_replicates));
    auto& setting = std::get<ensemble::Setting>(bound.setting);
    setting.fallback = {std::ceil(std::max(log2_wanted, log2_likely)),
                        static_cast<int>(std::min<double>(growth_of_a_fallback * setting.moves,
                                                          annealing::tuning::most_moves))};
  }

  void estimate(const Cell& cell, const CellEvidence& seen) {
    if (is_known(cell, gap_of_a_forecast, reverse_runs_for_a_forecast) &&
        seen.gap() > narrowest_gap_of_a_bound && seen.gaps < gaps_for_a_forecast)
      need(cell, "has too few light runs", moves_of_a_light_run, reverse_runs_for_a_forecast);
    log2_foreseen_[cell] = log2_foreseen(seen, gap_of_a_minor_estimate);
    const double share = std::exp2(std::min(0.0, seen.log2_guess() - log2_scale_));
    const bool is_major = share > std::exp2(log2_minor);  // its bound would outweigh the sum
    const double more = std::sqrt(std::max(1.0, boost_ * std::sqrt(share)));
    const double moves =
        std::max(seen.moves_for(is_major ? gap_of_an_estimate : gap_of_a_minor_estimate),
                 share * least_moves_of_an_estimate);
    estimates_.push_back(
        runs_with(*scope_, {cell}, more * moves,
                  more * (share > share_for_many_replicates ? many_replicates : some_replicates)));
  }

  const Evidence* evidence_;
  const Scope* scope_;
  double boost_;
  double log2_scale_ = -infinity;
  std::set<Cell> sampled_;
  std::set<Cell> estimated_;
  std::map<Cell, double> log2_foreseen_;
  std::vector<Component> estimates_;
  Proposal proposal_;  // without those
};

}  // namespace

Draft draft_on_the_ensemble(const Evidence& evidence, double boost) {
  return Drafter(evidence, boost).draft();
}

}  // namespace bfmax::plan
