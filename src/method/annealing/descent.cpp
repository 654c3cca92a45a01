#include "method/annealing/descent.hpp"

#include <numeric>

#include "method/annealing/tuning.hpp"
#include "support/monitor.hpp"

namespace bfmax::annealing {
namespace {

constexpr std::size_t legs = tuning::knots.size() - 1;

long at_least_one(double moves) {
  return std::max(1L, std::lround(moves));
}

// A pilot is too quick, and sees the gap fall late, where few moves are taken and more would not
// help. That is past the beta which tilts a correct bit's checks into an error's.
double freezing_beta(const CodeParameters& code) {
  const double bias = std::pow(std::abs(1 - 2.0 * code.v / code.r), code.t);
  return std::clamp(tuning::freezing_over_tilt * 4 * std::atanh(bias), 1.0, tuning::knots.back());
}

}  // namespace

double Descent::log2_part() const {
  double log2_sum = -infinity;
  for (const auto& [cell, log2_value] : cells) log2_sum = log2_add(log2_sum, log2_value);
  return log2_sum;
}

Annealer::Annealer(const Experiment& experiment)
    : experiment_(experiment),
      namings_(experiment),
      replay_(experiment_, namings_),
      cells_(ways::ladders_of(experiment)) {
  for (const auto& [move, count] : tuning::move_mix) urn_.insert(urn_.end(), count, move);
}

// Each move is at the higher end of its step in beta, so that the way back mirrors the way down.
Annealer::Leg Annealer::walk(Walker& walker, double from, double to, long moves,
                             RandomStream& random) {
  const double step = (to - from) / static_cast<double>(moves);
  Leg leg;
  for (long i = 0; i < moves; ++i) {
    if (i % 256 == 0) checkpoint();
    if (step > 0) leg.mean_gap += walker.gap();
    const Move move = urn_[random.below(static_cast<int>(urn_.size()))];
    const bool moved =
        walker.move(move, from + step * static_cast<double>(step > 0 ? i + 1 : i), random);
    if (step <= 0) leg.mean_gap += walker.gap();
    leg.acceptance += moved && move == Move::error ? 1 : 0;
  }
  moves_ += moves;
  return {leg.mean_gap / static_cast<double>(moves), leg.acceptance / static_cast<double>(moves)};
}

// A leg adds about its rise in beta, times its fall in the gap, over the moves that are taken, to
// the variance. So it gets moves by the root of that. A pilot of its own keeps the descent
// unbiased.
std::vector<long> Annealer::share_out(Stratum stratum, long moves, RandomStream& random) {
  Walker pilot(experiment_, namings_, stratum, random);
  std::vector<Leg> seen;
  for (std::size_t i = 0; i < legs; ++i) {
    seen.push_back(
        walk(pilot, tuning::knots.at(i), tuning::knots.at(i + 1),
             at_least_one(tuning::share_of_the_pilot * static_cast<double>(moves) / legs), random));
  }
  std::vector<double> needs;
  for (std::size_t i = 0; i < legs; ++i) {
    const double fall =
        (seen[i == 0 ? 0 : i - 1].mean_gap - seen[std::min(legs - 1, i + 1)].mean_gap) / 2;
    const double rise = tuning::knots.at(i + 1) - tuning::knots.at(i);
    needs.push_back(std::sqrt(std::max(1e-3, fall) * rise /
                              std::max(tuning::least_acceptance, seen[i].acceptance)) /
                    (1 + std::pow(tuning::knots.at(i) / freezing_beta(experiment_.code), 3)));
  }
  const double sum = std::accumulate(needs.begin(), needs.end(), 0.0);
  std::vector<long> shares;
  for (const double need : needs)
    shares.push_back(at_least_one(static_cast<double>(moves) *
                                  std::lerp(need / sum, 1.0 / legs, tuning::share_spread_evenly)));
  return shares;
}

// A replay is slow, so one state without a gap stands for each stretch of the moves.
void Annealer::count_failures(Walker& walker, long moves, RandomStream& random,
                              DescentResult& result) {
  const double beta = tuning::knots.back();
  const long stretch = at_least_one(static_cast<double>(moves) / tuning::replays);
  for (int replay = 0; replay < tuning::replays; ++replay) {
    int without_gap = 0;
    std::optional<Claim> claim;
    for (long i = 0; i < stretch; ++i) {
      if (i % 256 == 0) checkpoint();
      walker.move(urn_[random.below(static_cast<int>(urn_.size()))], beta, random);
      if (walker.gap() == 0 && random.below(++without_gap) == 0) claim = walker.claim();
    }
    moves_ += stretch;
    if (!claim || !replay_.holds(*claim, random)) continue;
    ways::add_to(result.descent.cells, cells_.cell_of(claim->key, claim->error),
                 result.descent.log2_down +
                     std::log2(without_gap / static_cast<double>(stretch * tuning::replays)));
    result.failure = std::move(claim);
  }
}

DescentResult Annealer::run(const DescentPlan& plan, RandomStream& random) {
  moves_ = 0;
  const Stratum stratum = namings_.strata().at(plan.stratum);
  const std::vector<long> shares = share_out(stratum, plan.moves, random);
  Walker walker(experiment_, namings_, stratum, random);
  const auto log2_fall = [&](std::size_t leg, bool is_down) {
    const double low = tuning::knots.at(leg);
    const double high = tuning::knots.at(leg + 1);
    return (high - low) * std::numbers::log2e *
           walk(walker, is_down ? low : high, is_down ? high : low, shares[leg], random).mean_gap;
  };
  DescentResult result{{namings_.log2_count(stratum)}};
  Descent& descent = result.descent;
  if (plan.goes_back) descent.log2_back = descent.log2_down;
  std::size_t leg = 0;
  for (; leg < legs && descent.log2_down >= plan.log2_stop; ++leg)
    descent.log2_down -= log2_fall(leg, true);
  descent.is_whole = leg == legs;
  if (descent.is_whole)

    count_failures(walker, at_least_one(tuning::share_at_the_end * plan.moves), random, result);
  while (descent.log2_back && leg-- > 0) *descent.log2_back -= log2_fall(leg, false);
  result.moves = moves_;
  return result;
}

}  // namespace bfmax::annealing
