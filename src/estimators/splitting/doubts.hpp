// Whether each ladder can be trusted.
#pragma once

#include "estimators/splitting/pooling.hpp"

namespace bfmax::splitting {

/// Pools the replicas, and adds to each part its doubt and what its ladder leaves unmeasured.
Pooling take_stock(const Experiment& experiment, std::span<const Ladder> ladders,
                   const Findings& findings);

/// Whether a family's levels above `top` could matter, and the filter lets it start there.
bool starts_too_low(const Experiment& experiment, const Ladder& ladder, int top, double log2_scale);

}  // namespace bfmax::splitting
