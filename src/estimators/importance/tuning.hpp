// The pilot's tuned constants. They set how fast a run narrows its interval. No value of them can
// bias it, since any positive shares of the strata give an unbiased estimate.
#pragma once

#include <cstdint>

namespace bfmax::pilot_tuning {

// The rounds. Caution is the share of the trials that follows the square root of Neyman's
// proportions.
inline constexpr int rounds = 4;
inline constexpr std::uint64_t trials_per_round = 300;
inline constexpr double early_caution = 0.8;
inline constexpr double late_caution = 0.4;
inline constexpr double final_caution = 0.15;
inline constexpr double forecast_trials = 12;  // the trials that a forecast is worth

// Which counters of the suspect get a range of their own.
inline constexpr int most_ranges = 32;
inline constexpr double bits_under_peak = 12;
inline constexpr int least_ranges_under_peak = 4;

// Where a late winner starts: under the forecast's peak, in deviations of a counter and in units.
inline constexpr double late_deviations = 1.1;
inline constexpr double late_offset = 0.5;
inline constexpr double late_spread_deviations = 0.3;
inline constexpr double late_spread_offset = 0.4;

// First guesses at a stratum's root mean square, in bits above the forecast DFR.
inline constexpr double stray_bits = -4;
inline constexpr double late_bits = 2;
inline constexpr double tilted_bits = 3;
inline constexpr double tilted_fall_bits = 0.3;  // times the square of the distance under the peak

// The least shares of the trials.
inline constexpr double stray_share = 0.002;
inline constexpr double late_share = 0.5;
inline constexpr double tilted_share = 0.001;
inline constexpr double unseen_planted_share = 0.01;
inline constexpr double even_share = 0.02;  // spread over all strata

// Probing an overlap with planted trials.
inline constexpr std::uint64_t first_probe = 64;
inline constexpr std::uint64_t last_probe = 16384;
inline constexpr std::uint64_t probe_growth = 4;
inline constexpr double enough_probe_failures = 8;
inline constexpr double negligible_probe_bits = 8;
inline constexpr double unseen_failures = 0.3;  // credited to a probe that saw none

// Mixing in plain trials near the waterfall.
inline constexpr double log2_countable = -16;  // by the forecast
inline constexpr std::uint64_t counting_trials = 256;
inline constexpr double tilted_yield =
    0.002;  // effective samples a trial that can be relied on there
inline constexpr double most_counted_share = 0.8;

}  // namespace bfmax::pilot_tuning
