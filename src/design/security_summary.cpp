#include "design/security_summary.hpp"

namespace bfmax {
namespace {

SecretSummary summarise(Secret secret, const CodeParameters& code, const SecurityBounds& bounds) {
  SecretSummary summary{.cheapest = cheapest_attack(secret, code, bounds.access),
                        .rule_of_thumb = rule_of_thumb(secret, code)};
  summary.quantum = quantum_cost(summary.cheapest.attack, code);
  const std::optional<double> attack = credited_bits(summary.cheapest);
  summary.bits = bounds.rule_of_thumb_bits ? summary.rule_of_thumb : attack;
  summary.bound = bounds.rule_of_thumb_bits.value_or(bounds.attack_bits.value_or(0));
  summary.resists = summary.bits >= summary.bound && attack >= bounds.attack_bits;
  return summary;
}

}  // namespace

SecuritySummary summarise_security(const CodeParameters& code, const SecurityBounds& bounds) {
  return {summarise(Secret::message, code, bounds), summarise(Secret::key, code, bounds)};
}

}  // namespace bfmax
