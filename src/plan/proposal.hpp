// What the pilot makes of some of the failures: more to find out, or their part of a plan.
#pragma once

#include "plan/evidence.hpp"

namespace bfmax::plan {

// The replicates of a component that is to be estimated, and of one that need only be bounded.
inline constexpr int many_replicates = 16;
inline constexpr int some_replicates = 8;
inline constexpr int few_replicates = 3;

/// Against the DFR: what need not be estimated, and what need not be sampled.
inline constexpr double log2_minor = -4;
inline constexpr double log2_negligible = -6;

struct Need {
  Way way = Way::ordinary;
  std::string reason;
  Component pilot_runs;
};

/// Its components are only a guess while it has needs.
struct Proposal {
  std::vector<Need> needs;
  std::vector<Component> components;
  std::vector<Argument> arguments;

  Proposal& operator+=(const Proposal& other) {
    needs.insert(needs.end(), other.needs.begin(), other.needs.end());
    components.insert(components.end(), other.components.begin(), other.components.end());
    arguments.insert(arguments.end(), other.arguments.begin(), other.arguments.end());
    return *this;
  }
};

/// A plan in the making, with what the pilot has yet to find out.
struct Draft {
  double log2_scale = 0;
  bool has_first_estimate = false;
  Proposal proposal;
};

}  // namespace bfmax::plan
