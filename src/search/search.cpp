// 1. For each admissible r it keeps floors under which no t or v is secure. One tuned attack,
//    priced again at that r, proves a floor.
// 2. For each v it bisects the sizes. A stretch is dropped if its largest r fails with its lowest
//    floor.
// 3. The sizes that remain are tried in order, with all attacks.
// 4. The fast form only rules out codes that miss by more than its error. The certified form
//    decides every close call, the winner, and the best code at the next smaller admissible r.
#include "search/search.hpp"

#include "numeric/log_math.hpp"
#include "search/crossing.hpp"
#include "search/domain.hpp"
#include "search/explain.hpp"
#include "search/size_scan.hpp"
#include "support/parallel.hpp"

namespace bfmax {
namespace {

constexpr double growth = 1.4;    // of the table, while no code is known
constexpr std::size_t batch = 4;  // values of v that are scanned against the same best code
constexpr std::size_t full_range =
    128;  // a user's range of up to this many v is always tried whole
constexpr std::size_t trade_off_points = 12;

class Search {
 public:
  Search(const SearchProblem& problem, Monitor& monitor)
      : problem_(&problem), monitor_(&monitor), table_(problem) {}

  Optimum run(bool with_trade_off) {
    std::optional<RatedCode> winner = find(false);
    if (winner && winner->dfr.log2_high > problem_->log2_target) winner = find(true);
    if (!winner)
      throw Error(Error::Kind::no_solution, advice(*problem_, table_, weights_in_reach()));
    const CodeParameters& code = winner->code;
    Optimum optimum{.best = *winner, .binding_limits = binding_limits(*problem_, table_, code)};
    const auto at = std::ranges::lower_bound(table_.sizes(), code.r, {}, &BlockSize::r);
    if (at != table_.sizes().begin()) {
      const bool by_size = problem_->objective == Objective::size;
      optimum.next_smaller = find_obstacle(*problem_, table_, at[-1],
                                           by_size ? weights_in_reach() : std::vector{code.v});
    }
    if (with_trade_off) optimum.trade_off = trade_off(code);
    return optimum;
  }

 private:
  [[nodiscard]] RatedCode rate(const CodeParameters& code) const {
    return {code, problem_->model->decide(code, problem_->log2_target)};
  }

  std::optional<RatedCode> find(bool always_decide) {
    always_decide_ = always_decide;
    best_.reset();
    while (!seed() && !table_.is_complete()) {
      monitor_->report("searching");
      table_.extend(growth * table_.listed_to() + 64);
    }
    const std::vector<int>& all = table_.allowed_v();
    const std::size_t start = best_ ? std::ranges::find(all, best_->code.v) - all.begin() : 0;
    for (std::size_t next = start; next < weights_in_reach().size(); next += batch) {
      try_weights(std::span(all).subspan(next, std::min(batch, all.size() - next)));
    }
    for (std::size_t end = start; end > 0; end -= std::min(batch, end)) {
      try_weights(std::span(all).first(end).last(std::min(batch, end)));
    }
    return best_ ? std::optional(rate(best_->code)) : std::nullopt;
  }

  // Looks for any code at all, so that the full pass has a bound to prune with.
  bool seed() {
    if (table_.sizes().empty() || table_.sizes().back().t_floor == 0) return false;
    const BlockSize size = table_.sizes().back();
    const double cutoff = steering_cutoff(problem_->log2_target);
    double previous = infinity;
    for (auto v = first_from(table_.allowed_v(), size.v_floor); v && 2 * *v <= size.r;
         v = first_from(table_.allowed_v(), *v + 2 + *v / 8)) {
      const double value = problem_->model->steer({problem_->n0, size.r, *v, size.t_floor}, cutoff);
      if (value <= problem_->log2_target) try_weights(std::array{*v});
      if (best_ || value >= previous) break;
      previous = value;
    }
    return best_.has_value();
  }

  [[nodiscard]] std::vector<int> weights_in_reach() const {
    const std::vector<int>& all = table_.allowed_v();
    if (all.empty() || table_.sizes().empty()) return {};
    const int lowest = std::max(all.front(), table_.sizes().back().v_floor);
    const int far = best_ ? problem_->model->last_v_to_try(best_->code.v) : 4 * lowest + 64;
    std::size_t count = std::ranges::upper_bound(all, far) - all.begin();
    if (upper_end(problem_->v)) count = std::max(count, std::min(all.size(), full_range));
    return {all.begin(), all.begin() + static_cast<std::ptrdiff_t>(count)};
  }

  // A smaller v can be cheaper to decode even at a larger r than the table holds so far.
  void extend_for_cost(int v) {
    while (best_ && problem_->objective == Objective::decoder_cost && !table_.is_complete()) {
      const BlockSize& last = table_.sizes().back();
      // The floors sink slowly as r grows.
      const CodeParameters hope{problem_->n0, last.r, std::max(v, last.v_floor - 2),
                                std::max(1, last.t_floor - 2)};
      if (problem_->model->operations(hope) > best_->cost || hope.v < 2) return;
      table_.extend(growth * table_.listed_to());
    }
  }

  void try_weights(std::span<const int> weights) {
    extend_for_cost(weights.front());
    const ScanOptions options{problem_->objective, best_ ? best_->cost : infinity, always_decide_};
    const auto scan = [&](int v) {
      return SizeScan(*problem_, table_, *monitor_, v, options).best();
    };
    for (const auto& found : parallel_map(std::vector(weights.begin(), weights.end()), scan)) {
      if (found && (!best_ || is_better(*found, *best_))) best_ = found;
    }
  }

  static bool is_better(const Candidate& a, const Candidate& b) {
    return std::tuple(a.cost, a.code.r, a.log2_dfr, a.code.v) <
           std::tuple(b.cost, b.code.r, b.log2_dfr, b.code.v);
  }

  std::vector<RatedCode> trade_off(const CodeParameters& best) {
    const double largest_r = growth * best.r;
    table_.extend(largest_r);
    const auto last = std::ranges::upper_bound(table_.sizes(), largest_r, {}, &BlockSize::r) - 1;
    std::vector<int> weights = table_.allowed_v();
    std::erase_if(weights, [&](int v) {
      return v < std::min(best.v, last->v_floor) || v > best.v * 4 / 3 + 8;
    });
    const std::size_t stride = (weights.size() + trade_off_points - 1) / trade_off_points;
    const std::size_t anchor = std::ranges::find(weights, best.v) - weights.begin();
    std::vector<int> chosen;
    for (std::size_t i = 0; i < weights.size(); ++i) {
      if (i == 0 || i % stride == anchor % stride) chosen.push_back(weights[i]);
    }
    const auto least = [&](int v) -> std::optional<RatedCode> {
      if (v == best.v) return rate(best);
      for (const bool always_decide : {false, true}) {
        const auto found =
            SizeScan(*problem_, table_, *monitor_, v, {Objective::size, largest_r, always_decide})
                .best();
        if (!found) break;
        RatedCode rated = rate(found->code);
        if (rated.dfr.log2_high <= problem_->log2_target) return rated;
      }
      return std::nullopt;
    };
    std::vector<RatedCode> points;
    for (auto& point : parallel_map(chosen, least)) {
      if (point) points.push_back(std::move(*point));
    }
    return points;
  }

  const SearchProblem* problem_;
  Monitor* monitor_;
  SizeTable table_;
  std::optional<Candidate> best_;
  bool always_decide_ = false;
};

}  // namespace

Optimum search(const SearchProblem& problem, bool with_trade_off, Monitor& monitor) {
  return Search(problem, monitor).run(with_trade_off);
}

}  // namespace bfmax
