// What a design's figures mean, in sentences of plain text.
#pragma once

#include <string>
#include <vector>

#include "compare/result.hpp"

namespace bfmax {

/// "r = 101, v = 5, t = 3".
std::string code_text(const CodeParameters& code);

/// Which r to use, and why.
std::string advice_text(const DesignResult& design);

/// Why the next smaller admissible r will not do.
std::string next_smaller_text(const DesignResult& design);

/// Empty unless the spare passes leave so few groups that the key grows much.
std::string few_groups_text(const DesignResult& design);

std::vector<std::string> limit_texts(const DesignResult& design);

/// Its measured DFR, or what refutes it. Empty if it is only modelled.
std::string evidence_text(const Contender& contender);

/// "above 2^-128 with Black-Gray-Flip, over all keys".
std::string verdict_text(const Contender& contender, double log2_target);

/// Which decoder gives the smallest code. Empty without a comparison.
std::string ranking_text(const DesignResult& design);

}  // namespace bfmax
