// The tuned constants of splitting. They set its speed, and none can raise the mean of a replica.
#pragma once

#include <array>
#include <cstddef>

#include "estimators/splitting/moves.hpp"

namespace bfmax::splitting::tuning {

// The search for a first rung.
inline constexpr int probe_failures = 6;
inline constexpr int probe_trials = 384;
inline constexpr int probe_passing_keys = 2;
inline constexpr int probe_keys = 64;
inline constexpr int least_probes = 8;             // over the whole range
inline constexpr double log2_left_above = -10;     // the density of a family's top, over the DFR
inline constexpr double log2_out_of_reach = -200;  // from rarer levels, coming down in t is quicker

// The matcher.
inline constexpr int matching_window = 1024;
inline constexpr double chance_suspects = 0.1;  // the bits that are suspects in a uniform state
inline constexpr std::size_t most_suspects = 6;
inline constexpr int weight_bin = 2;  // a power of two
inline constexpr int suspects_to_leave_one_out = 12;
inline constexpr int draws_among_matches = 8;

// A chain.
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

// The work on a rung, for each unit of effort. Steps grow with the odds against surviving one. A
// step that survives replaces an error too, so moves are many only where they do that more often.
inline constexpr double entry_trials = 8;
inline constexpr double steps = 2;
inline constexpr double moves_for_a_step = 0.6;  // where both replace errors equally often
inline constexpr double least_moves_for_a_step = 0.5;
inline constexpr double most_moves_for_a_step = 2;
inline constexpr double least_survivors = 8;  // of all chains, at any effort
inline constexpr double least_survival = 1.0 / 32768;
inline constexpr double longest_odds = 256;
inline constexpr double least_steepness = 0.25;  // the work on a rung in t goes with its drop
inline constexpr double most_steepness = 2;
inline constexpr double longest_stretch = 1e9;
inline constexpr int rungs_to_smooth_over = 3;  // on each side
inline constexpr double first_survival = 0.2;
inline constexpr double first_survival_in_level = 0.03;
inline constexpr double survival_a_level_lower = 0.5;
inline constexpr double first_swaps = 0.25;
inline constexpr double weight_of_first_guess = 0.0001;

// The replicas.
inline constexpr int first_effort = 256;
inline constexpr double most_effort = 1 << 26;
inline constexpr double growth = 1.125;  // six replicas double the effort
inline constexpr double growth_while_frozen = 1.42;
inline constexpr int least_chains = 2;
inline constexpr int most_chains = 256;
inline constexpr double first_swaps_of_an_error = 1.5;  // on a rung, where chains are many
inline constexpr double growth_of_length = 0.25;        // of that, as a power of the effort
inline constexpr double renewal_to_widen = 0.5;

// The shares of the ladders, against 1 for one that has all of the DFR.
inline constexpr double claim_of_a_doubt = 1.0 / 8;  // while the largest part is in doubt too
inline constexpr double claim_of_the_curve = 1.0 / 16;
inline constexpr double claim_of_a_minor_part = 1.0 / 128;
inline constexpr double margin_to_stop = 2;  // in bits, for one replica
inline constexpr int replicas_of_a_survey = 4;

// A run without limits ends when it has converged with its lower limit this near, in bits, or after
// this many decodings.
inline constexpr double default_error = 0.4;
inline constexpr std::uint64_t default_decodings = 20'000'000;
inline constexpr double decodings_for_a_verdict = 6e7;

}  // namespace bfmax::splitting::tuning
