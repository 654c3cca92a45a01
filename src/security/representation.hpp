// The algorithms that use representations, all with search trees of depth 2.
#pragma once

#include "security/lists.hpp"

namespace bfmax {

std::optional<Iteration> bjmm(const Instance& in, const IsdParameters& tuning, Windows windows);
std::optional<Iteration> may_ozerov(const Instance& in, const IsdParameters& tuning,
                                    Windows windows);
std::optional<Iteration> both_may(const Instance& in, const IsdParameters& tuning, Windows windows);

}  // namespace bfmax
