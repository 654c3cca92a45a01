// Whether the annealed part can be trusted.
#pragma once

#include "estimators/annealing/ledger.hpp"

namespace bfmax::annealing {

/// As splitting::Road::judge.
bool judge(std::span<classes::Part> parts, const Ledger& ledger, const CodeParameters& code,
           double log2_scale);

}  // namespace bfmax::annealing
