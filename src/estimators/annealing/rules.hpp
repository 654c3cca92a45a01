// What annealing must show to be trusted. docs/annealing.md explains these constants.
#pragma once

namespace bfmax::annealing::rules {

/// The most that the way back may lie above the way down. With normal log weights, they then
/// scatter by under 2 bits.
inline constexpr double largest_hysteresis = 2.5;
inline constexpr double least_closing = 0.7;        // the share of the descents whose energy closes
inline constexpr double doubt_of_one_way_back = 2;  // in bits
inline constexpr int least_sweeps = 12;
inline constexpr int sweeps_to_tell_a_floor = 4;
inline constexpr double tilts_trusted = 3;  // further on, a named flip may stick while errors move
// The Z that is read from a frozen descent lies a quarter to a half of a bit above the part, for
// each named flip. With this many, such a bound may be nearer to the DFR. It counts in full.
inline constexpr int flips_for_a_loose_bound = 9;
inline constexpr double slack_of_a_loose_bound = 2;  // in bits
inline constexpr int replays = 16;

inline constexpr double log2_common = -8;  // a Z over this is far above the DFR

// Against the DFR.
inline constexpr double log2_left_by_a_step = -8;  // of each level that a step covers
inline constexpr double log2_too_much = -2;        // for a floor, or for what replays overlook

}  // namespace bfmax::annealing::rules
