// From a security level to the smallest code. docs/formats.md explains each field of a spec.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "bfmax/dfr.hpp"
#include "bfmax/security.hpp"
#include "bfmax/simulation.hpp"

namespace bfmax {

struct Target {
  std::string name;  ///< by default "lambda-128" and the like
  int lambda = 0;
  std::optional<double> log2_dfr;     ///< by default -lambda
  std::optional<double> attack_bits;  ///< by default 272 for lambda = 256, otherwise lambda + 15
  /// In a Spec, these two take the place of its own. Nothing else reads them.
  std::optional<int> spare_iterations{};
  std::optional<int> passes{};
};

/// The values that a search may use. An end that is not set is found by the search.
struct Range {
  std::optional<int> min;
  std::optional<int> max;
  std::vector<int> values;  ///< if not empty, only these
};

enum class Objective {
  size,          ///< the least r, then the lowest DFR
  decoder_cost,  ///< the fewest decoder operations
};

enum class SecurityRule {
  nist,  ///< every attack costs at least `attack_bits`
  bike,  ///< BIKE's rule of thumb reaches lambda; `attack_bits` holds too where it is set
};

/// How many trials go into checking a design against the real decoder.
enum class Effort { none, quick, standard, thorough };

struct Spec {
  std::string title;
  std::vector<Target> targets;
  Model decoder = Model::bfmax;
  std::vector<int> n0 = {2};
  Objective minimize = Objective::size;
  Range r;
  Range v;
  Range t;
  SecurityRule rule = SecurityRule::nist;
  MemoryAccess memory_access = MemoryAccess::constant;
  std::uint64_t seed = 1;
  Effort effort = Effort::standard;
  int spare_iterations = 0;  ///< BF-Max runs t iterations and this many more
  std::optional<Ties>
      ties{};  ///< by default `first` in passes, as they are exported, and else `random`
  std::optional<int> key_filter{};  ///< as in SimulationOptions
  bool compare = true;              ///< whether a report has the other decoders
  std::optional<int> passes{};      ///< BF-Max runs in this many, spare ones included
  double log2_ciphertexts = 0;      ///< as in attack_costs
  bool closing = false;             ///< these two are as in SimulationOptions
  std::optional<int> cycle_filter{};
  /// BF-Max with a closing pass and both filters, in 7 passes by default. The design chooses the
  /// groups, and the spare iterations and each filter unless they are set.
  bool compact = false;
  /// In place of `passes`: each target without its own gets a design for each of these.
  std::vector<int> pass_counts{};
  /// The recommended code is measured again with it. That run has chosen nothing, and is reported.
  std::optional<std::uint64_t> second_seed{};
};

struct Design {
  std::string name;
  int lambda = 0;
  CodeParameters code;  ///< the model's optimum; of a compact design, the last code that it tried
  double log2_dfr = 0;  ///< modelled; of a compact design without validation, its forecast
  double message_bits = 0;  ///< as the security rule counts them
  double key_bits = 0;
  /// Unless the effort is `none`: the real decoder's DFR at `code`. It need not have converged.
  std::optional<Measurement> measured;
  /// A block size at which the measured DFR meets the target and every attack bound holds. Its v
  /// and t are those of `recommended`, and of `code` too for BF-Max without further settings.
  std::optional<int> recommended_r;
  /// Whether trials of the real decoder show that `code` misses the target.
  bool refuted = false;
  /// The code to use, and the fresh measurement that confirmed it.
  std::optional<CodeParameters> recommended{};
  std::optional<Measurement> confirmation{};
  std::vector<int> recommended_groups{};   ///< if the spec has `passes`
  Standing standing = Standing::modelled;  ///< of `recommended`, or else of `code`
  /// The decoder for that code, with its settings and its filters, as `simulate` and `check` take
  /// it.
  SimulationOptions decoder{};
};

/// Reads a TOML file. Defaults are left for `design` to fill in.
BFMAX_API Spec read_spec(const std::filesystem::path& path);

/// One design for each target and each n0, in that order. Throws `no_solution` if any has none.
BFMAX_API std::vector<Design> design(const Spec& spec, const Execution& execution = {});

}  // namespace bfmax
