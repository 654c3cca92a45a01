// Why the search ended where it did.
#pragma once

#include <span>
#include <string>

#include "search/size_table.hpp"

namespace bfmax {

/// What rules out a block size, for these values of v.
Obstacle find_obstacle(const SearchProblem& problem, SizeTable& table, const BlockSize& size,
                       std::span<const int> weights);

std::vector<BindingLimit> binding_limits(const SearchProblem& problem, const SizeTable& table,
                                         const CodeParameters& best);

/// For a search without an answer: what stands in the way, and which range to widen.
std::string advice(const SearchProblem& problem, SizeTable& table, std::span<const int> weights);

}  // namespace bfmax
