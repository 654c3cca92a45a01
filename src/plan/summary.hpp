// Replicates taken together. Nothing here judges them.
#pragma once

#include "plan/plan.hpp"

namespace bfmax::plan {

struct Observation {
  double weight = 1;
  double log2_value = 0;
};

/// The mean of independent unbiased estimates, and how well they agree.
struct Summary {
  int count = 0;
  double log2_mean = -infinity;
  double relative_error = 0;  // the standard error, over the mean; infinite from one value
  double freedom = 0;         // the degrees of freedom of that error
  double spread = 0;          // the standard deviation of log2 of the values that are not zero
  double zeros = 0;           // their share of the weight

  /// Of Student's interval for the logarithm of the mean, in bits.
  [[nodiscard]] double half_width(double tail) const;

  /// Estimates that scatter over many bits usually have a mean under the truth, by less than this.
  [[nodiscard]] double margin() const { return 2 * spread; }
};

Summary summarise(std::span<const Observation> observations);

/// Of independent terms. They have no count, spread or zeros.
Summary sum_of(std::span<const Summary> terms);
Summary ratio_of(const Summary& above, const Summary& below);

/// Replicates of splitting, on one level.
struct LevelSummary {
  classes::Place place;
  Summary rate;  // of those that got here or died on the way, weighted by their effort
  double log2_part = -infinity;  // of the DFR, if the level is a stratum
  double log2_fair_rate = 0;     // the mean, and what those that died here may have missed
  double drop = 0;               // in bits, from the level above
  splitting::Diagnostics diagnostics;

  /// The share of the errors that the particles replaced on the way here. Where the rate falls by
  /// under a bit they need replace fewer, so it is scaled up.
  [[nodiscard]] double renewal() const {
    return diagnostics.renewed / std::clamp(drop, 0.125, 1.0);
  }
};

/// From the top down.
std::vector<LevelSummary> profile_of(const FailureClass& failure_class,
                                     std::span<const splitting::Replicate* const> replicates);

/// A failure rate on a level.
struct Foothold {
  classes::Place place;
  double log2_rate = 0;
};

/// A heuristic bound on what a class adds from `last` down. Its rate is taken to go on falling, at
/// three quarters of its slope against the density since `top`, if it has fallen by 6 bits. Levels
/// that are commoner than the root of the DFR are left to the ordinary class.
double log2_remainder(const FailureClass& failure_class, Foothold top, Foothold last,
                      double log2_dfr);

/// Annealed runs of one stratum, weighted by their moves.
struct Bracket {
  int moves = 0;  // the most
  double mean_moves = 0;
  double closing = 0;  // the share that reached the energy 0
  // These four are of the runs that closed, or of all if most did not.
  double log2_forward = -infinity;  // the mean of the logarithms
  double log2_reverse = 0;
  int reverse_runs = 0;
  double log2_highest = -infinity;  // in either direction
  Summary part;
  double log2_overlooked = -infinity;  // by runs that closed, and in which no replay failed

  [[nodiscard]] bool closes() const { return closing > 0.5 && reverse_runs > 0; }
  [[nodiscard]] double gap() const { return std::max(0.0, log2_reverse - log2_forward); }

  /// Of Z.
  [[nodiscard]] double log2_bound() const { return reverse_runs > 0 ? log2_highest : 0; }

  /// Normal log weights whose two directions lie h bits apart have the relative variance 2^h - 1,
  /// however steady a sample looks.
  [[nodiscard]] double least_error() const {
    return std::sqrt((std::exp2(gap()) - 1) / part.count);
  }

  /// The part, with at least that error.
  [[nodiscard]] Summary cautious_part() const {
    Summary summary = part;
    summary.relative_error = std::max(part.relative_error, least_error());
    return summary;
  }
};

Bracket bracket_of(std::span<const annealing::Run* const> runs);
Bracket bracket_of(std::span<const ensemble::Run* const> runs);

}  // namespace bfmax::plan
