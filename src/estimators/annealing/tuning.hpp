// The tuned constants of annealing. They set its speed, and none changes the mean of a run.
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

// A run that stops near the tilt has so many more moves of suspects, which are still cheap there.
inline constexpr int more_suspects_on_a_bridge = 7;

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

// A run. Beta rises evenly within a leg. The pace is the moves for a unit of beta.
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

inline constexpr double tilts_trusted = 3;  // further on, a named flip may stick while errors move
inline constexpr double last_stretch = 0.85;  // of beta, in a run that stops early

// From here down it is quicker than splitting, as it is at any depth in passes.
inline constexpr double log2_quickest_for_single_flips = -48;

}  // namespace bfmax::annealing::tuning
