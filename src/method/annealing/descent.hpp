// One run of annealed importance sampling (Neal, 2001) on one stratum.
//
// Z(beta) is the number of namings times the mean of exp(-beta * gap) over uniform states. It
// falls with beta, and is never under the stratum's part of the DFR. A descent raises beta in small
// steps with a move after each, and adds -(the rise) * gap to its log weight. That weight is an
// unbiased estimate of Z, however few the moves. The share of further moves on which the decoder
// bears the naming out turns it into one of the part.
#pragma once

#include "method/annealing/walker.hpp"
#include "method/ways/parts.hpp"

namespace bfmax::annealing {

struct DescentPlan {
  int stratum = 0;
  int moves = 0;
  bool goes_back = false;
  double log2_stop = -infinity;  // it ends once Z is under this, and then estimates nothing
};

struct Descent {
  double log2_down = 0;             // of Z where it ended; a quick descent errs low
  std::optional<double> log2_back;  // the same terms on the way back to beta = 0, which err high
  bool is_whole = false;            // it did not stop early
  ways::CellParts cells;            // its estimate of the part

  [[nodiscard]] double log2_part() const;
};

struct DescentResult {
  Descent descent;
  std::uint64_t moves = 0;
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
    double mean_gap = 0;
    double acceptance = 0;
  };

  Leg walk(Walker& walker, double from, double to, long moves, RandomStream& random);
  std::vector<long> share_out(Stratum stratum, long moves, RandomStream& random);
  void count_failures(Walker& walker, long moves, RandomStream& random, DescentResult& result);

  Experiment experiment_;
  Namings namings_;
  Replay replay_;
  ways::Cells cells_;
  std::vector<Move> urn_;
  std::uint64_t moves_ = 0;
};

}  // namespace bfmax::annealing
