// The tuned constants of splitting. They set its speed, and none can raise the mean of a replicate.
#pragma once

#include <array>
#include <cstddef>

#include "estimators/splitting/moves.hpp"

namespace bfmax::splitting::tuning {

// The search for a first level.
inline constexpr int search_failures = 6;
inline constexpr int search_trials = 384;
inline constexpr int search_passing_keys = 2;
inline constexpr int search_keys = 64;
inline constexpr double least_passing = 0.001;     // of the commonest level, if none has that many
inline constexpr int least_strides = 8;            // over the whole range
inline constexpr double log2_left_above = -10;     // the density of a class's top, over the DFR
inline constexpr double log2_out_of_reach = -200;  // from rarer levels, coming down in t is quicker

// The matcher.
inline constexpr int matching_window = 1024;
inline constexpr double chance_suspects = 0.1;  // the bits that are suspects in a uniform state
inline constexpr std::size_t most_suspects = 6;
inline constexpr int weight_bin = 2;  // a power of two
inline constexpr int suspects_to_leave_one_out = 12;
inline constexpr int draws_among_matches = 8;

// A particle.
struct MoveCount {
  Move move;
  int count;
};
inline constexpr std::array<MoveCount, 7> move_mix = {{{Move::error, 10},
                                                       {Move::matched_error, 6},
                                                       {Move::key, 4},
                                                       {Move::matched_key, 2},
                                                       {Move::planted_error, 3},
                                                       {Move::planted_key, 3},
                                                       {Move::ties, 1}}};
inline constexpr double moves_before_steps = 0.3;  // their share
inline constexpr int surrogates_for_a_decoding = 16;
inline constexpr int least_tries_up = 512;  // the limit on G, which grows with the steps
inline constexpr int steps_of_a_segment = 64;
inline constexpr int most_segments = 32;

}  // namespace bfmax::splitting::tuning
