#include "design/security_summary.hpp"

#include <cmath>

#include "code/parameters.hpp"
#include "code/population.hpp"
#include "numeric/statistics.hpp"
#include "support/errors.hpp"

namespace bfmax {
namespace {

SecretSummary summarise(Secret secret, const CodeParameters& code, const SecurityBounds& bounds) {
  SecretSummary summary{
      .cheapest = cheapest_attack(secret, code, bounds.access, bounds.log2_ciphertexts),
      .rule_of_thumb = rule_of_thumb(secret, code, bounds.log2_ciphertexts)};
  summary.quantum = quantum_cost(summary.cheapest.attack, code, bounds.log2_ciphertexts);
  std::optional<double> attack = credited_bits(summary.cheapest);
  if (attack) *attack -= bounds.charge;
  summary.bits = bounds.rule_of_thumb_bits ? summary.rule_of_thumb - bounds.charge : attack;
  summary.bound = bounds.rule_of_thumb_bits.value_or(bounds.attack_bits.value_or(0));
  summary.resists = summary.bits >= summary.bound && attack >= bounds.attack_bits;
  return summary;
}

}  // namespace

FilterCost filter_cost(const CodeParameters& code, const KeyFilter& filter) {
  const FilterSurvey survey = survey_filter(code, {}, filter);
  if (survey.passed == 0)
    bad_input("{} rejects all or nearly all keys at {}: raise it", describe(filter),
              describe(code));
  const double bits = -std::log2(clopper_pearson(survey.passed, survey.drawn).low);
  return {filter, 1 - survey.passing_share(), std::ceil(100 * bits) / 100};
}

SecuritySummary summarise_security(const CodeParameters& code, SecurityBounds bounds,
                                   const KeyFilter& filter) {
  const auto cost = filter ? std::optional(filter_cost(code, filter)) : std::nullopt;
  bounds.charge = cost ? cost->bits : 0;
  return {summarise(Secret::message, code, bounds), summarise(Secret::key, code, bounds), cost};
}

}  // namespace bfmax
