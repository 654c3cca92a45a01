// A code's security in a few figures.
#pragma once

#include <optional>

#include "bfmax/security.hpp"

namespace bfmax {

enum class Secret { message, key };

constexpr Secret secret_of(Attack attack) {
  return attack == Attack::message ? Secret::message : Secret::key;
}

/// BIKE's rule of thumb, which ignores the cost of an iteration, for any n0.
double rule_of_thumb(Secret secret, const CodeParameters& code, double log2_ciphertexts);

/// The cheapest attack on a secret. If any estimate is not `ok`, that one is returned instead.
AttackCost cheapest_attack(Secret secret, const CodeParameters& code, MemoryAccess access,
                           double log2_ciphertexts);

/// The bits that an estimate may be credited with: none unless it is `ok`.
std::optional<double> credited_bits(const AttackCost& cost);

}  // namespace bfmax
