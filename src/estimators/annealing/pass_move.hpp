// The move of a named flip to another pass.
#pragma once

#include <ranges>

#include "estimators/annealing/energy.hpp"
#include "estimators/annealing/strata.hpp"

namespace bfmax::annealing {

/// A flip goes up to `reach` passes either way, or with the reach 0 two flips exchange their
/// passes. That stays if the stratum allows it and `accepts()`.
bool move_a_pass(std::span<NamedFlip> flips, const Namings& namings, Stratum stratum, int reach,
                 RandomStream& random, const auto& accepts) {
  const int movable = namings.wrong_flips(stratum);
  NamedFlip& one = flips[random.below(movable)];
  NamedFlip& other = reach == 0 ? flips[random.below(movable)] : one;
  const int old_pass = one.pass;
  const int step = reach == 0 ? 0 : 1 + random.below(reach);
  const int pass = other.pass + (random.below(2) == 0 ? step : -step);
  if (pass == old_pass) return false;
  other.pass = old_pass;
  one.pass = pass;
  if (namings.allows(stratum, flips | std::views::transform(&NamedFlip::pass), pass) && accepts())
    return true;
  other.pass = pass;
  one.pass = old_pass;
  return false;
}

}  // namespace bfmax::annealing
