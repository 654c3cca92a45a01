// The tuned constants of annealing. They set its speed, and none changes the mean of a descent.
#pragma once

#include <array>

#include "method/annealing/walker.hpp"

namespace bfmax::annealing::tuning {

struct MoveCount {
  Move move;
  int count;
};
inline constexpr std::array<MoveCount, 6> move_mix = {{{Move::error, 84},
                                                       {Move::suspect, 6},
                                                       {Move::key, 14},
                                                       {Move::pass, 12},
                                                       {Move::swap, 2},
                                                       {Move::lucks, 10}}};

// What a move is charged at first for each counter that the suspects lose.
inline constexpr double share_charged = 0.8;  // of beta
inline constexpr double largest_charge = 1.3;

inline constexpr int passes_for_a_step = 8;
inline constexpr int lucks_in_a_move = 24;
inline constexpr int turns_for_a_factor = 4;

// A descent. Beta rises evenly from one knot to the next.
inline constexpr std::array knots = {0.0,  0.1, 0.25, 0.45, 0.65, 0.85, 1.05, 1.25, 1.45, 1.65,
                                     1.85, 2.1, 2.4,  2.8,  3.4,  4.3,  6.0,  9.0,  14.0};
inline constexpr double share_of_the_pilot = 0.04;  // of the moves
inline constexpr double share_at_the_end = 0.04;
inline constexpr double share_spread_evenly = 0.1;
inline constexpr double least_acceptance = 0.002;  // under it, other moves do the work
inline constexpr double freezing_over_tilt = 1.4;
inline constexpr int replays = 16;

// The batches. An effort is the moves of a descent in the strata that matter most.
inline constexpr int moves_in_a_trial = 32;  // which take about as long as a decoding
inline constexpr int first_effort = 4'000;
inline constexpr int most_effort = 1 << 30;
inline constexpr int sweeps = 4;
inline constexpr double growth = 1.19;
inline constexpr double growth_in_doubt = 1.42;
inline constexpr double log2_stop = -14;         // against the DFR
inline constexpr double least_share = 1.0 / 64;  // of the effort, for a stratum
inline constexpr double lead_of_a_doubt = 5;     // the bits by which such a stratum is favoured

// While the two ways are this far apart, effort is raised quickly, and the ladders wait.
inline constexpr double rough_hysteresis = 8;
inline constexpr int rough_sweeps = 2;
inline constexpr double rough_growth = 2.5;
inline constexpr int effort_for_a_scale = 2'000'000;  // from here on they do not

}  // namespace bfmax::annealing::tuning
