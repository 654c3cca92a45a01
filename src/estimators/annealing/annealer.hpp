// One run of annealed importance sampling (Neal, 2001) on one stratum.
//
// Z(beta) is the number of namings times the mean of exp(-beta * energy) over uniform states. It
// falls with beta, and is never under the stratum's part of the DFR. A descent raises beta in small
// steps with a move after each, and adds -(the rise) * energy to its log weight. That weight is an
// unbiased estimate of Z, however few the moves. The share of further moves on which the decoder
// bears the naming out turns it into one of the part.
#pragma once

#include "estimators/annealing/walker.hpp"
#include "verdict/parts.hpp"

namespace bfmax::annealing {

struct DescentPlan {
  int stratum = 0;
  int moves = 0;
  bool goes_back = false;
  classes::Cell
      within;  // a family's level, or the ordinary cell for the experiment's own population
};

/// Its two values of Z are at the last beta if the energy closed. Otherwise it may have frozen,
/// which makes both too low, so they are at a lower one, past which it still moved t errors.
struct Descent {
  bool has_closed = false;
  double log2_down = 0;             // a quick descent errs low
  std::optional<double> log2_back;  // the same terms on the way back to beta = 0, which err high
  classes::CellParts cells;         // its estimate of the part; none within a family

  [[nodiscard]] double log2_part() const;
};

struct DescentResult {
  Descent descent;
  std::optional<Claim> failure;  // one that the decoder bore out
};

class Annealer {
 public:
  explicit Annealer(const Experiment& experiment);
  Annealer(const Annealer&) = delete;
  Annealer& operator=(const Annealer&) = delete;

  DescentResult run(const DescentPlan& plan, RandomStream& random);

 private:
  struct Leg {
    double from = 0;  // beta
    double to = 0;
    double share = 0;  // of the moves
  };

  struct Walk {
    double log2_fall = 0;  // of Z
    long errors_moved = 0;
  };

  static std::vector<Leg> legs_for(double tilt);
  [[nodiscard]] Population population_of(classes::Cell cell) const;
  [[nodiscard]] Move any_move(double beta, RandomStream& random) const;
  Walk walk(Walker& walker, Leg leg, int moves, RandomStream& random) const;
  void count_failures(Walker& walker, const DescentPlan& plan, RandomStream& random,
                      DescentResult& result);

  Experiment experiment_;
  Namings namings_;
  double tilt_;
  std::vector<double> discounts_;
  std::vector<Leg> legs_;
  std::vector<classes::Ladder> ladders_;
  Replay replay_;
  classes::Cells cells_;
  std::vector<Move> urn_;
};

}  // namespace bfmax::annealing
