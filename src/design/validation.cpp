#include <cmath>

#include "code/parameters.hpp"
#include "design/compact.hpp"
#include "design/designer.hpp"
#include "design/steering.hpp"
#include "design/steps.hpp"
#include "numeric/primes.hpp"
#include "search/crossing.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

// Modelled log2 DFRs at which failures can be counted. With a closing pass the model lies lower.
constexpr std::array plain_levels = {-3.0, -6.0, -9.0, -12.0};
constexpr std::array plain_levels_with_closing = {-3.0, -9.0, -12.0, -17.0};
// Parts of the way from there to the target. Near the waterfall, the ensemble's bound is over 1.
constexpr std::array parts_for_rare_events = {0.25, 0.6};
constexpr std::array parts_for_pilot_runs = {0.6, 0.8};
constexpr double size_at_a_smaller_r = 0.35;
constexpr double least_passing_share = 0.1;

// Smaller codes with the design's v and t, near these levels.
std::vector<CodeParameters> smaller_codes(const DesignedCode& design,
                                          std::span<const double> levels,
                                          const Workplace& workplace) {
  const CodeParameters& code = design.best.code;
  const Spec& spec = design.spec;
  std::vector<CodeParameters> codes;
  for (const double level : levels) {
    const std::string inputs =
        fmt::format("{} {} {} {} {} {}", words_of(code), name_of(spec.decoder),
                    spec.spare_iterations, spec.passes.value_or(0), spec.closing, level);
    const std::string text = recalled(workplace, "size", inputs, [&] {
      return std::to_string(least_size(design.model(), code, level).value_or(code.r));
    });
    Fields words(text, ' ');
    const int r = admissible_from(read_number<int>(words));
    if (r < code.r && (codes.empty() || r > codes.back().r)) codes.push_back(with_r(code, r));
  }
  return codes;
}

void count_at_smaller_sizes(const DesignedCode& design, Validation& validation,
                            const Workplace& workplace) {
  for (const CodeParameters& smaller : smaller_codes(
           design, design.spec.closing ? plain_levels_with_closing : plain_levels, workplace)) {
    const KeyFilter filter = filter_of(with_filters(design.given, smaller));
    // The keys of a much smaller code may all fail a filter that was given.
    if (filter && passing_share(smaller, {}, filter) < least_passing_share) continue;
    SimulationOptions setup = design.setup_to_use();
    set_filter(setup, filter);
    validation.runs.push_back(
        {Check::smaller_r,
         measurer_for(design, setup, design.spec.seed, workplace).plain(smaller)});
  }
}

void take(Candidates candidates, Validation& validation) {
  for (FullMeasurement& tried : candidates.tried)
    validation.runs.push_back({Check::candidate, std::move(tried)});
  validation.attempts = candidates.attempts;
  validation.recommended = std::move(candidates.confirmed);
}

Validation validate_optimum(const DesignedCode& design, const Workplace& workplace) {
  const CodeParameters& code = design.best.code;
  const Measurer measurer = measurer_for(design, design.setup(), design.spec.seed, workplace);
  Validation validation{.counters = measurer.counters(code)};
  count_at_smaller_sizes(design, validation, workplace);
  const double log2_target = design.target.log2_dfr;
  validation.screen = measurer.screen(code, log2_target);
  const Method method = measurer.method_for(code, log2_target).method;
  if (method != Method::plain) validation.runs.push_back({Check::at_design, measurer.plain(code)});
  if (method == Method::rare) {
    if (code.v > limits::v_for_rare || code.t * code.v > limits::rare_t_times_v) return validation;
    std::vector<double> levels;
    for (const double part : parts_for_rare_events)
      levels.push_back(std::lerp(std::max(plain_levels.back(), log2_target), log2_target, part));
    for (const CodeParameters& smaller : smaller_codes(design, levels, workplace))
      validation.runs.push_back({Check::smaller_r, measurer.rare(smaller, size_at_a_smaller_r)});
  }
  const FullMeasurement& measured = validation.measured.emplace(measurer.scout(code, log2_target));
  validation.runs.push_back({Check::at_design, measured});
  take(recommend(design.spec, design.target, measured, measurer, workplace), validation);
  return validation;
}

Validation validate_compact(DesignedCode& design, const Workplace& workplace) {
  Validation validation;
  Candidates candidates = steer(design, validation.pilots, workplace);
  const CodeParameters& code = design.best.code;
  const SimulationOptions setup = design.setup_to_use();
  const Measurer measurer = measurer_for(design, setup, design.spec.seed, workplace);
  validation.counters = measurer.counters(code);
  validation.screen = measurer.screen(code, design.target.log2_dfr);
  validation.measured = candidates.tried.back();
  count_at_smaller_sizes(design, validation, workplace);
  if (!validation.pilots.empty() && !validation.runs.empty()) {
    const int counted_r = validation.runs.back().measurement.experiment.code.r;
    for (const double part : parts_for_pilot_runs) {
      const int r =
          admissible_from(static_cast<int>(std::lerp(1.0 * counted_r, 1.0 * code.r, part)));
      validation.smaller_pilots.push_back(run_pilot(
          design, with_r(code, r), design.spec.spare_iterations, setup.groups, workplace));
    }
  }
  take(std::move(candidates), validation);
  return validation;
}

// The candidates' runs chose the code, which favours those that are low by chance.
void measure_again(DesignedCode& design, std::uint64_t seed, const Workplace& workplace) {
  const CodeParameters code = design.code_to_use();
  const SimulationOptions setup = design.setup_to_use();
  const double log2_target = design.target.log2_dfr;
  const FullMeasurement run =
      measurer_for(design, setup, seed, workplace).decide(code, log2_target);
  Validation& validation = design.validation.value();
  validation.runs.push_back({Check::second_seed, run});
  validation.recommended.value().confirmation = run;
  if (design.spec.compact) validation.measured = run;
  const Screen screened = screen(code, setup, log2_target, design.spec.seed, workplace);
  if (!is_confirmed(standing_of(&run, screened, log2_target))) validation.recommended.reset();
}

}  // namespace

void validate_design(DesignedCode& design, const Workplace& workplace) {
  design.validation = design.spec.compact ? validate_compact(design, workplace)
                                          : validate_optimum(design, workplace);
  if (design.spec.second_seed && design.recommended() != nullptr)
    measure_again(design, *design.spec.second_seed, workplace);
}

}  // namespace bfmax
