// What a simulation measures.
#pragma once

#include <array>
#include <memory>
#include <string>
#include <variant>

#include "bfmax/simulation.hpp"
#include "code/key.hpp"
#include "support/names.hpp"

namespace bfmax {

/// Both give the same outcome, trial for trial.
enum class Engine { tuned, reference };

template <>
struct Names<Engine> {
  static constexpr std::array values = {"tuned", "reference"};
};
template <>
struct Names<Decoder> {
  static constexpr std::array values = {"bfmax", "bf"};
};
template <>
struct Names<Method> {
  static constexpr std::array values = {"plain", "rare"};
};

/// A user's code. One that is quasi-cyclic and regular is held as a Key, whatever file it came
/// from.
using FixedCode = std::variant<Key, SparseMatrix>;

/// All that fixes the DFR and its estimator. Runs of one case can be added up.
struct Case {
  /// For a fixed matrix, r counts its rows; n0 and v are 0 where it has no such number.
  CodeParameters code;
  int length = 0;
  int row_weight = 0;       // 0 if the rows differ
  std::string fingerprint;  // of a fixed code; empty for a fresh key in each trial
  Decoder decoder = Decoder::bfmax;
  Method method = Method::plain;
  int iterations = 0;
  std::vector<int> thresholds;  // the last one repeats

  friend bool operator==(const Case&, const Case&) = default;
};

struct Experiment {
  Case what;
  std::uint64_t seed = 0;
  Engine engine = Engine::tuned;
  std::shared_ptr<const FixedCode> fixed_code;
};

/// These check the options and fill in their defaults. They ignore the limits.
Experiment make_experiment(const CodeParameters& code, const SimulationOptions& options,
                           Engine engine = Engine::tuned);
Experiment make_experiment(std::shared_ptr<const FixedCode> fixed_code, int t,
                           const SimulationOptions& options, Engine engine = Engine::tuned);

/// Whether plain trials of this code are within the limit on memory.
bool fits_memory(const CodeParameters& code);

/// About the time of a plain trial on one core. It sizes runs without looking at a clock.
double trial_microseconds(const CodeParameters& code);

/// Checks the limits, and supplies some if there are none.
SimulationLimits resolve_limits(const SimulationOptions& options);

/// The matching model's log2 DFR, or why there is none.
struct ModelValue {
  std::optional<double> log2_dfr;
  std::string absence;
};
ModelValue model_value(const Case& what);

}  // namespace bfmax
