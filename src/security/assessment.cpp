#include "security/assessment.hpp"

#include <cmath>

#include "code/parameters.hpp"
#include "security/optimiser.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

AttackCost cost_of(Attack attack, Algorithm algorithm, const CodeParameters& code,
                   MemoryAccess access, double log2_ciphertexts) {
  AttackCost cost = optimise(problem_of(attack, code, log2_ciphertexts), algorithm, access);
  cost.attack = attack;
  return cost;
}

}  // namespace

std::vector<AttackCost> attack_costs(const CodeParameters& code, MemoryAccess access,
                                     double log2_ciphertexts) {
  validate(code);
  require_range("log2_ciphertexts", log2_ciphertexts, 0, limits::log2_ciphertexts);
  std::vector<AttackCost> costs;
  for (const Attack attack : distinct_attacks(code.n0)) {
    for (const Algorithm algorithm : all_algorithms) {
      costs.push_back(cost_of(attack, algorithm, code, access, log2_ciphertexts));
    }
  }
  return costs;
}

double rule_of_thumb(Secret secret, const CodeParameters& code, double log2_ciphertexts) {
  const double n0 = code.n0;
  if (secret == Secret::message)
    return code.t * std::log2(n0) - (std::log2(code.r) + log2_ciphertexts) / 2;
  return code.w() * std::log2(n0 / (n0 - 1)) - std::log2(code.r);
}

AttackCost cheapest_attack(Secret secret, const CodeParameters& code, MemoryAccess access,
                           double log2_ciphertexts) {
  AttackCost cheapest;
  for (const Attack attack : distinct_attacks(code.n0)) {
    if (secret_of(attack) != secret) continue;
    for (const Algorithm algorithm : all_algorithms) {
      const AttackCost cost = cost_of(attack, algorithm, code, access, log2_ciphertexts);
      if (cost.status != AttackCost::Status::ok) return cost;
      if (!cheapest.log2_time || cost.log2_time < cheapest.log2_time) cheapest = cost;
    }
  }
  return cheapest;
}

std::optional<double> credited_bits(const AttackCost& cost) {
  return cost.status == AttackCost::Status::ok ? cost.log2_time : std::nullopt;
}

}  // namespace bfmax
