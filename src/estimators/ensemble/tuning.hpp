// The tuned constants of the ensemble's runs. They set its speed, and none changes the mean of a
// run.
#pragma once

namespace bfmax::ensemble::tuning {

// A move is that of an edge. A sweep is as many as the tracked bits have edges.
inline constexpr int turns_of_a_suspect = 3;  // of each of its edges, for one of an error's
inline constexpr int first_turns = 3;         // at beta = 0, from a graph that is nearly uniform
inline constexpr int most_moves_in_a_step = 256;  // of beta
inline constexpr int least_steps_in_a_sweep = 8;
inline constexpr int moves_for_a_tie_break = 16;

// The suspects' passes are the slowest to settle, and a run in which they lag errs low both ways.
inline constexpr int sweeps_between_pass_moves = 2;
inline constexpr int pass_moves_for_a_flip = 12;
inline constexpr int pass_moves_for_a_leap = 4;  // to any pass, and not just the next

// Z at the last beta is about a tenth of a bit over the count of the energy 0.
inline constexpr double last_beta = 200;
inline constexpr double least_tilt = 0.7;
inline constexpr double fall_of_the_pace = 3;  // past the tilt, as a power of beta
inline constexpr double least_pace = 0.03;     // over the tilts
inline constexpr double closing_beta = 2.7;
inline constexpr double closing_pace_times_flips = 2;
inline constexpr double highest_closing_pace = 0.5;
inline constexpr double tilts_trusted = 3;  // of a run that does not reach the energy 0

// Times v, as the time of a move of annealing on real keys grows.
inline constexpr double moves_in_a_trial = 7;

}  // namespace bfmax::ensemble::tuning
