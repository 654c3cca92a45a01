// One line of results, from any method.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "experiment/experiment.hpp"
#include "experiment/iterations.hpp"
#include "numeric/log_math.hpp"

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

/// The failure rate on one level of a class.
struct LevelFigures {
  int t = 0;
  int iterations = 0;
  KeyClass keys;
  ErrorClass errors;
  std::optional<double> log2_rate;
  std::optional<double> log2_low;
  std::optional<double> log2_high;  // only from a plan, where the level is sound
  double log2_density = 0;
  std::optional<double> log2_part;  // of the DFR, where this level is a stratum
  int replicates = 0;
  double spread = 0;   // of their rates, in bits
  double renewed = 0;  // the share of the errors that the particles replaced on the way here
  double key_renewed = 0;
};

struct ClassFigures {
  Way way = Way::ordinary;
  std::uint64_t decodings = 0;
  std::size_t levels_held = 0;       // those down to which its particles lived and mixed
  std::vector<LevelFigures> levels;  // from the top down; none unless it was split
};

/// The annealed failures whose fatal flip falls in these passes, counted from 1.
struct StratumFigures {
  int first_pass = 0;
  int last_pass = 0;
  int repeats = 0;  // of the wrong flips, those of a bit that had been wrong before
  std::optional<double> log2_part;
  double log2_forward = 0;  // two estimates of an upper bound on it: one errs low, and one high
  double log2_reverse = 0;
  bool mixes = false;
  int wrong_flips = 0;  // in the groups, if the fatal flip is the closing pass's

  // Of a cell of the ensemble.
  Way word = Way::ordinary;
  int errors_in_the_word = 0;
  int wrong_flips_in_the_word = 0;
  bool holds_the_right_bit = false;
};

/// Z at one beta, on real keys and on the ensemble.
struct BridgeFigures {
  std::string stratum;
  double beta = 0;
  double log2_on_real_keys = 0;
  double excess = 0;      // over the ensemble, in bits
  double half_width = 0;  // of its 95% interval
  double gap = 0;         // between the forward and reverse runs on real keys
};

/// Of a method with a pilot and a plan.
struct PlanFigures {
  std::optional<int> sound_t;         // the least weight to which splitting in t can be trusted
  bool has_first_estimate = false;    // of each class that may rule the DFR
  std::vector<ClassFigures> classes;  // in the order of the parts
  std::vector<StratumFigures> strata;
  std::optional<BridgeFigures> bridge;
  bool is_final = false;  // no further plan can give an upper limit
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
  std::optional<PlanFigures> planned;

  /// What it gives a code that meets its target. With `ensemble` its estimate is of an upper bound,
  /// on another ensemble, and only its lower limit is of real keys.
  Standing basis = Standing::measured;

  [[nodiscard]] bool is_of_real_keys() const { return basis == Standing::measured; }

  [[nodiscard]] std::optional<double> log2_allowances() const {
    double log2_sum = -infinity;
    for (const Allowance& allowance : allowances) log2_sum = log2_add(log2_sum, allowance.log2_dfr);
    return as_figure(log2_sum);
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
