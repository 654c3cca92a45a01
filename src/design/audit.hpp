// Judges a parameter set that the user already has.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "design/security_summary.hpp"
#include "design/spec.hpp"
#include "simulation/estimate.hpp"

namespace bfmax {

struct Audit {
  Aim aim;
  CodeParameters code;
  Model decoder = Model::bfmax;
  bool r_is_prime = false;
  bool two_is_primitive = false;
  bool v_is_odd = false;  // and under r
  SecuritySummary security;
  std::array<std::optional<ModelledDfr>, all_models.size()> dfr;  // none where v is beyond a model
  std::optional<Observation> measured;

  /// Empty if the set passes. A measurement can only add to them.
  [[nodiscard]] std::vector<std::string> shortfalls() const;
};

Audit audit(const CodeParameters& code, const Aim& aim, Model decoder);

}  // namespace bfmax
