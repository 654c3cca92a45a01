// What is done to a board, on all passes at once.
#pragma once

#include "estimators/ensemble/board.hpp"

namespace bfmax::ensemble {

/// Works out the cuts and the energy from the scores.
void survey(Board& board);

/// Mends the syndromes and the scores, but not the cuts.
void set_role(Board& board, int bit, int role);

/// Metropolis moves that keep all roles. `beta` is for a unit of the energy.
///
/// An edge goes to a uniform check, with the ratio of their free sockets as its weight. A move is
/// refused if the two checks have a bit in common, or if an error would cross a cut. Both hold of
/// its reverse just as well.
void move_edges(Board& board, int moves, float beta, QuickRandom& random);
void move_tie_breaks(Board& board, int moves, float beta, QuickRandom& random);

}  // namespace bfmax::ensemble
