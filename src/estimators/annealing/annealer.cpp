// A run draws a uniform key, error, tie-breaks and naming, and raises β from 0 to about 24 in
// small steps. Each step adds −(its rise)·energy to the log weight, and is followed by one
// Metropolis move. The weight is an unbiased estimate of Z, however few the moves. The steps are
// smallest near the tilt, the β that makes a correct bit's checks as often unsatisfied as an
// error's.
//
// A run that does not close may have stopped mixing, and then both directions are too low. They
// are read at the highest β past which it still moved t errors, and at most at three times the
// tilt, divided by the last flip's scale.
#include "estimators/annealing/annealer.hpp"

#include <numeric>
#include <utility>

#include "estimators/annealing/tuning.hpp"
#include "support/monitor.hpp"

namespace bfmax::annealing {
namespace {

constexpr int moves_between_checkpoints = 256;

// Up to the tilt the energy varies as much as ever, while moves get harder. Past it the energy
// dwindles.
double pace_at(double tilts) {
  return std::min(std::lerp(tuning::first_pace, 1.0, tilts * tilts),
                  std::pow(tilts, -tuning::fall_of_the_pace));
}

}  // namespace

double trials_of_a_move(Stratum stratum, const Namings& namings) {
  const int pass = (2 * stratum.first_pass + stratum.last_pass) / 3;
  const int flips = std::accumulate(namings.sizes().begin(), namings.sizes().begin() + pass, 0);
  const double cost =
      1 + flips / tuning::flips_that_double_a_move + pass / tuning::passes_that_double_a_move;
  return cost / tuning::moves_in_a_trial;
}

double trials_of(const Setting& setting, const Namings& namings) {
  return std::ceil(trials_of_a_move(namings.strata().at(setting.stratum), namings) * setting.moves *
                   (setting.reverses ? 2 : 1));
}

Annealer::Annealer(const Experiment& experiment, int more_moves_of_suspects)
    : experiment_(experiment),
      namings_(experiment),
      tilt_(std::max(tuning::least_tilt, tilt_of(experiment.code))),
      discounts_(discounts_of(experiment.code, namings_.sizes())),
      legs_(legs_for(tilt_, tuning::last_beta, pace_at)),
      all_classes_(classes::classes_of(experiment)),
      replay_(experiment_, namings_),
      stratifier_(all_classes_),
      urn_(more_moves_of_suspects, Move::suspect) {
  const int error_moves = 1 + tuning::error_moves_for_each * experiment.code.t / namings_.flips();
  for (const auto& [move, count] : tuning::move_mix)
    urn_.insert(urn_.end(), moves_an_error(move) ? std::min(count, error_moves) : count, move);
}

// A class of keys is annealed without the filter, which might let none of them through.
Population Annealer::population_of(classes::Stratum stratum) const {
  const classes::FailureClass& failure_class = classes::class_of(all_classes_, stratum.way);
  const classes::Level& level = failure_class.levels.at(stratum.index);
  const Population& own = experiment_.population;
  return {level.keys, level.keys == own.keys ? own.filter : KeyFilter(), level.errors};
}

Move Annealer::any_move(double beta, RandomStream& random) const {
  const Move move = urn_[random.below(static_cast<int>(urn_.size()))];
  const bool suits_vacancies = namings_.flips() >= tuning::least_flips_for_vacancies &&
                               beta <= tuning::tilts_with_vacancies * tilt_;
  return move == Move::vacancy && !suits_vacancies ? Move::error : move;
}

Annealer::Walk Annealer::walk(Walker& walker, Leg leg, int moves, RandomStream& random) const {
  Walk walk;
  long made = 0;
  walk.log2_fall = log2_fall_along(leg, moves, walker, [&](double beta) {
    if (made++ % moves_between_checkpoints == 0) checkpoint();
    const Move move = any_move(beta, random);
    walk.errors_moved += walker.move(move, beta, random) && moves_an_error(move) ? 1 : 0;
  });
  return walk;
}

double Annealer::walk_back(Walker& walker, std::span<const Leg> legs, std::size_t trusted,
                           int moves, RandomStream& random) const {
  walker.turn_back();
  return log2_fall_in_reverse(legs, trusted,
                              [&](Leg leg) { return walk(walker, leg, moves, random).log2_fall; });
}

// A replay is slow, so one state of zero energy stands for each stretch of the moves.
void Annealer::count_failures(Walker& walker, const Setting& setting, RandomStream& random,
                              Outcome& result) {
  const long stretch =
      std::max(1L, std::lround(tuning::share_at_the_end * setting.moves / replays));
  Weights& weights = result.run.weights;
  const bool is_replayed = setting.within == classes::Stratum();
  for (int replay = 0; replay < replays; ++replay) {
    int at_zero = 0;
    std::optional<Claim> claim;
    for (long i = 0; i < stretch; ++i) {
      if (i % moves_between_checkpoints == 0) checkpoint();
      walker.move(any_move(legs_.back().to, random), legs_.back().to, random);
      if (walker.energy() == 0 && random.below(++at_zero) == 0 && is_replayed)
        claim = walker.claim();
    }
    weights.has_closed = weights.has_closed || at_zero > 0;
    if (!claim || !replay_.holds(*claim, random)) continue;
    classes::add_to(
        result.run.parts, stratifier_.stratum_of(claim->key, claim->error),
        weights.log2_forward + std::log2(at_zero / static_cast<double>(stretch * replays)));
    result.failure = std::move(claim);
  }
}

Outcome Annealer::run_once(const Setting& setting, RandomStream& random) {
  const Stratum stratum = namings_.strata().at(setting.stratum);
  const Population population = population_of(setting.within);
  Walker walker(experiment_, population, namings_, stratum, discounts_, random);
  Outcome result{{setting, {.log2_forward = namings_.log2_count(stratum)}}};
  Weights& weights = result.run.weights;
  std::vector<Walk> walks;
  for (const Leg& leg : legs_)
    weights.log2_forward -= walks.emplace_back(walk(walker, leg, setting.moves, random)).log2_fall;
  count_failures(walker, setting, random, result);

  const double discount = stratum.is_closing() ? 0 : discounts_[stratum.first_pass];
  const double highest_beta = tuning::tilts_trusted * tilt_ / (1 - discount);
  std::size_t trusted = legs_.size();
  for (long moved = 0; !weights.has_closed && trusted > 0 &&
                       (moved < experiment_.code.t || legs_[trusted - 1].to > highest_beta);) {
    moved += walks[--trusted].errors_moved;
    weights.log2_forward += walks[trusted].log2_fall;
  }
  if (setting.reverses)
    weights.log2_reverse =
        namings_.log2_count(stratum) - walk_back(walker, legs_, trusted, setting.moves, random);
  return result;
}

Weights Annealer::run_to(double beta, Stratum stratum, int moves, bool reverses,
                         RandomStream& random) const {
  Walker walker(experiment_, experiment_.population, namings_, stratum,
                std::vector(discounts_.size(), 0.0), random);
  const std::vector<Leg> legs = legs_for(tilt_, beta, pace_at);
  Weights weights{.log2_forward = namings_.log2_count(stratum)};
  long moved_lately = 0;
  for (const Leg& leg : legs) {
    const auto [log2_fall, errors_moved] = walk(walker, leg, moves, random);
    weights.log2_forward -= log2_fall;
    moved_lately += leg.to > tuning::last_stretch * beta ? errors_moved : 0;
  }
  weights.has_closed = moved_lately >= experiment_.code.t;
  if (reverses)
    weights.log2_reverse =
        namings_.log2_count(stratum) - walk_back(walker, legs, legs.size(), moves, random);
  return weights;
}

// The part stays that of the first run, and so unbiased.
Outcome Annealer::run(const Setting& setting, RandomStream& random) {
  Outcome result = run_once(setting, random);
  Run& run = result.run;
  if (!setting.fallback || run.weights.log2_reverse <= setting.fallback->log2_ceiling)
    return result;
  const Weights light =
      std::exchange(run.weights, run_once(fallback_of(setting), random).run.weights);
  run.weights.has_closed = run.weights.has_closed || light.has_closed;
  run.log2_replaced = light.log2_reverse;
  return result;
}

}  // namespace bfmax::annealing
