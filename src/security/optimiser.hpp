// The cheapest tuning of an algorithm.
#pragma once

#include <array>
#include <optional>

#include "security/instance.hpp"

namespace bfmax {

inline constexpr std::array all_algorithms = {Algorithm::prange,      Algorithm::stern,
                                              Algorithm::dumer,       Algorithm::bjmm2,
                                              Algorithm::may_ozerov2, Algorithm::both_may};

struct BitCost {
  double log2_time = 0;
  double log2_memory = 0;
};

/// The cost of one tuning, if it is possible. The instance must be modelled.
std::optional<BitCost> tuned_cost(const Instance& instance, Algorithm algorithm,
                                  const IsdParameters& tuning, MemoryAccess access);

/// Searches all tunings by branch and bound, and widens any range on whose end the optimum lies.
/// Leaves `attack` for the caller to set.
AttackCost optimise(const Problem& problem, Algorithm algorithm, MemoryAccess access);

/// The best of the tunings with little weight in the information set: quick, and at real sizes the
/// optimum or close to it.
IsdParameters light_tuning(const Problem& problem, Algorithm algorithm, MemoryAccess access);

/// Whether every tuning in the first ranges takes more time than this. Quick when it is far off.
bool always_slower(const Problem& problem, Algorithm algorithm, MemoryAccess access,
                   double log2_time);

}  // namespace bfmax
