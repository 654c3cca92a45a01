// Judges parameter sets that you already have.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "bfmax/design.hpp"

namespace bfmax {

struct ParameterSet {
  CodeParameters code;
  Target target;
  std::optional<SimulationOptions> decoder{};  ///< in place of that of the options
};

struct CheckOptions {
  /// Its settings, its filters and the seed count; nothing else does.
  SimulationOptions decoder;
  /// Of the measurement. With `none`, a set that holds on paper is measured if that takes under a
  /// minute, and otherwise does not pass.
  Effort effort = Effort::none;
  SecurityRule rule = SecurityRule::nist;
  MemoryAccess memory_access = MemoryAccess::constant;
  double log2_ciphertexts = 0;  ///< as in attack_costs
};

struct Verdict {
  std::vector<std::string> shortfalls;  ///< a sentence for each
  std::optional<double> message_bits;   ///< as the rule counts them; none if an estimate failed
  std::optional<double> key_bits;
  std::optional<double> log2_modelled;  ///< none for a decoder without a model
  std::optional<double> log2_screened;  ///< a measured lower limit, from a floor or weak keys
  std::optional<Measurement> measured;
  Standing standing = Standing::modelled;
  bool is_unconfirmed = false;  ///< nothing speaks against it, and no measurement for it

  [[nodiscard]] bool passes() const { return shortfalls.empty(); }
};

/// One verdict for each set.
BFMAX_API std::vector<Verdict> check(const std::vector<ParameterSet>& sets,
                                     const CheckOptions& options = {},
                                     const Execution& execution = {});

}  // namespace bfmax
