#include "run/ensemble_result.hpp"

#include "estimators/ensemble/filters.hpp"
#include "numeric/statistics.hpp"
#include "plan/bridge.hpp"
#include "plan/ensemble_pilot.hpp"
#include "verdict/verdict.hpp"

namespace bfmax {
namespace {

using namespace plan;

// From the plans' runs where there are any, and otherwise from the pilot's.
void add_cells(const Evidence& evidence, std::span<const Attempt> attempts, PlanFigures& figures) {
  std::map<ensemble::Cell, std::vector<const ensemble::Run*>> planned;
  for (const auto* run : planned_samples<ensemble::Run>(
           attempts, [](const ensemble::Setting& setting) { return !setting.bridge; }))
    planned[run->setting.cell].push_back(run);
  for (const auto& [cell, seen] : evidence.cells) {
    if (!planned.empty() && !planned.contains(cell)) continue;
    const Bracket runs = planned.empty() ? seen.heavy : bracket_of(planned.at(cell));
    const bool mixes = verdict::mixes(runs);
    figures.strata.push_back({cell.stratum.first_pass + 1, cell.stratum.last_pass + 1,
                              cell.stratum.repeats,
                              mixes ? as_figure(runs.part.log2_mean) : std::nullopt,
                              runs.log2_forward, runs.log2_reverse, mixes, cell.stratum.wrong_flips,
                              cell.word, cell.errors, cell.wrong_flips, cell.holds_the_right_bit});
  }
  // Each seed has a bridge of its own, and the one with the largest excess is shown.
  for (const Attempt& attempt : attempts) {
    const std::optional<Crossing> bridge = crossing_of(attempt.samples, verdict::mixes);
    if (!bridge || (figures.bridge && figures.bridge->excess > bridge->excess.log2_mean)) continue;
    figures.bridge = {describe(bridge->setting.cell),        bridge->setting.bridge.value().beta,
                      bridge->on_real_keys.part.log2_mean,   bridge->excess.log2_mean,
                      bridge->excess.half_width(usual_tail), bridge->on_real_keys.gap()};
  }
}

// A bound may pass 1.
void finish_the_ensemble(const Scope& scope, const Draft& draft, bool has_a_plan,
                         FullMeasurement& result) {
  if (!result.converged) result.log2_dfr = std::max(result.log2_dfr, as_figure(draft.log2_scale));
  for (std::optional<double>* figure : {&result.log2_dfr, &result.log2_low}) {
    if (*figure > 0) *figure = 0;
  }
  if (result.converged || !has_a_plan) return;
  PlanFigures& figures = result.planned.value();
  const bool is_loose = scope.log2_not_covered() > draft.log2_scale;
  const bool is_of_use = draft.log2_scale < log2_highest_of_use;
  if (!is_of_use)
    result.doubt =
        "the ensemble's bound is too near 1 to be of use here; plain trials or splitting can do "
        "better";
  figures.is_final = !is_of_use || is_loose ||
                     (figures.bridge && figures.bridge->excess - figures.bridge->half_width >
                                            verdict::largest_excess);
  if (is_loose)
    result.doubt =
        fmt::format("the ensemble speaks for real keys only with both filters, here {} or tighter",
                    describe(ensemble::loosest_filter(scope.experiment.code)));
}

}  // namespace

void add_the_ensemble(const Evidence& evidence, const Draft& draft,
                      std::span<const Attempt> attempts, FullMeasurement& result) {
  result.basis = Standing::ensemble;
  add_cells(evidence, attempts, result.planned.value());
  finish_the_ensemble(*evidence.scope, draft, !attempts.empty(), result);
}

}  // namespace bfmax
