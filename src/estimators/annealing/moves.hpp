#pragma once

namespace bfmax::annealing {

enum class Move {
  error,       // one goes to a uniform bit, which for a planted one is in the word
  vacancy,     // one is taken out, and then uniform bits are tried in its place
  suspect,     // as for an error; or a repeat goes to another error or suspect
  key,         // one position goes to a uniform place within the class
  pass,        // of one flip
  swap,        // two flips exchange their passes
  tie_breaks,  // some are drawn afresh; with ties to the first bit, the bits are numbered anew
};

constexpr bool moves_an_error(Move move) {
  return move == Move::error || move == Move::vacancy;
}

}  // namespace bfmax::annealing
