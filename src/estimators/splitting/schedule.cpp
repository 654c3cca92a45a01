#include "estimators/splitting/schedule.hpp"

#include "estimators/splitting/doubts.hpp"
#include "estimators/splitting/soundness.hpp"
#include "estimators/splitting/tuning.hpp"
#include "verdict/rules.hpp"

namespace bfmax::splitting {
namespace {

const PooledLadder& pooled_of(const Pooling& pooling, Way way) {
  return *std::ranges::find(pooling.ladders, way, &PooledLadder::way);
}

// The share of all decodings that a ladder should have, up to a common factor.
double claim_of(const Part& part, double log2_scale, double of_a_doubt) {
  const double least =
      part.way == Way::ordinary ? tuning::claim_of_the_curve : tuning::claim_of_a_minor_part;
  return std::max(std::exp2(std::min(0.0, part.value.log2_mean - log2_scale)),
                  part.doubt.empty() ? least : of_a_doubt);
}

bool is_frozen(const PooledLadder& pooled) {
  return std::ranges::any_of(pooled.followed_rungs(),
                             std::bind_front(&PooledLadder::freezes_at, &pooled));
}

int next_effort(const PooledLadder& pooled) {
  if (pooled.replicas.empty()) return tuning::first_effort;
  const int last = std::ranges::max(pooled.replicas, {}, &Replica::effort)->effort;
  // The first replica's work was planned on guesses, so it may freeze at any effort.
  const bool is_too_light = is_frozen(pooled) && pooled.replicas.size() > 1;
  if (is_family(pooled.way()) && !pooled.matters && !is_frozen(pooled) &&
      std::ssize(pooled.replicas) < soundness::least_minor_replicas)
    return last;
  return static_cast<int>(
      std::min(tuning::most_effort,
               std::ceil(last * (is_too_light ? tuning::growth_while_frozen : tuning::growth))));
}

// As far as the earlier replicas have been followed, and one rung more if that may matter.
int rungs_owed(const PooledLadder& pooled, Height start) {
  const int all = pooled.ladder->rungs_under(start) + 1;
  if (pooled.way() == Way::ordinary) return all;  // its curve is wanted in any case
  if (pooled.followed() == 0) return 1;
  int owed = 1;
  while (owed < all &&
         pooled.ladder->below(start, owed - 1) > pooled.followed_rungs().back().height)
    ++owed;
  return std::min(all, owed + (pooled.is_open() ? 1 : 0));
}

// What earlier replicas saw around a rung that is reached by the same kind of step.
struct Outlook {
  double survival = 0;
  double swaps = 0;
  double drop = 0;
};

Outlook outlook(const PooledLadder& pooled, Height height, const Step& step) {
  const bool in_t = step.upper.t != step.lower.t;
  const bool is_short = in_t || step.upper.keys.kind == KeyClass::Kind::gathering;
  Outlook sum{is_short ? tuning::first_survival : tuning::first_survival_in_level,
              tuning::first_swaps, 1};
  const std::vector<PooledRung>& rungs = pooled.rungs;
  const auto place = std::min(
      std::ssize(rungs) - 1,
      std::ranges::lower_bound(rungs, height, std::greater(), &PooledRung::height) - rungs.begin());
  const int reach = is_short ? tuning::rungs_to_smooth_over : 0;
  double weights = tuning::weight_of_first_guess;
  sum = {sum.survival * weights, sum.swaps * weights, sum.drop * weights};
  for (auto i = std::max(1L, place - reach); i <= std::min(std::ssize(rungs) - 1, place + reach);
       ++i) {
    if ((rungs[i - 1].height.t != rungs[i].height.t) != in_t) continue;
    sum = {sum.survival + rungs[i].diagnostics.survival, sum.swaps + rungs[i].diagnostics.swaps,
           sum.drop + rungs[i].drop};
    ++weights;
  }
  if (!is_short && !rungs.empty() && height < rungs.back().height)
    sum.survival *= tuning::survival_a_level_lower;
  return {sum.survival / weights, sum.swaps / weights, sum.drop / weights};
}

struct RungWork {
  double steps = 0;  // of all chains
  double moves = 0;
};

// In t, the steep rungs are the deep ones: they hold most of the variance, and decode quickest.
RungWork work_for(const Outlook& expected, int effort, bool in_t) {
  const double survival = std::max(expected.survival, tuning::least_survival);
  const double odds = 1 / survival - 1;
  const double steepness =
      in_t ? std::clamp(expected.drop, tuning::least_steepness, tuning::most_steepness)
           : std::sqrt(std::clamp(expected.drop, soundness::least_drop, 1.0));
  const double steps = std::max(
      tuning::least_survivors / survival,
      tuning::steps * effort * steepness * std::sqrt(std::min(odds, tuning::longest_odds)));
  return {steps, steps * std::clamp(tuning::moves_for_a_step * expected.swaps / survival,
                                    tuning::least_moves_for_a_step, tuning::most_moves_for_a_step)};
}

// Many chains keep more kinds of failure alive, so there are as many as can still renew themselves.
int next_width(const PooledLadder& pooled, int effort) {
  if (pooled.replicas.empty()) return tuning::least_chains;
  const double swaps_of_an_error =
      tuning::first_swaps_of_an_error *
      std::pow(1.0 * effort / tuning::first_effort, tuning::growth_of_length);
  double width = tuning::most_chains;
  for (const PooledRung& rung : pooled.followed_rungs().subspan(1)) {
    const Diagnostics& seen = rung.diagnostics;
    const RungWork work = work_for({seen.survival, seen.swaps, rung.drop}, effort,
                                   (&rung - 1)->height.t != rung.height.t);
    width = std::min(width, (work.steps * seen.survival + work.moves * seen.swaps) /
                                (swaps_of_an_error * rung.height.t *
                                 std::clamp(rung.drop, soundness::least_drop, 1.0)));
    if (!rung.renews(tuning::renewal_to_widen))
      width = std::min(width, (is_frozen(pooled) ? 0.5 : 1) * pooled.replicas.back()->width);
  }
  return std::max(1, static_cast<int>(width / tuning::least_chains)) * tuning::least_chains;
}

Searches searches_due(const Experiment& experiment, const Pooling& pooling) {
  Searches searches;
  for (const PooledLadder& pooled : std::span(pooling.ladders).subspan(1)) {
    const Search* search = pooled.search;
    if (search == nullptr || (search->start && !pooled.log2_bound &&
                              starts_too_low(experiment, *pooled.ladder,
                                             search->start->height.level, pooling.log2_scale)))
      searches.ways.push_back(pooled.way());
  }
  return searches;
}

// A family that fails at t may change the scale, and is tried far sooner than others are bounded.
const PooledLadder* ladder_before_bounds(const Pooling& pooling) {
  if (pooling.road == nullptr) return nullptr;
  const auto is_bounding = [&](Way way) {
    return pooling.road->is_bounding(way, pooling.log2_scale);
  };
  const auto untried = std::ranges::find_if(pooling.ladders, [](const PooledLadder& pooled) {
    return pooled.can_start() && !pooled.comes_down_in_t() && pooled.replicas.empty();
  });
  return untried != pooling.ladders.end() && std::ranges::any_of(pooling.to_be_bounded, is_bounding)
             ? &*untried
             : nullptr;
}

Replica next_replica(const PooledLadder& pooled) {
  const Start& start = pooled.search->start.value();
  const int effort = next_effort(pooled);
  return {pooled.way(), start, effort, next_width(pooled, effort),
          rungs_owed(pooled, start.height)};
}

}  // namespace

Job next_job(const Experiment& experiment, const Pooling& pooling) {
  const PooledLadder& ordinary = pooling.ladders[0];
  const Road* road = pooling.road;
  if (road != nullptr && !road->gives_scale()) return OnTheRoad{};
  if (road != nullptr ? pooling.road_gives_up : ordinary.search == nullptr)
    return Searches{{Way::ordinary}};
  if (road == nullptr && !ordinary.can_start()) return Finished{};
  if (const PooledLadder* untried = ladder_before_bounds(pooling)) return next_replica(*untried);
  if (road != nullptr && road->is_pressing(pooling.errand())) return OnTheRoad{};
  // The other ladders' starts depend on a first idea of the DFR.
  Searches searches = searches_due(experiment, pooling);
  if ((road != nullptr || !ordinary.replicas.empty()) && !searches.ways.empty()) return searches;
  const double of_a_doubt = largest_of(pooling.parts).doubt.empty() ? 1 : tuning::claim_of_a_doubt;
  const PooledLadder& neediest =
      *std::ranges::min_element(pooling.ladders, {}, [&](const PooledLadder& pooled) {
        const Part& part = pooling.parts[&pooled - pooling.ladders.data()];
        const bool needs_nothing = pooled.log2_bound || (pooled.is_far_below && part.doubt.empty());
        if (&pooled != &ordinary && (!pooled.can_start() || needs_nothing)) return infinity;
        return static_cast<double>(pooled.decodings) /
               claim_of(part, pooling.log2_scale, of_a_doubt);
      });
  if (road != nullptr && &neediest == &ordinary) return OnTheRoad{};
  return next_replica(neediest);
}

Stretch next_stretch(const Experiment& experiment, const Pooling& pooling, const Replica& replica) {
  const PooledLadder& pooled = pooled_of(pooling, replica.way);
  const Ladder& ladder = *pooled.ladder;
  const auto landed = static_cast<int>(replica.landings.size());
  const Height height = replica.next(ladder);
  Stretch stretch{{ladder.rung(ladder.below(replica.start.height, std::max(0, landed - 1))),
                   ladder.rung(height), experiment.length},
                  landed == 0};
  if (is_family(replica.way) && height.t == ladder.code.t)
    stretch.cell = {replica.way, height.level};
  if (!is_family(replica.way) && height == ladder.bottom()) stretch.cell = Cell{};
  const auto each = [&](double all) {
    return static_cast<int>(std::ceil(std::min(all / replica.width, tuning::longest_stretch)));
  };
  if (stretch.is_entry) {
    stretch.steps = each(tuning::entry_trials * replica.effort);
    return stretch;
  }
  const RungWork work = work_for(outlook(pooled, height, stretch.step), replica.effort,
                                 stretch.step.upper.t != stretch.step.lower.t);
  stretch.steps = each(work.steps);
  stretch.moves = each(work.moves);
  return stretch;
}

bool has_ended(const Pooling& pooling, const Replica& replica) {
  const PooledLadder& pooled = pooled_of(pooling, replica.way);
  const Ladder& ladder = *pooled.ladder;
  const Height height =
      ladder.below(replica.start.height, static_cast<int>(replica.landings.size()) - 1);
  if (replica.died() || height == ladder.bottom()) return true;
  if (std::ssize(replica.landings) < replica.owed) return false;
  double margin = tuning::margin_to_stop;
  if (pooled.followed() > 0) {
    margin += pooled.followed_rungs().back().margin();
  } else if (ladder.comes_down_in_t(height)) {
    margin += soundness::wide_margin;
  }
  return pooling.log2_reach(ladder, {replica.start.height, replica.landings[0].log2_rate},
                            {height, replica.landings.back().log2_rate},
                            margin) < pooling.log2_scale + rules::log2_negligible;
}

}  // namespace bfmax::splitting
