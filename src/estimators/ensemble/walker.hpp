// A state of one cell on the regular ensemble, and the Metropolis moves among its states. Each
// keeps the law in which a state has the weight exp(-beta * energy).
#pragma once

#include "estimators/ensemble/layout.hpp"

namespace bfmax::ensemble {

enum class Move {
  edge,
  tie_break,  // where no error crosses a cut
  pass,  // of a suspect; or an error of the word takes any tie-break, and so perhaps another pass
};

class Walker {
 public:
  /// Starts from a uniform state. The namings and the stream must stay alive.
  Walker(const CodeParameters& code, const annealing::Namings& namings, const Cell& cell,
         RandomStream& random);

  /// In counters.
  [[nodiscard]] double energy() const {
    return static_cast<double>(board_.cuts.energy) / (1 << score_bits);
  }
  [[nodiscard]] const Board& board() const { return board_; }

  void move(Move kind, int moves, double beta);

 private:
  [[nodiscard]] int pass_of_bit(int bit) const { return pass_of(board_.roles[bit]); }
  [[nodiscard]] int error_at(int pass, bool is_flipped) const;
  void flip_in(int bit, int pass);
  void decode(std::span<const int> passes);
  void move_passes(int moves, double beta);

  CodeParameters code_;
  const annealing::Namings* namings_;
  Cell cell_;
  RandomStream* random_;
  QuickRandom quick_random_;
  Board board_;
};

}  // namespace bfmax::ensemble
