// Measured decoding failure rates: a real decoder, on a fresh random key and error in each trial.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include <span>
#include <string>
#include "bfmax/code.hpp"
#include "bfmax/common.hpp"
#include "bfmax/plugin.hpp"

namespace bfmax {

enum class Decoder {
  bfmax,
  bit_flipping,
  bgf,        ///< Black-Gray-Flip, of BIKE 5.1
  bike_flip,  ///< of BIKE 5.2
  backflip,   ///< flips expire after a time that grows with their counter
  plugin,     ///< that of SimulationOptions::plugin
};

/// Which of several bits with the largest counter BF-Max flips.
enum class Ties {
  random,  ///< a uniform one
  first,   ///< the one with the lowest index
};

/// Keys with one weak block, or one weak pair of blocks. docs/decoders.md defines them.
struct KeyClass {
  enum class Kind {
    uniform,
    type1,      ///< `size` positions form an arithmetic progression
    type2,      ///< one distance occurs `size` times
    type3,      ///< two blocks share `size` positions at one shift
    gathering,  ///< all but `outside` positions lie in a window of `size`
  };

  Kind kind = Kind::uniform;
  int size = 0;
  int outside = 0;

  friend bool operator==(const KeyClass&, const KeyClass&) = default;
};

/// Errors that meet a word of a small syndrome in exactly `overlap` places.
struct ErrorClass {
  enum class Kind { uniform, near_codeword, two_near_codewords, codeword, half_codeword };

  Kind kind = Kind::uniform;
  int overlap = 0;

  friend bool operator==(const ErrorClass&, const ErrorClass&) = default;
};

enum class Method {
  plain,   ///< count failures
  rare,    ///< importance sampling; BF-Max with t iterations only
  split,   ///< multilevel splitting, for any decoder; a trial is one decoding
  anneal,  ///< BF-Max with t iterations or more, and in passes; a trial is about a decoding's time
  ensemble,  ///< BF-Max with a closing pass: an upper bound, on the regular ensemble; likewise
};

/// A run ends at the first limit that it reaches. With none set, a plain run takes 100 failures or
/// a million trials, and a rare one 20000 trials. The other methods take no limit on
/// failures, and go on until a plan has converged, or would take them past their own limit.
struct SimulationLimits {
  std::optional<std::uint64_t> trials;
  std::optional<std::uint64_t> failures;
  std::optional<double> seconds;
};

struct SimulationOptions {
  Decoder decoder = Decoder::bfmax;
  Method method = Method::plain;
  /// By default t for BF-Max, and for bit flipping the number of thresholds, or 2.
  /// docs/decoders.md has the other decoders' defaults.
  std::optional<int> iterations;
  /// Bit flipping only. The last one repeats. By default the model's best, for up to 2 iterations.
  std::vector<int> thresholds;
  SimulationLimits limits;
  std::uint64_t seed = 1;
  /// BF-Max only, in place of `iterations`: t and this many more.
  std::optional<int> spare_iterations{};
  /// Of a decoder's rule for its thresholds. By default the published ones, or else derived ones.
  std::vector<double> coefficients{};
  Ties ties = Ties::random;
  /// After each iteration, look for a syndrome that is a near-codeword's.
  bool lookup = false;
  KeyClass keys{};
  /// Redraws a key in which a distance within a block, or a shift between two, occurs this often.
  std::optional<int> key_filter{};
  ErrorClass errors{};
  /// BF-Max in passes: how many bits each flips. They add up to t, and pairs of spare flips follow.
  std::vector<int> groups{};
  /// In place of `groups`, which are then chosen. The spare passes count too.
  std::optional<int> passes{};
  std::shared_ptr<const Plugin> plugin{};  ///< for Decoder::plugin, which has no other setting
  /// In passes: no group flips a bit twice, and one closing pass makes all spare flips. Its ties go
  /// to the lowest index, whatever `ties` says.
  bool closing = false;
  /// Redraws a key that has more four-cycles than this for each shift.
  std::optional<int> cycle_filter{};
};

/// A failure class. docs/soundness.md defines them.
enum class Way {
  // Each of these holds all failures, and keeps those that no class below has measured.
  ordinary,
  own_keys,    ///< from a weaker class than that of `keys`
  own_errors,  ///< likewise for `errors`
  // Classes of errors or of keys.
  near_codewords,
  type1,
  type2,
  type3,
  gathering,
  half_codewords,
};

struct FailurePart {
  Way way = Way::ordinary;
  std::optional<double> log2_dfr;  ///< its measured part; none without a failure
  std::optional<double> log2_low;  ///< a lower limit on the whole DFR, from this class alone
  std::string doubt;               ///< why it has not converged
};

/// What an upper limit adds to the statistical interval. It is heuristic.
struct Allowance {
  Way way = Way::ordinary;
  std::string reason;
  double log2_dfr = 0;
  int replicates = 0;  ///< the fresh runs that it rests on; 0 for an argument
};

/// An estimate with its 95% confidence interval.
struct Measurement {
  std::uint64_t trials = 0;
  std::uint64_t failures = 0;
  std::optional<double> log2_dfr;  ///< none without a failure
  std::optional<double> log2_low;  ///< none without a failure
  double log2_high = 0;            ///< with the allowances
  bool converged = false;          ///< if false, rely on no figure but `log2_at_least`
  std::string doubt{};             ///< why it has not converged
  /// Of a method that measures by failure class. The DFR is the highest of the first three classes,
  /// plus the others.
  std::vector<FailurePart> parts{};
  /// Of plain trials, unless some come from a journal without them. docs/commands.md says how
  /// they are counted.
  std::optional<double> mean_iterations{};
  /// The lower limit that can refute a code. For splitting and annealing it holds in any run.
  std::optional<double> log2_at_least{};
  std::vector<Allowance> allowances{};
  /// The plans so far that share the 2.5% of the upper limit; in a design, over its candidates.
  int attempts = 0;
};

/// What is known of a code against its target.
enum class Standing {
  modelled,  ///< no measurement decides
  measured,  ///< an upper limit is at or under the target
  refuted,   ///< a lower limit is above it
  ensemble,  ///< an upper limit by Method::ensemble is at or under the target
};

BFMAX_API Measurement simulate(const CodeParameters& code, const SimulationOptions& options = {},
                               const Execution& execution = {});

/// The sum of the runs of one experiment, whatever their seeds.
struct JournalTotal {
  CodeParameters code;
  SimulationOptions options;  ///< without the limits and the seed
  std::string fingerprint;    ///< of a fixed code; empty for a fresh key in each trial
  Measurement measurement;
  std::string plugin_digest{};  ///< for Decoder::plugin, whose `options.plugin` is null
};

/// Adds up journals, counting no trial twice. Damaged lines are left out.
BFMAX_API std::vector<JournalTotal> merge_journals(std::span<const std::filesystem::path> journals);

}  // namespace bfmax
