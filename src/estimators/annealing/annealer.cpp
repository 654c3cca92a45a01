#include "estimators/annealing/annealer.hpp"

#include "code/regular_code.hpp"
#include "estimators/annealing/rules.hpp"
#include "estimators/annealing/tuning.hpp"
#include "support/monitor.hpp"

namespace bfmax::annealing {
namespace {

constexpr int moves_between_checkpoints = 256;

long at_least_one(double moves) {
  return std::max(1L, std::lround(moves));
}

// The beta that makes a correct bit's checks as often unsatisfied as an error's.
double tilt_of(const CodeParameters& code) {
  return std::clamp(4 * std::atanh(std::abs(bias_of_a_check(code, code.t))), tuning::least_tilt,
                    tuning::largest_tilt);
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
      tilt_(tilt_of(experiment.code)),
      discounts_(discounts_of(experiment.code, namings_.sizes())),
      legs_(legs_for(tilt_)),
      ladders_(classes::ladders_of(experiment)),
      replay_(experiment_, namings_),
      cells_(ladders_) {
  const int error_moves = 1 + tuning::error_moves_for_each * experiment.code.t / namings_.flips();
  for (const auto& [move, count] : tuning::move_mix)
    urn_.insert(urn_.end(), moves_an_error(move) ? std::min(count, error_moves) : count, move);
}

// Up to the tilt the energy varies as much as ever, while moves get harder. Past it the energy
// dwindles.
std::vector<Annealer::Leg> Annealer::legs_for(double tilt) {
  std::vector<Leg> legs;
  double sum = 0;
  for (double beta = 0; beta < tuning::last_beta;) {
    const double rise = tuning::rise_of_a_leg * std::max(tilt, beta);
    const double x = (beta + rise / 2) / tilt;
    const double need = rise * std::min(std::lerp(tuning::first_pace, 1.0, x * x),
                                        std::pow(x, -tuning::fall_of_the_pace));
    legs.push_back({beta, beta + rise, need});
    beta += rise;
    sum += need;
  }
  for (Leg& leg : legs) leg.share /= sum;
  return legs;
}

// A family of keys is annealed without the filter, which might let none of them through.
Population Annealer::population_of(classes::Cell cell) const {
  const classes::Ladder& ladder = classes::ladder_of(ladders_, cell.way);
  const classes::Level& rung = ladder.levels.at(cell.level);
  const Population& own = experiment_.population;
  return {rung.keys, rung.keys == own.keys ? own.key_filter : std::nullopt, rung.errors};
}

Move Annealer::any_move(double beta, RandomStream& random) const {
  const Move move = urn_[random.below(static_cast<int>(urn_.size()))];
  const bool suits_vacancies = namings_.flips() >= tuning::least_flips_for_vacancies &&
                               beta <= tuning::tilts_with_vacancies * tilt_;
  return move == Move::vacancy && !suits_vacancies ? Move::error : move;
}

// Each move is at the higher end of its step in beta, so that the way back mirrors the way down.
Annealer::Walk Annealer::walk(Walker& walker, Leg leg, int moves, RandomStream& random) const {
  const long steps = at_least_one(leg.share * moves);
  const double step = (leg.to - leg.from) / static_cast<double>(steps);
  Walk walk;
  for (long i = 0; i < steps; ++i) {
    if (i % moves_between_checkpoints == 0) checkpoint();
    if (step > 0) walk.log2_fall += walker.energy();
    const double beta = leg.from + step * static_cast<double>(step > 0 ? i + 1 : i);
    const Move move = any_move(beta, random);
    const bool moved = walker.move(move, beta, random);
    if (step < 0) walk.log2_fall += walker.energy();
    walk.errors_moved += moved && moves_an_error(move) ? 1 : 0;
  }
  walk.log2_fall *= std::abs(step) * std::numbers::log2e;
  return walk;
}

// A replay is slow, so one state of zero energy stands for each stretch of the moves.
void Annealer::count_failures(Walker& walker, const DescentPlan& plan, RandomStream& random,
                              DescentResult& result) {
  const long stretch = at_least_one(tuning::share_at_the_end * plan.moves / rules::replays);
  const bool replays = plan.within == classes::Cell();
  for (int replay = 0; replay < rules::replays; ++replay) {
    int without_energy = 0;
    std::optional<Claim> claim;
    for (long i = 0; i < stretch; ++i) {
      if (i % moves_between_checkpoints == 0) checkpoint();
      walker.move(any_move(legs_.back().to, random), legs_.back().to, random);
      if (walker.energy() == 0 && random.below(++without_energy) == 0 && replays)
        claim = walker.claim();
    }
    result.descent.has_closed = result.descent.has_closed || without_energy > 0;
    if (!claim || !replay_.holds(*claim, random)) continue;
    classes::add_to(result.descent.cells, cells_.cell_of(claim->key, claim->error),
                    result.descent.log2_down +
                        std::log2(without_energy / static_cast<double>(stretch * rules::replays)));
    result.failure = std::move(claim);
  }
}

DescentResult Annealer::run(const DescentPlan& plan, RandomStream& random) {
  const Stratum stratum = namings_.strata().at(plan.stratum);
  const Population population = population_of(plan.within);
  Walker walker(experiment_, population, namings_, stratum, random);
  DescentResult result{{.log2_down = namings_.log2_count(stratum)}};
  Descent& descent = result.descent;
  std::vector<Walk> walks;
  for (const Leg& leg : legs_)
    descent.log2_down -= walks.emplace_back(walk(walker, leg, plan.moves, random)).log2_fall;
  count_failures(walker, plan, random, result);

  const double highest_beta = rules::tilts_trusted * tilt_ / (1 - discounts_[stratum.first_pass]);
  std::size_t trusted = legs_.size();
  for (long moved = 0; !descent.has_closed && trusted > 0 &&
                       (moved < experiment_.code.t || legs_[trusted - 1].to > highest_beta);) {
    moved += walks[--trusted].errors_moved;
    descent.log2_down += walks[trusted].log2_fall;
  }
  if (!plan.goes_back) return result;
  descent.log2_back = namings_.log2_count(stratum);
  walker.turn_back();
  for (std::size_t i = legs_.size(); i-- > 0;) {
    const auto [from, to, share] = legs_[i];
    const double log2_fall = walk(walker, {to, from, share}, plan.moves, random).log2_fall;
    *descent.log2_back -= i < trusted ? log2_fall : 0;
  }
  return result;
}

}  // namespace bfmax::annealing
