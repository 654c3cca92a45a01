// The constants of the verdict, for any method. docs/ways-of-failing.md explains them.
#pragma once

#include "numeric/statistics.hpp"

namespace bfmax::classes::rules {

// A code is refuted by the screen or by a run, and wrongly at most once in 40.
inline constexpr double tail_of_the_screen = 0.001;
inline constexpr double tail_of_a_floor = usual_tail - tail_of_the_screen;

// Against the DFR.
inline constexpr double log2_minor = -4;       // a part that needs less evidence
inline constexpr double log2_negligible = -5;  // what need not be measured

inline constexpr double range_of_efforts = 8;  // among the estimates that count
inline constexpr double largest_spread = 2.5;
inline constexpr double largest_relative_error = 0.5;
inline constexpr double skew_allowance = 1.4;

// The test of doubled effort.
inline constexpr double least_growth =
    1.5;  // from the light estimates' mean effort to the heavy ones'
inline constexpr double drift_in_errors = 3;
inline constexpr double harmless_drift = 0.25;
inline constexpr double largest_drift = 2;

}  // namespace bfmax::classes::rules
