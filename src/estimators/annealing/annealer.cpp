#include "estimators/annealing/annealer.hpp"

#include <numeric>
#include <ranges>
#include <utility>

#include "estimators/annealing/tuning.hpp"
#include "support/monitor.hpp"

namespace bfmax::annealing {
namespace {

constexpr int moves_between_checkpoints = 256;

long at_least_one(double moves) {
  return std::max(1L, std::lround(moves));
}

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

// Each move is at the higher end of its step in beta, so that the reverse run mirrors the forward
// run.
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
void Annealer::count_failures(Walker& walker, const Setting& setting, RandomStream& random,
                              Outcome& result) {
  const long stretch = at_least_one(tuning::share_at_the_end * setting.moves / replays);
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
    result.run.has_closed = result.run.has_closed || at_zero > 0;
    if (!claim || !replay_.holds(*claim, random)) continue;
    classes::add_to(
        result.run.parts, stratifier_.stratum_of(claim->key, claim->error),
        result.run.log2_forward + std::log2(at_zero / static_cast<double>(stretch * replays)));
    result.failure = std::move(claim);
  }
}

Outcome Annealer::run_once(const Setting& setting, RandomStream& random) {
  const Stratum stratum = namings_.strata().at(setting.stratum);
  const Population population = population_of(setting.within);
  Walker walker(experiment_, population, namings_, stratum, discounts_, random);
  Outcome result{{.setting = setting, .log2_forward = namings_.log2_count(stratum)}};
  Run& run = result.run;
  std::vector<Walk> walks;
  for (const Leg& leg : legs_)
    run.log2_forward -= walks.emplace_back(walk(walker, leg, setting.moves, random)).log2_fall;
  count_failures(walker, setting, random, result);

  const double discount = stratum.is_closing() ? 0 : discounts_[stratum.first_pass];
  const double highest_beta = tuning::tilts_trusted * tilt_ / (1 - discount);
  std::size_t trusted = legs_.size();
  for (long moved = 0; !run.has_closed && trusted > 0 &&
                       (moved < experiment_.code.t || legs_[trusted - 1].to > highest_beta);) {
    moved += walks[--trusted].errors_moved;
    run.log2_forward += walks[trusted].log2_fall;
  }
  if (!setting.reverses) return result;
  run.log2_reverse = namings_.log2_count(stratum);
  walker.turn_back();
  for (std::size_t i = legs_.size(); i-- > 0;) {
    const auto [from, to, share] = legs_[i];
    const double log2_fall = walk(walker, {to, from, share}, setting.moves, random).log2_fall;
    *run.log2_reverse -= i < trusted ? log2_fall : 0;
  }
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
  if (!reverses) return weights;
  weights.log2_reverse = namings_.log2_count(stratum);
  walker.turn_back();
  for (const auto& [from, to, share] : legs | std::views::reverse)
    *weights.log2_reverse -= walk(walker, {to, from, share}, moves, random).log2_fall;
  return weights;
}

// The part stays that of the first run, and so unbiased.
Outcome Annealer::run(const Setting& setting, RandomStream& random) {
  Outcome result = run_once(setting, random);
  Run& run = result.run;
  if (!setting.fallback || run.log2_reverse <= setting.fallback->log2_ceiling) return result;
  const Run heavier = run_once(fallback_of(setting), random).run;
  run.has_closed = run.has_closed || heavier.has_closed;
  run.log2_forward = heavier.log2_forward;
  run.log2_replaced = std::exchange(run.log2_reverse, heavier.log2_reverse);
  return result;
}

}  // namespace bfmax::annealing
