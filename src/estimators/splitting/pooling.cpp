#include "estimators/splitting/pooling.hpp"

#include <map>

#include "estimators/splitting/soundness.hpp"
#include "verdict/rules.hpp"

namespace bfmax::splitting {
namespace {

struct RungSums {
  std::vector<Observation> rates;

  double efforts = 0;  // of the replicas that tried for the rung
  Diagnostics diagnostics;
  double drop = 0;
  double fruitless_steps = 0;  // of those that died here

  void add(const Replica& replica, std::size_t index) {
    const double effort = replica.effort;
    const Landing& landing = replica.landings[std::min(index, replica.landings.size() - 1)];
    rates.push_back({effort, landing.log2_rate});

    if (index >= replica.landings.size()) return;
    efforts += effort;
    for (const auto member : all_diagnostics)
      diagnostics.*member += effort * landing.diagnostics.*member;
    if (landing.log2_rate == -infinity) fruitless_steps += replica.fruitless_steps;
    if (index > 0)
      drop += effort * std::min(soundness::largest_drop,
                                replica.landings[index - 1].log2_rate - landing.log2_rate);
  }
};

// The two chains of one replica say little about one rung. Three rungs hold as many as the three
// replicas that a small part otherwise needs.
void share_renewal(std::vector<PooledRung>& rungs) {
  const std::vector<PooledRung> own = rungs;
  for (std::size_t i = 2; i + 1 < rungs.size() && own[i + 1].has_wide_margin; ++i)
    rungs[i].diagnostics.renewed = (own[i - 1].diagnostics.renewed + own[i].diagnostics.renewed +
                                    own[i + 1].diagnostics.renewed) /
                                   3;
}

std::vector<PooledRung> pool_rungs(const Ladder& ladder, std::span<const Replica* const> replicas) {
  std::map<Height, RungSums, std::greater<>> sums;
  for (const Replica* replica : replicas) {
    for (int i = 0; i < std::ssize(replica->landings); ++i)
      sums[ladder.below(replica->start.height, i)].add(*replica, i);
  }
  // One that died has the rate 0 on all the rungs that others reached under it.
  for (const Replica* replica : replicas) {
    if (!replica->died()) continue;
    for (auto i = static_cast<int>(replica->landings.size());
         i <= ladder.rungs_under(replica->start.height); ++i) {
      const auto found = sums.find(ladder.below(replica->start.height, i));
      if (found != sums.end()) found->second.add(*replica, i);
    }
  }
  std::vector<PooledRung> rungs;
  for (const auto& [height, sum] : sums) {
    PooledRung rung{height, summarise(sum.rates)};
    rung.has_wide_margin =
        ladder.comes_down_in_t(height) && std::ssize(replicas) < soundness::least_minor_replicas;
    rung.drop = sum.drop / sum.efforts;
    for (const auto member : all_diagnostics)
      rung.diagnostics.*member = sum.diagnostics.*member / sum.efforts;
    rung.diagnostics.survival = std::min(1.0, rung.diagnostics.survival);
    rung.log2_fair_rate = rung.rate.log2_mean;
    if (rung.is_deadly() && sum.fruitless_steps > 0)
      rung.diagnostics.survival = std::clamp(soundness::unseen_survivors / sum.fruitless_steps,
                                             rung.diagnostics.survival, 1.0);
    if (rung.is_deadly() && rung.diagnostics.survival > 0)
      rung.log2_fair_rate =
          std::max(rung.log2_fair_rate, (rungs.empty() ? 0 : rungs.back().log2_fair_rate) +
                                            std::log2(2 * rung.diagnostics.survival));
    rungs.push_back(rung);
  }
  share_renewal(rungs);
  return rungs;
}

PooledLadder pool_ladder(const Ladder& ladder, const Findings& findings) {
  PooledLadder pooled{&ladder, findings.search_of(ladder.way)};
  int most = 0;
  for (const Replica& replica : findings.replicas) {
    if (replica.way != ladder.way) continue;
    pooled.replicas.push_back(&replica);
    pooled.decodings += replica.work.decodings;
    most = std::max(most, replica.effort);
  }
  std::erase_if(pooled.replicas,
                [&](const Replica* replica) { return !counts(replica->effort, most); });
  pooled.rungs = pool_rungs(ladder, pooled.replicas);
  return pooled;
}

// Its rate falls so steeply that the chains keep dying, where it has yet to be shown negligible.
bool ends_at_a_cliff(const PooledLadder& pooled) {
  return std::ranges::count_if(pooled.replicas, &Replica::died) >=
             soundness::least_minor_replicas &&
         std::ranges::any_of(std::span(pooled.rungs).first(pooled.mattering),
                             &PooledRung::is_deadly);
}

// Where no ordinary replica got through, its curve is drawn on in a straight line.
double log2_guess(const PooledLadder& ordinary) {
  double log2_rate = 0;
  int alive = 0;
  for (const PooledRung& rung : ordinary.rungs) {
    if (rung.rate.log2_mean == -infinity) break;
    log2_rate = rung.rate.log2_mean;
    ++alive;
  }
  return alive == 0
             ? 0
             : log2_rate * (1 + ordinary.ladder->rungs_under(ordinary.rungs[0].height)) / alive;
}

}  // namespace

bool PooledRung::renews(double share) const {
  return diagnostics.renewed >= share * std::clamp(drop, soundness::least_drop, 1.0);
}

double PooledRung::margin() const {
  return std::max(rate.margin(), has_wide_margin ? soundness::wide_margin : 0);
}

bool PooledRung::is_deadly() const {
  return rate.zeros > soundness::most_deaths;
}

bool PooledLadder::freezes_at(const PooledRung& rung) const {
  return !rung.renews(matters ? soundness::least_renewal : soundness::least_minor_renewal);
}

double Pooling::log2_reach(const Ladder& ladder, Foothold top, Foothold rung, double margin) const {
  const double log2_rate = rung.log2_rate + margin;
  if (!is_family(ladder.way) || log2_rate == -infinity) return log2_rate;
  const double log2_density = ladder.log2_density(rung.height.level);
  const double ahead = std::max(0.0, log2_scale / 2 - log2_density);
  const double behind = log2_density - ladder.log2_density(top.height.level);
  const double fall = top.log2_rate - rung.log2_rate;
  const bool has_slope =
      top.height.t == ladder.code.t && behind > 0 && fall >= soundness::least_fall;
  const double slope = has_slope ? std::min(1.0, soundness::trusted_slope * fall / behind) : 0;
  return log2_rate + log2_density + (1 - slope) * ahead;
}

Pooling pool_replicas(std::span<const Ladder> ladders, const Findings& findings) {
  Pooling pooling;
  std::vector<Evidence> evidence;
  for (const Ladder& ladder : ladders) {
    pooling.ladders.push_back(pool_ladder(ladder, findings));
    evidence.push_back({ladder.way});
    for (const Replica& replica : findings.replicas) {
      if (replica.way == ladder.way) evidence.back().estimates.push_back(replica.estimate(ladder));
    }
  }
  const Road* road = pooling.road =
      pooling.ladders[0].search == nullptr ? findings.road.get() : nullptr;
  if (findings.road) {
    // Once the ladder has taken over, the road's estimates count in the lower limit alone.
    std::vector<Estimate> estimates = findings.road->evidence().estimates;
    for (Estimate& estimate : estimates) estimate.effort = road != nullptr ? estimate.effort : 0;
    evidence[0].estimates.insert(evidence[0].estimates.begin(), estimates.begin(), estimates.end());
  }
  if (road != nullptr) pooling.ladders[0].decodings = road->trials();
  pooling.parts = parts_of(evidence);
  const double guess = road != nullptr ? road->log2_guess() : log2_guess(pooling.ladders[0]);
  pooling.log2_scale = std::min(0.0, std::max(guess, total_of(pooling.parts).log2_mean));
  for (std::size_t i = 0; i < ladders.size(); ++i) {
    PooledLadder& pooled = pooling.ladders[i];
    pooled.matters = pooling.parts[i].matters(pooling.log2_scale);
    const std::vector<PooledRung>& rungs = pooled.rungs;
    const auto may_matter = [&](const PooledRung& rung, double margin) {
      return pooling.log2_reach(*pooled.ladder, {rungs[0].height, rungs[0].rate.log2_mean},
                                {rung.height, rung.log2_fair_rate},
                                margin) > pooling.log2_scale + rules::log2_negligible;
    };
    const auto matters = [&](const PooledRung& rung) { return may_matter(rung, rung.margin()); };
    pooled.mattering = rungs.rend() - std::find_if(rungs.rbegin(), rungs.rend(), matters);
    const bool has_a_tiny_part =
        is_family(pooled.way()) && pooling.parts[i].value.log2_mean + soundness::wide_margin <
                                       pooling.log2_scale + rules::log2_negligible;
    pooled.is_far_below = has_a_tiny_part && !rungs.empty() && !rungs.back().is_deadly() &&
                          !may_matter(pooled.followed_rungs().back(), soundness::wide_margin);
    if (road != nullptr &&
        (pooled.comes_down_in_t() || (has_a_tiny_part && ends_at_a_cliff(pooled)))) {
      pooling.to_be_bounded.push_back(pooled.way());
      pooled.log2_bound = road->log2_bound(pooled.way(), pooling.log2_scale);
    }
  }
  return pooling;
}

}  // namespace bfmax::splitting
