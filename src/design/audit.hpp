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
  enum class Outcome { pass, fail, unconfirmed };

  FullTarget target;
  CodeParameters code;
  SimulationOptions setup;     // the decoder, with its settings and its filter
  std::optional<Model> model;  // of that decoder
  bool r_is_prime = false;
  bool two_is_primitive = false;
  bool v_is_odd = false;  // and under r
  SecuritySummary security;
  std::array<std::optional<ModelledDfr>, all_models.size()> dfr;  // none where v is beyond a model
  Effort effort = Effort::none;                                   // that was asked for
  std::optional<FullMeasurement> measured;
  std::optional<Screen> screen;

  /// Those that need no trial of the decoder.
  [[nodiscard]] std::vector<std::string> paper_shortfalls() const;

  /// Those, and what speaks against its DFR. A measurement decides in place of the model.
  [[nodiscard]] std::vector<std::string> objections() const;

  /// The objections, or else why the set is unconfirmed. Empty if it passes.
  [[nodiscard]] std::vector<std::string> shortfalls() const;

  [[nodiscard]] Standing standing() const {
    return standing_of(measured ? &*measured : nullptr, screen.value_or(Screen()), target.log2_dfr);
  }
  [[nodiscard]] Outcome outcome() const {
    if (!objections().empty()) return Outcome::fail;
    return is_confirmed(standing()) ? Outcome::pass : Outcome::unconfirmed;
  }
  [[nodiscard]] bool passes() const { return outcome() == Outcome::pass; }
  [[nodiscard]] bool trusts_a_far_off_model() const {
    return model && row_of(*model).is_far_off() && outcome() == Outcome::unconfirmed;
  }
  [[nodiscard]] std::optional<double> log2_modelled() const {
    if (!model) return std::nullopt;
    return dfr.at(static_cast<std::size_t>(*model)).value().log2_high;
  }
};

template <>
struct Names<Audit::Outcome> {
  static constexpr std::array values = {"pass", "fail", "unconfirmed"};
};

struct AuditRequest {
  CodeParameters code;
  FullTarget target;
  SimulationOptions setup{};
};

struct AuditOptions {
  Effort effort =
      Effort::none;  // with none, a set that holds on paper is measured if that is quick
  std::uint64_t seed = 1;
};

/// Throws on what `audit` would refuse, before any work.
void validate(const AuditRequest& set, Effort effort);

/// A set that would otherwise pass is screened. One that the screen refutes is spared a pilot.
std::vector<Audit> audit(std::span<const AuditRequest> sets, const AuditOptions& options,
                         const Workplace& workplace);

}  // namespace bfmax
