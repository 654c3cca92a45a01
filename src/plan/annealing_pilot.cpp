// The pilot runs each stratum forward and in reverse, with 2.5 times the moves each time, until
// its reverse run is under 1/16 of the DFR or it closes with a gap of at most 3.5 bits. The early
// passes go first, since they tell how far the others must fall.
//
// The plan estimates a stratum of the second kind by 8 or 16 forward runs, half of them reversed.
// It bounds any other by the higher of two fresh runs in both directions, with the pilot's moves.
//
// A light reverse run is now and then tens of bits too high, and a plan has hundreds. So it gives
// each bound a ceiling, at 1/16 of the DFR, and a fallback with 2.5 times the moves or more. A run
// over the ceiling gives way to one such run, whatever that shows. The journal keeps both values.
//
// A class in which plain trials fail at the experiment's t is split. Any other would have to come
// down in t, where particles stop mixing for large k. Under 2^-30 it is bounded instead:
//
// 1. Run every stratum within one level of the class. At first that is where the levels above have
//    a density under 2^-10 of the DFR.
// 2. The strata's bounds add up to one on the failure rate there, and so on the commoner levels.
//    That covers each level whose density, times the bound, is under 2^-12 of the DFR.
// 3. If levels are left, step to the first of them. The runs stay light while that is possible,
//    since heavy ones that miss a mode err low, and such modes lie in the rarest levels.
//
// The plan repeats each such level with fresh runs. Runs within a class of keys ignore a filter,
// and their bound is divided by the share that passes it. A class that is bounded has an empty
// column, and one that cannot be is split after all. A class is also bounded if its rate falls so
// steeply that three replicates die, while its part is under 2^-21 of the DFR.
//
// - with repeats: their strata, which are bounded or measured like any other.
// - near a near-codeword or a half codeword, where the decoder swings and repeats rule: splitting
//   of those classes, which runs the whole decoder.
// - on a floor that reaches the commonest level of such a class, and goes on among the ordinary
//   states: splitting in t. It takes over once the class has a quarter of the DFR, since runs can
//   miss that mode in both directions.
// - that stop at a wrong codeword, after at most k wrong flips: an allowance.
//
// Splitting also takes over where failures are common: where Z is over 2^-8, or so far above the
// DFR that few replays succeed. The run then has a `sound_t`.
#include "plan/annealing_pilot.hpp"

#include <ranges>

#include "estimators/annealing/energy.hpp"
#include "estimators/annealing/tuning.hpp"

