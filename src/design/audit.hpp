// Judges a parameter set that the user already has.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "design/security_summary.hpp"
#include "design/spec.hpp"
#include "method/measurement.hpp"
#include "method/plain/floor_screen.hpp"

namespace bfmax {

struct Audit {
  FullTarget target;
  CodeParameters code;
  Model decoder = Model::bfmax;
  bool r_is_prime = false;
  bool two_is_primitive = false;
  bool v_is_odd = false;  // and under r
  SecuritySummary security;
  std::array<std::optional<ModelledDfr>, all_models.size()> dfr;  // none where v is beyond a model
  std::optional<FullMeasurement> measured;
  std::optional<Floor> floor;

  /// Empty if the set passes. A converged measurement decides in place of the model.
  [[nodiscard]] std::vector<std::string> shortfalls() const;
  [[nodiscard]] double log2_modelled() const {
    return dfr.at(static_cast<std::size_t>(decoder)).value().log2_high;
  }
};

Audit audit(const CodeParameters& code, const FullTarget& target, Model decoder);

/// Looks for a floor, if the set would otherwise pass.
Audit screened(Audit audit, std::uint64_t seed);

}  // namespace bfmax
