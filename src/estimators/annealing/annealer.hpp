// One run of annealed importance sampling (Neal, 2001) on one stratum.
//
// Z(beta) is the number of namings times the mean of exp(-beta * energy) over uniform states. It
// falls with beta, and is never under the stratum's part of the DFR. A run raises beta in small
// steps with a move after each, and adds -(the rise) * energy to its log weight. That weight is an
// unbiased estimate of Z, however few the moves. The share of further moves on which the decoder
// bears the naming out turns it into one of the part.
#pragma once

#include <utility>

#include "classes/strata.hpp"
#include "estimators/annealing/schedule.hpp"
#include "estimators/annealing/walker.hpp"

namespace bfmax::annealing {

/// The states of zero energy that the whole decoder replays, at the end of a run.
inline constexpr int replays = 16;

/// A light reverse run is now and then tens of bits too high. One over this ceiling gives way,
/// once, to a fresh run with these moves, whatever that shows.
struct Fallback {
  double log2_ceiling = 0;
  int moves = 0;

  friend bool operator==(const Fallback&, const Fallback&) = default;
};

struct Setting {
  int stratum = 0;
  int moves = 0;
  bool reverses = false;
  classes::Stratum within;  // a level of a class, or by default the experiment's own population
  std::optional<Fallback> fallback{};

  friend bool operator==(const Setting&, const Setting&) = default;
};

/// Its two values of Z are at the last beta if it reached the energy 0. Otherwise it may have
/// stopped mixing, which makes both too low, so they are at a lower one, past which it still moved
/// t errors.
struct Run {
  Setting setting;
  Weights weights;
  classes::Parts parts;                   // its estimate of the part; none within a class
  std::optional<double> log2_replaced{};  // the reverse value that gave way to the fallback's

  [[nodiscard]] double log2_part() const { return log2_sum_of(parts); }
};

/// About the decodings that take as long.
double trials_of(const Setting& setting, const Namings& namings);
double trials_of_a_move(Stratum stratum, const Namings& namings);

/// The second run of a setting that has a fallback.
auto fallback_of(auto setting) {
  setting.moves = std::exchange(setting.fallback, std::nullopt).value().moves;
  return setting;
}

struct Outcome {
  Run run;
  std::optional<Claim> failure;  // one that the decoder bore out
};

class Annealer {
 public:
  explicit Annealer(const Experiment& experiment, int more_moves_of_suspects = 0);
  Annealer(const Annealer&) = delete;
  Annealer& operator=(const Annealer&) = delete;

  Outcome run(const Setting& setting, RandomStream& random);

  /// Of Z at this beta, and with no discount. The run still mixes there if it moved t errors on its
  /// last stretch.
  Weights run_to(double beta, Stratum stratum, int moves, bool reverses,
                 RandomStream& random) const;

 private:
  struct Walk {
    double log2_fall = 0;  // of Z
    long errors_moved = 0;
  };

  Outcome run_once(const Setting& setting, RandomStream& random);
  [[nodiscard]] Population population_of(classes::Stratum stratum) const;
  [[nodiscard]] Move any_move(double beta, RandomStream& random) const;
  Walk walk(Walker& walker, Leg leg, int moves, RandomStream& random) const;
  double walk_back(Walker& walker, std::span<const Leg> legs, std::size_t trusted, int moves,
                   RandomStream& random) const;
  void count_failures(Walker& walker, const Setting& setting, RandomStream& random,
                      Outcome& result);

  Experiment experiment_;
  Namings namings_;
  double tilt_;
  std::vector<double> discounts_;
  std::vector<Leg> legs_;
  std::vector<classes::FailureClass> all_classes_;
  Replay replay_;
  classes::Stratifier stratifier_;
  std::vector<Move> urn_;
};

}  // namespace bfmax::annealing
