// One line of results, from any method.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "experiment/experiment.hpp"
#include "experiment/iterations.hpp"

namespace bfmax {

/// Planted trials that showed no failure. The bound covers their overlap and no other.
struct UnseenOverlap {
  int overlap = 0;
  std::uint64_t trials = 0;
  double log2_bound = 0;
};

/// How far weighted samples can be trusted.
struct WeightDiagnostics {
  double effective_samples = 0;
  double largest_share = 0;
  std::optional<UnseenOverlap> unseen;  // the one with the weakest bound
};

/// The failure rate on one rung of a ladder.
struct RungFigures {
  int t = 0;
  int iterations = 0;
  KeyClass keys;
  ErrorClass errors;
  std::optional<double> log2_rate;
  std::optional<double> log2_low;
  std::optional<double> log2_high;  // only where the rung is sound
  double log2_density = 0;
  std::optional<double> log2_part;  // of the DFR, where this rung is counted in it
  int replicas = 0;
  double spread = 0;   // of their rates, in bits
  double renewed = 0;  // the share of the errors that the chains replaced on the way here
  double key_renewed = 0;
};

struct LadderFigures {
  Way way = Way::ordinary;
  std::uint64_t decodings = 0;
  std::size_t rungs_held = 0;        // those down to which its chains lived and renewed themselves
  std::vector<RungFigures> rungs;    // from the top down
  bool is_closed = false;            // no start was found
  std::optional<double> log2_bound;  // of a family whose ladder annealing has made needless
};

/// The annealed failures whose fatal flip falls in these passes, counted from 1.
struct StratumFigures {
  int first_pass = 0;
  int last_pass = 0;
  int repeats = 0;  // of the wrong flips, those of a bit that had been wrong before
  std::optional<double> log2_part;
  double log2_down = 0;  // two estimates of an upper bound on it: one errs low, and one high
  double log2_back = 0;
  bool agrees = false;
};

struct LadderFacts {
  std::optional<int> sound_t;  // the least weight to which the ladder in t can be trusted
  bool surveyed = false;       // every ladder has been descended, and the largest a few times
  std::vector<LadderFigures> ladders;                 // in the order of the parts
  std::optional<std::vector<StratumFigures>> strata;  // in place of the ordinary ladder's rungs
};

struct FullMeasurement : Measurement {
  Experiment experiment;
  std::optional<std::uint64_t> seed;  // none for a sum over several
  ModelValue model;
  PopulationFacts population;

  // A method fills in those that it has.
  bool counts_failures = false;  // the DFR is failures over trials, and its interval is exact
  IterationCounts iterations;    // of all trials, or of none
  std::optional<WeightDiagnostics> weights;
  std::optional<double> near_codeword_share;
  std::optional<double> log2_near_codewords;  // their part of the DFR
  std::optional<LadderFacts> ladders;
  std::optional<double> log2_floor;  // a lower limit that holds at every look, converged or not

  /// The lower limit, where it can be relied on.
  [[nodiscard]] std::optional<double> log2_at_least() const {
    return converged ? log2_low : log2_floor;
  }

  /// Of the DFR over all keys and errors, for a run on a class.
  [[nodiscard]] std::optional<double> log2_part(std::optional<double> log2_rate) const {
    if (!log2_rate || !experiment.population.has_class()) return std::nullopt;
    return *log2_rate + population.log2_density;
  }

  /// Positive where the model is optimistic.
  [[nodiscard]] std::optional<double> gap_bits() const {
    if (!log2_dfr || !model.log2_dfr) return std::nullopt;
    return *log2_dfr - *model.log2_dfr;
  }
};

inline constexpr std::string_view no_trials_doubt =
    "the time ran out before the first trials were done";

}  // namespace bfmax
