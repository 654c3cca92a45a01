// The tuned constants of annealing. They set its speed, and none changes the mean of a descent.
#pragma once

#include <array>

#include "estimators/annealing/moves.hpp"

namespace bfmax::annealing::tuning {

struct MoveCount {
  Move move;
  int count;
};
inline constexpr std::array<MoveCount, 7> move_mix = {{{Move::error, 4},
                                                       {Move::vacancy, 100},
                                                       {Move::suspect, 3},
                                                       {Move::key, 6},
                                                       {Move::pass, 12},
                                                       {Move::swap, 2},
                                                       {Move::tie_breaks, 5}}};

// With few errors for each named flip, they get fewer of the moves.
inline constexpr int error_moves_for_each = 8;

// The last flip counts in full until the distance between the counters of wrong bits and right ones
// has grown by this much, and then in inverse proportion.
inline constexpr double growth_in_full = 10;
inline constexpr double largest_discount = 0.7;

// What a move is charged at first for each counter that the suspects lose.
inline constexpr double share_charged = 0.7;  // of beta
inline constexpr double largest_charge = 1.1;

// A move of a bit scans until it expects so many candidates, which it decodes.
inline constexpr double first_candidates = 0.5;
inline constexpr double candidates_for_beta = 1;
inline constexpr double most_candidates = 3;
inline constexpr double candidates_for_a_suspect = 6;
inline constexpr double unseen_in_a_sample = 0.3;
inline constexpr double longest_scan = 512;
inline constexpr int tries_in_a_word = 4;

// A vacancy. Its bonus, in nats, makes taking out and filling in about equally dear.
inline constexpr double bonus_for_a_flip = 0.19;  // times beta
inline constexpr double last_beta_of_the_bonus = 1.8;
inline constexpr double room_for_a_crowd = 1.3;
inline constexpr double least_crowd = 1.2;
inline constexpr int wrong_bits_beside_a_vacancy = 4;
inline constexpr int least_flips_for_vacancies = 2;
inline constexpr double tilts_with_vacancies = 2.8;  // further on, direct moves close gaps better
inline constexpr int most_windows = 800;
inline constexpr int windows_in_a_decoding = 6;

inline constexpr int passes_remembered = 8;  // of a decoding, for the next one to start from
inline constexpr int passes_for_a_step = 8;
inline constexpr int tie_breaks_in_a_move = 24;
inline constexpr int turns_for_a_factor = 4;

// A descent. Beta rises evenly within a leg. The pace is the moves for a unit of beta.
inline constexpr double least_tilt = 1;
inline constexpr double largest_tilt = 5;
inline constexpr double last_beta = 24;
inline constexpr double rise_of_a_leg = 0.1;  // of the tilt, or of beta past that
inline constexpr double first_pace = 0.15;
inline constexpr double fall_of_the_pace = 1.8;  // as a power of beta
inline constexpr double share_at_the_end = 0.04;

// A trial is about the time of a decoding. A move costs more for each flip and pass that it
// decodes.
inline constexpr double moves_in_a_trial = 40;
inline constexpr double flips_that_double_a_move = 30;
inline constexpr double passes_that_double_a_move = 8;
inline constexpr int most_moves = 1 << 30;

// The probes.
inline constexpr int first_moves = 30;  // for each error and named flip
inline constexpr int least_first_moves = 1'000;
inline constexpr double growth_of_a_probe = 2.5;
inline constexpr int probes_in_a_job = 64;
inline constexpr double lead_in_a_survey = 24;  // in bits: strata further behind wait
inline constexpr double rough_hysteresis = 8;   // under it, a stratum gives the scale
inline constexpr int longest_survey = 90;       // in first probes
inline constexpr int probes_over_the_effort = 4;
inline constexpr double log2_top_of_a_family = -14;  // the density above it, over the DFR
inline constexpr double least_step = 6;              // in bits of density
inline constexpr double log2_deep = -30;             // at a higher DFR, ladders are as quick

// The sweeps. Their effort is the moves of a descent in the largest stratum.
inline constexpr double log2_swept = -6;  // the strata that they take in, over the DFR
inline constexpr double first_hysteresis = 3;
inline constexpr double fair_hysteresis = 4;  // under it, they are a first estimate
inline constexpr double harmless_lag = 2;    // in bits: such a stratum may be the largest after all
inline constexpr double least_share = 0.25;  // of the effort, for a stratum
inline constexpr int least_batch = 4;
inline constexpr int most_batch = 256;
inline constexpr double growth = 1.3;
inline constexpr double growth_in_doubt = 1.5;
inline constexpr double smooth_hysteresis = 1;  // under it, batches get longer and grow slowly
inline constexpr double growth_when_smooth = 1.12;
inline constexpr int units_for_a_thread = 4;  // in a round

// For the forecast: what a family costs, in the latest sweeps.
inline constexpr int sweeps_for_a_staircase = 4;

// A run without limits ends when it has converged with its lower limit this near, in bits. It gives
// up after this many trials for each error and named flip.
inline constexpr double default_error = 0.8;
inline constexpr double default_trials = 1e5;
inline constexpr double least_default_trials = 2e7;

// From here down it is quicker than splitting, as it is at any depth in passes.
inline constexpr double log2_quickest_for_single_flips = -48;

}  // namespace bfmax::annealing::tuning
