// Sets a board up.
#pragma once

#include "estimators/ensemble/board.hpp"
#include "estimators/ensemble/cell.hpp"

namespace bfmax::ensemble {

/// The role of a bit that is flipped in this pass. That of an error which no group flips is the
/// number of groups.
constexpr int role_for(bool is_error, int pass) {
  return 2 * pass + (is_error ? 1 : 0);
}

constexpr int pass_of(int role) {
  return role / 2;
}

/// Its graph and its tie-breaks are drawn, and no bit is wrong yet. The word's errors come first,
/// and so do its suspects, but the right bit of the closing pass is the last. Edges take free
/// sockets one by one, which gives nearly the ensemble's law.
Board lay_out(const CodeParameters& code, const Cell& cell, int suspects, RandomStream& random);

}  // namespace bfmax::ensemble
