#include "run/result.hpp"

#include <tuple>

#include "numeric/statistics.hpp"
#include "plan/pilot.hpp"
#include "run/ensemble_result.hpp"
#include "verdict/verdict.hpp"

namespace bfmax {
namespace {

using namespace plan;

// It holds for this level by itself.
double log2_lower_limit_at(const ClassEvidence& seen, std::span<const Sample> samples,
                           classes::Place place) {
  std::vector<double> values;
  for (const auto* one : all_of_kind<splitting::Replicate>(samples)) {
    if (one->setting.way != seen.way()) continue;
    const classes::Place start = one->setting.start.place;
    const int i = seen.failure_class->steps_under(start) - seen.failure_class->steps_under(place);
    if (i >= 0 && seen.failure_class->below(start, i) == place)
      values.push_back(i < std::ssize(one->rates) ? one->rates[i].log2_rate : -infinity);
  }
  return log2_lower_limit(values, usual_tail);
}

// From the plans' replicates where there are any, and otherwise from the pilot's.
ClassFigures figures_of(const Scope& scope, const ClassEvidence& seen,
                        std::span<const Sample> samples, std::span<const Attempt> attempts,
                        int attempt) {
  const classes::FailureClass& own = *seen.failure_class;
  const auto planned = planned_samples<splitting::Replicate>(
      attempts, [&](const auto& setting) { return setting.way == own.way; });
  const std::vector<LevelSummary> profile =
      planned.empty() ? seen.profile : profile_of(own, planned);
  ClassFigures figures{.way = own.way, .levels_held = verdict::levels_held(profile)};
  bool is_sound = !planned.empty();
  for (const LevelSummary& level : profile) {
    const classes::Level set = own.level(level.place);
    is_sound =
        is_sound && figures.levels.size() < figures.levels_held && verdict::is_settled(level.rate);
    figures.levels.push_back(
        {.t = set.t,
         .iterations = splitting::settings_at(scope.experiment, set.t).iterations,
         .keys = set.keys,
         .errors = set.errors,
         .log2_rate = as_figure(level.rate.log2_mean),
         .log2_low = as_figure(is_sound ? level.rate.log2_mean - level.rate.half_width(usual_tail)
                                        : log2_lower_limit_at(seen, samples, level.place)),
         .log2_high =
             is_sound ? as_figure(verdict::log2_skewed_end(level.rate, attempt)) : std::nullopt,
         .log2_density = own.log2_density(level.place.index),
         .log2_part = as_figure(level.log2_part),
         .replicates = level.rate.count,
         .spread = level.rate.spread,
         .renewed = level.diagnostics.renewed,
         .key_renewed = level.diagnostics.key_renewed});
  }
  return figures;
}

std::vector<StratumFigures> strata_of(const Evidence& evidence, std::span<const Attempt> attempts) {
  std::vector<StratumFigures> figures;
  const std::vector<annealing::Stratum>& strata = evidence.scope->namings.value().strata();
  for (int i = 0; i < std::ssize(strata); ++i) {
    const auto planned =
        planned_samples<annealing::Run>(attempts, [&](const annealing::Setting& setting) {
          return setting.stratum == i && setting.within == classes::Stratum();
        });
    const AnnealedEvidence& seen = evidence.annealed.at({})[i];
    const Bracket bracket = planned.empty() ? seen.heavy : bracket_of(planned);
    if (bracket.reverse_runs == 0) continue;
    figures.push_back({strata[i].first_pass + 1, strata[i].last_pass + 1, strata[i].repeats,
                       as_figure(planned.empty() ? seen.log2_part : bracket.part.log2_mean),
                       bracket.log2_forward, bracket.log2_reverse, verdict::mixes(bracket),
                       strata[i].wrong_flips});
  }
  return figures;
}

void take_verdict(const verdict::Verdict& judged, FullMeasurement& result) {
  result.converged = judged.shortfall.empty();
  result.doubt = result.converged
                     ? ""
                     : fmt::format("plan {} falls short: {}", judged.attempt, judged.shortfall);
  for (FailurePart& part : result.parts) {
    const auto diagnostic = judged.diagnostics.find(part.way);
    part.doubt = diagnostic == judged.diagnostics.end() ? "" : diagnostic->second;
    const auto found = judged.log2_parts.find(part.way);
    if (result.converged && !judged.count)
      part.log2_dfr = found == judged.log2_parts.end() ? std::nullopt : as_figure(found->second);
  }
  if (!result.converged) return;
  result.log2_dfr = std::max(as_figure(judged.estimate.log2_mean), result.log2_at_least);
  result.log2_low = std::max(as_figure(judged.log2_low()), result.log2_at_least);
  result.log2_high = judged.log2_high();
  result.allowances = judged.allowances;
  std::ranges::sort(result.allowances, {}, [](const Allowance& one) {
    return std::tuple(-one.log2_dfr, one.way, one.reason);
  });
}

}  // namespace

FullMeasurement result_of(const Scope& scope, std::span<const History> seeds) {
  FullMeasurement result{{}, scope.experiment};
  std::vector<Sample> samples;
  std::vector<Attempt> attempts;
  for (const History& history : seeds) {
    result.trials += history.totals().trials;
    result.failures += history.totals().failures;
    result.attempts = std::max(result.attempts, history.attempts());
    samples.insert(samples.end(), history.samples().begin(), history.samples().end());
    if (history.last_attempt()) attempts.push_back(*history.last_attempt());
  }
  const Evidence evidence(scope, samples);
  const Draft draft = draft_of(evidence);
  const std::vector<Need>& needs = draft.proposal.needs;
  result.log2_dfr = as_figure(evidence.log2_estimate);
  result.log2_low = result.log2_at_least = as_figure(evidence.log2_at_least);
  result.doubt = "no plan has run to its end";
  if (!needs.empty())
    result.doubt =
        fmt::format("the pilot has no plan yet: {} ({})", needs[0].reason, name_of(needs[0].way));
  for (const ClassEvidence& seen : evidence.all_classes) {
    const auto need = std::ranges::find(needs, seen.way(), &Need::way);
    result.parts.push_back({seen.way(), as_figure(seen.log2_part), as_figure(seen.log2_at_least),
                            need == needs.end() ? "" : need->reason});
  }
  if (!attempts.empty()) {
    const verdict::Verdict judged = verdict::judge(scope, attempts, evidence.log2_at_least);
    result.attempts = judged.attempt;
    take_verdict(judged, result);
  }

  PlanFigures& figures =
      result.planned.emplace(PlanFigures{.has_first_estimate = draft.has_first_estimate});
  for (std::size_t i = 0; i < result.parts.size(); ++i) {
    ClassFigures& own = figures.classes.emplace_back(
        figures_of(scope, evidence.all_classes[i], samples, attempts, result.attempts));
    for (const History& history : seeds) own.decodings += history.decodings_of(own.way);
    if (own.way == Way::near_codewords) result.log2_near_codewords = result.parts[i].log2_dfr;
  }
  for (const LevelFigures& level : figures.classes[0].levels) {
    if (level.log2_high) figures.sound_t = level.t;
  }
  if (scope.is_ensemble()) {
    add_the_ensemble(evidence, draft, attempts, result);
  } else if (scope.namings) {
    figures.strata = strata_of(evidence, attempts);
  }
  return result;
}

}  // namespace bfmax
