// About how long a validation takes.
#pragma once

#include <span>

#include "design/result.hpp"

namespace bfmax {

/// In seconds of one core of this machine, whose speed it tries for a moment. It is good to a
/// factor of about three, and counts no work that a journal already holds.
double forecast_core_seconds(std::span<const DesignResult> designs, bool with_context,
                             Monitor& monitor);

}  // namespace bfmax
