#include "estimators/splitting/doubts.hpp"

#include "estimators/splitting/soundness.hpp"
#include "verdict/rules.hpp"
#include "verdict/verdict.hpp"

namespace bfmax::splitting {
namespace {

// The next level stands for all above it, since densities fall quickly.
double log2_density_above(const Ladder& ladder, int top) {
  const bool has_more = is_family(ladder.way) && top + 1 < std::ssize(ladder.levels);
  return has_more ? ladder.log2_density(top + 1) : -infinity;
}

std::string doubt_of(const Experiment& experiment, const PooledLadder& pooled, const Part& part,
                     double log2_scale) {
  const Ladder& ladder = *pooled.ladder;
  const std::string name = "the " + name_of(ladder.way) + " ladder";
  if (pooled.replicas.empty()) {
    if (pooled.search == nullptr || pooled.search->start)
      return name + " has not been finished once";
    return ladder.way == Way::ordinary ? "plain trials fail at no weight that a ladder can start at"
                                       : "";
  }
  for (std::size_t i = 0; i < pooled.followed(); ++i) {
    const PooledRung& rung = pooled.rungs[i];
    if (pooled.freezes_at(rung)) {
      return fmt::format("the chains of {} freeze at {}, where they renew {:.0f}% of their errors",
                         name, describe(ladder, rung.height),
                         std::floor(100 * rung.diagnostics.renewed));
    }
    if (i < pooled.mattering && rung.is_deadly())
      return fmt::format("the chains of {} die out at {}", name, describe(ladder, rung.height));
  }
  const PooledRung& last = pooled.followed_rungs().back();
  const std::string place = describe(ladder, last.height);
  const int wanted = pooled.matters ? soundness::least_replicas : soundness::least_minor_replicas;
  if (pooled.is_open())
    return fmt::format("{} may matter under {}, where it ends so far", name, place);
  if (last.rate.count < wanted && !pooled.is_far_below)
    return fmt::format("{} has {} of the {} replicas that it needs at {}", name, last.rate.count,
                       wanted, place);
  if (const Height top = pooled.rungs[0].height;
      starts_too_low(experiment, ladder, top.level, log2_scale))
    return fmt::format("{} must start higher than at {}", name, describe(ladder, top));
  return pooled.matters ? doubt_of_estimates(part) : "";
}

// A floor goes on under a family's lowest cell, where the ordinary chains seldom find it, and so
// it may above a start that the filter holds down. Such a cell counts once more.
double log2_unmeasured(const PooledLadder& pooled, const Part& part, double log2_scale) {
  const Ladder& ladder = *pooled.ladder;
  const PooledRung& last = pooled.followed_rungs().back();
  const bool is_at_bottom = last.height == ladder.bottom();
  if (!is_family(ladder.way))
    return is_at_bottom ? -infinity : last.log2_fair_rate + last.rate.margin();
  double log2_above = log2_density_above(ladder, pooled.rungs[0].height.level);
  if (log2_above > log2_scale + rules::log2_negligible)
    log2_above = part.log2_in({ladder.way, pooled.rungs[0].height.level});
  return log2_add(log2_above, is_at_bottom ? part.log2_in({ladder.way, 0}) : -infinity);
}

// The families are searched together, and version 2 of the journal had no half codewords.
bool predates(const PooledLadder& pooled, const Findings& findings) {
  return pooled.way() == Way::half_codewords && pooled.search == nullptr &&
         std::ranges::any_of(findings.searches, is_family, &Search::way);
}

}  // namespace

bool starts_too_low(const Experiment& experiment, const Ladder& ladder, int top,
                    double log2_scale) {
  return log2_density_above(ladder, top) > log2_scale + rules::log2_negligible &&
         can_start_at(experiment, ladder, top + 1);
}

Pooling take_stock(const Experiment& experiment, std::span<const Ladder> ladders,
                   const Findings& findings) {
  Pooling pooling = pool_replicas(ladders, findings);
  for (std::size_t i = 0; i < pooling.parts.size(); ++i) {
    const PooledLadder& pooled = pooling.ladders[i];
    Part& part = pooling.parts[i];
    if (i == 0 && pooling.road != nullptr) {
      pooling.road_gives_up = !pooling.road->judge(pooling.parts, pooling.log2_scale);
      continue;
    }
    if (predates(pooled, findings)) continue;
    if (pooled.log2_bound) {
      part.log2_unmeasured = *pooled.log2_bound;
      part.lowest_judged = static_cast<int>(pooled.ladder->levels.size());
      continue;
    }
    if (pooled.followed() > 0) {
      const Height last = pooled.followed_rungs().back().height;
      part.place =
          fmt::format("the {} ladder at {}", name_of(part.way), describe(*pooled.ladder, last));
      part.lowest_judged = last.level + (pooled.ladder->comes_down_in_t(last) ? 1 : 0);
      part.log2_unmeasured = log2_unmeasured(pooled, part, pooling.log2_scale);
    }
    part.doubt = doubt_of(experiment, pooled, part, pooling.log2_scale);
  }
  return pooling;
}

}  // namespace bfmax::splitting
