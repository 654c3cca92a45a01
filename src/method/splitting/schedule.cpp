#include "method/splitting/schedule.hpp"

#include "method/splitting/tuning.hpp"

namespace bfmax::splitting {
namespace {

const PooledLadder& pooled_of(const Pooling& pooling, Way way) {
  return *std::ranges::find(pooling.ladders, way, &PooledLadder::way);
}

// The share of all decodings that a ladder should have, up to a common factor.
double claim_of(const Part& part, double log2_scale) {
  const double least = part.pooled->way() == Way::ordinary ? tuning::claim_of_the_curve
                                                           : tuning::claim_of_a_minor_part;
  return std::max(std::exp2(std::min(0.0, part.value.log2_mean - log2_scale)),
                  part.doubt.empty() ? least : tuning::claim_of_a_doubt);
}

int next_effort(const Part& part) {
  if (part.pooled->replicas.empty()) return tuning::first_effort;
  const int last = std::ranges::max(part.pooled->replicas, {}, &Replica::effort)->effort;
  return static_cast<int>(
      std::min(tuning::most_effort,
               std::ceil(last * (part.frozen ? tuning::growth_while_frozen : tuning::growth))));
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
    sum = {sum.survival + rungs[i].vitals.survival, sum.swaps + rungs[i].vitals.swaps,
           sum.drop + rungs[i].drop};
    ++weights;
  }
  if (!is_short && !rungs.empty() && height < rungs.back().height)
    sum.survival *= tuning::survival_a_level_lower;
  return {sum.survival / weights, sum.swaps / weights, sum.drop / weights};
}

}  // namespace

Job next_job(const Experiment& experiment, const Pooling& pooling) {
  const PooledLadder& ordinary = pooling.ladders[0];
  if (ordinary.search == nullptr) return Searches{{Way::ordinary}};
  if (!ordinary.search->start) return Finished{};
  // The other ladders' starts depend on a first idea of the DFR.
  Searches searches;
  for (const PooledLadder& pooled : pooling.ladders) {
    if (pooled.search == nullptr || starts_too_low(experiment, pooling, pooled))
      searches.ways.push_back(pooled.way());
  }
  if (!ordinary.replicas.empty() && !searches.ways.empty()) return searches;
  std::vector<Part> parts = parts_of(experiment, pooling);
  std::erase_if(parts, [](const Part& part) {
    return part.pooled->search == nullptr || !part.pooled->search->start;
  });
  const Part& neediest = *std::ranges::min_element(parts, {}, [&](const Part& part) {
    return static_cast<double>(part.pooled->decodings) / claim_of(part, pooling.log2_scale);
  });
  return Replica{neediest.pooled->way(), neediest.pooled->search->start.value(),
                 next_effort(neediest)};
}

int chains_for(int effort) {
  int chains = tuning::least_chains;
  while (chains < tuning::most_chains && effort >= tuning::effort_for_more_chains * chains * chains)
    chains *= 2;
  return chains;
}

Stretch next_stretch(const Experiment& experiment, const Pooling& pooling, const Replica& replica) {
  const PooledLadder& pooled = pooled_of(pooling, replica.way);
  const Ladder& ladder = *pooled.ladder;
  const auto landed = static_cast<int>(replica.landings.size());
  const Height height = replica.next(ladder);
  Stretch stretch{{ladder.rung(ladder.below(replica.start.height, std::max(0, landed - 1))),
                   ladder.rung(height), experiment.length},
                  landed == 0};
  // Cells take long to find. A rung that is far too small to matter counts whole.
  const double log2_rate =
      landed == 0 ? replica.start.log2_passing : replica.landings.back().log2_rate;
  if (is_family(replica.way)
          ? height.t == ladder.code.t && log2_rate + ladder.log2_density(height.level) >
                                             pooling.log2_scale + tuning::log2_counted_whole
          : height == ladder.bottom())
    stretch.cell = is_family(replica.way) ? Cell{replica.way, height.level} : Cell{};
  const double chains = chains_for(replica.effort);
  const auto each = [&](double all) {
    return static_cast<int>(std::ceil(std::min(all / chains, tuning::longest_stretch)));
  };
  if (stretch.is_entry) {
    stretch.steps = each(tuning::entry_trials * replica.effort);
    return stretch;
  }
  const auto [survival, swaps, drop] = outlook(pooled, height, stretch.step);
  const double odds = 1 / std::max(survival, tuning::least_survival) - 1;
  stretch.steps = each(std::max(tuning::least_survivors * (1 + odds),
                                tuning::steps * replica.effort * std::sqrt(odds) *
                                    std::sqrt(std::clamp(drop, tuning::least_drop, 1.0))));
  stretch.moves = each(tuning::moves * replica.effort * stretch.step.upper.t *
                       std::clamp(drop, tuning::least_drop, tuning::most_planned_drop) /
                       std::max(swaps, tuning::least_swaps));
  return stretch;
}

bool has_ended(const Pooling& pooling, const Replica& replica) {
  const PooledLadder& pooled = pooled_of(pooling, replica.way);
  const Ladder& ladder = *pooled.ladder;
  const Height height =
      ladder.below(replica.start.height, static_cast<int>(replica.landings.size()) - 1);
  if (replica.died() || height == ladder.bottom()) return true;
  if (replica.way == Way::ordinary) return false;  // its curve is wanted in any case
  double margin = tuning::margin_to_stop;
  if (pooled.followed > 0) {
    const PooledRung& last = pooled.followed_rungs().back();
    if (pooled.open ? height >= last.height : height > last.height) return false;
    margin += last.rate.margin();
  }
  return pooling.log2_reach(ladder, {replica.start.height, replica.landings[0].log2_rate},
                            {height, replica.landings.back().log2_rate},
                            margin) < pooling.log2_scale + tuning::log2_negligible;
}

}  // namespace bfmax::splitting
