// Finds where a ladder starts: a rung on which plain trials fail often enough.
#pragma once

#include <optional>

#include "estimators/splitting/oracle.hpp"

namespace bfmax::splitting {

struct Start {
  Height height;
  double log2_passing = 0;  // the share of its keys that pass the filter, over the experiment's
};

/// Whether enough keys of the level pass the filter for plain trials to be drawn from them.
bool can_start_at(const Experiment& experiment, const Ladder& ladder, int level);

/// A family starts high enough that the levels above it cannot matter to a DFR of `log2_scale`.
/// Nothing if the way is closed: by the filter, by a code without circulants, or because no plain
/// trial fails.
std::optional<Start> find_start(const Experiment& experiment, const Ladder& ladder,
                                double log2_scale, Oracle& judge, RandomStream& random);

}  // namespace bfmax::splitting
