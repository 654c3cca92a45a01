#include "security/requirement.hpp"

#include <algorithm>
#include <vector>

#include "numeric/log_math.hpp"
#include "security/optimiser.hpp"

namespace bfmax {
namespace {

bool fails_rule_of_thumb(const SecurityBounds& bounds, Secret secret, const CodeParameters& code) {
  return bounds.rule_of_thumb_bits &&
         rule_of_thumb(secret, code, bounds.log2_ciphertexts) < *bounds.rule_of_thumb_bits;
}

// A code outside the cost model resists nothing.
double price(const AttackCost& witness, const CodeParameters& code, const SecurityBounds& bounds) {
  const Problem problem = problem_of(witness.attack, code, bounds.log2_ciphertexts);
  if (!problem.is_modelled()) return -infinity;
  const auto cost =
      tuned_cost(Instance(problem), witness.algorithm, witness.parameters, bounds.access);
  return cost ? cost->log2_time : infinity;
}

// A tuning that suits one code is a real attack on every other, and one evaluation prices it.
std::vector<AttackCost> witnesses(Secret secret, const CodeParameters& near,
                                  const SecurityBounds& bounds) {
  std::vector<AttackCost> found;
  for (const Attack attack : distinct_attacks(near.n0)) {
    if (secret_of(attack) != secret || attack == Attack::key_code) continue;
    for (const auto algorithm : {Algorithm::stern, Algorithm::may_ozerov2, Algorithm::prange}) {
      const Problem problem = problem_of(attack, near, bounds.log2_ciphertexts);
      AttackCost witness{attack, algorithm};
      witness.parameters = light_tuning(problem, algorithm, bounds.access);
      witness.log2_time = price(witness, near, bounds);
      found.push_back(witness);
    }
  }
  std::ranges::sort(found, {}, &AttackCost::log2_time);
  return found;
}

}  // namespace

SecurityBounds SecurityBounds::raised_by(double bits) const {
  SecurityBounds raised = *this;
  for (std::optional<double>* bound : {&raised.attack_bits, &raised.rule_of_thumb_bits}) {
    if (*bound) **bound += bits;
  }
  return raised;
}

Requirement::Requirement(const SecurityBounds& bounds) : bounds_(bounds.raised_by(bounds.charge)) {}

bool Requirement::resists(Secret secret, const CodeParameters& code) const {
  if (fails_rule_of_thumb(bounds_, secret, code)) return false;
  if (!bounds_.attack_bits) return true;
  // An algorithm this far above the bound is not worth tuning to the end, unless the word is so
  // heavy that its best tuning may lie beyond the first ranges.
  const double out_of_reach = *bounds_.attack_bits + 8;
  for (const Attack attack : distinct_attacks(code.n0)) {
    if (secret_of(attack) != secret) continue;
    const Problem problem = problem_of(attack, code, bounds_.log2_ciphertexts);
    for (const Algorithm algorithm : all_algorithms) {
      const bool is_light = problem.weight < problem.redundancy() / 16;
      if (is_light && always_slower(problem, algorithm, bounds_.access, out_of_reach)) continue;
      if (credited_bits(optimise(problem, algorithm, bounds_.access)) < bounds_.attack_bits)
        return false;
    }
  }
  return true;
}

Refuter Requirement::refuter(Secret secret, const CodeParameters& near) const {
  std::vector<AttackCost> attacks;
  if (bounds_.attack_bits) attacks = witnesses(secret, near, bounds_);
  return [bounds = bounds_, secret, attacks](const CodeParameters& code) {
    const auto succeeds = [&](const AttackCost& witness) {
      return price(witness, code, bounds) < bounds.attack_bits;
    };
    return fails_rule_of_thumb(bounds, secret, code) || std::ranges::any_of(attacks, succeeds);
  };
}

}  // namespace bfmax
