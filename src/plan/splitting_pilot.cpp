// A class starts where the levels above it have a density under 2^-10 of the DFR. If plain trials
// fail only on levels over 200 bits rarer than that, it starts there at a larger t, and comes down
// in t first. Under a filter, a class of keys starts no higher than where about 1 key in 32
// passes.
//
// The pilot runs pairs of replicates, with 1.8 times the effort each time, until their particles
// mix and they reach a level under which the class is negligible. The plan fixes that depth. It
// estimates the ordinary class, and any other that may have a quarter of the DFR, by 8 replicates
// or more, and bounds the rest by three.
#include "plan/splitting_pilot.hpp"

#include "numeric/statistics.hpp"
#include "plan/splitting_work.hpp"

namespace bfmax::plan {
namespace {

using classes::has_strata;

// A plan should pass the verdict's tests with room to spare, so these are stricter.
constexpr double wanted_renewal = 0.42;
constexpr double wanted_minor_renewal = 0.23;
constexpr double most_deaths = 0.2;
constexpr double wanted_spread = 1.1;  // in bits, of a class that has all of the DFR
constexpr double widest_spread = 1.6;
constexpr double rough_spread = 2.5;  // under it, a plan's effort can be foreseen

// In bits, for a replicate that is alone. One that comes down in t scatters far more.
constexpr double margin_of_one = 3;
constexpr double margin_of_one_in_t = 12;
constexpr double log2_tiny = -21;
constexpr int replicates_for_a_spread = 4;
constexpr std::size_t most_searches = 3;
constexpr double most_effort = 1 << 26;

// What a plan's own few replicates may be allowed for, if they scatter more than these did.
double margin_of(const Summary& rate) {
  return rate.count < 2 ? margin_of_one : std::max(1.0, 1.25 * rate.margin());
}

// The levels under which the class is not shown to be negligible.
std::size_t levels_that_matter(const ClassEvidence& seen, double log2_scale) {
  const std::vector<LevelSummary>& levels = seen.profile;
  const auto matters = [&](const LevelSummary& level) {
    return log2_remainder(*seen.failure_class, {levels[0].place, levels[0].rate.log2_mean},
                          {level.place, level.log2_fair_rate}, log2_scale) +
               margin_of(level.rate) >
           log2_scale + log2_minor;
  };
  return levels.rend() - std::find_if(levels.rbegin(), levels.rend(), matters);
}

bool is_deadly(const LevelSummary& level) {
  return level.rate.zeros > most_deaths;
}

// The variance of a replicate's logarithm falls about as its effort grows. This is their product.
double variance_times_effort(const ClassEvidence& seen) {
  std::vector<Observation> values;
  double efforts = 0;
  for (const splitting::Replicate* replicate : seen.replicates) {
    efforts += replicate->setting.effort;
    values.push_back(
        {1.0 * replicate->setting.effort, log2_sum_of(replicate->parts(*seen.failure_class))});
  }
  return std::pow(summarise(values).spread, 2) * efforts / static_cast<double>(values.size());
}

// Why another pair of replicates is needed; empty if none is.
std::string lack_of(const ClassEvidence& seen, std::span<const LevelSummary> followed,
                    std::size_t mattering, bool is_major) {
  const auto at = [&](const LevelSummary& level) {
    return describe(*seen.failure_class, level.place);
  };
  for (std::size_t i = 0; i < followed.size(); ++i) {
    if (is_deadly(followed[i])) {
      if (i < mattering) return "the particles die out at " + at(followed[i]);
    } else if (followed[i].renewal() < (is_major ? wanted_renewal : wanted_minor_renewal)) {
      return fmt::format("the particles do not mix at {}, where they renew {:.0f}% of their errors",
                         at(followed[i]), std::floor(100 * followed[i].diagnostics.renewed));
    }
  }
  if (mattering == seen.profile.size() && followed.back().place != seen.failure_class->bottom())
    return "the levels under " + at(followed.back()) + " may matter";
  if (!is_major) return {};
  if (std::ssize(seen.replicates) < replicates_for_a_spread) return "the replicates are too few";
  const double spread =
      std::sqrt(variance_times_effort(seen) / seen.replicates.back()->setting.effort);
  return spread > rough_spread ? fmt::format("the replicates scatter by {:.1f} bits", spread) : "";
}

// Without a start, a class is bounded by its density, and by the share of it that passes a filter.
Argument without_a_start(const Scope& scope, const FailureClass& failure_class, double log2_scale) {
  const KeyFilter& filter = scope.experiment.population.filter;
  double log2_bound = failure_class.log2_density(failure_class.levels_over(log2_scale / 2),
                                                 failure_class.levels_passing(filter));
  if (filter && !failure_class.is_of_errors() && log2_bound > -infinity) {
    const auto [passed, drawn] =
        survey_filter(failure_class.code, failure_class.levels[0].keys, filter);
    log2_bound +=
        std::log2(clopper_pearson(passed, drawn).high) - scope.log2_passing(failure_class);
  }
  return {failure_class.way, Argument::Kind::no_start, log2_bound};
}

Component replicates_of(const ClassEvidence& seen, std::span<const LevelSummary> followed,
                        splitting::Setting setting, double effort, double replicates) {
  setting.effort = static_cast<int>(std::ceil(std::min(most_effort, effort)));
  setting.particles = particles_for(seen, followed, setting.effort);
  const auto count = static_cast<int>(replicates);
  return {.setting = setting, .replicates = count, .trials = count * trials_of(seen, setting)};
}

Proposal propose_from(const ClassEvidence& seen, const splitting::Start& start, double log2_scale,
                      double boost) {
  const FailureClass& failure_class = *seen.failure_class;
  const int all = failure_class.steps_under(start.place) + 1;
  // The curve in t is wanted in any case.
  splitting::Setting setting{
      .way = seen.way(), .start = start, .depth = seen.way() == Way::ordinary ? all : 1};
  if (seen.replicates.empty())
    return {{{seen.way(), "splitting has not begun",
              replicates_of(seen, {}, setting, first_effort, 2)}}};

  const std::size_t mattering = levels_that_matter(seen, log2_scale);
  const auto followed = std::span(seen.profile).first(std::min(seen.profile.size(), mattering + 1));
  setting.depth = std::clamp(static_cast<int>(mattering) + 1, setting.depth, all);
  const bool is_major =
      seen.way() == Way::ordinary ||
      seen.log2_part + margin_of(followed.back().rate) > log2_scale + log2_minor / 2;
  const double effort = seen.replicates.back()->setting.effort;
  Proposal proposal;
  if (std::string lack = lack_of(seen, followed, mattering, is_major); !lack.empty())
    proposal.needs = {
        {seen.way(), std::move(lack), replicates_of(seen, followed, setting, 1.8 * effort, 2)}};
  if (!is_major) {
    proposal.components = {replicates_of(seen, followed, setting, 1.2 * effort, few_replicates)};
    return proposal;
  }
  const double share = std::exp2(std::min(0.0, seen.log2_part - log2_scale));
  const double spread = std::min(widest_spread, wanted_spread / std::sqrt(share));
  const double more = std::sqrt(std::max(1.0, boost * std::sqrt(std::max(share, 0.01))));
  proposal.components = {replicates_of(
      seen, followed, setting,
      more * std::clamp(variance_times_effort(seen) / spread / spread, effort, 6 * effort),
      more * (share > 0.25 ? many_replicates : some_replicates))};
  return proposal;
}

}  // namespace

Proposal propose_splitting(const Scope& scope, const ClassEvidence& seen, double log2_scale,
                           double boost) {
  const FailureClass& failure_class = *seen.failure_class;
  const Need search{seen.way(), "there is no start yet", {.setting = seen.way(), .trials = 2000}};
  if (seen.searches.empty()) return {{search}};
  const std::optional<splitting::Start>& start = seen.searches.back()->start;
  if (!start && !has_strata(seen.way())) return {};
  if (!start) return {.arguments = {without_a_start(scope, failure_class, log2_scale)}};

  ClassEvidence own = seen;
  std::erase_if(own.replicates, [&](const auto* one) { return one->setting.start != *start; });
  own.profile = profile_of(failure_class, own.replicates);
  Proposal proposal = propose_from(own, *start, log2_scale, boost);
  if (!has_strata(seen.way())) return proposal;

  const int above = start->place.index + 1;
  const double log2_above =
      failure_class.log2_density(above,
                                 failure_class.levels_passing(scope.experiment.population.filter)) -
      scope.log2_passing(failure_class);
  const bool is_too_low = log2_above > log2_scale + log2_negligible;
  if (is_too_low && !splitting::can_start_at(scope.experiment, failure_class, above)) {
    for (Component& component : proposal.components) component.is_barred = true;
    return proposal;
  }
  if (is_too_low && seen.searches.size() < most_searches) proposal.needs = {search};
  proposal.arguments = {{seen.way(), Argument::Kind::rarer_levels, log2_above}};
  return proposal;
}

bool may_matter_below(const FailureClass& failure_class, const splitting::Replicate& replicate,
                      double log2_scale) {
  const classes::Place start = replicate.setting.start.place;
  const classes::Place last =
      failure_class.below(start, static_cast<int>(replicate.rates.size()) - 1);
  return log2_remainder(failure_class, {start, replicate.rates[0].log2_rate},
                        {last, replicate.rates.back().log2_rate}, log2_scale) +
             (failure_class.comes_down_in_t(last) ? margin_of_one_in_t : margin_of_one) >
         log2_scale + log2_minor;
}

bool ends_at_a_cliff(const ClassEvidence& seen, double log2_scale) {
  return seen.log2_part < log2_scale + log2_tiny &&
         std::ranges::count_if(seen.replicates, &splitting::Replicate::died) >= few_replicates &&
         std::ranges::any_of(std::span(seen.profile).first(levels_that_matter(seen, log2_scale)),
                             is_deadly);
}

double log2_extrapolated(const ClassEvidence& ordinary) {
  const auto dead = std::ranges::find(
      ordinary.profile, -infinity, [](const LevelSummary& level) { return level.rate.log2_mean; });
  if (dead == ordinary.profile.begin()) return 0;
  return dead[-1].rate.log2_mean *
         (1 + ordinary.failure_class->steps_under(ordinary.profile[0].place)) /
         static_cast<double>(dead - ordinary.profile.begin());
}

}  // namespace bfmax::plan
