#include "plan/pilot.hpp"

#include <map>
#include <ranges>

#include "plan/annealing_pilot.hpp"
#include "plan/ensemble_pilot.hpp"
#include "plan/splitting_pilot.hpp"

namespace bfmax::plan {
namespace {

// Plain trials.
constexpr double first_count = 2048;
constexpr double least_count = 32768;        // before any plan
constexpr double counted_share = 1.0 / 128;  // of the work
constexpr double failures_to_count = 250;
constexpr double longest_first_count = 2e6;
constexpr double trials_in_a_count = 65536;
constexpr double pilot_beside_a_count = 3e5;  // trials, after which the parts are known well enough

constexpr double log2_deep = -30;     // at a higher DFR, splitting bounds a class as quickly
constexpr double range_of_costs = 3;  // within one step of the pilot
constexpr double growth_of_a_boost = 1.5;
constexpr int most_boosts = 34;

Component counts_of(double trials) {
  const double replicates = 2 * std::ceil(std::min(trials / trials_in_a_count, 1e5) / 2);
  const double each = std::ceil(trials / replicates);
  return {.setting = Count::Setting{static_cast<std::uint64_t>(each)},
          .replicates = static_cast<int>(replicates),
          .trials = replicates * each};
}

Proposal propose_class(const Evidence& evidence, const ClassEvidence& seen, double log2_scale,
                       double boost, bool may_anneal) {
  const Experiment& experiment = evidence.scope->experiment;
  if (seen.searches.empty() || !classes::has_strata(seen.way()))
    return propose_splitting(*evidence.scope, seen, log2_scale, boost);
  const std::optional<splitting::Start>& start = seen.searches.back()->start;
  if (!start && !experiment.fingerprint.empty() && experiment.fixed_key() == nullptr)
    return {};  // a general matrix has no such class
  const bool is_hard =
      !start || start->place.t > experiment.code.t || ends_at_a_cliff(seen, log2_scale);
  if (may_anneal && is_hard && log2_scale < log2_deep) {
    if (auto bounds = propose_bounds(evidence, *seen.failure_class, log2_scale)) return *bounds;
  }
  return propose_splitting(*evidence.scope, seen, log2_scale, boost);
}

// The cheapest needs come first, since they may spare the others.
Plan step_of(const Draft& draft) {
  const auto cost = [](const Need& need) {
    return need.pilot_runs.trials / need.pilot_runs.replicates;
  };
  const double least = cost(std::ranges::min(draft.proposal.needs, {}, cost));
  Plan step{.log2_scale = draft.log2_scale};
  for (const Need& need : draft.proposal.needs) {
    if (cost(need) <= range_of_costs * std::max(least, first_count))
      step.components.push_back(need.pilot_runs);
  }
  // A run that is alone gets a twin, on a core that would be idle.
  if (Component& alone = step.components[0]; step.samples() == 1 && alone.reverse_runs == 1)
    alone = {alone.setting, 2, 2, 2 * alone.trials};
  return step;
}

Plan plan_of(const Draft& draft, int attempt) {
  return {attempt, draft.log2_scale, false, draft.proposal.arguments, draft.proposal.components};
}

bool must_count(const Evidence& evidence) {
  if (evidence.scope->is_ensemble()) return false;
  const std::vector<const Search*>& searches = evidence.all_classes[0].searches;
  const bool has_no_start = !searches.empty() && !searches.back()->start;
  return evidence.is_counted() || has_no_start || evidence.scope->has_a_light_codeword();
}

// The longest come first, so that the threads end together.
Plan sorted(Plan plan) {
  std::multimap<double, Component, std::greater<>> by_cost;  // which keeps equal ones in order
  for (const Component& one : plan.components) by_cost.emplace(one.trials / one.replicates, one);
  std::ranges::copy(by_cost | std::views::values, plan.components.begin());
  return plan;
}

}  // namespace

// The ordinary class comes first, since the others' starts depend on the DFR. Then come the classes
// that fail at t, which may change that scale, and last the bounds, which must fall under it.
Draft draft_of(const Evidence& evidence, double boost) {
  if (evidence.scope->is_ensemble()) return draft_on_the_ensemble(evidence, boost);
  const ClassEvidence& ordinary = evidence.all_classes[0];
  bool anneals = evidence.scope->namings && ordinary.searches.empty();
  double log2_guess = anneals ? log2_annealed_guess(evidence) : log2_extrapolated(ordinary);
  if (!anneals && ordinary.profile.empty() && evidence.log2_estimate > -infinity)
    log2_guess = -infinity;
  Draft draft{std::min(0.0, std::max(log2_guess, evidence.log2_estimate))};
  const double log2_scale = draft.log2_scale;
  anneals = anneals && !suits_splitting(evidence, log2_scale);

  Proposal& proposal = draft.proposal;
  proposal = anneals ? propose_annealing(evidence, log2_scale, boost, true)
                     : propose_splitting(*evidence.scope, ordinary, log2_scale, boost);
  if (!proposal.needs.empty() && (anneals ? !gives_a_scale(evidence) : ordinary.replicates.empty()))
    return draft;
  if (log2_scale == -infinity) draft.log2_scale = 0;

  Proposal others;
  for (const ClassEvidence& seen : std::span(evidence.all_classes).subspan(1))
    others += propose_class(evidence, seen, draft.log2_scale, boost, anneals);
  const auto is_a_bound = [](const Need& need) {
    return std::holds_alternative<annealing::Setting>(need.pilot_runs.setting);
  };
  const bool has_begun = std::ranges::all_of(others.needs, [&](const Need& need) {
    return is_a_bound(need) ||
           !std::ranges::find(evidence.all_classes, need.way, &ClassEvidence::way)
                ->replicates.empty();
  });
  draft.has_first_estimate =
      has_begun && (anneals ? proposal.needs.empty() : ordinary.replicates.size() >= 4);
  if (anneals && draft.has_first_estimate)
    proposal = propose_annealing(evidence, log2_scale, boost, false);
  if (!draft.has_first_estimate) std::erase_if(others.needs, is_a_bound);
  proposal += others;
  return draft;
}

Plan next_plan(const Evidence& evidence, int attempt, double spent, double least_trials) {
  const Draft draft = draft_of(evidence);
  const auto counted = static_cast<double>(evidence.count.setting.trials);
  const bool count_decides = must_count(evidence);
  const bool is_ready =
      draft.proposal.needs.empty() || (count_decides && spent > pilot_beside_a_count);
  const double wanted =
      std::max({first_count, std::min(spent / 4, least_count), is_ready ? least_count : 0});
  if (wanted > counted && (is_ready || wanted >= 2 * counted))
    return {.components = {counts_of(wanted - counted)}};
  if (!is_ready) return sorted(step_of(draft));

  Plan plan = plan_of(draft, attempt);
  if (count_decides) {
    plan.count_decides = true;
    std::erase_if(plan.components, [](const Component& one) {
      return one.trials / one.replicates > pilot_beside_a_count / 4;
    });
    const double enough =
        std::min(longest_first_count, failures_to_count * std::exp2(-evidence.count.log2_rate()));
    plan.components.push_back(counts_of(std::max({enough, counted, least_trials - plan.trials()})));
    return sorted(plan);
  }
  for (int boosts = 1; plan.trials() < least_trials && boosts <= most_boosts; ++boosts)
    plan = plan_of(draft_of(evidence, std::pow(growth_of_a_boost, boosts)), attempt);
  plan.components.push_back(counts_of(std::max(least_count, counted_share * plan.trials())));
  return sorted(plan);
}

}  // namespace bfmax::plan
