// Finds where a class starts: a level on which plain trials fail often enough.
#pragma once

#include <optional>

#include "estimators/splitting/oracle.hpp"

namespace bfmax::splitting {

struct Start {
  Place place;
  double log2_passing = 0;  // the share of its keys that pass the filter, over the experiment's

  friend bool operator==(const Start&, const Start&) = default;
};

/// Whether enough keys of the level pass the filter for plain trials to be drawn from them.
bool can_start_at(const Experiment& experiment, const FailureClass& failure_class, int index);

/// A class starts high enough that the levels above it cannot matter to a DFR of `log2_scale`.
/// Nothing if the filter bars the class, if the code has no circulants, or if no plain
/// trial fails.
std::optional<Start> find_start(const Experiment& experiment, const FailureClass& failure_class,
                                double log2_scale, Oracle& oracle, RandomStream& random);

}  // namespace bfmax::splitting
