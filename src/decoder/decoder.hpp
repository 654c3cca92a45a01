// What a decoder is to the rest of the program. decoders.cpp has the table of them.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "bfmax/dfr.hpp"
#include "bfmax/simulation.hpp"
#include "code/fixed_code.hpp"
#include "model/groups.hpp"
#include "support/names.hpp"

namespace bfmax {

/// Both give the same outcome, trial for trial.
enum class Engine { tuned, reference };

template <>
struct Names<Engine> {
  static constexpr std::array values = {"tuned", "reference"};
};

template <>
struct Names<Ties> {
  static constexpr std::array values = {"random", "first"};
};

/// Where the coefficients of a decoder's thresholds come from.
enum class Source { published, derived, given };

template <>
struct Names<Source> {
  static constexpr std::array values = {"published", "derived", "given"};
};

struct Coefficients {
  std::vector<double> values;
  Source source = Source::given;
};

class PluginHost;

/// A journal knows the digest alone, and can be merged without the code.
struct KnownPlugin {
  std::string digest;
  std::shared_ptr<PluginHost> host;

  friend bool operator==(const KnownPlugin& a, const KnownPlugin& b) {
    return a.digest == b.digest;
  }
};

/// With nothing left to default, and one spelling for each decoder.
struct DecoderSettings {
  Decoder decoder = Decoder::bfmax;
  int iterations = 0;
  std::vector<int> thresholds;
  std::vector<double> coefficients;
  Ties ties = Ties::random;
  bool lookup = false;
  std::vector<int> groups;  // none unless it flips in passes
  bool closing = false;
  bool steady_ties = false;  // for a method's own use: see decoder/tie_break.hpp
  bool in_chain = false;     // a hint: most keys and errors differ little from the one before
  KnownPlugin plugin;

  /// The last threshold repeats. Iterations count from 0.
  [[nodiscard]] int threshold(int iteration) const {
    return thresholds[std::min<std::size_t>(iteration, thresholds.size() - 1)];
  }
  [[nodiscard]] SpareFlips spare(int t) const { return {iterations - t, closing}; }
  friend bool operator==(const DecoderSettings&, const DecoderSettings&) = default;
};

struct TrialOutcome {
  bool recovered = false;  // this very error, which a zero syndrome alone does not show
  int iterations = 0;      // as the reference engine counts them; a tuned one may stop sooner
};

/// A decoder on one thread, for a simulator that knows the error.
class TrialDecoder {
 public:
  virtual ~TrialDecoder() = default;

  /// Does not allocate. `key` is ignored for a general matrix.
  virtual TrialOutcome decode(const Key& key, std::span<const int> error,
                              std::uint64_t tie_seed) = 0;

  bool recovers(const Key& key, std::span<const int> error, std::uint64_t tie_seed) {
    return decode(key, error, tie_seed).recovered;
  }

  /// A guess, much quicker than `recovers`, that it will. It may be wrong, but must depend on the
  /// arguments alone, and not on the order within them.
  virtual bool looks_safe(const Key& /*key*/, std::span<const int> /*error*/,
                          std::uint64_t /*tie_seed*/) {
    return false;
  }
};

/// The model of a decoder with its settings, or why there is none.
struct ModelChoice {
  std::optional<DfrOptions> options;
  std::string absence;
};

class ReferenceState;

/// One row of the table of decoders.
struct DecoderRow {
  /// A name for --decoder, which may stand for a number of iterations too.
  struct Alias {
    std::string name;
    int iterations = 0;
  };

  /// The values that --coefficients takes, in order.
  struct Coefficient {
    std::string name;
    double least = 0;
    double most = 0;
  };

  Decoder decoder;
  std::string name;
  std::string title;  // in a sentence
  std::vector<Alias> aliases;
  int iterations = 0;    // by default; 0 if `complete` knows
  int extra_passes = 0;  // over the counters, besides one for each iteration
  bool iterations_follow_t = false;
  bool takes_thresholds = false;
  bool has_ties = false;
  bool takes_groups = false;
  bool failure_counts_as_the_limit = false;  // of iterations, since its tuned engine gives up early
  bool is_a_plugin = false;  // it has no settings of ours, and may use the seed in any way
  std::vector<Coefficient> coefficients;

  /// For a decoder with coefficients. The code is regular.
  Coefficients (*default_coefficients)(const CodeShape& shape) = nullptr;

  /// Fills in what is still 0 or empty, and throws on what does not fit the code. May be null.
  void (*complete)(DecoderSettings& settings, const CodeShape& shape) = nullptr;

  /// The algorithm as its source gives it. Returns the iterations that it ran.
  int (*reference)(ReferenceState& state, const DecoderSettings& settings, const CodeShape& shape,
                   std::uint64_t tie_seed);

  std::unique_ptr<TrialDecoder> (*tuned)(const DecoderSettings& settings,
                                         const CodeParameters& code);

  /// Null if it never has one. The code is regular.
  ModelChoice (*model)(const DecoderSettings& settings, const CodeShape& shape) = nullptr;
};

template <typename Tuned>
std::unique_ptr<TrialDecoder> make_tuned(const DecoderSettings& settings,
                                         const CodeParameters& code) {
  return std::make_unique<Tuned>(settings, code);
}

}  // namespace bfmax
