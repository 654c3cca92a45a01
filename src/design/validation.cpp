#include <cmath>

#include "code/parameters.hpp"
#include "design/designer.hpp"
#include "design/recommendation.hpp"
#include "numeric/primes.hpp"
#include "search/crossing.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

// Modelled log2 DFRs at which failures can be counted.
constexpr std::array plain_levels = {-3.0, -6.0, -9.0, -12.0};
// Parts of the way from there to the target.
constexpr std::array rare_levels = {0.25, 0.6};
constexpr double size_at_a_smaller_r = 0.35;
constexpr double least_passing_share = 0.1;

// Smaller codes with the design's v and t, near these levels.
std::vector<CodeParameters> smaller_codes(const DesignedCode& design,
                                          std::span<const double> levels) {
  const CodeParameters& code = design.best.code;
  std::vector<CodeParameters> codes;
  for (const double level : levels) {
    const int r = admissible_from(least_size(design.model(), code, level).value_or(code.r));
    if (r < code.r && (codes.empty() || r > codes.back().r)) codes.push_back(with_r(code, r));
  }
  return codes;
}

}  // namespace

Validation validate_design(const DesignedCode& design, const Workplace& workplace) {
  const Spec& spec = design.spec;
  const CodeParameters& code = design.best.code;
  const Measurer measurer(design.setup(), spec.effort, spec.seed, workplace,
                          fmt::format("{}, n0 = {}", one_line(design.target.name), code.n0));
  Validation validation{.counters = measurer.counters(code)};
  for (const CodeParameters& smaller : smaller_codes(design, plain_levels)) {
    // The keys of a much smaller code may all fail the filter.
    if (!filter_of(spec) || passing_share(smaller, {}, filter_of(spec)) >= least_passing_share)
      validation.runs.push_back({Check::smaller_r, measurer.plain(smaller)});
  }
  const double log2_target = design.target.log2_dfr;
  validation.screen = measurer.screen(code, log2_target);
  const Method method = measurer.method_for(code, log2_target).method;
  if (method != Method::plain) validation.runs.push_back({Check::at_design, measurer.plain(code)});
  if (method == Method::rare) {
    if (code.v > limits::v_for_rare || code.t * code.v > limits::rare_t_times_v) return validation;
    std::vector<double> levels;
    for (const double part : rare_levels)
      levels.push_back(std::lerp(std::max(plain_levels.back(), log2_target), log2_target, part));
    for (const CodeParameters& smaller : smaller_codes(design, levels))
      validation.runs.push_back({Check::smaller_r, measurer.rare(smaller, size_at_a_smaller_r)});
  }
  const FullMeasurement& measured = validation.measured.emplace(measurer.scout(code, log2_target));
  validation.runs.push_back({Check::at_design, measured});
  Candidates candidates = recommend(spec, design.target, measured, measurer, workplace);
  for (FullMeasurement& tried : candidates.tried)
    validation.runs.push_back({Check::candidate, std::move(tried)});
  validation.attempts = candidates.attempts;
  validation.recommended = std::move(candidates.confirmed);
  return validation;
}

}  // namespace bfmax
