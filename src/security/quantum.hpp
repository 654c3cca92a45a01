// Information-set decoding with Grover's search. The cost of one iteration is an order of
// magnitude only.
#pragma once

#include <optional>

#include "bfmax/security.hpp"

namespace bfmax {

struct QuantumCost {
  double log2_gates = 0;         // Grover over Prange
  double log2_depth = 0;         // of that circuit
  double log2_lee_brickell = 0;  // gates by LEDAcrypt's estimate, which is kinder to the attacker
};

/// Nothing where the cost model does not apply.
std::optional<QuantumCost> quantum_cost(Attack attack, const CodeParameters& code,
                                        double log2_ciphertexts);

}  // namespace bfmax
