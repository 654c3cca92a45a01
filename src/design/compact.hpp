// What a compact design chooses where its spec is silent.
#pragma once

#include "design/spec.hpp"

namespace bfmax {

inline constexpr int usual_passes = 7;  // as many as BIKE has

/// 2k, for a closing pass at this DFR and about this t.
int usual_spare_flips(double log2_dfr, double t);

/// With the k that it starts from. Any other spec is returned as it is.
Spec with_wrong_flips(Spec spec, const FullTarget& target, int n0);

/// With the filters for this code, likewise.
Spec with_filters(Spec spec, const CodeParameters& code);

}  // namespace bfmax
