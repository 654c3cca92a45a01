#include "estimators/splitting/estimate.hpp"

#include "estimators/splitting/soundness.hpp"
#include "estimators/splitting/tuning.hpp"
#include "verdict/rules.hpp"
#include "verdict/verdict.hpp"

namespace bfmax::splitting {
namespace {

bool is_surveyed(const Pooling& pooling) {
  const auto is_known = [&](const PooledLadder& pooled) {
    if (pooling.road != nullptr && !is_family(pooled.way())) return pooling.road->has_an_estimate();
    if (pooling.road != nullptr && pooled.comes_down_in_t() &&
        pooling.road->is_bounding(pooled.way(), pooling.log2_scale))
      return true;
    return pooled.search != nullptr &&
           (!pooled.can_start() || pooled.log2_bound || !pooled.replicas.empty());
  };
  return std::ranges::all_of(pooling.ladders, is_known) &&
         largest_of(pooling.parts).value.count >= tuning::replicas_of_a_survey;
}

// A rung's rate is the part of a family that has no other cell, and so follows the same rules.
Part rate_at(const Ladder& ladder, Height height, const Findings& findings) {
  Evidence rates{Way::type1};
  for (const Replica& replica : findings.replicas) {
    const int index = ladder.rungs_under(replica.start.height) - ladder.rungs_under(height);
    if (replica.way != ladder.way || index < 0 ||
        ladder.below(replica.start.height, index) != height)
      continue;
    const double log2_rate =
        index < std::ssize(replica.landings) ? replica.landings[index].log2_rate : -infinity;
    rates.estimates.push_back(
        {1.0 * replica.effort, 0, index < replica.owed ? 0 : 1, {{{}, log2_rate}}, log2_rate});
  }
  return parts_of({&rates, 1})[0];
}

bool has_settled(const Summary& rate) {
  return rate.count >= soundness::least_replicas && rate.spread <= rules::largest_spread &&
         rate.zeros <= soundness::most_deaths && rate.is_precise() && rate.has_doubled &&
         rate.stays_put();
}

// A rung is sound if the chains renewed themselves all the way to it, and its rate or a later one
// has settled. In a run that has converged, so have the rungs that matter.
std::size_t sound_rungs(const PooledLadder& pooled, bool converged) {
  std::size_t sound = 0;
  for (std::size_t i = 0;
       i < pooled.rungs.size() && pooled.rungs[i].renews(soundness::least_renewal); ++i) {
    if (has_settled(pooled.rungs[i].rate)) sound = i + 1;
  }
  return converged && pooled.matters ? std::max(sound, pooled.followed()) : sound;
}

LadderFigures figures_of(const Experiment& experiment, const PooledLadder& pooled, const Part& part,
                         const Findings& findings, bool converged) {
  const Ladder& ladder = *pooled.ladder;
  const auto gives_way = [&](const PooledRung& rung) {
    return rung.is_deadly() || pooled.freezes_at(rung);
  };
  LadderFigures figures{ladder.way, pooled.decodings};
  figures.rungs_held = std::ranges::find_if(pooled.rungs, gives_way) - pooled.rungs.begin();
  figures.log2_bound = pooled.log2_bound;
  figures.is_closed = pooled.search != nullptr && !pooled.can_start();
  const std::size_t sound = sound_rungs(pooled, converged);
  for (const PooledRung& rung : pooled.rungs) {
    const Level set = ladder.rung(rung.height);
    const bool is_sound = figures.rungs.size() < sound;
    const Part rate = rate_at(ladder, rung.height, findings);
    const bool is_cell = is_family(ladder.way) && set.t == ladder.code.t;
    figures.rungs.push_back(
        {.t = set.t,
         .iterations = settings_at(experiment, set.t).iterations,
         .keys = set.keys,
         .errors = set.errors,
         .log2_rate = as_figure(rate.value.log2_mean),
         .log2_low = as_figure(is_sound ? rate.value.log2_low() : rate.log2_floor),
         .log2_high = is_sound ? as_figure(std::max(rate.value.log2_high(), rung.rate.log2_high()))
                               : std::nullopt,
         .log2_density = ladder.log2_density(rung.height.level),
         .log2_part =
             is_cell ? as_figure(part.log2_in({ladder.way, rung.height.level})) : std::nullopt,
         .replicas = rung.rate.count,
         .spread = rung.rate.spread,
         .renewed = rung.diagnostics.renewed,
         .key_renewed = rung.diagnostics.key_renewed});
  }
  return figures;
}

}  // namespace

FullMeasurement estimate(const Experiment& experiment, const Pooling& pooling,
                         const Findings& findings) {
  FullMeasurement result{{.trials = findings.work.decodings, .failures = findings.work.failures},
                         experiment};
  conclude(pooling.parts, result);
  LadderFacts& facts = result.ladders.emplace(LadderFacts{.surveyed = is_surveyed(pooling)});
  for (std::size_t i = 0; i < pooling.parts.size(); ++i)
    facts.ladders.push_back(
        figures_of(experiment, pooling.ladders[i], pooling.parts[i], findings, result.converged));
  if (pooling.road != nullptr) facts.strata = pooling.road->figures();
  for (const RungFigures& rung : facts.ladders[0].rungs) {
    if (rung.log2_high) facts.sound_t = rung.t;
  }
  return result;
}

}  // namespace bfmax::splitting
