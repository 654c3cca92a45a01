// What the descents so far say of one stratum, and whether they can be trusted.
#pragma once

#include "estimators/annealing/jobs.hpp"

namespace bfmax::annealing {

/// The means of the logarithms of some descents.
struct Bracket {
  double log2_down = -infinity;
  double log2_back = 0;  // errs high

  [[nodiscard]] double hysteresis() const { return log2_back - log2_down; }
  [[nodiscard]] double middle() const { return (log2_down + log2_back) / 2; }
};

/// It rests on the heavy descents: those with over half the most moves that went both ways.
struct Standing {
  int moves = 0;  // those most moves; 0 if there is no such descent
  int ways_back = 0;
  bool closes = false;

  Bracket trusted;                      // of those that closed if enough did, or else of all
  std::optional<Bracket> closed;        // however few did, which will do for the plans
  double log2_lighter_back = infinity;  // of the last of the other descents

  [[nodiscard]] double hysteresis() const { return closed.value_or(trusted).hysteresis(); }
  [[nodiscard]] bool agrees() const;
  /// Of the stratum's part. One way back alone may be low by tie-break, and would then be the last.
  [[nodiscard]] double log2_bound() const;

  [[nodiscard]] double log2_guess() const { return closed ? closed->middle() : trusted.log2_back; }
};

Standing standing_of(std::span<const Attempt> attempts);

/// A stratum within the sweeps that count. The means are over all of those.
struct Share {
  double log2_part = -infinity;
  double log2_overlooked = -infinity;  // by descents that closed and found no failure
  double absence = 1;                  // the share of the sweeps that left it out
};

Share share_of(int stratum, std::span<const Job> sweeps);

/// What the upper limit must allow for, besides the stratum's part.
double log2_unmeasured(const Standing& standing, const Share& share);

}  // namespace bfmax::annealing
