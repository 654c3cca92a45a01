// Prange's algorithm, and those that add one collision search to it.
#pragma once

#include "security/lists.hpp"

namespace bfmax {

std::optional<Iteration> prange(const Instance& in, const IsdParameters& tuning, Windows windows);
std::optional<Iteration> stern(const Instance& in, const IsdParameters& tuning, Windows windows);
std::optional<Iteration> dumer(const Instance& in, const IsdParameters& tuning, Windows windows);

}  // namespace bfmax
