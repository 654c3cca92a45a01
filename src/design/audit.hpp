// Judges a parameter set that the user already has.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "design/measurer.hpp"
#include "design/security_summary.hpp"
#include "design/spec.hpp"

namespace bfmax {

struct Audit {
  FullTarget target;
  CodeParameters code;
  SimulationOptions setup;     // the decoder, with its settings and its filter
  std::optional<Model> model;  // of that decoder
  bool r_is_prime = false;
  bool two_is_primitive = false;
  bool v_is_odd = false;  // and under r
  SecuritySummary security;
  std::array<std::optional<ModelledDfr>, all_models.size()> dfr;  // none where v is beyond a model
  std::optional<FullMeasurement> measured;
  std::optional<Screen> screen;

  /// Those that need no trial of the decoder.
  [[nodiscard]] std::vector<std::string> paper_shortfalls() const;

  /// Empty if the set passes. A converged measurement decides in place of the model.
  [[nodiscard]] std::vector<std::string> shortfalls() const;
  [[nodiscard]] bool passes() const { return shortfalls().empty(); }
  [[nodiscard]] bool trusts_a_far_off_model() const {
    return model && row_of(*model).is_far_off() && !measured;
  }
  [[nodiscard]] std::optional<double> log2_modelled() const {
    if (!model) return std::nullopt;
    return dfr.at(static_cast<std::size_t>(*model)).value().log2_high;
  }
};

struct AuditRequest {
  CodeParameters code;
  FullTarget target;
  SimulationOptions setup{};
  bool has_own_decoder = false;  // then one without a model fails, where otherwise it is refused
};

struct AuditOptions {
  Effort effort = Effort::none;  // of the measurement; a decoder without a model needs one
  std::uint64_t seed = 1;
};

/// Throws on what `audit` would refuse, before any work.
void validate(const AuditRequest& set, Effort effort);

/// A set that would otherwise pass is screened. One that the screen refutes is spared the ladders.
std::vector<Audit> audit(std::span<const AuditRequest> sets, const AuditOptions& options,
                         const Workplace& workplace);

}  // namespace bfmax