namespace bfmax::plan {
namespace {

using annealing::Namings;

constexpr int first_moves_for_each = 30;  // error and named flip
constexpr int least_first_moves = 1000;
constexpr double growth = 2.5;
constexpr int bounding_runs = 2;

// Gaps between the forward and the reverse runs, in bits.
constexpr double wanted_gap = 1.4;
constexpr double rough_gap = 3.5;  // under it, a plan's moves can be foreseen
constexpr double widest_gap = 8;   // under it, a stratum gives the scale
constexpr int runs_for_a_gap = 3;
constexpr int longest_survey = 90;  // in first runs

// Of a bound's runs, for its forecast.
constexpr double share_that_falls_back = 0.15;

// In trials. A plan that falls short loses far more than these.
constexpr double cheapest_estimate = 1.2e4;
constexpr double cheapest_bound = 1e3;

constexpr double log2_common = -8;  // a Z over this is far above the DFR

// The bounds of a class, against the DFR.
constexpr double log2_left_by_a_level = -6;
constexpr double log2_top_level = -10;  // the density above it
constexpr double least_step = 6;        // in bits of density
constexpr double room_of_a_step = 6;    // in bits, for the noise of its bound

// Light runs err high, while heavy ones that miss a mode err low, and such modes lie in the rarest
// levels. So while a further step is possible, a run may cost only so many mean first runs.
constexpr double dearest_before_a_step = 4;
constexpr double dearest_at_last = 64;

int first_moves(const Scope& scope) {
  return std::max(least_first_moves,
                  first_moves_for_each * scope.experiment.code.t * scope.namings.value().flips());
}

Component runs_of(const Scope& scope, classes::Stratum within, int stratum, double moves,
                  double replicates) {
  const auto count = static_cast<int>(replicates);
  const double allowed =
      std::clamp<double>(moves, first_moves(scope), annealing::tuning::most_moves);
  const annealing::Setting setting{stratum, static_cast<int>(allowed), false, within};
  const int reverse_runs = count < some_replicates ? count : count / 2;
  return {setting, count, reverse_runs,
          (count + reverse_runs) * trials_of(setting, scope.namings.value())};
}

Component planned_runs(const Scope& scope, classes::Stratum within, int stratum, double moves,
                       double replicates) {
  const double least = replicates < some_replicates ? cheapest_bound : cheapest_estimate;
  const double trials = runs_of(scope, within, stratum, moves, replicates).trials;
  return runs_of(scope, within, stratum, moves * std::max(1.0, least / trials), replicates);
}

// The pilot's last run ended it by being low, and fresh ones may lie far above that.
Component bound_of(const Scope& scope, classes::Stratum within, int stratum, const Bracket& seen,
                   double log2_wanted) {
  Component bound = planned_runs(scope, within, stratum, seen.moves, bounding_runs);
  auto& setting = std::get<annealing::Setting>(bound.setting);
  const Component heavier =
      runs_of(scope, within, stratum,
              growth * std::max<double>(setting.moves, growth * first_moves(scope)), bounding_runs);
  setting.reverses = true;
  setting.fallback = {log2_wanted, std::get<annealing::Setting>(heavier.setting).moves};
  bound.trials += share_that_falls_back * heavier.trials;
  return bound;
}

double middle_of(const Bracket& seen) {
  return seen.log2_forward + seen.gap() / 2;
}

// Without repeats or a discount. The largest stratum is mostly one of these.
bool is_early(const Scope& scope, int stratum) {
  const Namings& namings = scope.namings.value();
  const annealing::Stratum own = namings.strata()[stratum];
  return own.repeats == 0 &&
         (own.is_closing() ||
          annealing::discounts_of(scope.experiment.code, namings.sizes())[own.first_pass] == 0);
}

Proposal propose_stratum(const Scope& scope, int stratum, const Bracket& seen, double log2_scale,
                         double boost) {
  const auto need = [&](const std::string& reason, double moves, int replicates) {
    return Need{Way::ordinary,
                fmt::format("the annealing of {} {}",
                            describe(scope.namings.value().strata()[stratum]), reason),
                runs_of(scope, {}, stratum, moves, replicates)};
  };
  if (seen.reverse_runs == 0) return {{need("has not begun", seen.moves, 1)}};
  const double log2_wanted = log2_scale + log2_minor;
  if (seen.log2_highest <= log2_wanted)
    return {.components = {bound_of(scope, {}, stratum, seen, log2_wanted)}};

  Proposal proposal;
  if (!seen.closes()) {
    proposal.needs = {need(fmt::format("does not mix, and bounds it only by 2^{:.0f}",
                                       std::ceil(std::min(0.0, seen.log2_highest))),
                           growth * seen.moves, 1)};
  } else if (seen.gap() > rough_gap) {
    proposal.needs = {need(
        fmt::format("has a gap of {:.1f} bits between its forward and reverse runs", seen.gap()),
        growth * seen.moves, 1)};
  } else if (seen.reverse_runs < runs_for_a_gap) {
    proposal.needs = {need("has too few runs", seen.moves, runs_for_a_gap - seen.reverse_runs)};
  }
  // A gap falls about as the moves grow, and one from a few runs may be small by chance.
  const double share = std::exp2(std::min(0.0, middle_of(seen) - log2_scale));
  const double more = std::sqrt(std::max(1.0, boost * std::sqrt(share)));
  const double likely_gap = seen.gap() + 1.5 / std::sqrt(seen.reverse_runs);
  proposal.components = {planned_runs(
      scope, {}, stratum, more * seen.mean_moves * std::clamp(likely_gap / wanted_gap, 1.0, 4.0),
      more * (share > 0.25 ? many_replicates : some_replicates))};
  return proposal;
}

double log2_rate_of(std::span<const AnnealedEvidence> strata) {
  double log2_sum = -infinity;
  for (const AnnealedEvidence& stratum : strata)
    log2_sum = log2_add(log2_sum, stratum.heavy.reverse_runs > 0 ? stratum.heavy.log2_highest : 0);
  return std::min(0.0, log2_sum);
}

// Heavier runs of the strata that lie over `log2_wanted`, unless their forward runs do too.
std::vector<Need> needs_within(const Evidence& evidence, classes::Stratum within,
                               double log2_wanted, double dearest) {
  const Scope& scope = *evidence.scope;
  std::vector<AnnealedEvidence> strata(evidence.annealed.at({}).size());
  if (evidence.annealed.contains(within)) strata = evidence.annealed.at(within);
  const auto count = static_cast<int>(strata.size());
  double affordable = 0;
  for (int stratum = 0; stratum < count; ++stratum)
    affordable += dearest / count * runs_of(scope, within, stratum, 0, 1).trials;

  // Only those near the largest are worth work.
  const double log2_enough = std::max(log2_wanted - 2, log2_rate_of(strata) - 12);
  std::vector<Need> needs;
  for (int stratum = 0; stratum < count; ++stratum) {
    const Bracket& seen = strata[stratum].heavy;
    const Component heavier = runs_of(scope, within, stratum, growth * seen.moves, 1);
    const bool is_truly_high = seen.closes() && seen.log2_forward > log2_enough;
    if (seen.reverse_runs == 0 ||
        (seen.log2_highest > log2_enough && heavier.trials <= affordable && !is_truly_high))
      needs.push_back({within.way, "annealing has not bounded it yet", heavier});
  }
  return needs;
}

}  // namespace

Argument wrong_codewords(const Scope& scope) {
  const CodeParameters& code = scope.experiment.code;
  const int wrong_flips = scope.namings.value().flips() - 1;
  double log2_sum = -infinity;
  for (int overlap = std::max({0, 2 * code.v - wrong_flips, code.t + 2 * code.v - code.n()});
       overlap <= std::min(code.t, 2 * code.v); ++overlap)
    log2_sum =
        log2_add(log2_sum, log2_density(ErrorClass{ErrorClass::Kind::codeword, overlap}, code));
  return {Way::ordinary, Argument::Kind::wrong_codewords, log2_sum};
}

double log2_annealed_guess(const Evidence& evidence) {
  double log2_sum = -infinity;
  for (const AnnealedEvidence& stratum : evidence.annealed.at({})) {
    const Bracket& seen = stratum.heavy;
    const bool is_measured = seen.gap() <= rough_gap && stratum.log2_part > -infinity;
    if (seen.closes())
      log2_sum = log2_add(
          log2_sum, is_measured ? stratum.log2_part
                                : std::min(middle_of(seen), seen.log2_forward + widest_gap / 2));
  }
  return log2_sum;
}

bool gives_a_scale(const Evidence& evidence) {
  const double log2_guess = log2_annealed_guess(evidence);
  return std::ranges::any_of(evidence.annealed.at({}), [&](const AnnealedEvidence& stratum) {
    const Bracket& seen = stratum.heavy;
    return (seen.closes() && seen.gap() <= widest_gap &&
            seen.log2_reverse > log2_guess + log2_minor) ||
           seen.moves / longest_survey >= first_moves(*evidence.scope);
  });
}

// A floor goes on under the commonest level of its class, in a mode that runs can miss both ways.
bool suits_splitting(const Evidence& evidence, double log2_scale) {
  const auto is_a_floor = [&](const ClassEvidence& seen) {
    return classes::has_strata(seen.way()) && seen.failure_class->is_of_errors() &&
           seen.log2_part > log2_scale - 2 && seen.parts.contains({seen.way(), 0});
  };
  const auto is_common = [&](const AnnealedEvidence& stratum) {
    const Bracket& seen = stratum.heavy;
    return seen.closes() && (seen.log2_forward > log2_common ||
                             (seen.gap() <= rough_gap && seen.reverse_runs >= runs_for_a_gap &&
                              seen.log2_overlooked > log2_scale - 1));
  };
  return std::ranges::any_of(evidence.all_classes, is_a_floor) ||
         std::ranges::any_of(evidence.annealed.at({}), is_common);
}

Proposal propose_annealing(const Evidence& evidence, double log2_scale, double boost,
                           bool early_only) {
  const Scope& scope = *evidence.scope;
  Proposal proposal{.arguments = {wrong_codewords(scope)}};
  const std::vector<AnnealedEvidence>& strata = evidence.annealed.at({});
  for (int stratum = 0; stratum < std::ssize(strata); ++stratum) {
    if (!early_only || stratum == 0 || strata[stratum].heavy.moves == 0 || is_early(scope, stratum))
      proposal += propose_stratum(scope, stratum, strata[stratum].heavy, log2_scale, boost);
  }
  return proposal;
}

// The runs ignore a key filter, so the densities are divided by the share that passes it.
std::optional<Proposal> propose_bounds(const Evidence& evidence, const FailureClass& failure_class,
                                       double log2_scale) {
  const Scope& scope = *evidence.scope;
  const double log2_passing = scope.log2_passing(failure_class);
  const double log2_allowed = log2_scale + log2_left_by_a_level + log2_passing;
  const int passing = failure_class.levels_passing(scope.experiment.population.filter);
  const int bottom = failure_class.levels_over(log2_scale / 2);
  int end =
      std::min(passing, failure_class.levels_over(log2_allowed));  // of the levels that are left
  Proposal proposal{.arguments = {{failure_class.way, Argument::Kind::rarer_levels,
                                   failure_class.log2_density(end, passing) - log2_passing}}};

  std::optional<classes::Stratum> last_step;
  int end_before = end;  // that step
  for (const auto& [within, strata] : evidence.annealed | std::views::reverse) {
    if (within.way != failure_class.way || within.index + 1 < end) continue;
    last_step = within;
    end_before = end;
    end = std::min(end, std::max(bottom, failure_class.levels_over(log2_allowed - room_of_a_step -
                                                                   log2_rate_of(strata))));
    const double log2_weight = failure_class.log2_density(end, end_before) - log2_passing;
    for (int stratum = 0; end < end_before && stratum < std::ssize(strata); ++stratum) {
      proposal.components.push_back(bound_of(scope, within, stratum, strata[stratum].heavy,
                                             log2_scale + log2_minor - log2_weight));
      proposal.components.back().log2_weight = log2_weight;
    }
  }
  if (end <= bottom) return proposal;

  const double log2_wanted = log2_allowed - room_of_a_step - failure_class.log2_density(bottom);
  const auto needs_at = [&](double log2_density) {
    const int index = std::min(passing, failure_class.levels_over(log2_density)) - 1;
    return needs_within(evidence, {failure_class.way, index}, log2_wanted, dearest_before_a_step);
  };
  // Each step is a little higher than it need be, so that it lasts while the scale settles.
  const double log2_left = failure_class.log2_density(end - 1);
  const bool can_step =
      end < end_before && log2_left > failure_class.log2_density(end_before - 1) + least_step;
  proposal.needs = last_step ? needs_within(evidence, *last_step, log2_wanted,
                                            can_step ? dearest_before_a_step : dearest_at_last)
                             : needs_at(log2_scale + log2_top_level + log2_passing);
  if (proposal.needs.empty() && can_step) proposal.needs = needs_at(log2_left - least_step);
  return proposal.needs.empty() ? std::nullopt : std::optional(proposal);
}

}  // namespace bfmax::plan
